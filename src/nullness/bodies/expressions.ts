// Works out from which sources an expression may get null, and notes the stores and dereferences in it.

import { Flag, type Assign, type Binary, type Expression, type Name, type Select } from "../../syntax/tree.ts";
import { skipParentheses } from "../../syntax/walk.ts";
import { isString, isUnknown } from "../../types/predicates.ts";
import type { Type, VariableSymbol } from "../../types/type.ts";
import { mayHoldNull } from "../graph.ts";
import { NON_NULL, UNKNOWN, union, type Value } from "../model.ts";
import { invoke } from "./calls.ts";
import { branch } from "./conditions.ts";
import { arrayElements, copyElements, holderOf, storeElement } from "./elements.ts";
import { ASSIGNED, type Frame } from "./frame.ts";
import { analyzeClass, analyzeLambda, analyzeReference } from "./members.ts";
import { fieldValue, pathOf } from "./paths.ts";
import { merged, type Path } from "./state.ts";
import { executeSwitch } from "./statements.ts";

export function evaluate(expression: Expression, frame: Frame): Value {
  const value = valueOf(expression, frame);
  frame.code.values?.set(expression, value);
  return value;
}

function valueOf(expression: Expression, frame: Frame): Value {
  switch (expression.kind) {
    case "literal":
      return expression.type === "null" ? frame.code.origin(expression, "literal", "this is null") : NON_NULL;
    case "this":
    case "super":
    case "classLiteral":
      return NON_NULL;
    case "parenthesized":
      return evaluate(expression.expression, frame);
    case "name":
    case "select":
      return read(expression, frame);
    case "call":
    case "constructorCall":
      return invoke(expression, frame);
    case "new":
      invoke(expression, frame);
      if (expression.body !== undefined) analyzeClass(expression.body, frame);
      return NON_NULL;
    case "newArray":
      for (const length of expression.lengths) use(length, frame);
      return expression.initializer === undefined ? NON_NULL : evaluate(expression.initializer, frame);
    case "arrayInitializer":
      for (const element of expression.elements) evaluate(element, frame);
      return NON_NULL;
    case "index":
      use(expression.array, frame);
      use(expression.index, frame);
      if (isPrimitive(expression, frame)) return NON_NULL;
      return arrayElements(expression.array, frame)?.value ?? UNKNOWN;
    case "unary":
      if (expression.operator === "!") return evaluateCondition(expression, frame);
      use(expression.operand, frame);
      return NON_NULL;
    case "binary":
      return /^(?:&&|\|\||[=!]=)$/.test(expression.operators[0])
        ? evaluateCondition(expression, frame)
        : evaluateOperands(expression, frame);
    case "instanceOf":
      return evaluateCondition(expression, frame);
    case "assign":
      return evaluateAssignment(expression, frame);
    case "conditional": {
      const type = frame.facts.types.get(expression);
      const [whenTrue, whenFalse] = branch(expression.condition, frame);
      const arm = (state: typeof whenTrue, operand: Expression): Value => {
        frame.state = state;
        const value = convert(operand, type, frame);
        return frame.state.isReachable ? value : NON_NULL;
      };
      const first = arm(whenTrue, expression.whenTrue);
      const afterFirst = frame.state;
      const second = arm(whenFalse, expression.whenFalse);
      frame.state = merged(afterFirst, frame.state);
      return union(first, second);
    }
    case "cast": {
      const type = frame.facts.types.get(expression);
      const value = convert(expression.operand, type, frame);
      // `(E) items[i]` in a container says that this element is one that was put in, and no empty cell.
      return type?.kind === "variable" && expression.operand.kind === "index" ? UNKNOWN : value;
    }
    case "lambda":
      analyzeLambda(expression, frame);
      return NON_NULL;
    case "methodReference":
      analyzeReference(expression, frame);
      return NON_NULL;
    case "switchExpression":
      return executeSwitch(expression, [], frame);
  }
}

