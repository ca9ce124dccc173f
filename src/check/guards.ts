// What an `instanceof` around a use of a local says of its value.
//
//   if (part instanceof Step) steps.add(part);   // only steps go in

import { ancestorsOf } from "../syntax/ancestors.ts";
import type { Expression, InstanceOf, Node } from "../syntax/tree.ts";
import { skipParentheses, walk } from "../syntax/walk.ts";
import type { Type } from "../types/type.ts";
import type { Body, Facts } from "./facts.ts";

/** The class that the nearest `if` around a use of a local has tested it for, unless the local may have changed since. */
export function testedType(body: Body, facts: Facts, node: Expression): Type | undefined {
  const variable = node.kind === "name" ? facts.variables.get(node) : undefined;
  if (variable === undefined || variable.owner !== undefined) return undefined;
  const isIt = (each: Expression): boolean => each.kind === "name" && facts.variables.get(each) === variable;
  const isAround = (part: Node): boolean => part.start <= node.start && node.end <= part.end;
  const branches = ancestorsOf(body.node, node).flatMap((each) => (each.kind === "if" ? each.branches : []));
  for (const branch of branches.filter((each) => isAround(each.body))) {
    const test = conjunctsOf(branch.condition).find(
      (each): each is InstanceOf => each.kind === "instanceOf" && isIt(each.operand),
    )?.test;
    if (test?.kind !== "classType") continue;
    let isAssigned = false;
    for (const part of [branch.condition, branch.body])
      walk(part, (each) => void (isAssigned ||= each.kind === "assign" && isIt(skipParentheses(each.target))));
    const type = facts.types.get(test);
    return isAssigned || type?.kind !== "class" || type.symbol.typeParameters.length > 0 ? undefined : type;
  }
  return undefined;
}

function conjunctsOf(condition: Expression): Expression[] {
  const inner = skipParentheses(condition);
  return inner.kind === "binary" && inner.operators[0] === "&&" ? inner.operands.flatMap(conjunctsOf) : [inner];
}
