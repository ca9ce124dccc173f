// What an `instanceof` around a use of a variable says of its value.
//
//   if (part instanceof Step) steps.add(part);   // only steps go in

import { ancestorsOf } from "../../syntax/ancestors.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import type { Expression, InstanceOf } from "../../syntax/tree.ts";
import { skipParentheses, walk } from "../../syntax/walk.ts";
import type { Type } from "../../types/type.ts";
import type { ConstraintGenerator } from "./generator.ts";

/** The class that the nearest `if` around a use of a local has tested it for, unless the local may have changed since. */
export function testedType(c: ConstraintGenerator, node: Expression): Type | undefined {
  const variable = node.kind === "name" ? c.facts.variables.get(node) : undefined;
  if (variable === undefined || variable.owner !== undefined || lacksTypes(c.body.unit)) return undefined;
  const isIt = (each: Expression): boolean => each.kind === "name" && c.facts.variables.get(each) === variable;
  const branches = ancestorsOf(c.body.node, node).flatMap((each) => (each.kind === "if" ? each.branches : []));
  for (const { condition, body } of branches.filter(
    (each) => each.body.start <= node.start && node.end <= each.body.end,
  )) {
    const test = conjunctsOf(condition).find(
      (each): each is InstanceOf => each.kind === "instanceOf" && isIt(each.operand),
    )?.test;
    if (test?.kind !== "classType") continue;
    let isAssigned = false;
    for (const part of [condition, body])
      walk(part, (each) => void (isAssigned ||= each.kind === "assign" && isIt(skipParentheses(each.target))));
    const type = c.facts.types.get(test);
    return isAssigned || type?.kind !== "class" || type.symbol.typeParameters.length > 0 ? undefined : type;
  }
  return undefined;
}

function conjunctsOf(condition: Expression): Expression[] {
  const inner = skipParentheses(condition);
  return inner.kind === "binary" && inner.operators[0] === "&&" ? inner.operands.flatMap(conjunctsOf) : [inner];
}
