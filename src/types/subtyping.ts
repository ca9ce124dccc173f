// Sameness, subtyping and containment (JLS §4.3.4, §4.10, §4.5.1). `unknown` passes each test, at any depth.

import { Flag, type PrimitiveName } from "../syntax/tree.ts";
import { capture } from "./capture.ts";
import { Trait, traitsOf } from "./construct.ts";
import { hasWildcardArguments, isObject, isParameterized, isReference, isUnknown } from "./predicates.ts";
import { asSuper, isIncomplete } from "./supertypes.ts";
import type { ClassType, PrimitiveType, Type, WildcardType } from "./type.ts";

/** Subtyping with wildcards is undecidable. Beyond this nesting the answer is yes, as javac's is on a repeat. */
const MAX_DEPTH = 24;
let depth = 0;

const WIDTH: Readonly<Record<PrimitiveName, number>> = {
  boolean: 0,
  byte: 1,
  short: 2,
  char: 2,
  int: 3,
  long: 4,
  float: 5,
  double: 6,
};

/** Identity or widening (JLS §4.10.1). */
export function isPrimitiveSubtype(sub: PrimitiveType, sup: PrimitiveType): boolean {
  return sub === sup || (sub.name !== "boolean" && sup.name !== "char" && WIDTH[sub.name] < WIDTH[sup.name]);
}

const SPELT_SEVERAL_WAYS = Trait.Unknown | Trait.Wildcard | Trait.Intersection;

/** Like `===`, but `unknown` matches anything, `?` is `? extends Object`, and an intersection has no order. */
export function isSameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (((traitsOf(a) | traitsOf(b)) & SPELT_SEVERAL_WAYS) === 0) return false;
  if (isUnknown(a) || isUnknown(b)) return true;
  if (a.kind === "class" && b.kind === "class") {
    if (a.symbol !== b.symbol || a.arguments.length !== b.arguments.length) return false;
    if (!a.arguments.every((x, i) => isSameType(x, b.arguments[i]) || (addsNoBound(a, i) && addsNoBound(b, i))))
      return false;
    return a.outer === undefined || b.outer === undefined || isSameType(a.outer, b.outer);
  }
  if (a.kind === "array" && b.kind === "array") return isSameType(a.element, b.element);
  if (a.kind === "wildcard" && b.kind === "wildcard") {
    return a.variance === b.variance ? isSameType(a.bound!, b.bound!) : isUnbounded(a) && isUnbounded(b);
  }
  // `? super Object` contains only Object, and javac takes the two for one.
  if (a.kind === "wildcard" || b.kind === "wildcard") return isOnlyObject(a) && isOnlyObject(b);
  if (a.kind === "intersection" && b.kind === "intersection") {
    return a.types.length === b.types.length && a.types.every((x) => b.types.some((y) => isSameType(x, y)));
  }
  return false;
}

function isOnlyObject(argument: Type): boolean {
  return isObject(argument.kind === "wildcard" && argument.variance === "super" ? argument.bound! : argument);
}

/** Whether an argument is a wildcard that says no more than its parameter's bound. javac takes all those for one. */
function addsNoBound({ symbol, arguments: args }: ClassType, index: number): boolean {
  const argument = args[index];
  if (argument.kind !== "wildcard" || argument.variance === "super") return false;
  const parameter = symbol.typeParameters.at(index);
  return argument.bound === undefined || (parameter !== undefined && isSubtype(parameter.upper, argument.bound));
}

export function areSameTypes(a: readonly Type[], b: readonly Type[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!isSameType(a[i], b[i])) return false;
  return true;
}

export function isUnbounded(type: WildcardType): boolean {
  return type.bound === undefined || (type.variance === "extends" && (isObject(type.bound) || isUnknown(type.bound)));
}

export function isSubtype(sub: Type, sup: Type): boolean {
  if (sub === sup || isUnknown(sub) || isUnknown(sup)) return true;
  if (sub.kind === "primitive") return sup.kind === "primitive" && isPrimitiveSubtype(sub, sup);
  if (sub.kind === "null") return isReference(sup);
  if (sub.kind === "void") return false;
  switch (sup.kind) {
    case "class":
      return isSubtypeOfClass(sub, sup);
    case "intersection":
      return sup.types.every((part) => isSubtype(sub, part));
    case "array":
      if (sub.kind !== "array") return isBoundSubtype(sub, sup);
      if (sub.element.kind === "primitive") return isSameType(sub.element, sup.element);
      return isSubtype(sub.element, sup.element);
    case "variable":
      return (sup.lower !== undefined && isSubtype(sub, sup.lower)) || isBoundSubtype(sub, sup);
    default:
      return false;
  }
}

function isBoundSubtype(sub: Type, sup: Type): boolean {
  if (sub.kind === "variable") return isSubtype(sub.upper, sup);
  return sub.kind === "intersection" && sub.types.some((part) => isSubtype(part, sup));
}

function isSubtypeOfClass(sub: Type, sup: ClassType): boolean {
  if (sub.kind === "variable" || sub.kind === "intersection") return isBoundSubtype(sub, sup);
  const found = asSuper(sub, sup.symbol);
  if (found === undefined) return isObject(sup) || (isIncomplete(sub) && (sup.symbol.flags & Flag.Final) === 0);
  if (!isParameterized(sup)) return true;
  if (!hasWildcardArguments(sub)) return containsArguments(sup, found);
  if (sub === found && containsArguments(sup, found)) return true;
  return containsArguments(sup, asSuper(capture(sub), sup.symbol)!);
}

function containsArguments(sup: ClassType, sub: ClassType): boolean {
  if (sub === sup) return true;
  if (sub.arguments.length !== sup.arguments.length) return false;
  if (depth > MAX_DEPTH) return true;
  depth++;
  try {
    for (let i = 0; i < sup.arguments.length; i++) if (!contains(sup.arguments[i], sub.arguments[i])) return false;
    if (sup.outer === undefined) return true;
    return sub.outer === undefined ? sub.arguments.length > 0 : isSubtype(sub.outer, sup.outer);
  } finally {
    depth--;
  }
}

/** Whether type argument `outer` contains `inner` (JLS §4.5.1). */
export function contains(outer: Type, inner: Type): boolean {
  if (outer.kind !== "wildcard") return isSameType(outer, inner);
  if (outer === inner || isUnbounded(outer)) return true;
  if (inner.kind === "wildcard" && inner.variance !== outer.variance) return isUnknown(outer.bound!);
  const bound = inner.kind === "wildcard" ? inner.bound! : inner;
  return outer.variance === "extends" ? isSubtype(bound, outer.bound!) : isSubtype(outer.bound!, bound);
}
