// Turns a type that the user gives a raw site into overrides.

import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import { classType } from "../../types/construct.ts";
import { isReference } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import { asSuper, isSubclass } from "../../types/supertypes.ts";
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

/**
 * Java lets a class inherit an interface with one set of arguments only. So where `interface Names extends List` is taken to be a
 * `List<String>`, `class All extends AbstractList implements Names` extends an `AbstractList<String>`.
 */
export function inheritingSites(sites: readonly Site[], header: Site, type: Type): [Site, Type][] {
  if (header.position !== "supertype" || type.kind !== "class" || mentions(type, ({ kind }) => kind === "variable"))
    return [];
  return sites.flatMap((site): [Site, Type][] => {
    const isBelow =
      site.position === "supertype" && !site.nested && site !== header && isSubclass(site.owner, header.owner);
    if (!isBelow || site.type.kind !== "class") return [];
    const { symbol } = site.type;
    const passed = asSuper(symbol.thisType, type.symbol)?.arguments ?? [];
    const args = symbol.typeParameters.flatMap((each) => type.arguments[passed.indexOf(each)] ?? []);
    return args.length === symbol.typeParameters.length ? [[site, classType(symbol, args)]] : [];
  });
}
