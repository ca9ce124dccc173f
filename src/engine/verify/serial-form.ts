// A serializable class without a `serialVersionUID` gets one computed from its members, bridge methods included
// (Java Object Serialization Specification, §4.6). If an edit adds a bridge, objects that were stored no longer load.

import { findField } from "../../symbols/members.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { Flag } from "../../syntax/tree.ts";
import { isInterface, isStatic } from "../../types/predicates.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../../types/type.ts";

export function hasDefaultSerialVersion(symbol: ClassSymbol): boolean {
  const { types, form, superclass } = symbol;
  // An enum's and a record's is 0, and an interface's is never compared.
  if (form !== "class" || superclass?.symbol.form === "enum") return false;
  const isSerializable = isSubclass(symbol, types.named("java.io.Serializable").symbol);
  return isSerializable && findField(symbol.thisType, "serialVersionUID")?.owner !== symbol;
}

/** A method and those that it overrides. Its class has a method or a bridge with the descriptor of each. */
export function withBridged(method: MethodSymbol): MethodSymbol[] {
  return [method, ...overriddenMethods(method)];
}

/** The public methods that a public class inherits from classes that are not public. javac gives it a bridge to each. */
export function republishedMethods(symbol: ClassSymbol): MethodSymbol[] {
  const methods: MethodSymbol[] = [];
  if ((symbol.flags & Flag.Public) === 0 || isInterface(symbol)) return methods;
  for (let above = symbol.superclass?.symbol; above && !(above.flags & Flag.Public); above = above.superclass?.symbol)
    methods.push(...[...above.methods.values()].flat());
  return methods.filter((method) => method.flags & Flag.Public && !isStatic(method));
}
