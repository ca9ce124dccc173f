// The only place where types are made. Each is interned on one of its parts, so it lives no longer than its program.

import type { PrimitiveName } from "../syntax/tree.ts";
import type {
  ArrayType,
  ClassSymbol,
  ClassType,
  IntersectionType,
  PrimitiveType,
  SpecialType,
  Type,
  TypeVariable,
  WildcardType,
} from "./type.ts";

let lastId = 0;

export function nextTypeId(): number {
  return ++lastId;
}

const primitive = (name: PrimitiveName): PrimitiveType => ({ kind: "primitive", id: nextTypeId(), name });

export const PRIMITIVES: Readonly<Record<PrimitiveName, PrimitiveType>> = {
  boolean: primitive("boolean"),
  byte: primitive("byte"),
  short: primitive("short"),
  char: primitive("char"),
  int: primitive("int"),
  long: primitive("long"),
  float: primitive("float"),
  double: primitive("double"),
};
export const VOID: SpecialType = { kind: "void", id: nextTypeId() };
export const NULL: SpecialType = { kind: "null", id: nextTypeId() };
export const UNKNOWN: SpecialType = { kind: "unknown", id: nextTypeId() };
export const ANY_WILDCARD: WildcardType = { kind: "wildcard", id: nextTypeId(), variance: "any", bound: undefined };

const NO_TYPES: readonly Type[] = [];
const instances = new WeakMap<ClassSymbol, Map<number | string, ClassType>>();
const arrays = new WeakMap<Type, ArrayType>();
const wildcards = { extends: new WeakMap<Type, WildcardType>(), super: new WeakMap<Type, WildcardType>() };
const intersections = new WeakMap<Type, Map<number | string, IntersectionType>>();

function keyOf(types: readonly Type[]): number | string {
  if (types.length < 2) return types.length === 0 ? 0 : types[0].id;
  let key = "";
  for (const type of types) key += `${type.id},`;
  return key;
}

export function classType(symbol: ClassSymbol, args: readonly Type[] = NO_TYPES, outer?: ClassType): ClassType {
  let table = instances.get(symbol);
  if (table === undefined) instances.set(symbol, (table = new Map()));
  const key = outer === undefined ? keyOf(args) : `${outer.id}.${keyOf(args)}`;
  let type = table.get(key);
  if (type === undefined) table.set(key, (type = { kind: "class", id: nextTypeId(), symbol, arguments: args, outer }));
  return type;
}

export function arrayOf(element: Type): ArrayType {
  let type = arrays.get(element);
  if (type === undefined) arrays.set(element, (type = { kind: "array", id: nextTypeId(), element }));
  return type;
}

export function wildcard(variance: "extends" | "super", bound: Type): WildcardType {
  let type = wildcards[variance].get(bound);
  if (type === undefined) wildcards[variance].set(bound, (type = { kind: "wildcard", id: nextTypeId(), variance, bound }));
  return type;
}

/** One type is itself. A class, if there is one, comes first. */
export function intersection(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  let table = intersections.get(types[0]);
  if (table === undefined) intersections.set(types[0], (table = new Map()));
  const key = keyOf(types);
  let type = table.get(key);
  if (type === undefined) table.set(key, (type = { kind: "intersection", id: nextTypeId(), types }));
  return type;
}

/** A fresh variable. */
export function typeVariable(name: string, upper: Type, captured?: WildcardType): TypeVariable {
  return { kind: "variable", id: nextTypeId(), name, upper, lower: undefined, captured };
}
