// Text to tree: the entry to this folder.

import type { Diagnostic } from "../source/diagnostic.ts";
import { placeOf, type SourceFile, type Span } from "../source/source-file.ts";
import { DeferringParser, DroppingParser } from "./deferring-parser.ts";
import { isStackOverflow, ParseFailure } from "./failure.ts";
import { MAX_FILE_LENGTH } from "./limits.ts";
import { tooDeep } from "./messages.ts";
import { salvage } from "./recover/salvage.ts";
import { TokenStream } from "./scan/token-stream.ts";
import { translateEscapes, type TranslatedText } from "./scan/unicode-escapes.ts";
import type { CompilationUnit } from "./tree.ts";
import { JavaParser } from "./generated/JavaParser.ts";
import * as T from "./generated/token-types.ts";

export interface ParseOptions {
  /**
   * Parses the body of a method or initializer only when its statements are first read. What is in such a body gives no
   * diagnostic and does not count for `lacksTypes`; a broken one reads as empty.
   */
  readonly deferBodies?: boolean;
  /** Parses every body, and again when its statements are first read. The result is the same, and takes less memory. */
  readonly dropBodies?: boolean;
}

export interface ParseResult {
  /** Absent if the file has a syntax error. */
  readonly unit: CompilationUnit | undefined;
  /** Then: the declarations that could be read, with empty bodies, so that other files can still use them. */
  readonly outline: CompilationUnit | undefined;
  readonly diagnostics: Diagnostic[];
}

export function parse(file: SourceFile, options: ParseOptions = {}): ParseResult {
  if (file.text.length > MAX_FILE_LENGTH) return failed(file, undefined, [tooLarge()]);
  const source = translateEscapes(file.text);
  const tokens = new TokenStream(source, 0);
  const parser = new (options.deferBodies ? DeferringParser : options.dropBodies ? DroppingParser : JavaParser)(tokens);
  try {
    parser.compilationUnit();
    parser.unit.checkCompactFile();
  } catch (error) {
    if (isStackOverflow(error)) return failed(file, undefined, [tooDeep(tokens.current)]);
    if (!(error instanceof ParseFailure)) throw error;
    return broken(file, source, error);
  }
  if (source.malformed) return broken(file, source, malformedEscape(source.malformed));
  const diagnostics = reservedNames(file, parser);
  return { unit: parser.unit.finish(file), outline: undefined, diagnostics };
}

function broken(file: SourceFile, source: TranslatedText, first: ParseFailure): ParseResult {
  try {
    const { outline, failures } = salvage(file, source, first);
    return failed(file, outline, failures);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return failed(file, undefined, [first]);
  }
}

function malformedEscape(span: Span): ParseFailure {
  const help = "Java reads unicode escapes everywhere, in comments too. For a backslash before a 'u', write two.";
  return new ParseFailure(span, "expected four hexadecimal digits after '\\u'", { help });
}

function failed(
  file: SourceFile,
  outline: CompilationUnit | undefined,
  failures: readonly ParseFailure[],
): ParseResult {
  const diagnostics = failures.map((failure) => failure.toDiagnostic(file));
  return { unit: undefined, outline, diagnostics };
}

function tooLarge(): ParseFailure {
  const message = `this file has more than the ${MAX_FILE_LENGTH.toLocaleString("en-US")} characters that can be read`;
  return new ParseFailure({ start: 0, end: 0 }, message, {
    code: "too-large",
    help: "Leave it out of the run, or split it.",
  });
}

const KEYWORD_SINCE: Readonly<Record<string, string>> = { assert: "1.4", enum: "5", _: "9" };

/** One warning for each of `enum`, `assert` and `_` that the file uses as a name. */
function reservedNames(file: SourceFile, parser: JavaParser): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  const unnamed = new Set(parser.variables.unnamed);
  for (const word of parser.tokens.scanner.reservedWords) {
    if (word.type !== T.IDENTIFIER || unnamed.has(word.start) || warnings.has(word.text)) continue;
    warnings.set(word.text, {
      code: "reserved-name",
      severity: "warning",
      message: `'${word.text}' is used as a name, but has been a keyword since Java ${KEYWORD_SINCE[word.text]}`,
      place: placeOf(file, word),
      help: "It needs renaming before a newer compiler takes this file.",
    });
  }
  return [...warnings.values()];
}
