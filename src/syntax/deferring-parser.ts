// Parsers that keep no tree for the body of a method. A body is parsed when its statements are first asked for.

import { NONE } from "../util/lists.ts";
import { ParseFailure } from "./failure.ts";
import { JavaParser } from "./generated/JavaParser.ts";
import * as T from "./generated/token-types.ts";
import { type NamedBlock, type Names, namesIn } from "./names.ts";
import { TokenStream } from "./scan/token-stream.ts";
import type { TranslatedText } from "./scan/unicode-escapes.ts";
import type { Block, Statement } from "./tree.ts";

class DeferredBlock implements NamedBlock {
  readonly kind = "block";
  readonly start: number;
  readonly end: number;
  readonly names: Names | undefined;
  readonly #source: TranslatedText;
  #statements: readonly Statement[] | undefined;

  constructor(source: TranslatedText, start: number, end: number, names?: Names) {
    this.names = names;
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

/** It only finds the end of each body. */
export class DeferringParser extends JavaParser {
  override body(): Block {
    const { scanner, current } = this.tokens;
    const end = current.type === T.LBRACE ? scanner.blockEnd(current.start) : -1;
    if (end < 0) return super.body();
    this.tokens.seek(end);
    return new DeferredBlock(scanner.source, current.start, end);
  }
}

/** It parses each body, for its syntax errors and missing types, and keeps only its names. Trees are most of a run's memory. */
export class DroppingParser extends JavaParser {
  private openBodies = 0;

  override body(): Block {
    this.openBodies++;
    const block = super.body();
    if (--this.openBodies > 0) return block;
    const [names] = namesIn([block]);
    const isNeeded = names.isIncomplete || this.lacksTypes;
    return isNeeded ? block : new DeferredBlock(this.tokens.scanner.source, block.start, block.end, names);
  }
}
