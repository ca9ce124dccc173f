// Takes a cast out of the text, with the parentheses that only it needed. Comments in it stay.

import type { Edit } from "../source/edit.ts";
import type { Cast, Expression, Node } from "../syntax/tree.ts";
import { removeTokens } from "./removal.ts";

const PRIMARIES = new Set<Expression["kind"]>(["name", "select", "call", "index", "parenthesized", "this", "new"]);

/** `parents` has the node around the cast, then the one around that. */
export function removeCast(text: string, cast: Cast, [parent, grandparent]: readonly (Node | undefined)[]): Edit[] {
  const { operand } = cast;
  const isWrapped = parent?.kind === "parenthesized" && PRIMARIES.has(operand.kind);
  if (isWrapped) return [removeTokens(text, parent.start, operand.start), removeTokens(text, operand.end, parent.end)];
  const standsAlone = parent?.kind === "variable" || parent?.kind === "return" || parent?.kind === "assign";
  const isArgument =
    (parent?.kind === "call" && parent.target !== cast) || (parent?.kind === "new" && parent.outer !== cast);
  if (operand.kind === "parenthesized" && (standsAlone || isArgument) && grandparent !== undefined) {
    return [
      removeTokens(text, cast.start, operand.expression.start),
      removeTokens(text, operand.expression.end, cast.end),
    ];
  }
  return [removeTokens(text, cast.start, operand.start)];
}
