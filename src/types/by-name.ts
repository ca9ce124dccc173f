// Compares erased types of two programs over the same sources, which have symbols of their own.

import { ARRAY_SUPERTYPES, supertypesOf } from "./supertypes.ts";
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
