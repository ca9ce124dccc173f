// A parser that only finds the end of each method body, and parses a body when its statements are first asked for.

import { NONE } from "./build/lists.ts";
import { ParseFailure } from "./failure.ts";
import { JavaParser } from "./generated/JavaParser.ts";
import * as T from "./generated/token-types.ts";
import { TokenStream } from "./scan/token-stream.ts";
import type { TranslatedText } from "./scan/unicode-escapes.ts";
import type { Block, Statement } from "./tree.ts";

class DeferredBlock implements Block {
  readonly kind = "block";
  readonly start: number;
  readonly end: number;
  readonly #source: TranslatedText;
  #statements: readonly Statement[] | undefined;

  constructor(source: TranslatedText, start: number, end: number) {
    this.start = start;
    this.end = end;
    this.#source = source;
  }

  /** None if the body has a syntax error. */
  get statements(): readonly Statement[] {
    try {
      return (this.#statements ??= new JavaParser(new TokenStream(this.#source, this.start)).body().statements);
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error;
      return (this.#statements = NONE);
    }
  }
}

export class DeferringParser extends JavaParser {
  override body(): Block {
    const { scanner, current } = this.tokens;
    const end = current.type === T.LBRACE ? scanner.blockEnd(current.start) : -1;
    if (end < 0) return super.body();
    this.tokens.seek(end);
    return new DeferredBlock(scanner.source, current.start, end);
  }
}
