// Takes code out of the text, and leaves its comments.

import type { Edit } from "../source/edit.ts";
import type { Span } from "../source/source-file.ts";
import { commentsIn } from "../syntax/trivia.ts";
import { remove, replace } from "./edits.ts";
import { indentBefore, isIdentifierPart, lineEndAt, lineStartAt } from "./layout.ts";

/** Removes tokens. What is left are their comments, or else a line break among them that keeps the layout. */
export function removeTokens(text: string, start: number, end: number): Edit {
  const comments = commentsIn(text, start, end).map((comment) => {
    const lineEnd = text[comment.start + 1] === "/" ? /^(\r\n?|\n)[ \t]*/.exec(text.slice(comment.end, end))?.[0] : " ";
    return text.slice(comment.start, comment.end) + (lineEnd ?? "\n");
  });
  if (comments.length > 0) return replace(start, end, comments.join(""));
  const lineBreak = /(\r\n?|\n)[ \t]*$/.exec(text.slice(start, end))?.[0];
  const before = /[ \t]*$/.exec(text.slice(Math.max(0, start - 200), start))![0];
  const startsLine = /[\r\n]/.test(text[start - before.length - 1] ?? "\n");
  if (lineBreak !== undefined && !startsLine) return replace(start - before.length, end, lineBreak);
  return replace(start, end, isIdentifierPart(text[start - 1]) && isIdentifierPart(text[end]) ? " " : "");
}

/** The comments in a span, but for those in `moved`, each after a space. A line comment brings its line end. */
export function commentsOf(text: string, { start, end }: Span, moved?: Span): string {
  return commentsIn(text, start, end)
    .filter((comment) => moved === undefined || comment.end <= moved.start || moved.end <= comment.start)
    .map((comment) => {
      const indent = /^[ \t]*/.exec(text.slice(lineStartAt(text, start), start))![0];
      const lineEnd = text[comment.start + 1] === "/" ? lineEndAt(text, comment.end + 2) + indent : "";
      return ` ${text.slice(comment.start, comment.end)}${lineEnd}`;
    })
    .join("");
}

const SPACES = /[ \t]*/y;
const BLANK_REST = /[ \t]*(?:\r\n?|\n)/y;

function endOfMatch(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Removes a statement or an annotation, with its line if it has one to itself. The text of `moved` goes elsewhere. */
export function removeWithLine(text: string, span: Span, moved?: Span): Edit {
  const { start, end } = span;
  const comments = commentsOf(text, span, moved);
  const nextLine = endOfMatch(BLANK_REST, text, end);
  if (comments !== "") return replace(start, end, nextLine === undefined ? comments.trimStart() : comments.trim());
  if (nextLine === undefined) return remove(start, endOfMatch(SPACES, text, end)!);
  const lineStart = lineStartAt(text, start);
  if (indentBefore(text, start) === undefined)
    return remove(lineStart + text.slice(lineStart, start).trimEnd().length, end);
  // Of two blank lines that would meet, one goes.
  const followsBlank = /(\r\n|\r(?!\n)|\n)[ \t]*(\r\n?|\n)$/.test(text.slice(Math.max(0, lineStart - 200), lineStart));
  return remove(lineStart, (followsBlank && endOfMatch(BLANK_REST, text, nextLine)) || nextLine);
}