/** Evaluates an expression that is dereferenced or unboxed. */
export function use(expression: Expression, frame: Frame): void {
  const value = evaluate(expression, frame);
  if (value.length > 0) frame.dereference(value, pathOf(expression, frame), expression);
}

/** Evaluates an expression whose value is converted to a type. */
export function convert(expression: Expression, type: Type | undefined, frame: Frame): Value {
  if (type?.kind !== "primitive") return evaluate(expression, frame);
  use(expression, frame);
  return NON_NULL;
}

export function isPrimitive(expression: Expression, { facts }: Frame): boolean {
  return facts.types.get(expression)?.kind === "primitive";
}

function evaluateCondition(expression: Expression, frame: Frame): Value {
  frame.state = merged(...branch(expression, frame));
  return NON_NULL;
}

export function evaluateOperands(expression: Binary, frame: Frame): Value {
  const type = frame.facts.types.get(expression);
  const takesNull = type === undefined || isString(type) || isUnknown(type) || /^[=!]=$/.test(expression.operators[0]);
  for (const operand of expression.operands) (takesNull ? evaluate : use)(operand, frame);
  return NON_NULL;
}

function read(expression: Name | Select, frame: Frame): Value {
  if (frame.facts.qualifiers.has(expression)) return NON_NULL;
  if (expression.kind === "select") use(expression.target, frame);
  const variable = frame.facts.variables.get(expression);
  if (variable === undefined) return isPrimitive(expression, frame) ? NON_NULL : UNKNOWN;
  if (!mayHoldNull(variable.type)) return NON_NULL;
  const path = pathOf(expression, frame);
  return path === undefined ? fieldValue(variable, expression, frame) : frame.state.get(path);
}

function evaluateAssignment(assignment: Assign, frame: Frame): Value {
  const target = skipParentheses(assignment.target);
  const type = frame.facts.types.get(target);
  if (assignment.operator !== undefined) {
    const evaluateOperand = type !== undefined && isString(type) ? evaluate : use;
    evaluateOperand(target, frame);
    evaluateOperand(assignment.value, frame);
  } else if (target.kind === "select") use(target.target, frame);
  else if (target.kind === "index") evaluate(target, frame);
  const value = assignment.operator === undefined ? convert(assignment.value, type, frame) : NON_NULL;
  if (target.kind === "index") storeElement(value, () => arrayElements(target.array, frame), assignment, frame);
  const variable = target.kind === "name" || target.kind === "select" ? frame.facts.variables.get(target) : undefined;
  if (variable === undefined) return value;
  const path = pathOf(target, frame);
  if (mayHoldNull(variable.type)) copyElements(assignment.value, holderOf(target, frame), frame);
  if (variable.owner !== undefined) storeField(variable, path, value, assignment, frame);
  else if (path !== undefined) frame.assign(path, value);
  return value;
}

export function storeField(
  field: VariableSymbol,
  path: Path | undefined,
  value: Value,
  at: Expression,
  frame: Frame,
): void {
  const slot = frame.graph.field(field);
  const { phase, owner } = frame.setup;
  if (slot === undefined) return path && frame.assign(path, value);
  const isNull =
    value.length === 1 &&
    value[0].kind === "literal" &&
    skipParentheses(at.kind === "assign" ? at.value : at).kind === "literal";
  // `name = null` in a constructor says no more than leaving the field out, and on close it only lets go of an object.
  const isUnset = isNull && (phase === "tear-down" || (phase === "construction" && !(field.flags & Flag.Final)));
  if (path !== undefined) frame.assign(path, isUnset ? slot.value : value);
  if (isUnset) return;
  frame.flow(value, slot, at);
  frame.graph.assigned.add(slot);
  if (phase === "set-up" || (phase === "construction" && owner !== field.owner)) frame.graph.setUp.add(slot);
  if (path !== undefined) frame.state.set(path.child(ASSIGNED, UNKNOWN), NON_NULL);
}
