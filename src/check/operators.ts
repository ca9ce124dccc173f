// Unary, binary and assignment operators (JLS §15.14 to §15.26).

import type { Span } from "../source/source-file.ts";
import type { Assign, Binary, BinaryOperator, Expression, Unary } from "../syntax/tree.ts";
import { capture } from "../types/capture.ts";
import { isCastable } from "../types/casting.ts";
import { PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { binaryPromotion, isIntegral, numericOf, unaryPromotion } from "../types/conversion.ts";
import { describe } from "../types/describe.ts";
import { isReference, isString, isUnknown } from "../types/predicates.ts";
import type { Constant, Type, VariableSymbol } from "../types/type.ts";
import { primitiveOf, type Types } from "../types/types.ts";
import { checkAssigned, checkExpression } from "./arguments.ts";
import { constantText, foldBinary, foldUnary } from "./constants.ts";
import type { Environment } from "./environment.ts";
import { checkIndex } from "./expressions.ts";
import { checkVariable } from "./names.ts";

const BOOLEAN = PRIMITIVES.boolean;

const isBoolean = (type: Type): boolean => primitiveOf(type) === BOOLEAN;

/** The type of a variable that is assigned to, which is not captured. */
function checkAssignee(node: Expression, env: Environment): Type {
  let type: Type;
  if (node.kind === "name" || node.kind === "select") type = checkVariable(node, env);
  else if (node.kind === "index") type = checkIndex(node, env);
  else if (node.kind === "parenthesized") type = checkAssignee(node.expression, env);
  else {
    checkExpression(node, env);
    env.report(node, "not-a-variable", "only a variable can be assigned to");
    return UNKNOWN;
  }
  env.facts.types.set(node, type);
  return type;
}

export function checkAssignment(node: Assign, env: Environment): Type {
  const target = checkAssignee(node.target, env);
  if (node.operator === undefined) {
    checkAssigned(node.value, target, env);
    return capture(target);
  }
  const value = checkExpression(node.value, env);
  const result = binaryResult(env.types, node.operator, target, value);
  if (result === undefined) reportOperands(node, `${node.operator}=`, [target, value], env);
  else if (!isCastable(env.types, result, target)) {
    const message = `\`${node.operator}=\` gives \`${describe(result)}\` here, but the variable is \`${describe(target)}\``;
    env.report(node, "incompatible-types", message);
  }
  return target;
}

export function checkUnary(node: Unary, env: Environment): Type {
  const { operator } = node;
  const steps = operator === "++" || operator === "--";
  const operand = steps ? checkAssignee(node.operand, env) : checkExpression(node.operand, env);
  if (operator === "!") {
    const { bindings } = env.session;
    const inner = bindings.get(node.operand);
    if (inner !== undefined) bindings.set(node, { whenTrue: inner.whenFalse, whenFalse: inner.whenTrue });
  }
  if (isUnknown(operand)) return operator === "!" ? BOOLEAN : UNKNOWN;
  const applies = operator === "!" ? isBoolean(operand) : operator === "~" ? isIntegral(operand) : numericOf(operand);
  if (!applies) return reportOperands(node, operator, [operand], env);
  if (steps) return operand;
  const type = unaryPromotion(operand) ?? BOOLEAN;
  const value = env.facts.constantOf(node.operand);
  const constant = value === undefined ? undefined : foldUnary(operator, value, type);
  if (constant !== undefined) env.facts.constants.set(node, constant);
  return type;
}

export function checkBinary(node: Binary, outer: Environment): Type {
  const { operands, operators } = node;
  const { facts, session, types } = outer;
  const side = operators[0] === "&&" ? "whenTrue" : operators[0] === "||" ? "whenFalse" : undefined;
  const introduced: VariableSymbol[] = [];
  const steps: Type[] = [];
  let env = outer;
  let type: Type = UNKNOWN;
  let constant: Constant | undefined;
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    const right = checkExpression(operand, env);
    const bound = side && session.bindings.get(operand)?.[side];
    if (bound) {
      env = env.withLocals(bound);
      introduced.push(...bound);
    }
    if (i === 0) {
      type = right;
      constant = facts.constantOf(operand);
      continue;
    }
    const operator = operators[i - 1];
    const result = binaryResult(types, operator, type, right);
    const value = constant === undefined ? undefined : facts.constantOf(operand);
    if (result === undefined || constant === undefined || value === undefined) constant = undefined;
    else if (isString(result)) constant = constantText(constant, type) + constantText(value, right);
    else
      constant = foldBinary(
        operator,
        constant,
        value,
        result === BOOLEAN ? (binaryPromotion(type, right) ?? type) : result,
      );
    type = result ?? reportOperands({ start: node.start, end: operand.end }, operator, [type, right], env);
    steps.push(type);
  }
  if (steps.length > 1) facts.steps.set(node, steps);
  if (constant !== undefined) facts.constants.set(node, constant);
  if (side && introduced.length > 0) session.bindings.set(node, { whenTrue: [], whenFalse: [], [side]: introduced });
  return type;
}

/** The type of `left operator right`. Absent where the operator does not apply, whatever an unknown operand is. */
export function binaryResult(types: Types, operator: BinaryOperator, left: Type, right: Type): Type | undefined {
  if (left.kind === "void" || right.kind === "void") return undefined;
  const isOpen = isUnknown(left) || isUnknown(right);
  const both = (test: (type: Type) => unknown): boolean =>
    Boolean((isUnknown(left) || test(left)) && (isUnknown(right) || test(right)));
  switch (operator) {
    case "+":
      if (isString(left) || isString(right)) return types.string;
      return isOpen ? UNKNOWN : binaryPromotion(left, right);
    case "-":
    case "*":
    case "/":
    case "%":
      return isOpen && both(numericOf) ? UNKNOWN : binaryPromotion(left, right);
    case "<<":
    case ">>":
    case ">>>":
      return both(isIntegral) ? (unaryPromotion(left) ?? UNKNOWN) : undefined;
    case "&":
    case "|":
    case "^":
      if (isUnknown(left) && isUnknown(right)) return UNKNOWN;
      if (both(isBoolean)) return BOOLEAN;
      return both(isIntegral) ? (binaryPromotion(left, right) ?? UNKNOWN) : undefined;
    case "<":
    case ">":
    case "<=":
    case ">=":
      return both(numericOf) ? BOOLEAN : undefined;
    case "&&":
    case "||":
      return both(isBoolean) ? BOOLEAN : undefined;
    case "==":
    case "!=":
      if (isReference(left) && isReference(right)) return isCastable(types, left, right) ? BOOLEAN : undefined;
      return both(numericOf) || both(isBoolean) ? BOOLEAN : undefined;
  }
}

function reportOperands(span: Span, operator: string, operands: readonly Type[], env: Environment): Type {
  const names = operands.filter((type) => !isUnknown(type)).map((type) => `\`${describe(type)}\``);
  if (operator === "==" || operator === "!=") {
    env.report(span, "incomparable-types", `\`${operator}\` cannot compare ${names.join(" with ")}`);
  } else env.report(span, "bad-operand", `\`${operator}\` does not apply to ${names.join(" and ")}`);
  return UNKNOWN;
}
