// Arithmetic on constants (JLS §15.29). A `long` is a bigint, and a `char` is its number.

import type { BinaryOperator, Unary } from "../syntax/tree.ts";
import { PRIMITIVES } from "../types/construct.ts";
import { isString } from "../types/predicates.ts";
import type { Constant, PrimitiveType, Type } from "../types/type.ts";

function toLong(value: number | bigint): bigint {
  if (typeof value === "bigint") return BigInt.asIntN(64, value);
  if (Number.isNaN(value)) return 0n;
  return value >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(Math.max(value, -(2 ** 63))));
}

function toInt(value: number | bigint): number {
  if (typeof value === "bigint") return Number(BigInt.asIntN(32, value));
  return Math.min(Math.max(value, -(2 ** 31)), 2 ** 31 - 1) | 0;
}

/** The value after a cast or an assignment. Absent where the result is no constant. */
export function convertConstant(value: Constant | undefined, type: Type): Constant | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "string") return isString(type) ? value : undefined;
  if (type.kind !== "primitive") return undefined;
  if (typeof value === "boolean") return type.name === "boolean" ? value : undefined;
  switch (type.name) {
    case "boolean":
      return undefined;
    case "byte":
      return (toInt(value) << 24) >> 24;
    case "short":
      return (toInt(value) << 16) >> 16;
    case "char":
      return toInt(value) & 0xffff;
    case "int":
      return toInt(value);
    case "long":
      return toLong(value);
    case "float":
      return Math.fround(Number(value));
    case "double":
      return Number(value);
  }
}

/** String conversion. Very large and very small fractions are not spelt exactly as Java spells them. */
export function constantText(value: Constant, type: Type): string {
  if (type === PRIMITIVES.char) return String.fromCharCode(Number(value));
  const isFraction = type === PRIMITIVES.float || type === PRIMITIVES.double;
  return isFraction && Number.isInteger(value) ? `${value}.0` : String(value);
}

export function foldUnary(operator: Unary["operator"], value: Constant, type: PrimitiveType): Constant | undefined {
  if (typeof value === "boolean" || typeof value === "string") return operator === "!" ? !value : undefined;
  if (operator === "+") return value;
  if (operator !== "-" && operator !== "~") return undefined;
  if (typeof value === "bigint") return toLong(operator === "-" ? -value : ~value);
  return operator === "~" ? ~value : type.name === "int" ? -value | 0 : -value;
}

/** `type` is that of the promoted operands, or of the left one for a shift. Division by zero is no constant. */
export function foldBinary(
  operator: BinaryOperator,
  left: Constant,
  right: Constant,
  type: Type,
): Constant | undefined {
  const isShift = operator === "<<" || operator === ">>" || operator === ">>>";
  const a = convertConstant(left, type);
  const b = convertConstant(right, isShift ? PRIMITIVES.long : type);
  if (a === undefined || b === undefined) return undefined;
  switch (operator) {
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
      return a < b;
    case ">":
      return a > b;
    case "<=":
      return a <= b;
    case ">=":
      return a >= b;
  }
  if (typeof a === "boolean") return operator === "^" ? a !== b : operator.startsWith("&") ? a && b : a || b;
  if (type !== PRIMITIVES.int && type !== PRIMITIVES.long) {
    return convertConstant(foldFractions(operator, Number(a), Number(b)), type);
  }
  return convertConstant(foldIntegers(operator, BigInt(a), BigInt(b), type === PRIMITIVES.int ? 32 : 64), type);
}

function foldFractions(operator: BinaryOperator, a: number, b: number): number {
  if (operator === "+" || operator === "-") return operator === "+" ? a + b : a - b;
  return operator === "*" ? a * b : operator === "/" ? a / b : a % b;
}

function foldIntegers(operator: BinaryOperator, a: bigint, b: bigint, width: number): bigint | undefined {
  const distance = b & BigInt(width - 1);
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? undefined : a / b;
    case "%":
      return b === 0n ? undefined : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return a << distance;
    case ">>":
      return a >> distance;
    case ">>>":
      return BigInt.asUintN(width, a) >> distance;
    default:
      return undefined;
  }
}
