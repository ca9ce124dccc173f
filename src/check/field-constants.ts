// The values of constant fields (JLS §4.12.4). A source field's initializer is checked aside when it is first needed.

import { SourceField } from "../symbols/source-members.ts";
import { type Expression, Flag } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { isString } from "../types/predicates.ts";
import type { Constant, VariableSymbol } from "../types/type.ts";
import { checkExpression } from "./arguments.ts";
import { convertConstant } from "./constants.ts";
import { Environment, Session } from "./environment.ts";
import type { Facts } from "./facts.ts";

interface Evaluation {
  readonly epoch: number;
  readonly value: Constant | undefined;
  /** Whether it is no constant only for want of something unknown. */
  readonly isOpen: boolean;
}

const evaluated = new WeakMap<VariableSymbol, Evaluation>();

function mayBeConstant(node: Expression): boolean {
  switch (node.kind) {
    case "literal":
    case "name":
      return true;
    case "select":
      return mayBeConstant(node.target);
    case "parenthesized":
      return mayBeConstant(node.expression);
    case "unary":
    case "cast":
      return mayBeConstant(node.operand);
    case "binary":
      return node.operands.every(mayBeConstant);
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse].every(mayBeConstant);
    default:
      return false;
  }
}

export function constantOfVariable(variable: VariableSymbol, env: Environment): Constant | undefined {
  if (!(variable instanceof SourceField)) return variable.constant;
  const { node } = variable.origin;
  if ((variable.flags & Flag.Final) === 0 || node.kind !== "variable" || node.initializer === undefined)
    return undefined;
  const { type } = variable;
  if (type.kind !== "primitive" && !isString(type)) return undefined;
  const { initializer } = node;
  if (initializer.kind === "literal") return convertConstant(initializer.value ?? undefined, type);
  const { epoch } = env.types;
  const known = evaluated.get(variable);
  if (known?.epoch === epoch) return known.value;
  // A field that depends on itself is no constant.
  evaluated.set(variable, { epoch, value: undefined, isOpen: false });
  if (!mayBeConstant(initializer)) return undefined;
  const aside = Environment.ofClass(env.session, variable.owner).inSession(new Session(env.program));
  checkExpression(initializer, aside.withScope(variable.scope));
  const value = convertConstant(aside.facts.constantOf(initializer), type);
  evaluated.set(variable, { epoch, value, isOpen: value === undefined && hangsOnUnknown(initializer, aside.facts) });
  return value;
}

/** Whether a checked expression that is no constant might be one if all types were known. */
export function hangsOnUnknown(expression: Expression, facts: Facts): boolean {
  let found = false;
  walk(expression, (node) => {
    if (node.kind !== "name" && node.kind !== "select") return;
    const variable = facts.variables.get(node);
    const declaration = variable?.origin?.node;
    if (facts.types.get(node)?.kind === "unknown") found = true;
    else if (variable?.owner !== undefined) found ||= evaluated.get(variable)?.isOpen === true;
    else if (declaration?.kind === "variable" && declaration.flags & Flag.Final && declaration.initializer) {
      found ||= declaration.end <= node.start && hangsOnUnknown(declaration.initializer, facts);
    }
  });
  return found;
}
