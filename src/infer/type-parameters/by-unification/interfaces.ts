// An interface has no code that tells which of its `Object`s are of one type. Its signatures and its classes have to.
//
//   interface Transformer { Object transform(Object input); }              <I, O>: what goes in, and what comes out
//   interface Pair { Object left(); Object right(); }                      <L, R>, if a class returns two different fields

import { isComparable } from "../../../jdk/typing.ts";
import { propertyOf } from "../../../symbols/properties.ts";
import { Flag, type MethodDeclaration } from "../../../syntax/tree.ts";
import { isStatic } from "../../../types/predicates.ts";
import { mentions, mentionsAny } from "../../../types/substitute.ts";
import { isSubclass, supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { withPlans } from "../../model/plans.ts";
import type { Site } from "../../model/site.ts";
import type { SiteView } from "../../sites/site-table.ts";

/** Some of an interface's `Object` sites that are to have one type parameter, and the name that suits it. */
export interface Role {
  readonly name: string | undefined;
  readonly sites: readonly Site[];
}

/**
 * Returns the groups of an interface's `Object`s. One that the user has not named has some only if it only hands out values and
 * takes them back through setters, or has a single method and is kept in a field of generic code.
 */
export function rolesIn(
  symbol: ClassSymbol,
  all: readonly Site[],
  isNamed: boolean,
  classes: ReadonlySet<ClassSymbol>,
): Role[] {
  const isAbstract = (node: MethodDeclaration | undefined): boolean =>
    node?.hasBody === false && node.name !== "equals";
  const sites = all.filter(({ owner, opens, method }) => owner === symbol && opens === "object" && isAbstract(method));
  const methods = symbol.origin!.node.members.filter((each) => each.kind === "method" && isAbstract(each));
  if (sites.length === 0) return [];
  const readers = sites.filter(({ method }) => method!.parameters.length === 0);
  const roles = readers.map((reader) => {
    const { name } = reader.method!;
    const initial = (propertyOf(name) ?? name)[0].toUpperCase();
    return {
      name: readers.length > 1 ? initial : undefined,
      sites: sites.filter((each) => each === reader || setsProperty(each, name)),
    };
  });
  const isCovered = roles.flatMap((each) => each.sites).length === sites.length;
  const isHolder = distinct(sites.map(({ method }) => method)).length === methods.length && sites.length > 1;
  const extendsGeneric = symbol.interfaces.some((each) => each.symbol.typeParameters.length > 0);
  const isPair = readers.length > 1;
  // Two readers hand out different things if one has a setter of its own. `peek()` and `pop()` may well hand out the same.
  const areApart = (): boolean =>
    roles.filter((each) => each.sites.length === 1).length < 2 ||
    (!extendsGeneric && [...classes].some((each) => isSubclass(each, symbol) && hasFieldForEach(each, readers)));
  if (isCovered && (isHolder || (isPair && (isNamed || extendsGeneric))) && areApart()) return roles;
  if (extendsGeneric || !(isNamed || (methods.length === 1 && isKeptByGenericCode(symbol, classes)))) return [];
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

/** Whether a site is in the JavaBeans setter that goes with a getter. */
function setsProperty({ method }: Site, getter: string): boolean {
  return method!.parameters.length === 1 && getter.startsWith("get") && method!.name === `set${propertyOf(getter)}`;
}

/** Whether a class implements the method of each of these results by returning a field of its own. */
function hasFieldForEach({ methods, fields }: ClassSymbol, results: readonly Site[]): boolean {
  const returned = results.flatMap(({ method }) => {
    const own = methods.get(method!.name)?.find(({ parameterTypes }) => parameterTypes.length === 0);
    const last = own?.origin?.node.body?.statements.at(-1);
    const value = last?.kind === "return" ? last.value : undefined;
    return value?.kind === "name" || value?.kind === "select" ? (fields.get(value.name) ?? []) : [];
  });
  return distinct(returned).length === results.length;
}

/** Whether a class that implements the interface, or that extends a generic type, keeps one of it in a field. */
function isKeptByGenericCode(symbol: ClassSymbol, classes: Iterable<ClassSymbol>): boolean {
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
