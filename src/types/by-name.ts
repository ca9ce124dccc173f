// Compares erased types of two programs over the same sources, which have symbols of their own.

import { Flag } from "../syntax/tree.ts";
import { isInterface } from "./predicates.ts";
import { ARRAY_SUPERTYPES, isIncomplete, supertypesOf } from "./supertypes.ts";
import type { Type } from "./type.ts";

/** What is unknown is a subtype of nothing. */
export function isSubtypeByName(type: Type, other: Type): boolean {
  if (type.kind === "array" && other.kind === "array")
    return type.element.kind === "primitive"
      ? type.element === other.element
      : isSubtypeByName(type.element, other.element);
  if (other.kind !== "class") return false;
  const { qualifiedName } = other.symbol;
  if (type.kind === "array") return ARRAY_SUPERTYPES.includes(qualifiedName);
  if (type.kind !== "class") return false;
  for (const ancestor of supertypesOf(type.symbol).keys()) if (ancestor.qualifiedName === qualifiedName) return true;
  return false;
}

/** Whether no object is an instance of both, as for `String` and `Integer`. */
export function areDisjointByName(a: Type, b: Type): boolean {
  const isClosed = (type: Type): boolean => type.kind !== "class" || (type.symbol.flags & Flag.Final) !== 0;
  const isKnown = (type: Type): boolean => (type.kind === "class" || type.kind === "array") && !isIncomplete(type);
  if (!isKnown(a) || !isKnown(b) || isSubtypeByName(a, b) || isSubtypeByName(b, a)) return false;
  if (a.kind === "array" && b.kind === "array") return areDisjointByName(a.element, b.element);
  return isClosed(a) || isClosed(b) || ![a, b].some((type) => type.kind === "class" && isInterface(type.symbol));
}
