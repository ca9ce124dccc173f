// The modifiers that Lombok adds: `@Value` makes `int x;` private and final, and `@UtilityClass` makes all static.

import { type ClassDeclaration, type CompilationUnit, Flag, type Modified } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { accessOf, lombokAnnotations, valueOf } from "./annotations.ts";

export function addedClassFlags(node: ClassDeclaration, unit: CompilationUnit): number {
  const own = lombokAnnotations(node, unit);
  return own.has("UtilityClass") || (own.has("Value") && !own.has("NonFinal")) ? Flag.Final : 0;
}

/** For a field, a method or a member class. */
export function addedMemberFlags({ origin }: ClassSymbol): number {
  return origin && lombokAnnotations(origin.node, origin.unit).has("UtilityClass") ? Flag.Static : 0;
}

export function addedFieldFlags(field: Modified, owner: ClassSymbol): number {
  const { node, unit } = owner.origin!;
  const ofClass = lombokAnnotations(node, unit);
  if (ofClass.size === 0 || field.flags & Flag.Static) return 0;
  const own = lombokAnnotations(field, unit);
  const defaults = ofClass.get("FieldDefaults");
  const isValue = ofClass.has("Value") && defaults === undefined;
  const hasAccess = field.flags & (Flag.Public | Flag.Protected | Flag.Private) || own.has("PackagePrivate");
  const access = hasAccess ? 0 : (accessOf(defaults, "level", isValue ? "PRIVATE" : "NONE") ?? 0);
  const isFinal = (isValue || valueOf(defaults, "makeFinal") === "true") && !own.has("NonFinal");
  return access | (isFinal ? Flag.Final : 0) | addedMemberFlags(owner);
}
