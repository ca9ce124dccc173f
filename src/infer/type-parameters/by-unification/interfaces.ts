// An interface has no code that tells which of its `Object`s are of one type. Its signatures have to.
//
//   interface Transformer { Object transform(Object input); }              <I, O>: what goes in, and what comes out
//   interface Pair { Object getLeft(); Object getRight(); void setLeft(Object x); }   <L, R>: one for each property

import { isComparable } from "../../../jdk/typing.ts";
import { isAccessor, propertyOf } from "../../../symbols/properties.ts";
import { Flag, type MethodDeclaration } from "../../../syntax/tree.ts";
import { isStatic } from "../../../types/predicates.ts";
import { mentions, mentionsAny } from "../../../types/substitute.ts";
import { supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../../types/type.ts";
import { distinct, groupBy } from "../../../util/collections.ts";
import { withPlans } from "../../model/plans.ts";
import type { Site } from "../../model/site.ts";
import type { SiteView } from "../../sites/site-table.ts";

/** Some of an interface's `Object` sites that are to have one type parameter, and the name that suits it. */
export interface Role {
  readonly name: string | undefined;
  readonly sites: readonly Site[];
}

/**
 * Returns the groups of an interface's `Object`s. One that the user has not named has some only if it consists of getters and
 * setters, or has a single method and `isKept` in a field of generic code.
 */
export function rolesIn(symbol: ClassSymbol, all: readonly Site[], isNamed: boolean, isKept: boolean): Role[] {
  const isAbstract = (node: MethodDeclaration | undefined): boolean =>
    node?.hasBody === false && node.name !== "equals";
  const sites = all.filter(({ owner, opens, method }) => owner === symbol && opens === "object" && isAbstract(method));
  const methods = symbol.origin!.node.members.filter((each) => each.kind === "method" && isAbstract(each));
  if (sites.length === 0) return [];
  const properties = groupBy(sites, ({ method }) =>
    symbol.methods.get(method!.name)!.some((each) => each.origin?.node === method && isAccessor(each))
      ? propertyOf(method!.name)
      : undefined,
  );
  const isHolder =
    !properties.has(undefined) &&
    distinct(sites.map(({ method }) => method)).length === methods.length &&
    sites.length > 1;
  const hasPair =
    [...properties].filter(([name, own]) => name !== undefined && own.some(({ position }) => position === "result"))
      .length > 1;
  const roles = [...properties].flatMap(([name, own]) =>
    name === undefined ? [] : [{ name: properties.size > 1 ? name[0] : undefined, sites: own }],
  );
  const extendsGeneric = symbol.interfaces.some((each) => each.symbol.typeParameters.length > 0);
  if (isHolder || (hasPair && !properties.has(undefined) && (isNamed || extendsGeneric))) return roles;
  if (extendsGeneric || !(isNamed || (isKept && methods.length === 1))) return [];
  if (methods.length > 1) return [{ name: undefined, sites }];
  const [inputs, results] = (["parameter", "result"] as const).map((position) =>
    sites.filter((site) => site.position === position),
  );
  if (inputs.length === 0 || results.length === 0) return [{ name: undefined, sites }];
  return [
    { name: "I", sites: inputs },
    { name: "O", sites: results },
  ];
}

/** Whether a class that implements the interface, or that extends a generic type, keeps one of it in a field. */
export function isKeptByGenericCode(symbol: ClassSymbol, classes: Iterable<ClassSymbol>): boolean {
  const isIt = (part: Type): boolean => part.kind === "class" && part.symbol === symbol;
  const isGeneric = (each: ClassSymbol): boolean =>
    each === symbol || (each.typeParameters.length > 0 && !isComparable(each));
  return [...classes].some(
    (each) =>
      [...each.fields.values()].some((field) => !isStatic(field) && mentions(field.type, isIt)) &&
      [...supertypesOf(each).keys()].some(isGeneric),
  );
}

/** `super` if an interface only takes values of this parameter, as `Comparator` does, and `extends` if it only returns them. */
export function varianceOf(
  sites: SiteView,
  symbol: ClassSymbol,
  parameter: TypeVariable,
): "extends" | "super" | undefined {
  if (
    symbol.form !== "interface" ||
    isComparable(symbol) ||
    symbol.interfaces.some((each) => each.symbol.typeParameters.length > 0)
  )
    return undefined;
  const abstract = [...symbol.methods.values()].flat().filter(({ flags }) => flags & Flag.Abstract);
  const planned = (types: readonly Type[]): Type[] =>
    types.map((type) => withPlans(type, sites.plans)).filter((type) => mentionsAny(type, symbol.typeParameters));
  const inputs = planned(abstract.flatMap((each) => sites.parameters(each)));
  const outputs = planned(abstract.map((each) => sites.result(each)));
  // Nobody writes `Map.Entry<? extends K, V>`, though only the value can be set.
  if ([...inputs, ...outputs].some((type) => type.kind !== "variable") || inputs.some((type) => outputs.includes(type)))
    return undefined;
  return inputs.includes(parameter) ? "super" : outputs.includes(parameter) ? "extends" : undefined;
}
