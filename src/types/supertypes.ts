// The class hierarchy, with type arguments carried upwards (JLS §4.10.2).

import { classType } from "./construct.ts";
import { memoOf } from "./memo.ts";
import { isInterface, isParameterized, isRaw } from "./predicates.ts";
import { instantiate } from "./substitute.ts";
import type { ClassSymbol, ClassType, Type } from "./type.ts";

/** All supertypes of a class's `this`, by class: itself first, then its superclass's, then its interfaces'. */
export function supertypesOf(symbol: ClassSymbol): ReadonlyMap<ClassSymbol, ClassType> {
  const memo = memoOf(symbol);
  if (memo.supertypes !== undefined) return memo.supertypes;
  const { types } = symbol;
  const directs = symbol.superclass ? [symbol.superclass, ...symbol.interfaces] : symbol.interfaces;
  const all = new Map([[symbol, symbol.thisType]]);
  // Stored first, so that a cycle among class files ends.
  memo.supertypes = all;
  const parts = [symbol.thisType, ...directs, ...directs.map((direct) => supertypesOf(direct.symbol))];
  const last = memo.lastSupertypes;
  if (last?.parts.length === parts.length && last.parts.every((part, i) => part === parts[i]))
    return (memo.supertypes = last.all);
  memo.lastSupertypes = { all, parts };
  for (const direct of directs) {
    for (const [ancestor, type] of supertypesOf(direct.symbol)) {
      if (!all.has(ancestor)) all.set(ancestor, seenFrom(direct, type));
    }
  }
  if (!all.has(types.object.symbol)) all.set(types.object.symbol, types.object);
  return all;
}

/** A declared supertype of `type`'s class, as a supertype of `type`. Those of a raw type are erased. */
function seenFrom(type: ClassType, declared: ClassType): ClassType {
  if (!isParameterized(declared)) return declared;
  if (isParameterized(type)) return instantiate(declared, type) as ClassType;
  return isRaw(type) ? classType(declared.symbol) : declared;
}

/** The superclass, then the interfaces. An interface that extends none has `Object`. */
export function directSupertypes(type: ClassType): readonly ClassType[] {
  const { symbol } = type;
  const declared = symbol.superclass ? [symbol.superclass, ...symbol.interfaces] : symbol.interfaces;
  if (declared.length === 0 && isInterface(symbol)) return [symbol.types.object];
  return declared.map((supertype) => seenFrom(type, supertype));
}

/** Whether `symbol` is `ancestor` or is known to inherit from it. */
export function isSubclass(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  return symbol === ancestor || supertypesOf(symbol).has(ancestor);
}

export const ARRAY_SUPERTYPES = ["java.lang.Object", "java.lang.Cloneable", "java.io.Serializable"];

/** The supertype of `type` whose class is `ancestor`. Wildcards are carried up as they are: capture first. */
export function asSuper(type: Type, ancestor: ClassSymbol): ClassType | undefined {
  switch (type.kind) {
    case "class": {
      if (type.symbol === ancestor) return type;
      const declared = supertypesOf(type.symbol).get(ancestor);
      return declared && seenFrom(type, declared);
    }
    case "variable":
      return asSuper(type.upper, ancestor);
    case "intersection":
      for (const part of type.types) {
        const found = asSuper(part, ancestor);
        if (found !== undefined) return found;
      }
      return undefined;
    case "array":
      return ARRAY_SUPERTYPES.includes(ancestor.qualifiedName) ? classType(ancestor) : undefined;
    default:
      return undefined;
  }
}

/** As `asSuper`, but tries the enclosing types too. */
export function asOuterSuper(type: Type, ancestor: ClassSymbol): ClassType | undefined {
  const found = asSuper(type, ancestor);
  if (found !== undefined || type.kind !== "class") return found;
  const { enclosing } = type.symbol;
  return enclosing && asOuterSuper(type.outer ?? classType(enclosing), ancestor);
}

/** Whether the type may have supertypes and members that we cannot see. */
export function isIncomplete(type: Type): boolean {
  switch (type.kind) {
    case "class":
      return type.symbol.incomplete;
    case "variable":
      return isIncomplete(type.upper);
    case "intersection":
      return type.types.some(isIncomplete);
    default:
      return type.kind === "unknown" || type.kind === "placeholder";
  }
}

/** The classes of all supertypes of a reference type, nearest first. */
export function ancestorsOf(type: Type): readonly ClassSymbol[] {
  if (type.kind === "class") return [...supertypesOf(type.symbol).keys()];
  if (type.kind === "variable") return ancestorsOf(type.upper);
  return type.kind === "intersection" ? [...new Set(type.types.flatMap(ancestorsOf))] : [];
}
