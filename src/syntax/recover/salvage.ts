// After a parse has failed: which errors to report, and what is left of the file's declarations.

import { positionAt, type SourceFile } from "../../source/source-file.ts";
import type { ParseFailure } from "../failure.ts";
import { MAX_SYNTAX_ERRORS } from "../limits.ts";
import { TokenStream } from "../scan/token-stream.ts";
import type { TranslatedText } from "../scan/unicode-escapes.ts";
import type { CompilationUnit } from "../tree.ts";
import { braceSurplus, guessBraceRepair, guessOpeningBrace } from "./braces.ts";
import { RecoveringParser } from "./recovering-parser.ts";

export interface Salvage {
  readonly outline: CompilationUnit;
  /** In source order, and one to a line at most. */
  readonly failures: readonly ParseFailure[];
}

export function salvage(file: SourceFile, source: TranslatedText, first: ParseFailure): Salvage {
  const surplus = braceSurplus(source);
  const opening = surplus < 0 ? guessOpeningBrace(source, first) : undefined;
  const repair = surplus === 0 ? undefined : (opening ?? guessBraceRepair(source, surplus));
  const parser = new RecoveringParser(new TokenStream(repair?.source ?? source, 0));
  parser.compilationUnit();

  // The brace is the root cause if the parser gets further with it mended.
  const isMended = repair !== undefined && parser.firstFailureOffset > first.span.start;
  const root = isMended ? repair.failure : first;
  // Where braces do not pair up, nobody knows where a method ends.
  const isReliable = first.code === "syntax-error" && Math.abs(surplus) === (isMended ? 1 : 0);
  const byLine = new Map<number, ParseFailure>();
  for (const failure of isReliable ? [root, ...parser.failures] : [root]) {
    const { line } = positionAt(file, failure.span.start);
    if (!byLine.has(line) && byLine.size < MAX_SYNTAX_ERRORS) byLine.set(line, failure);
  }
  const failures = [...byLine.values()].sort((a, b) => a.span.start - b.span.start);
  return { outline: parser.unit.finish(file), failures };
}
