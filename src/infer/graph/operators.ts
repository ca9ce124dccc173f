// Java's operators, on heads.

import type { BinaryOperator } from "../../syntax/tree.ts";
import { PRIMITIVES } from "../../types/construct.ts";
import { binaryPromotion, isIntegral, numericOf, unaryPromotion } from "../../types/conversion.ts";
import type { Types } from "../../types/types.ts";
import type { OperandKind } from "../model/constraint.ts";
import { primitiveOfHead, type Head } from "../model/head.ts";

/** Absent while an operand that matters is, and where the operands do not fit. */
export function operatorResult(
  types: Types,
  operator: BinaryOperator,
  left: Head | undefined,
  right: Head | undefined,
): Head | undefined {
  if (operator === "+" && (left === types.string || right === types.string)) return types.string;
  const [a, b] = [left && primitiveOfHead(left), right && primitiveOfHead(right)];
  if (operator === "<<" || operator === ">>" || operator === ">>>") return a && unaryPromotion(a);
  if (operandKindOf(operator) === "bitwise" && (a ?? b) === PRIMITIVES.boolean) return PRIMITIVES.boolean;
  return a && b && binaryPromotion(a, b);
}

export function operandKindOf(operator: BinaryOperator): OperandKind {
  if (operator === "+") return "addable";
  if (operator === "&" || operator === "|" || operator === "^") return "bitwise";
  return operator === "<<" || operator === ">>" || operator === ">>>" ? "integral" : "numeric";
}

/** Anything can be added to a string, so only the operation as a whole can refuse an `addable`. */
export function isOperand(head: Head, accepts: OperandKind): boolean {
  if (accepts === "addable") return head.kind !== "void";
  const primitive = primitiveOfHead(head);
  if (primitive === undefined) return false;
  if (accepts === "numeric") return numericOf(primitive) !== undefined;
  return isIntegral(primitive) || (accepts === "bitwise" && primitive === PRIMITIVES.boolean);
}

/** The types that an operator is tried on, best first. */
export function operatorRanking(types: Types): Head[] {
  return [PRIMITIVES.int, PRIMITIVES.long, PRIMITIVES.double, PRIMITIVES.float, types.string, PRIMITIVES.boolean];
}
