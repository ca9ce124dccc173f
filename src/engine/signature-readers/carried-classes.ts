// What the static type of a value says about the source classes that the value may be, hold or stand for.

import { Flag } from "../../syntax/tree.ts";
import { isRaw } from "../../types/predicates.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";

/** `Order` and `Item` for a `Map<Order, List<? extends Item>>`. */
export function sourceClassesIn(type: Type, seen = new Set<Type>()): ClassSymbol[] {
  if (seen.has(type)) return [];
  seen.add(type);
  const own = type.kind === "class" && type.symbol.origin ? [type.symbol] : [];
  return [...own, ...partsOf(type).flatMap((part) => sourceClassesIn(part, seen))];
}

/** Whether a value may carry classes that its type does not name, as an `Object`, a raw `List` or a `Field` may. */
export function hidesClasses(type: Type): boolean {
  switch (type.kind) {
    case "primitive":
    case "void":
    case "null":
      return false;
    case "array":
      return hidesClasses(type.element);
    case "wildcard":
      return type.variance !== "extends" || hidesClasses(type.bound!);
    case "class": {
      const { symbol } = type;
      if (isRaw(type) || type.arguments.some(hidesClasses)) return true;
      if (symbol.origin !== undefined || type.arguments.length > 0) return false;
      return symbol.packageName === "java.lang.reflect" || !isPlainValue(symbol);
    }
    default:
      return true;
  }
}

/** A string, a number, a date, a stream and their kin. */
function isPlainValue(symbol: ClassSymbol): boolean {
  const { types, form, flags, packageName } = symbol;
  if (form === "enum") return true;
  if (!packageName.startsWith("java.") || form !== "class" || symbol === types.object.symbol) return false;
  return (flags & Flag.Final) !== 0 || !isSubclass(symbol, types.named("java.util.Map").symbol);
}

function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "class":
      return type.arguments;
    case "array":
      return [type.element];
    case "wildcard":
      return type.bound ? [type.bound] : [];
    case "variable":
      return [type.upper];
    case "intersection":
      return type.types;
    default:
      return [];
  }
}
