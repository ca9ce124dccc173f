// The checker does not follow definite assignment, so an edit may not make a variable final that is assigned anywhere,
// nor a field that has no initializer.

import type { Body, Facts } from "../../check/facts.ts";
import { Flag, type Node } from "../../syntax/tree.ts";
import { skipParentheses, walk } from "../../syntax/walk.ts";
import type { Meaning } from "./bindings.ts";

export function finalitiesOf({ node: root }: Body, facts: Facts): Meaning[] {
  const meanings: Meaning[] = [];
  const note = (node: Node, flags = 0): void => void meanings.push({ node, text: flags & Flag.Final ? "final" : "" });
  if (root.kind === "class") return meanings;
  if (root.kind === "variable" && root.initializer === undefined) note(root, root.flags);
  walk(root, (node) => {
    const isStep = node.kind === "unary" && (node.operator === "++" || node.operator === "--");
    const target = node.kind === "assign" ? node.target : isStep ? node.operand : undefined;
    const variable = target && skipParentheses(target);
    if (variable?.kind === "name" || variable?.kind === "select") note(variable, facts.variables.get(variable)?.flags);
  });
  return meanings;
}
