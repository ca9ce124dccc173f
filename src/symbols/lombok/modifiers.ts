// The modifiers that Lombok adds: `@Value` makes `int x;` private and final, and `@UtilityClass` makes all static.

import { type ClassDeclaration, type CompilationUnit, Flag, type Modified } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { SourceClass } from "../source-class.ts";
import { configOf } from "./annotated-class.ts";
import { accessOf, lombokAnnotations, mayUseLombok, valueOf } from "./annotations.ts";

export function addedClassFlags(node: ClassDeclaration, unit: CompilationUnit): number {
  const own = lombokAnnotations(node, unit);
  return own.has("UtilityClass") || (own.has("Value") && !own.has("NonFinal")) ? Flag.Final : 0;
}

/** For a field, a method or a member class. */
export function addedMemberFlags({ origin }: ClassSymbol): number {
  return origin && lombokAnnotations(origin.node, origin.unit).has("UtilityClass") ? Flag.Static : 0;
}

export function addedFieldFlags(field: Modified, owner: SourceClass): number {
  const { node, unit } = owner.origin;
  if (!mayUseLombok(unit) || field.flags & Flag.Static) return 0;
  const [ofClass, own] = [node, field].map((each) => lombokAnnotations(each, unit));
  const defaults = ofClass.get("FieldDefaults");
  const isValue = ofClass.has("Value") && defaults === undefined;
  const isDefault = (key: string): boolean => isValue || configOf(owner, `fieldDefaults.${key}`)?.[0] === "true";
  const hasAccess = field.flags & (Flag.Public | Flag.Protected | Flag.Private) || own.has("PackagePrivate");
  const access = hasAccess ? 0 : (accessOf(defaults, "level", isDefault("defaultPrivate") ? "PRIVATE" : "NONE") ?? 0);
  const isFinal =
    (valueOf(defaults, "makeFinal") ?? String(isDefault("defaultFinal"))) === "true" && !own.has("NonFinal");
  return access | (isFinal ? Flag.Final : 0) | addedMemberFlags(owner);
}
