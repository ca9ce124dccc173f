// Which values go where without a cast (JLS §5.2, §5.3), and numeric promotion (JLS §5.6).

import { PRIMITIVES } from "./construct.ts";
import { isParameterized, isRaw, isReifiable, isUnknown } from "./predicates.ts";
import { isPrimitiveSubtype, isSubtype } from "./subtyping.ts";
import { asSuper } from "./supertypes.ts";
import type { Constant, PrimitiveType, Type } from "./type.ts";
import { primitiveOf, type Types, unboxed } from "./types.ts";

/** Whether `from` reaches the parameterized `to` only as a raw type (JLS §5.1.9). */
export function isRawSubtype(from: Type, to: Type): boolean {
  if (to.kind === "array") {
    if (from.kind === "variable") return isRawSubtype(from.upper, to);
    return from.kind === "array" && isRawSubtype(from.element, to.element);
  }
  if (to.kind !== "class" || !isParameterized(to)) return false;
  const found = asSuper(from, to.symbol);
  return found !== undefined && isRaw(found);
}

/** Whether going from one to the other earns an unchecked warning. Going to `List<?>` does not. */
export function needsUncheckedConversion(from: Type, to: Type): boolean {
  return isRawSubtype(from, to) && !isReifiable(to) && !isSubtype(from, to);
}

/** A strict invocation context: widening and unchecked conversion, but no boxing. */
export function isSubtypeUnchecked(from: Type, to: Type): boolean {
  return isSubtype(from, to) || isRawSubtype(from, to);
}

/** A loose invocation context or, given the value of a constant, an assignment context. */
export function isAssignable(types: Types, from: Type, to: Type, constant?: Constant): boolean {
  if (from === to || isUnknown(from) || isUnknown(to)) return true;
  if (from.kind === "primitive") {
    if (typeof constant === "number" && narrowsTo(from, constant, to)) return true;
    return isSubtype(to.kind === "primitive" ? from : types.boxOf(from), to);
  }
  if (to.kind !== "primitive") return isSubtypeUnchecked(from, to);
  const primitive = unboxed(from);
  return primitive !== undefined && isPrimitiveSubtype(primitive, to);
}

function narrowsTo(from: PrimitiveType, value: number, to: Type): boolean {
  const target = to.kind === "variable" ? undefined : primitiveOf(to);
  if (target === undefined || !isPrimitiveSubtype(from, PRIMITIVES.int)) return false;
  if (target.name === "byte") return value >= -0x80 && value < 0x80;
  if (target.name === "short") return value >= -0x8000 && value < 0x8000;
  return target.name === "char" && value >= 0 && value < 0x10000;
}

/** The numeric primitive that a type is, or unboxes to. */
export function numericOf(type: Type): PrimitiveType | undefined {
  const primitive = primitiveOf(type);
  return primitive === PRIMITIVES.boolean ? undefined : primitive;
}

/** Whether it is, or unboxes to, an integral primitive. */
export function isIntegral(type: Type): boolean {
  const primitive = numericOf(type);
  return primitive !== undefined && isPrimitiveSubtype(primitive, PRIMITIVES.long);
}

/** Absent where the type is not numeric. */
export function unaryPromotion(type: Type): PrimitiveType | undefined {
  const primitive = numericOf(type);
  return primitive && isPrimitiveSubtype(primitive, PRIMITIVES.int) ? PRIMITIVES.int : primitive;
}

/** Absent where one of the types is not numeric. */
export function binaryPromotion(a: Type, b: Type): PrimitiveType | undefined {
  const left = unaryPromotion(a);
  const right = unaryPromotion(b);
  return left && right && (isPrimitiveSubtype(left, right) ? right : left);
}
