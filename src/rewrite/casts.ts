// Takes a cast out of the text, with the parentheses that only it needed. Comments in it stay.

import type { Edit } from "../source/edit.ts";
import type { Cast, Expression, Node } from "../syntax/tree.ts";
import { commentsIn } from "../syntax/trivia.ts";
import { replace } from "./edits.ts";
import { isIdentifierPart } from "./layout.ts";

const PRIMARIES = new Set<Expression["kind"]>(["name", "select", "call", "index", "parenthesized", "this", "new"]);

/** `parents` has the node around the cast, then the one around that. */
export function removeCast(text: string, cast: Cast, [parent, grandparent]: readonly (Node | undefined)[]): Edit[] {
  const { operand } = cast;
  const isWrapped = parent?.kind === "parenthesized" && PRIMARIES.has(operand.kind);
  if (isWrapped) return [erase(text, parent.start, operand.start), erase(text, operand.end, parent.end)];
  const standsAlone = parent?.kind === "variable" || parent?.kind === "return" || parent?.kind === "assign";
  const isArgument =
    (parent?.kind === "call" && parent.target !== cast) || (parent?.kind === "new" && parent.outer !== cast);
  if (operand.kind === "parenthesized" && (standsAlone || isArgument) && grandparent !== undefined) {
    return [erase(text, cast.start, operand.expression.start), erase(text, operand.expression.end, cast.end)];
  }
  return [erase(text, cast.start, operand.start)];
}

/** Removes tokens. What is left are their comments, or else a line break among them that keeps the layout. */
function erase(text: string, start: number, end: number): Edit {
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
