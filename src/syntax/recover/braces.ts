// Finds a missing or stray brace from the indentation. The parser notices one only much later, often at the file's end.

import { ParseFailure } from "../failure.ts";
import * as T from "../generated/token-types.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import { Scanner } from "../scan/scanner.ts";
import { translatedOffset, type TranslatedText } from "../scan/unicode-escapes.ts";

export interface BraceRepair {
  readonly failure: ParseFailure;
  /** The text with one character changed, so that offsets still hold. */
  readonly source: TranslatedText;
}

interface OpenBrace {
  readonly token: Lexeme;
  /** Of the line on which its statement or declaration starts. */
  readonly indent: number;
}

const TAB_WIDTH = 8;

/** How many more braces open than close. */
export function braceSurplus(source: TranslatedText): number {
  const scanner = new Scanner(source);
  let surplus = 0;
  for (let token = scanner.next(); token.type !== T.EOF; token = scanner.next()) {
    if (token.type === T.LBRACE) surplus++;
    else if (token.type === T.RBRACE) surplus--;
  }
  return surplus;
}

/** Where the parser missed a token and a brace too few opens, the missing token may well be that brace. */
export function guessOpeningBrace(source: TranslatedText, failure: ParseFailure): BraceRepair | undefined {
  if (failure.missing === undefined || !failure.message.startsWith("expected '{'")) return undefined;
  const offset = translatedOffset(source, failure.missing.offset);
  return /\s/.test(source.text[offset]) ? { failure, source: replaced(source, offset, "{") } : undefined;
}

/** A guess at the first place where the layout and the braces part ways. The caller tests it by parsing. */
export function guessBraceRepair(source: TranslatedText, surplus: number): BraceRepair | undefined {
  const scanner = new Scanner(source);
  const open: OpenBrace[] = [];
  let lineIndent = 0;
  let statementIndent = 0;
  let previous = scanner.next();
  for (let token = scanner.next(); token.type !== T.EOF; previous = token, token = scanner.next()) {
    const indent = indentAfter(scanner.between(previous.end, token.start));
    const innermost = open.at(-1);
    const followsStatement = previous.type === T.SEMICOLON || previous.type === T.LBRACE || previous.type === T.RBRACE;
    if (indent !== undefined && innermost !== undefined) {
      const isClosing = token.type === T.RBRACE;
      if (surplus < 0 && isClosing && indent > innermost.indent) return withoutBrace(source, token);
      const isOutside = isClosing ? indent < innermost.indent : followsStatement && indent <= innermost.indent;
      if (surplus > 0 && isOutside && !standsOut(token, innermost, previous))
        return withBrace(source, previous, innermost);
    }
    lineIndent = indent ?? lineIndent;
    if (followsStatement && indent !== undefined) statementIndent = lineIndent;
    if (token.type === T.LBRACE) open.push({ token, indent: Math.min(statementIndent, lineIndent) });
    else if (token.type === T.RBRACE) statementIndent = open.pop()?.indent ?? 0;
  }
  return undefined;
}

/** Many styles leave the labels of a switch, or the whole of a class's body, level with its head. */
function standsOut(token: Lexeme, innermost: OpenBrace, previous: Lexeme): boolean {
  return token.type === T.CASE || token.type === T.DEFAULT || (previous === innermost.token && innermost.indent === 0);
}

/** The width of the last line of the space between two tokens, if they are on different lines. */
function indentAfter(gap: string): number | undefined {
  const lineStart = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;
  if (lineStart === 0) return undefined;
  let width = 0;
  for (const character of gap.slice(lineStart)) width += character === "\t" ? TAB_WIDTH - (width % TAB_WIDTH) : 1;
  return width;
}

function withBrace(source: TranslatedText, previous: Lexeme, unclosed: OpenBrace): BraceRepair | undefined {
  const offset = translatedOffset(source, previous.end);
  if (!/\s/.test(source.text[offset])) return undefined;
  const failure = new ParseFailure({ start: previous.end - 1, end: previous.end }, "expected '}' after this line", {
    note: { message: "by the indentation, this '{' is the one left open", span: unclosed.token },
  });
  return { failure, source: replaced(source, offset, "}") };
}

function withoutBrace(source: TranslatedText, brace: Lexeme): BraceRepair {
  const failure = new ParseFailure(brace, "by the indentation, this '}' has no '{' to close", {
    help: "Remove it, or add the '{' that is missing above it.",
  });
  return { failure, source: replaced(source, translatedOffset(source, brace.start), " ") };
}

function replaced(source: TranslatedText, offset: number, character: string): TranslatedText {
  return { ...source, text: source.text.slice(0, offset) + character + source.text.slice(offset + 1) };
}
