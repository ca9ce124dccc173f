// Turns a type that the user gives a raw site into overrides.

import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import { isReference } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { groupBy } from "../../util/collections.ts";
import { DisjointSets } from "../../util/disjoint-sets.ts";
import type { Candidate } from "../candidates.ts";
import type { Override } from "../model/overrides.ts";
import { isPlaceholder } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";

/** Returns undefined unless the type is the site's own class, with arguments. */
export function assuming({ type: open }: Pick<Site, "type">, type: Type): Candidate | undefined {
  if (type.kind === "array") return assuming({ type: open }, type.element);
  if (open.kind !== "class" || type.kind !== "class" || type.symbol !== open.symbol) return undefined;
  const fits =
    type.arguments.length === open.arguments.length &&
    type.arguments.every((each) => each.kind === "wildcard" || isReference(each));
  const overrides = open.arguments.flatMap((placeholder, i): Override | [] =>
    isPlaceholder(placeholder) ? { kind: "assume", placeholder, type: type.arguments[i] } : [],
  );
  return fits ? { names: [], reason: "the user says so", overrides } : undefined;
}

/**
 * Returns a function that finds, for a parameter or a result, those in the same place of the methods that override each other. One
 * type serves them all, unless it names a type variable.
 */
export function overridingSites(program: Program, sites: readonly Site[]): (site: Site, type: Type) => Site[] {
  const signatures = sites.filter(
    ({ method, position, nested }) => method && !nested && (position === "result" || position === "parameter"),
  );
  const families = new DisjointSets<object>();
  for (const { method } of signatures)
    for (const { origin } of overriddenMethods(program.methodOf(method!)!))
      if (origin) families.union(method!, origin.node);
  const byFamily = groupBy(signatures, ({ method }) => families.find(method!));
  const placeOf = ({ method, declaration }: Site): number =>
    method!.parameters.findIndex((each) => each === declaration);
  return (site, type) =>
    signatures.includes(site) && !mentions(type, ({ kind }) => kind === "variable")
      ? byFamily.get(families.find(site.method!))!.filter((each) => each !== site && placeOf(each) === placeOf(site))
      : [];
}
