// Splits a body's constraints into fragments that share no placeholder. In `a = b + 1; log(c);` the constraints on `a`
// and `b` are one fragment, and those on `c` another.
//
// When a body is generated again, each fragment that says the same as before is replaced by the old object. So a
// component of the graph has the same input just if it has the same fragments.

import { allArguments, mapType } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { groupBy } from "../../util/collections.ts";
import { DisjointSets } from "../../util/disjoint-sets.ts";
import type { Constraint } from "../model/constraint.ts";
import { headsOf } from "../model/head.ts";
import { captureOf, isPlaceholder, type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import type { World } from "../model/world.ts";
import type { Generated } from "./generator.ts";

export interface Fragment {
  readonly constraints: readonly Constraint[];
  /** The sites that it mentions, and those that solving has found it to reach through a class's header. */
  readonly sites: Site[];
}

export function fragmentsOf(constraints: readonly Constraint[], world: World): Fragment[] {
  const sets = new DisjointSets<object>();
  const keysOf = (constraint: Constraint): object[] => {
    const keys: object[] = [];
    for (const type of linkedTypes(constraint, world))
      for (const each of placeholdersIn(type)) keys.push(each.site ?? each.original ?? each);
    for (let i = 1; i < keys.length; i++) sets.union(keys[0], keys[i]);
    return keys;
  };
  const keys = constraints.map(keysOf);
  const fragments = new Map<object, { constraints: Constraint[]; sites: Site[] }>();
  constraints.forEach((constraint, i) => {
    // Between planned types there is nothing left to solve.
    if (keys[i].length === 0) return;
    const root = sets.find(keys[i][0]);
    let fragment = fragments.get(root);
    if (fragment === undefined) fragments.set(root, (fragment = { constraints: [], sites: [] }));
    fragment.constraints.push(constraint);
    for (const key of keys[i])
      if ("opens" in key && !fragment.sites.includes(key as Site)) fragment.sites.push(key as Site);
  });
  return [...fragments.values()];
}

/** The types whose placeholders a constraint ties together. */
function linkedTypes(constraint: Constraint, world?: World): readonly Type[] {
  switch (constraint.kind) {
    case "flow":
    case "cast": {
      const { from, to } = constraint;
      return world === undefined
        ? [from, to]
        : [from, to, ...headersReached(world, from, to), ...world.placeholdersHeldBy(from)];
    }
    case "same":
      return [constraint.a, constraint.b];
    case "view":
      return [constraint.placeholder, constraint.as];
    case "element":
      return [constraint.placeholder, constraint.element];
    case "operation":
      return [constraint.left, constraint.right, constraint.result];
    case "overload":
      return constraint.arguments.filter(isPlaceholder);
    case "instance":
      return [constraint.of, constraint.proxy, ...constraint.arguments];
    case "taint":
      return world?.placeholdersHeldBy(constraint.type) ?? [constraint.type];
    case "demand": {
      const { placeholder, demand } = constraint;
      const isLinked = "type" in demand && (demand.kind === "cast" || isPlaceholder(demand.type));
      return isLinked ? [placeholder, demand.type] : [placeholder];
    }
  }
}

/** The supertypes, with their placeholders, that a flow is sure to reach. An anonymous class is written as its own. */
function headersReached(world: World, from: Type, to: Type): Type[] {
  if (from.kind !== "class" || from.symbol.origin === undefined) return [];
  const { nesting, superclass, interfaces } = from.symbol;
  const above = nesting === "anonymous" ? [superclass, ...interfaces] : [to];
  return above.flatMap((type) => (type?.kind === "class" && world.asSuper(from, type.symbol)) || []);
}

/** All else that a constraint says, as values that are equal if identical. Of other types, only the heads matter. */
function detailsOf(constraint: Constraint): readonly unknown[] {
  const heads = (types: readonly Type[] = []): unknown[] => {
    const all: unknown[] = [];
    for (const type of types) all.push(type.kind, ...headsOf(type));
    return all;
  };
  switch (constraint.kind) {
    case "flow":
      return [constraint.manner];
    case "taint":
      return [constraint.by];
    case "operation":
      return [constraint.operator, constraint.compound];
    case "overload":
      return heads([...constraint.arguments, ...constraint.rows.flat()]);
    case "instance":
      return constraint.parameters;
    case "demand": {
      const { demand } = constraint;
      if (demand.kind === "member") return [demand.name, demand.from, !demand.arguments, ...heads(demand.arguments)];
      if (demand.kind === "function") return [demand.arity, demand.yields, ...demand.throws];
      if (demand.kind === "oneOf") return heads(demand.types);
      return "type" in demand
        ? [...Object.values({ ...demand, type: undefined }), ...heads([demand.type])]
        : Object.values(demand);
    }
    default:
      return [];
  }
}

/** Returns what was generated, with the old fragments in the place of those that say the same. */
export function reusing(
  old: readonly Fragment[],
  fresh: readonly Fragment[],
  generated: Generated,
): { fragments: Fragment[]; generated: Generated } {
  const byStart = groupBy(old, ({ constraints }) => constraints[0].span.start);
  const replaced = new Map<Constraint, Constraint>();
  const renamed = new Map<Type, Type>();
  const fragments = fresh.map((fragment) => {
    const rivals = byStart.get(fragment.constraints[0].span.start) ?? [];
    for (const [at, other] of rivals.entries()) {
      const renaming = new Renaming();
      if (!areAlike(fragment.constraints, other.constraints, (a, b) => renaming.makesEqual(a, b))) continue;
      fragment.constraints.forEach((each, i) => replaced.set(each, other.constraints[i]));
      for (const [from, to] of renaming.forward) renamed.set(from, to);
      rivals.splice(at, 1);
      return other;
    }
    return fragment;
  });
  const rename = (part: Type): Type | undefined => {
    const known = isPlaceholder(part) ? (renamed.get(part.original ?? part) as Placeholder | undefined) : undefined;
    return known && (part as Placeholder).original ? captureOf(known) : known;
  };
  const constraints = generated.constraints.map((each) => replaced.get(each) ?? each);
  const casts = generated.casts.map((cast) => ({ ...cast, from: mapType(cast.from, rename) }));
  return { fragments, generated: { constraints, casts, touches: generated.touches } };
}

function areAlike<T>(a: readonly T[], b: readonly T[], test: (x: T, y: T) => boolean = Object.is): boolean {
  return a.length === b.length && a.every((each, i) => test(each, b[i]));
}

/** A one-to-one map between the placeholders that two generations of a body have made for their expressions. */
class Renaming {
  readonly forward = new Map<Type, Type>();
  private readonly taken = new Set<Type>();

  makesEqual(a: Constraint, b: Constraint): boolean {
    return (
      a.kind === b.kind &&
      a.span.start === b.span.start &&
      a.span.end === b.span.end &&
      a.mayOverload === b.mayOverload &&
      areAlike(linkedTypes(a), linkedTypes(b), this.matches) &&
      areAlike(detailsOf(a), detailsOf(b))
    );
  }

  private readonly matches = (a: Type | undefined, b: Type | undefined): boolean => {
    if (a === undefined || b === undefined || a === b) return a === b;
    if (isPlaceholder(a)) return isPlaceholder(b) && this.renames(a, b);
    if (a.kind === "class")
      return b.kind === "class" && a.symbol === b.symbol && areAlike(allArguments(a), allArguments(b), this.matches);
    if (a.kind === "array") return b.kind === "array" && this.matches(a.element, b.element);
    if (a.kind === "wildcard")
      return b.kind === "wildcard" && a.variance === b.variance && this.matches(a.bound, b.bound);
    if (a.kind === "intersection") return b.kind === "intersection" && areAlike(a.types, b.types, this.matches);
    // Each check captures a wildcard anew.
    if (a.kind !== "variable" || b.kind !== "variable" || a.captured === undefined) return false;
    return this.matches(a.captured, b.captured) && areAlike(headsOf(a), headsOf(b));
  };

  private renames(a: Placeholder, b: Placeholder): boolean {
    if (a.original !== undefined) return b.original !== undefined && this.matches(a.original, b.original);
    if (a.site || b.site || b.original || a.role !== b.role || a.parameter !== b.parameter || a.depth !== b.depth)
      return false;
    if (this.forward.has(a) || this.taken.has(b)) return this.forward.get(a) === b;
    this.forward.set(a, b);
    this.taken.add(b);
    return true;
  }
}
