// Finds the members of a type by name, inherited ones included (JLS §8.2, §9.2). Access is the caller's concern.

import { Flag } from "../syntax/tree.ts";
import { NO_TYPES } from "../types/construct.ts";
import { memoOf } from "../types/memo.ts";
import { isInterface, isRaw, isStatic } from "../types/predicates.ts";
import { ancestorsOf, isSubclass, supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol, ClassType, MethodSymbol, Type, VariableSymbol } from "../types/type.ts";
import { isSubsignature } from "./overriding.ts";

/** A class's own member of that name, else the nearest on each path upwards. Several make the name ambiguous. */
function nearest<Member>(
  symbol: ClassSymbol,
  table: Map<string, readonly Member[]>,
  name: string,
  own: Member | undefined,
  inherited: (symbol: ClassSymbol, name: string) => readonly Member[],
): readonly Member[] {
  let found: readonly Member[] = own === undefined ? NO_TYPES : [own];
  // Stored first, so that a cycle among class files ends.
  table.set(name, found);
  if (own !== undefined) return found;
  for (const parent of symbol.superSymbols) {
    const more = inherited(parent, name);
    if (more.length > 0) found = found.length === 0 ? more : [...new Set([...found, ...more])];
  }
  table.set(name, found);
  return found;
}

export function memberClassesNamed(symbol: ClassSymbol, name: string): readonly ClassSymbol[] {
  const table = (memoOf(symbol).classes ??= new Map<string, readonly ClassSymbol[]>());
  return table.get(name) ?? nearest(symbol, table, name, symbol.memberClass(name), memberClassesNamed);
}

export function fieldsNamed(symbol: ClassSymbol, name: string): readonly VariableSymbol[] {
  const table = (memoOf(symbol).fields ??= new Map<string, readonly VariableSymbol[]>());
  return table.get(name) ?? nearest(symbol, table, name, symbol.fields.get(name), fieldsNamed);
}

/** The methods of that name in a class and above it that are not overridden or hidden. */
export function methodsNamed(symbol: ClassSymbol, name: string): readonly MethodSymbol[] {
  return methodsAt(symbol.thisType, name, name);
}

/** `site` is the type of `this`, or raw. Each of the two has its own keys in the memo. */
function methodsAt(site: ClassType, name: string, key: string): readonly MethodSymbol[] {
  const { symbol } = site;
  const table = (memoOf(symbol).methods ??= new Map<string, readonly MethodSymbol[]>());
  let methods = table.get(key);
  if (methods === undefined) {
    const all: MethodSymbol[] = [];
    for (const ancestor of supertypesOf(symbol).keys()) {
      for (const method of ancestor.methods.get(name) ?? NO_TYPES) {
        if (ancestor === symbol || !isInterface(ancestor) || !isStatic(method)) all.push(method);
      }
    }
    table.set(key, (methods = withoutOverridden(all, site)));
  }
  return methods;
}

function withoutOverridden(methods: readonly MethodSymbol[], site: Type): readonly MethodSymbol[] {
  if (methods.length < 2) return methods;
  return methods.filter((method) => !methods.some((other) => displaces(other, method, site)));
}

function displaces(method: MethodSymbol, other: MethodSymbol, site: Type): boolean {
  const { owner } = method;
  if (owner === other.owner || method.parameterTypes.length !== other.parameterTypes.length) return false;
  const object = owner.types.object.symbol;
  // Where an interface repeats a public method of Object, javac picks the repeat only through that very interface.
  const isSite = (symbol: ClassSymbol): boolean => site.kind === "class" && site.symbol === symbol;
  if (isInterface(owner) && other.owner === object && other.flags & Flag.Public && !isSite(owner)) return false;
  // Erasure can turn an override into an overload: a raw EnumMap has both `put(Enum, Object)` and `put(Object, Object)`.
  if (isSubclass(owner, other.owner)) return isSubsignature(method, other, isRaw(site) ? site : owner.thisType);
  if (isInterface(owner) || !isInterface(other.owner) || isSite(other.owner)) return false;
  return (method.flags & (Flag.Abstract | Flag.Public)) === Flag.Public && isSubsignature(method, other, site);
}

/** The classes in which the members of a type are looked for. Those of an array are the caller's concern. */
function classesOf(type: Type): readonly ClassSymbol[] {
  if (type.kind === "class") return [type.symbol];
  if (type.kind === "variable") return classesOf(type.upper);
  return type.kind === "intersection" ? type.types.flatMap(classesOf) : NO_TYPES;
}

/** As `methodsNamed`, for a class type, a type variable or an intersection. */
export function findMethods(type: Type, name: string): readonly MethodSymbol[] {
  if (type.kind === "class")
    return isRaw(type) ? methodsAt(type, name, `raw ${name}`) : methodsNamed(type.symbol, name);
  const classes = classesOf(type);
  if (classes.length === 1) return methodsNamed(classes[0], name);
  return withoutOverridden([...new Set(classes.flatMap((symbol) => methodsNamed(symbol, name)))], type);
}

export function findFields(type: Type, name: string): readonly VariableSymbol[] {
  if (type.kind === "class") return fieldsNamed(type.symbol, name);
  return [...new Set(classesOf(type).flatMap((symbol) => fieldsNamed(symbol, name)))];
}

export function findField(type: Type, name: string): VariableSymbol | undefined {
  return findFields(type, name)[0];
}

/** The names of all fields, or of all methods, of a type. */
export function memberNames(type: Type, kind: "fields" | "methods"): string[] {
  return [...new Set(ancestorsOf(type).flatMap((symbol) => [...symbol[kind].keys()]))];
}
