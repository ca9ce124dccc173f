// Questions about a type that need no look at its supertypes.

import { Flag } from "../syntax/tree.ts";
import { Trait, traitsOf } from "./construct.ts";
import type { ClassSymbol, ClassType, Type } from "./type.ts";

/** Whether the type itself is `unknown` or a placeholder. */
export function isUnknown(type: Type): boolean {
  return type.kind === "unknown" || type.kind === "placeholder";
}

/** Whether it has `unknown` or a placeholder at any depth. */
export function hasUnknown(type: Type): boolean {
  return (traitsOf(type) & Trait.Unknown) !== 0;
}

/** Whether it mentions no inference variable (JLS §18.1.1). */
export function isProper(type: Type): boolean {
  return (traitsOf(type) & Trait.Inference) === 0;
}

export function isReference(type: Type): boolean {
  return type.kind !== "primitive" && type.kind !== "void";
}

export function isObject(type: Type): boolean {
  return type.kind === "class" && type.symbol === type.symbol.types.object.symbol;
}

export function isString(type: Type): boolean {
  return type.kind === "class" && type === type.symbol.types.string;
}

/** Whether it is the class of that canonical name, with any arguments. */
export function isClassNamed(type: Type, dottedName: string): boolean {
  return type.kind === "class" && type.symbol.qualifiedName === dottedName;
}

export function isInterface(symbol: ClassSymbol): boolean {
  return symbol.form === "interface" || symbol.form === "annotation";
}

export function isInterfaceType(type: Type): boolean {
  return type.kind === "class" && isInterface(type.symbol);
}

export function isStatic(symbol: { readonly flags: number }): boolean {
  return (symbol.flags & Flag.Static) !== 0;
}

/** Whether it, or a type that encloses it, has arguments. */
export function isParameterized(type: Type): boolean {
  return type.kind === "class" && (type.arguments.length > 0 || type.outer !== undefined);
}

/** Whether it is a generic class, or an inner class of one, without arguments (JLS §4.8). */
export function isRaw(type: Type): boolean {
  if (type.kind === "array") return isRaw(type.element);
  return type.kind === "class" && !isParameterized(type) && isParameterized(type.symbol.thisType);
}

/** Whether one of its own arguments, or of an enclosing type's, is a wildcard. */
export function hasWildcardArguments(type: Type): type is ClassType {
  if (type.kind !== "class" || (type.traits & Trait.Wildcard) === 0) return false;
  for (const argument of type.arguments) if (argument.kind === "wildcard") return true;
  return type.outer !== undefined && hasWildcardArguments(type.outer);
}

/** JLS §4.7. What is unknown may be reifiable. */
export function isReifiable(type: Type): boolean {
  if (type.kind === "array") return isReifiable(type.element);
  if (type.kind !== "class") return type.kind !== "variable" && type.kind !== "intersection";
  return (
    type.arguments.every((argument) => (argument.kind === "wildcard" && !argument.bound) || isUnknown(argument)) &&
    (type.outer === undefined || isReifiable(type.outer))
  );
}

/** The first bound that is no type variable; any other type is itself. */
export function upperBound(type: Type): Type {
  let bound = type;
  while (bound.kind === "variable") bound = bound.upper;
  return bound;
}

/** The parts of an intersection; any other type is its only part. */
export function componentsOf(type: Type): readonly Type[] {
  return type.kind === "intersection" ? type.types : [type];
}

/** Whether a class is the other, or is declared somewhere inside it. */
export function isSameOrNestedIn(inner: ClassSymbol | undefined, outer: ClassSymbol): boolean {
  return inner !== undefined && (inner === outer || isSameOrNestedIn(inner.enclosing, outer));
}
