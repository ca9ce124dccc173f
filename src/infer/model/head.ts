// A head is a type without its arguments. The solver settles heads first: they form a finite lattice.

import { isUninformativeClass, JDK } from "../../jdk/typing.ts";
import type { PrimitiveName } from "../../syntax/tree.ts";
import { classType, PRIMITIVES } from "../../types/construct.ts";
import { isPrimitiveSubtype } from "../../types/subtyping.ts";
import { ARRAY_SUPERTYPES, isSubclass, supertypesOf } from "../../types/supertypes.ts";
import type { ClassType, PrimitiveType, SpecialType, Type, TypeVariable } from "../../types/type.ts";
import { unboxed, type Types } from "../../types/types.ts";
import { NONE } from "../../util/lists.ts";

export const ARRAY = { kind: "array" } as const;

/** A class is its raw type. The only special type that is a head is `void`. */
export type Head = ClassType | TypeVariable | PrimitiveType | SpecialType | typeof ARRAY;

/** An intersection has several heads; `null`, `unknown` and a placeholder have none. */
export function headsOf(type: Type): readonly Head[] {
  switch (type.kind) {
    case "class":
      return (type.symbol.memo.plainAlone ??= [classType(type.symbol)]);
    case "variable":
      return type.captured === undefined ? [type] : headsOf(type.upper);
    case "array":
      return [ARRAY];
    case "primitive":
    case "void":
      return [type];
    case "intersection":
      return type.types.flatMap(headsOf);
    case "wildcard":
      return type.variance === "extends" ? headsOf(type.bound!) : [];
    case "null":
    case "unknown":
    case "placeholder":
    case "inference":
      return NONE;
  }
}

export function primitiveOfHead(head: Head): PrimitiveType | undefined {
  if (head.kind === "primitive") return head;
  return head.kind === "class" || head.kind === "variable" ? unboxed(head) : undefined;
}

/** Subtyping among reference heads. */
export function isBelow(sub: Head, sup: Head): boolean {
  if (sub === sup) return true;
  switch (sub.kind) {
    case "class":
      return sup.kind === "class" && isSubclass(sub.symbol, sup.symbol);
    case "variable":
      return headsOf(sub.upper).some((bound) => isBelow(bound, sup));
    case "array":
      return sup.kind === "class" && ARRAY_SUPERTYPES.includes(sup.symbol.qualifiedName);
    default:
      return false;
  }
}

/** Assignment among heads, with boxing and widening. A class with an unknown supertype may fit anywhere. */
export function isHeadAssignable(types: Types, from: Head, to: Head): boolean {
  if (to.kind === "primitive") {
    const primitive = primitiveOfHead(from);
    return primitive !== undefined && isPrimitiveSubtype(primitive, to);
  }
  if (from.kind === "primitive") return isBelow(types.boxOf(from), to);
  return isBelow(from, to) || (from.kind === "class" && to.kind === "class" && from.symbol.incomplete);
}

const orderedAncestors = new WeakMap<object, readonly Head[]>();

/** A reference head and all its supertypes, the nearest first and `Object` last. */
export function ancestorsOfHead(types: Types, head: Head): readonly Head[] {
  switch (head.kind) {
    case "class": {
      const supertypes = supertypesOf(head.symbol);
      let ordered = orderedAncestors.get(supertypes);
      if (ordered === undefined) {
        const all = [...supertypes.keys()].map((symbol) => classType(symbol));
        ordered = [...nearestFirst(all.filter((each) => each !== types.object)), types.object];
        orderedAncestors.set(supertypes, ordered);
      }
      return ordered;
    }
    case "variable":
      return [head, ...headsOf(head.upper).flatMap((bound) => ancestorsOfHead(types, bound))];
    case "array":
      return [head, types.object];
    default:
      return [head];
  }
}

/** Puts each class ahead of its own supertypes, and otherwise keeps the order. */
function nearestFirst(heads: readonly ClassType[]): ClassType[] {
  const ordered: ClassType[] = [];
  for (const head of heads) {
    const above = ordered.findIndex((other) => isBelow(head, other));
    ordered.splice(above < 0 ? ordered.length : above, 0, head);
  }
  return ordered;
}

/** Whether a person would write it for values that have nothing closer in common. */
export function isUseful(head: Head): boolean {
  return head.kind !== "class" || !isUninformativeClass(head.symbol);
}

const WIDENING: readonly PrimitiveName[] = ["byte", "short", "int", "long", "float", "double"];

function widerOf(a: PrimitiveType, b: PrimitiveType): PrimitiveType | undefined {
  if (isPrimitiveSubtype(a, b)) return b;
  if (isPrimitiveSubtype(b, a)) return a;
  return WIDENING.map((name) => PRIMITIVES[name]).find((p) => isPrimitiveSubtype(a, p) && isPrimitiveSubtype(b, p));
}

/** The nearest common supertypes. Numbers widen, and a box stays a box. It returns `known` itself if that covers both. */
export function joinHeads(types: Types, known: readonly Head[], added: readonly Head[]): readonly Head[] {
  if (known.length === 0) return added;
  if (added.length === 0 || known[0].kind === "void") return known;
  if (added[0].kind === "void") return added;
  if (known.length === 1 && isBelow(added[0], known[0])) return known;
  if (known.every((head) => added.some((other) => isBelow(other, head)))) return known;
  const [a, b] = [known[0], added[0]];
  if (a.kind === "primitive" || b.kind === "primitive") {
    const [left, right] = [primitiveOfHead(a), primitiveOfHead(b)];
    const wider = left && right && (left === right ? types.boxOf(left) : widerOf(left, right));
    if (wider !== undefined) return wider === a ? known : [wider];
    const joined = joinHeads(types, boxHeads(types, known), boxHeads(types, added));
    return joined.length === known.length && joined.every((head, i) => head === known[i]) ? known : joined;
  }
  const above = new Set(known.flatMap((head) => ancestorsOfHead(types, head)));
  const common = [...above].filter((head) => added.some((other) => isBelow(other, head)));
  const nearest = common.filter((head) => !common.some((other) => other !== head && isBelow(other, head)));
  return nearest.sort((x, y) => rankInIntersection(x) - rankInIntersection(y));
}

function rankInIntersection(head: Head): number {
  if (!isUseful(head)) return 3;
  // Constants of several enums are mixed for the sake of an interface that they share.
  if (head.kind === "class" && head.symbol.qualifiedName === JDK.enum) return 2;
  return head.kind === "class" && head.symbol.form === "interface" ? 1 : 0;
}

export function boxHeads(types: Types, heads: readonly Head[]): readonly Head[] {
  return heads[0]?.kind === "primitive" ? [types.boxOf(heads[0])] : heads;
}

export function isGenericClass(head: Head | Type): head is ClassType {
  return head.kind === "class" && head.symbol.typeParameters.length > 0;
}
