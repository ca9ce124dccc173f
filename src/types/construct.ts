// The only place where types are made. Each is interned on one of its parts, so it lives no longer than its program,
// and no longer than the youngest capture or inference variable in it.

import type { PrimitiveName } from "../syntax/tree.ts";
import type {
  ArrayType,
  ClassSymbol,
  ClassType,
  PrimitiveType,
  SpecialType,
  Type,
  TypeVariable,
  WildcardType,
} from "./type.ts";

/** What a type mentions at any depth, not counting the bounds of its variables. */
export const Trait = {
  /** A declared type variable. */
  Variable: 1,
  Capture: 2,
  Inference: 4,
  /** `unknown` or a placeholder. */
  Unknown: 8,
  Wildcard: 16,
  Intersection: 32,
} as const;

const SHORT_LIVED = Trait.Capture | Trait.Inference;

export function traitsOf(type: Type): number {
  switch (type.kind) {
    case "class":
    case "array":
    case "wildcard":
    case "intersection":
      return type.traits;
    case "variable":
      return type.captured === undefined ? Trait.Variable : Trait.Capture;
    case "inference":
      return Trait.Inference;
    case "unknown":
    case "placeholder":
      return Trait.Unknown;
    case "primitive":
    case "void":
    case "null":
      return 0;
  }
}

let lastId = 0;

export function nextTypeId(): number {
  return ++lastId;
}

const primitive = (name: PrimitiveName): PrimitiveType => ({
  kind: "primitive",
  id: nextTypeId(),
  derived: undefined,
  name,
});
const special = (kind: SpecialType["kind"]): SpecialType => ({ kind, id: nextTypeId(), derived: undefined });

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
export const VOID = special("void");
export const NULL = special("null");
export const UNKNOWN = special("unknown");
export const ANY_WILDCARD = newWildcard("any", undefined);
export const NO_TYPES: readonly never[] = [];

/** The keys in `derived` of the types that have a single part. */
const Key = { array: -1, extends: -2, super: -3 } as const;

function keyOf(types: readonly Type[]): string {
  let key = "";
  for (const type of types) key += `,${type.id}`;
  return key;
}

/** The youngest part that has a capture or an inference variable. */
function shortestLived(types: readonly Type[]): Type | undefined {
  let youngest: Type | undefined;
  for (const type of types) {
    if (traitsOf(type) & SHORT_LIVED && (youngest === undefined || type.id > youngest.id)) youngest = type;
  }
  return youngest;
}

function traitsOfAll(types: readonly Type[]): number {
  let traits = 0;
  for (const type of types) traits |= traitsOf(type);
  return traits;
}

function newClassType(symbol: ClassSymbol, args: readonly Type[], outer: ClassType | undefined): ClassType {
  const traits = traitsOfAll(args) | (outer?.traits ?? 0);
  return { kind: "class", id: nextTypeId(), derived: undefined, traits, symbol, arguments: args, outer };
}

export function classType(symbol: ClassSymbol, args: readonly Type[] = NO_TYPES, outer?: ClassType): ClassType {
  const plain = (symbol.memo.plain ??= newClassType(symbol, NO_TYPES, undefined));
  if (args.length === 0 && outer === undefined) return plain;
  const parts = outer === undefined ? args : [...args, outer];
  const host = shortestLived(parts);
  const table = host === undefined ? (symbol.memo.instances ??= new Map()) : (host.derived ??= new Map());
  let key: number | string;
  if (outer === undefined && args.length === 1) key = host === undefined ? args[0].id : plain.id;
  else key = `${plain.id}/${args.length}${keyOf(parts)}`;
  let type = table.get(key) as ClassType | undefined;
  if (type === undefined) table.set(key, (type = newClassType(symbol, args, outer)));
  return type;
}

export function arrayOf(element: Type): ArrayType {
  const table = (element.derived ??= new Map());
  let type = table.get(Key.array) as ArrayType | undefined;
  if (type === undefined) {
    type = { kind: "array", id: nextTypeId(), derived: undefined, traits: traitsOf(element), element };
    table.set(Key.array, type);
  }
  return type;
}

/** `element` with that many pairs of brackets after it. */
export function withDimensions(element: Type, dimensions: number): Type {
  let type = element;
  for (let i = 0; i < dimensions; i++) type = arrayOf(type);
  return type;
}

function newWildcard(variance: WildcardType["variance"], bound: Type | undefined): WildcardType {
  const traits = Trait.Wildcard | (bound === undefined ? 0 : traitsOf(bound));
  return { kind: "wildcard", id: nextTypeId(), derived: undefined, traits, variance, bound };
}

export function wildcard(variance: "extends" | "super", bound: Type): WildcardType {
  const table = (bound.derived ??= new Map());
  let type = table.get(Key[variance]) as WildcardType | undefined;
  if (type === undefined) table.set(Key[variance], (type = newWildcard(variance, bound)));
  return type;
}

/** One type is itself. A class, if there is one, comes first. */
export function intersection(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  const host = shortestLived(types) ?? types.find((type) => type.kind === "class") ?? types[0];
  const table: Map<number | string, Type> = (host.derived ??= new Map());
  const key = keyOf(types);
  let type = table.get(key);
  if (type === undefined) {
    const traits = Trait.Intersection | traitsOfAll(types);
    table.set(key, (type = { kind: "intersection", id: nextTypeId(), derived: undefined, traits, types }));
  }
  return type;
}

/** A fresh variable. */
export function typeVariable(name: string, upper: Type, captured?: WildcardType): TypeVariable {
  return { kind: "variable", id: nextTypeId(), derived: undefined, name, upper, lower: undefined, captured };
}
