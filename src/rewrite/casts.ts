// Puts a cast into the text or takes one out, with the parentheses that only it needs. Comments in it stay.

import type { Edit } from "../source/edit.ts";
import type { Cast, Expression, Node } from "../syntax/tree.ts";
import { PRIMITIVES } from "../types/construct.ts";
import { insert } from "./edits.ts";
import { removeTokens } from "./removal.ts";

const PRIMARIES = new Set<Expression["kind"]>(["name", "select", "call", "index", "parenthesized", "this", "new"]);

/** The expressions that bind less tightly than a cast. */
const LOOSE = new Set<Node["kind"]>(["binary", "instanceOf", "conditional", "assign", "switchExpression"]);

/** `(long) n`, or `(long) (a + b)`. A sign after a class's name would read as a subtraction, so it is `(Long) (-n)`. */
export function addCast(node: Node, type: string): Edit[] {
  const isSigned = node.kind === "unary" && !Object.hasOwn(PRIMITIVES, type);
  return LOOSE.has(node.kind) || isSigned
    ? [insert(node.start, `(${type}) (`), insert(node.end, ")")]
    : [insert(node.start, `(${type}) `)];
}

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
