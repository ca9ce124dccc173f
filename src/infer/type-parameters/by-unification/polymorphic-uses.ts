// Finds the sites that a scope uses at several types. Unification assumes that there are none, and would merge keys with values here:
//
//     class Cursor implements Iterator { … }     keys() { return new Cursor(KEYS); }     values() { return new Cursor(VALUES); }
//
// Each suspect is left out in turn, to see whether the other equations then contradict each other less.

import { isSameOrNestedIn } from "../../../types/predicates.ts";
import type { ClassSymbol } from "../../../types/type.ts";
import type { Entry } from "../../generate/entry.ts";
import type { Site } from "../../model/site.ts";
import type { ScopeConstraints } from "./scope-constraints.ts";
import type { PlanningScope } from "./scopes.ts";

/** Each trial unifies the whole scope again. */
const MAX_SUSPECTS = 40;

/**
 * Returns the sites without which there are the fewest contradictions, or none if no suspect helps. The headers and methods of
 * nested classes are tried before fields, as they cost less to leave raw.
 *
 * @param unify unifies the scope without some of its sites
 */
export function findPolymorphicUses(
  sites: readonly Site[],
  scope: PlanningScope,
  unify: (without: readonly Site[]) => ScopeConstraints,
): Site[] {
  const whole = unify([]);
  if (whole.clashes === 0) return [];
  const nested = sites.filter(({ owner }) => owner !== scope.classes[0]);
  const headers = nested.filter(({ position, owner }) => position === "supertype" && hasSeveralUses(owner, scope));
  const behaviourOf = ({ owner }: Site): Site[] =>
    nested.filter(
      (site) =>
        isSameOrNestedIn(site.owner, owner) &&
        site.position !== "field" &&
        (site.method?.form ?? "method") === "method",
    );
  const alone = (some: readonly Site[]): Site[][] => some.map((site) => [site]);
  const kinds = [
    [...alone(headers), ...headers.map(behaviourOf)],
    alone(
      nested.filter(
        ({ position, type }) =>
          position === "supertype" && type.kind === "class" && type.symbol.form === "class" && type.symbol.origin,
      ),
    ),

    alone(sites.filter(({ position, opens }) => position === "field" && opens === "arguments")),
  ];
  for (const suspects of kinds) {
    // A field that holds a certain class is not used at several types.
    const count = ({ clashes, ownValueClashes }: ScopeConstraints): number =>
      clashes - (suspects === kinds.at(-1) ? ownValueClashes : 0);
    const left = suspects.slice(0, MAX_SUSPECTS).map((group) => count(unify(group)));
    const least = Math.min(...left);
    if (least < count(whole)) return suspects[left.indexOf(least)];
  }
  return [];
}

/**
 * The inner classes that use no site of the class around them, if one of those is used at several types. They are better off with type
 * parameters of their own: `new View<>(inner.keySet())`, `new View<>(inner.entrySet())`.
 */
export function selfContainedViews(
  scope: PlanningScope,
  sitesIn: (entry: Entry) => readonly Site[],
  polymorphic: () => readonly Site[],
): ClassSymbol[] {
  const views = new Set(scope.classes.slice(1).filter(({ isInner, nesting }) => isInner && nesting === "member"));
  if (![...views].some((each) => hasSeveralUses(each, scope))) return [];
  const used = (entry: Entry): ClassSymbol[] => sitesIn(entry).map(({ owner }) => owner);
  const owners = scope.entries.map((entry) => [entry.body.owner, used(entry)] as const);
  for (let size = -1; size !== views.size;) {
    size = views.size;
    for (const [user, others] of owners)
      if (others.some((each) => scope.classes.includes(each) && !views.has(each))) views.delete(user);
  }
  return views.size > 0 && polymorphic().some(({ owner }) => views.has(owner)) ? [...views] : [];
}

/** Whether a nested class is anonymous, is created in several places, or is extended. */
function hasSeveralUses(symbol: ClassSymbol, { entries }: PlanningScope): boolean {
  const creations = entries.flatMap(({ facts }) =>
    [...facts.invocations.values()].filter(({ method }) => method?.isConstructor && method.owner === symbol),
  );
  return (
    symbol.nesting === "anonymous" ||
    creations.length > 1 ||
    entries.some(({ body }) => body.owner.superclass?.symbol === symbol)
  );
}
