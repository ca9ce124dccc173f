// Whether the arguments of a parameterized type are within their bounds (JLS §4.5).

import { capture } from "./capture.ts";
import { isCastable } from "./casting.ts";
import { glb } from "./glb.ts";
import { hasUnknown, isUnknown, upperBound } from "./predicates.ts";
import { instantiate } from "./substitute.ts";
import { isSubtype } from "./subtyping.ts";
import { isIncomplete } from "./supertypes.ts";
import type { ClassType, Type } from "./type.ts";
import { type Types, upperOf } from "./types.ts";

/** The first of the type's own arguments that is outside its bound. */
export function boundViolationIn(type: ClassType): { index: number; bound: Type } | undefined {
  const { typeParameters, types } = type.symbol;
  for (const [index, parameter] of typeParameters.entries()) {
    const argument = type.arguments.at(index);
    if (argument === undefined || parameter.upper === types.object) continue;
    const bound = instantiate(parameter.upper, type);
    if (!isWithinBound(types, argument, bound) || !canBeCaptured(type, index)) return { index, bound };
  }
  return undefined;
}

/**
 * As javac does, this asks of a wildcard only that some type may be within both it and the bound. The bound is itself a
 * wildcard in `Pair<?, String>` for `Pair<A, B extends A>`, and then admits only what is below its lower bound.
 */
function isWithinBound(types: Types, argument: Type, bound: Type): boolean {
  const own = argument.kind === "wildcard" ? argument.bound : argument;
  if (own === undefined || isUnknown(own) || hasUnknown(bound)) return true;
  if (argument.kind === "wildcard" && argument.variance === "extends")
    return isCastable(types, upperOf(bound, types), own);
  const isVariable = argument.kind === "wildcard" && own.kind === "variable";
  if (bound.kind === "wildcard") return bound.variance === "super" && !isVariable && isSubtype(own, bound.bound!);
  if (argument.kind !== "wildcard") return isSubtype(own, bound);
  return isVariable ? isCastable(types, own, bound) : isSubtype(own, upperBound(bound));
}

/** The capture of `? extends T` for a parameter that extends `Number` would be below two unrelated classes. */
function canBeCaptured(type: ClassType, index: number): boolean {
  const argument = type.arguments[index];
  if (argument.kind !== "wildcard" || argument.variance !== "extends") return true;
  const bounds = [argument.bound!, instantiate(type.symbol.typeParameters[index].upper, capture(type))];
  return bounds.some(isIncomplete) || glb(bounds) !== undefined;
}
