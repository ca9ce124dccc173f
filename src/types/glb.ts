// The greatest lower bound (JLS §5.1.10).

import { intersection, UNKNOWN } from "./construct.ts";
import { componentsOf, isInterfaceType, isObject, isParameterized, isProper, isUnknown } from "./predicates.ts";
import { isSubtype } from "./subtyping.ts";
import { isSubclass } from "./supertypes.ts";
import type { Type } from "./type.ts";

/** Absent where two of the types are unrelated classes. `unknown` counts only when it is alone. */
export function glb(types: readonly Type[]): Type | undefined {
  if (types.length === 1) return types[0];
  let least: Type[] = [];
  for (const type of types.flatMap(componentsOf)) {
    if (isUnknown(type) || least.some((kept) => implies(kept, type) && !refines(type, kept))) continue;
    least = [...least.filter((kept) => !implies(type, kept)), type];
  }
  if (least.length === 0) return UNKNOWN;
  const classes = least.filter((type) => !isInterfaceType(type));
  const interfaces = least.filter(isInterfaceType);
  if (classes.length <= 1 || !classes.every(isProper)) return intersection([...classes, ...interfaces]);
  // javac lets the lower bound of a capture stand in for it.
  const lowered = classes.map((type) => (type.kind === "variable" && type.lower) || type);
  return lowered.some((type, i) => type !== classes[i]) ? glb([...lowered, ...interfaces]) : undefined;
}

/** Between classes javac looks at the declarations alone, and not at the arguments. */
function implies(a: Type, b: Type): boolean {
  if (a === b || isObject(b)) return true;
  if (a.kind === "class" && b.kind === "class") return isSubclass(a.symbol, b.symbol);
  if (a.kind === "variable" && b.kind === "class") return componentsOf(a.upper).some((bound) => implies(bound, b));
  return isProper(a) && isProper(b) && isSubtype(a, b);
}

/** Whether `a` says more than `b` about the same class. */
function refines(a: Type, b: Type): boolean {
  if (a.kind !== "class" || b.kind !== "class" || a.symbol !== b.symbol || a === b) return false;
  return !isParameterized(b) || (isProper(a) && isProper(b) && isSubtype(a, b) && !isSubtype(b, a));
}
