// Reads the groups that have no type off a scope's equations. Those are what may become type parameters.
//
//     List<α> reversed(List<β> items) { … }     α and β are one group, and nothing gives it a class

import type { Type } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import { suitsMethod } from "../choose.ts";
import { type GroupPlace, type ParameterGroup, placeFor } from "../group.ts";
import { inDeclarationOrder } from "../naming.ts";
import type { ScopeConstraints } from "./scope-constraints.ts";
import type { EquivalenceClass } from "./unify.ts";

/** A declaration with more than these reads worse than its raw self. */
export const MAX_PARAMETERS = 3;

export function isSignature({ position, owner }: Site): boolean {
  return ["supertype", "field", "parameter", "result"].includes(position) && owner.nesting !== "anonymous";
}

/** The placeholders in a type whose groups have no type, from left to right. A group that has one counts as that type. */
function freePlaceholdersIn(equations: ScopeConstraints, type: Type): Placeholder[] {
  return placeholdersIn(type).flatMap((placeholder) => {
    const group = equations.groupOf(placeholder);
    if (equations.staysObject(placeholder) || equations.wild.get(placeholder) === "any") return [];
    return group.type !== undefined
      ? freePlaceholdersIn(equations, group.type)
      : group.hasOwnValues
        ? []
        : [placeholder];
  });
}

export function freeGroupsIn(equations: ScopeConstraints, type: Type): EquivalenceClass[] {
  return freePlaceholdersIn(equations, type).map((each) => equations.groupOf(each));
}

/** The groups that become the type parameters of a static method, whose signature has these sites. */
export function methodVariables(equations: ScopeConstraints, sites: readonly Site[]): EquivalenceClass[] {
  const free = distinct(sites.flatMap(({ type }) => freeGroupsIn(equations, type)));
  const chosen = free.filter((each) => suitsMethod(describeGroup(equations, each, sites)));
  return inDeclarationOrder(chosen, (each) => describeGroup(equations, each, sites).places).slice(0, MAX_PARAMETERS);
}

/** A group as the rules for choosing and naming see it, with its places among some sites. */
export function describeGroup(
  equations: ScopeConstraints,
  group: EquivalenceClass,
  sites: readonly Site[],
): ParameterGroup {
  const { name, isCast, takesObjects, isUnchecked, placeholders } = group;
  const isOwn = (each: Placeholder): boolean => equations.groupOf(each) === equations.groupOf(placeholders[0]);
  const inSites = sites.flatMap((site) =>
    freePlaceholdersIn(equations, site.type).flatMap((each, i) => (isOwn(each) ? placeFor(each, site, i) : [])),
  );
  const inArrays = [...equations.stores].flatMap(([{ origin }, element]): GroupPlace[] =>
    isOwn(element) && origin?.node.kind === "variable"
      ? [{ position: "field", declaration: origin.node, start: origin.node.start, index: 0 }]
      : [],
  );
  return {
    places: [...inSites, ...inArrays],
    name,
    isCast,
    takesObjects: takesObjects || isUnchecked,
    isPutBack: placeholders.some((each) => each.site?.position === "parameter" && equations.filled.has(each)),
    isMadeInside: placeholders.length > 1,
  };
}
