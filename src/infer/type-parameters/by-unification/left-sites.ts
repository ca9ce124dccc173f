// Every reason for which planning leaves a site as it is written.

import { isRaw } from "../../../types/predicates.ts";
import { supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol, Type } from "../../../types/type.ts";
import type { Reason } from "../../model/exclusion.ts";
import { placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import type { SolverView } from "../../solve/rounds.ts";
import { emptyConstantAt } from "./shared-constants.ts";

/** By the name that the trace shows. Without a reason, the site is right as it stands, and the user hears nothing of it. */
export const PLANNING_EXCLUSIONS = {
  /** `class Bag extends RawBase implements Collection`, where `RawBase` is a raw `Collection` already. */
  "raw-ancestor": { reason: "conflict", message: "its class inherits the same type without arguments" },
  /** One iterator class serves for both the keys and the values of a map. */
  "several-types": { reason: "conflict", message: "its class uses it for things of different types" },
  /** `equals(Object other)` must keep the parameter of the overridden method. */
  "overrides-object": undefined,
  /** An `Object`, or a written `List<?>`, that has got no type variable. */
  "not-planned": undefined,
} as const satisfies Record<string, Reason | undefined>;

/** Whether a site in a header names a type that its class already has raw, or one that its class gets raw from there. */
export function meetsRawAncestor({ sites }: SolverView, { position, owner, type }: Site): boolean {
  if (position !== "supertype" || type.kind !== "class") return false;
  const others = (sites.supertypes(owner) ?? []).filter(({ symbol }) => symbol !== type.symbol);
  return [...supertypesOf(type.symbol).keys()].some((ancestor) => {
    const isLost = (each: Type): boolean => isRaw(sites.asSuper(each, ancestor) ?? ancestor.thisType);
    return ancestor.origin === undefined && !isLost(type) && others.some(isLost);
  });
}

/** Whether a site has nothing left to infer once all plans are made. A constant that holds nothing stays raw. */
export function isLeftByPlans(solver: SolverView, site: Site): boolean {
  const hasGained = (symbol: ClassSymbol | undefined): boolean =>
    symbol !== undefined && (solver.current.typeParameters.has(symbol.origin!.node) || hasGained(symbol.enclosing));
  const isPlanned = placeholdersIn(site.type).some((each) => solver.sites.plans.has(each));
  const isWritten = site.opens === "object" || (site.node?.arguments !== undefined && !hasGained(site.owner));
  return (isWritten && !isPlanned) || (site.opens === "arguments" && emptyConstantAt(solver, site) !== undefined);
}
