// White space and comments between tokens, for code that edits around them.

import type { Span } from "../source/source-file.ts";
import * as T from "./generated/token-types.ts";
import { Scanner } from "./scan/scanner.ts";
import { fileOffset, translateEscapes } from "./scan/unicode-escapes.ts";

/** The comments between two offsets, each of which lies outside any token. A line comment stops before its line end. */
export function commentsIn(text: string, start: number, end: number): Span[] {
  const comments: Span[] = [];
  const source = translateEscapes(text.slice(start, end));
  if (!source.text.includes("/")) return comments;
  const scanner = new Scanner(source, (from, to) => {
    comments.push({ start: start + fileOffset(source, from), end: start + fileOffset(source, to) });
  });
  while (scanner.next().type !== T.EOF);
  return comments;
}

const FIRST_WINDOW = 256;
/** A unicode escape, or the `/` of a comment, that a window cuts off looks like a token this near to its end. */
const MARGIN = 32;

/** The offset of the first token at or after `offset`, or the length of the text. */
export function skipTrivia(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && " \t\f\r\n".includes(text[at])) at++;
  if (text[at] !== "/" && text[at] !== "\\") return at;

  // Scans a growing window, so that the cost is that of the trivia and not of the rest of the file.
  for (let size = FIRST_WINDOW; ; size *= 2) {
    const token = new Scanner(translateEscapes(text.slice(at, at + size))).next();
    const isOpenComment = token.type === T.MALFORMED && token.end > size - MARGIN;
    if (at + size >= text.length || (token.start < size - MARGIN && !isOpenComment)) return at + token.start;
  }
}
