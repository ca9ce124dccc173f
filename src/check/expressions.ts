// The expressions whose type never depends on a target.

import type {
  ArrayInitializer,
  Cast,
  ClassLiteral,
  Expression,
  Index,
  Literal,
  NewArray,
  Parenthesized,
} from "../syntax/tree.ts";
import { Flag } from "../syntax/tree.ts";
import { skipParentheses } from "../syntax/walk.ts";
import { capture } from "../types/capture.ts";
import { isCastable } from "../types/casting.ts";
import { NULL, PRIMITIVES, UNKNOWN, withDimensions } from "../types/construct.ts";
import { describe } from "../types/describe.ts";
import { erasure } from "../types/erasure.ts";
import { isObject, isUnknown, upperBound } from "../types/predicates.ts";
import type { Type } from "../types/type.ts";
import { checkAssigned, checkExpression } from "./arguments.ts";
import { convertConstant } from "./constants.ts";
import { checkConstructorCall } from "./creation.ts";
import type { Environment } from "./environment.ts";
import { checkSelf, checkVariable } from "./names.ts";
import { checkAssignment, checkBinary, checkUnary } from "./operators.ts";
import { checkInstanceOf } from "./patterns.ts";

type PolyKind = "call" | "new" | "lambda" | "methodReference" | "conditional" | "switchExpression" | "parenthesized";

/** The caller records the type. */
export function checkStandalone(node: Exclude<Expression, { kind: PolyKind }>, env: Environment): Type {
  switch (node.kind) {
    case "literal":
      return typeOfLiteral(node, env);
    case "name":
    case "select":
      return capture(checkVariable(node, env));
    case "this":
    case "super":
      return checkSelf(node, env);
    case "classLiteral":
      return checkClassLiteral(node, env);
    case "constructorCall":
      return checkConstructorCall(node, env);
    case "newArray":
      return checkNewArray(node, env);
    case "arrayInitializer":
      env.report(node, "no-target-type", "nothing here says which type of array this is", {
        help: "Write `new`, the element type and `[]` before it.",
      });
      checkArrayInitializer(node, UNKNOWN, env);
      return UNKNOWN;
    case "index":
      return capture(checkIndex(node, env));
    case "unary":
      return checkUnary(node, env);
    case "binary":
      return checkBinary(node, env);
    case "assign":
      return checkAssignment(node, env);
    case "cast":
      return checkCast(node, env);
    case "instanceOf":
      return checkInstanceOf(node, env);
  }
}

/** Parentheses have the type, the value and the pattern variables of what they hold. */
export function copyFacts(node: Parenthesized, env: Environment): void {
  const { facts, session } = env;
  facts.types.set(node, facts.types.get(node.expression) ?? UNKNOWN);
  const constant = facts.constantOf(node.expression);
  if (constant !== undefined) facts.constants.set(node, constant);
  const bindings = session.bindings.get(node.expression);
  if (bindings !== undefined) session.bindings.set(node, bindings);
}

function typeOfLiteral({ type }: Literal, env: Environment): Type {
  return type === "String" ? env.types.string : type === "null" ? NULL : PRIMITIVES[type];
}

function checkClassLiteral(node: ClassLiteral, env: Environment): Type {
  const { types } = env;
  const type = env.resolveType(node.type);
  return types.named(
    "java.lang.Class",
    type.kind === "void"
      ? types.named("java.lang.Void")
      : type.kind === "variable"
        ? UNKNOWN
        : types.boxed(erasure(type)),
  );
}

function checkNewArray(node: NewArray, env: Environment): Type {
  const type = withDimensions(env.resolveType(node.element), node.dimensions);
  for (const length of node.lengths) checkAssigned(length, PRIMITIVES.int, env);
  if (node.initializer !== undefined) checkArrayInitializer(node.initializer, type, env);
  return type;
}

export function checkArrayInitializer(node: ArrayInitializer, target: Type, env: Environment): void {
  if (target.kind !== "array" && !isUnknown(target)) {
    env.report(node, "incompatible-types", `this is an array, but \`${describe(target)}\` is needed`);
  }
  for (const element of node.elements) checkAssigned(element, target.kind === "array" ? target.element : UNKNOWN, env);
  env.facts.types.set(node, target.kind === "array" ? target : UNKNOWN);
}

/** The type of the component, before capture. */
export function checkIndex(node: Index, env: Environment): Type {
  const written = checkExpression(node.array, env);
  const array = upperBound(written);
  checkAssigned(node.index, PRIMITIVES.int, env);
  if (array.kind === "array") return array.element;
  if (!isUnknown(array))
    env.report(node.array, "not-an-array", `this is \`${describe(written)}\`, which is not an array`);
  return UNKNOWN;
}

function checkCast(node: Cast, env: Environment): Type {
  const type = env.resolveType(node.type);
  const operand = skipParentheses(node.operand);
  if (operand.kind === "lambda" || operand.kind === "methodReference") {
    checkAssigned(node.operand, type, env);
    return capture(type);
  }
  const from = checkExpression(node.operand, env);
  if (!isCastable(env.types, from, type)) {
    env.report(node, "impossible-cast", `\`${describe(from)}\` cannot be cast to \`${describe(type)}\``);
  }
  if (operand.kind === "call") adoptPolymorphicResult(operand, type, env);
  const constant = convertConstant(env.facts.constantOf(node.operand), type);
  if (constant !== undefined) env.facts.constants.set(node, constant);
  return capture(type);
}

/** A signature polymorphic call has the result that its cast or statement asks for (JLS §15.12.3). */
export function adoptPolymorphicResult(node: Expression, type: Type, env: Environment): void {
  const method = node.kind === "call" ? env.facts.invocations.get(node)?.method : undefined;
  if (method === undefined || !method.varargs || (method.flags & Flag.Native) === 0) return;
  if (method.owner.packageName === "java.lang.invoke" && isObject(method.result))
    env.facts.types.set(node, capture(type));
}
