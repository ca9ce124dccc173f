// The conditional operator, and the type of any expression with several results (JLS §15.25, §15.28.1).

import type { Conditional } from "../syntax/tree.ts";
import { skipParentheses } from "../syntax/walk.ts";
import { PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { isAssignable, isSubtypeUnchecked } from "../types/conversion.ts";
import { lub } from "../types/lub.ts";
import { isUnknown } from "../types/predicates.ts";
import { isPrimitiveSubtype } from "../types/subtyping.ts";
import type { PrimitiveType, Type } from "../types/type.ts";
import { primitiveOf } from "../types/types.ts";
import {
  type Argument,
  prepareOperand,
  TARGET_TYPING_RELEASE,
  type ValueArgument,
  valueArgument,
} from "./arguments.ts";
import { convertConstant } from "./constants.ts";
import type { Environment } from "./environment.ts";
import { checkCondition } from "./patterns.ts";

/** javac counts the literal `null` in, so that `flag ? 1 : null` has no target. */
function isBooleanOrNumeric(branch: Argument): branch is ValueArgument {
  if (branch.kind !== "value" || branch.type.kind === "variable") return false;
  return (
    primitiveOf(branch.type) !== undefined ||
    (branch.type.kind === "null" && skipParentheses(branch.node).kind !== "cast")
  );
}

export function prepareConditional(node: Conditional, env: Environment): Argument {
  const { whenTrue, whenFalse } = checkCondition(node.condition, env);
  const first = prepareOperand(node.whenTrue, env.withLocals(whenTrue));
  const second = prepareOperand(node.whenFalse, env.withLocals(whenFalse));
  const condition = env.facts.constantOf(node.condition);
  const isConstant = (branch: Argument): branch is ValueArgument =>
    condition !== undefined && branch.kind === "value" && branch.constant !== undefined;
  const folds = isConstant(first) && isConstant(second) && typeof first.constant === typeof second.constant;
  const isStandalone = (branch: Argument): branch is ValueArgument =>
    env.program.release < TARGET_TYPING_RELEASE ? branch.kind === "value" : isBooleanOrNumeric(branch);
  if (!folds && !(isStandalone(first) && isStandalone(second))) {
    return { kind: "branching", node, branches: [first, second] };
  }
  const type = joinBranches([first, second], env);
  env.facts.types.set(node, type);
  const constant =
    isConstant(first) && isConstant(second) ? convertConstant((condition ? first : second).constant, type) : undefined;
  if (constant !== undefined) env.facts.constants.set(node, constant);
  return valueArgument(node, type, constant);
}

const { byte, char, short, int, long, float, double, boolean } = PRIMITIVES;
const NARROWEST_FIRST = [byte, char, short, int, long, float, double, boolean];

/** The type of a conditional or switch expression that has no target. */
export function joinBranches(branches: readonly ValueArgument[], env: Environment): Type {
  const all = branches.map(({ type }) => type);
  if (all.length === 0 || all.some(isUnknown)) return UNKNOWN;
  const empty = branches.find(({ type }) => type.kind === "void");
  if (empty !== undefined) {
    env.report(empty.node, "incompatible-types", "this call gives no value, but one is needed");
    return UNKNOWN;
  }
  if (all.every((type) => type === all[0])) return all[0];
  const primitives = all.map(primitiveOf);
  if (primitives.every((type) => type !== undefined)) {
    const holds = (wide: PrimitiveType): boolean =>
      primitives.every(
        (type, i) =>
          isPrimitiveSubtype(type, wide) || (type === int && isAssignable(env.types, type, wide, branches[i].constant)),
      );
    const common = NARROWEST_FIRST.find((wide) => (wide === int || primitives.includes(wide)) && holds(wide));
    if (common !== undefined) return common;
  }
  const boxed = all.map((type) => env.types.boxed(type));
  const widest = boxed.findLast((wide) => boxed.every((type) => isSubtypeUnchecked(type, wide)));
  return widest ?? lub(env.types, boxed);
}
