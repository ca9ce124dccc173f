// The modifiers and annotations before a declaration, gathered as they are read.

import { ParseFailure } from "../failure.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import { Flag, type Annotation } from "../tree.ts";
import { NONE, type List } from "../../util/lists.ts";

const FLAGS = new Map<string, number>([
  ["public", Flag.Public],
  ["private", Flag.Private],
  ["protected", Flag.Protected],
  ["static", Flag.Static],
  ["final", Flag.Final],
  ["synchronized", Flag.Synchronized],
  ["volatile", Flag.Volatile],
  ["transient", Flag.Transient],
  ["native", Flag.Native],
  ["abstract", Flag.Abstract],
  ["strictfp", Flag.Strictfp],
  ["default", Flag.Default],
  ["sealed", Flag.Sealed],
  ["non-sealed", Flag.NonSealed],
]);

export class Modifiers {
  /** Where the declaration starts, whether it has modifiers or not. */
  readonly start: number;
  flags = 0;
  annotations: List<Annotation> = NONE;

  constructor(start: number) {
    this.start = start;
  }

  add(keyword: Lexeme): void {
    const flag = FLAGS.get(keyword.text) ?? 0;
    if (this.flags & flag) throw new ParseFailure(keyword, `the modifier '${keyword.text}' is repeated`);
    this.flags |= flag;
  }

  /** Refuses every modifier but the `allowed` flags. */
  allowOnly(allowed: number): void {
    if ((this.flags & ~allowed) === 0) return;
    for (const [word, flag] of FLAGS) {
      if ((this.flags & ~allowed & flag) === 0) continue;
      throw new ParseFailure({ start: this.start, end: this.start + 1 }, `the modifier '${word}' is not allowed here`);
    }
  }
}
