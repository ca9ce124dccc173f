// The least upper bound (JLS §4.10.4).

import { ANY_WILDCARD, arrayOf, classType, intersection, NULL, UNKNOWN, wildcard } from "./construct.ts";
import { hasUnknown, isInterface, isParameterized, isReference, isUnknown, upperBound } from "./predicates.ts";
import { contains } from "./subtyping.ts";
import { ancestorsOf, asSuper, directSupertypes, isIncomplete, isSubclass } from "./supertypes.ts";
import type { ClassSymbol, ClassType, Type } from "./type.ts";
import { type Types, upperOf } from "./types.ts";

/** The pairs that are being merged. Meeting one again gives `?`, which is where javac cuts an infinite type short. */
type Merging = readonly (readonly [ClassType, ClassType])[];

/** Primitives are boxed, and `null` is left out. It is `unknown` if one of the types is. */
export function lub(types: Types, of: readonly Type[]): Type {
  return join(
    types,
    of.map((type) => types.boxed(type)),
    [],
  );
}

function join(types: Types, all: readonly Type[], merging: Merging): Type {
  const of = [...new Set(all)].filter((type) => type.kind !== "null");
  if (of.length <= 1) return of[0] ?? NULL;
  if (of.some(isUnknown)) return UNKNOWN;
  const variable = commonVariable(of);
  if (variable !== undefined) return variable;
  const bounds = of.map(upperBound);
  if (bounds.some((type) => type.kind === "array")) return joinArrays(types, bounds, merging);

  const shared = ancestorsOf(of[0]).filter((symbol) => of.every((type) => asSuper(type, symbol) !== undefined));
  if (of.some(isIncomplete) && !of.some((type) => type.kind === "class" && shared.includes(type.symbol)))
    return UNKNOWN;
  const minimal = shared.filter((symbol) => !shared.some((other) => other !== symbol && isSubclass(other, symbol)));
  if (minimal.length === 0) return types.object;
  if (minimal.length > 1) minimal.sort(byPrecedence);
  return intersection(
    minimal.map((symbol) => of.map((type) => asSuper(type, symbol)!).reduce((a, b) => merge(types, a, b, merging))),
  );
}

/** The nearest type variable that bounds all the types. */
function commonVariable(of: readonly Type[]): Type | undefined {
  const reaches = (type: Type, goal: Type): boolean =>
    type === goal || (type.kind === "variable" && reaches(type.upper, goal));
  for (let goal = of[0]; goal.kind === "variable"; goal = goal.upper) {
    if (of.every((type) => reaches(type, goal))) return goal;
  }
  return undefined;
}

function joinArrays(types: Types, of: readonly Type[], merging: Merging): Type {
  const elements = of.flatMap((type) => (type.kind === "array" ? [type.element] : []));
  if (elements.length === of.length && (elements.every(isReference) || new Set(elements).size === 1)) {
    return arrayOf(join(types, elements, merging));
  }
  const anyArray = intersection([types.named("java.io.Serializable"), types.named("java.lang.Cloneable")]);
  return join(
    types,
    of.map((type) => (type.kind === "array" ? anyArray : type)),
    merging,
  );
}

/** The class first, then the deeper interfaces. */
function byPrecedence(a: ClassSymbol, b: ClassSymbol): number {
  return Number(isInterface(a)) - Number(isInterface(b)) || heightOf(b) - heightOf(a);
}

function heightOf(symbol: ClassSymbol): number {
  return Math.max(-1, ...directSupertypes(classType(symbol)).map((type) => heightOf(type.symbol))) + 1;
}

/** The least containing parameterization of two types of one class. */
function merge(types: Types, a: ClassType, b: ClassType, merging: Merging): ClassType {
  if (a === b) return a;
  if (!isParameterized(a) || !isParameterized(b) || a.arguments.length !== b.arguments.length) {
    return classType(a.symbol);
  }
  const repeats = merging.some(([x, y]) => x === a && y === b);
  const args = a.arguments.map((x, i) => {
    const y = b.arguments[i];
    if (contains(x, y)) return hasUnknown(x) && contains(y, x) ? y : x;
    if (contains(y, x)) return y;
    if (repeats) return ANY_WILDCARD;
    const bound = join(types, [upperOf(x, types), upperOf(y, types)], [...merging, [a, b]]);
    return bound === types.object ? ANY_WILDCARD : wildcard("extends", bound);
  });
  return classType(a.symbol, args, a.outer);
}
