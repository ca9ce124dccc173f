// Finds the `==` that only saves a call of `equals`. Equal objects give the same answer whether they are one or two.
//
//     a == b || a != null && a.equals(b)

import type { Body, Facts } from "../check/facts.ts";
import { ancestorsOf } from "../syntax/ancestors.ts";
import type { Binary, Expression } from "../syntax/tree.ts";
import { skipParentheses } from "../syntax/walk.ts";

export function isIdentityShortcut(body: Body, facts: Facts, node: Binary): boolean {
  const variableOf = (side: Expression | undefined): unknown => side?.kind === "name" && facts.variables.get(side);
  const compared = node.operands.map(variableOf);
  if (node.operators.join() !== "==" || !compared.every(Boolean)) return false;
  const parent = ancestorsOf(body.node, node).find(({ kind }) => kind !== "parenthesized");
  if (parent?.kind !== "binary" || parent.operators[0] !== "||") return false;
  const isNullTest = (each: Expression): boolean =>
    each.kind === "binary" &&
    each.operators.join() === "!=" &&
    facts.types.get(each.operands[1])?.kind === "null" &&
    compared.includes(variableOf(each.operands[0]));
  const isEquals = (test: Expression): boolean => {
    const each = skipParentheses(test);
    if (each.kind === "call") {
      const sides = [each.target, ...each.arguments].map(variableOf);
      return each.name === "equals" && sides.length === 2 && compared.every((side) => sides.includes(side));
    }
    if (each.kind !== "binary" || each.operators[0] !== "&&") return false;
    return isEquals(each.operands.at(-1)!) && each.operands.slice(0, -1).map(skipParentheses).every(isNullTest);
  };
  const next = parent.operands.at(parent.operands.map(skipParentheses).indexOf(node) + 1);
  return next !== undefined && isEquals(next);
}
