// Unification takes each class of a scope to be used at one type. One iterator class that serves for both keys and values
// breaks that, and would run the two together. Such a class, or such a field, is found by trial and set aside.

import type { ClassSymbol } from "../../../types/type.ts";
import type { Entry } from "../../generate/entry.ts";
import type { Site } from "../../model/site.ts";
import type { ScopeConstraints } from "./scope-constraints.ts";
import type { Scope } from "./scopes.ts";

/** Each trial unifies the whole scope again. */
const MAX_SUSPECTS = 40;

/** The sites whose absence removes the most clashes, of the cheapest sort that removes any. */
export function findPolymorphicUses(
  sites: readonly Site[],
  scope: Scope,
  draw: (without: readonly Site[]) => ScopeConstraints,
): Site[] {
  const whole = draw([]);
  if (whole.clashes === 0) return [];
  const nested = sites.filter(({ owner }) => owner !== scope.classes[0]);
  const headers = nested.filter(({ position, owner }) => position === "supertype" && hasSeveralUses(owner, scope));
  const behaviourOf = ({ owner }: Site): Site[] =>
    nested.filter(
      (site) => isIn(site.owner, owner) && site.position !== "field" && (site.method?.form ?? "method") === "method",
    );
  const alone = (some: readonly Site[]): Site[][] => some.map((site) => [site]);
  const sorts = [
    [...alone(headers), ...headers.map(behaviourOf)],
    alone(
      nested.filter(
        ({ position, type }) =>
          position === "supertype" && type.kind === "class" && type.symbol.form === "class" && type.symbol.origin,
      ),
    ),

    alone(sites.filter(({ position, opens }) => position === "field" && opens === "arguments")),
  ];
  for (const suspects of sorts) {
    // A field that holds a certain class is not used at several types.
    const count = ({ clashes, mixtures }: ScopeConstraints): number =>
      clashes - (suspects === sorts.at(-1) ? mixtures : 0);
    const left = suspects.slice(0, MAX_SUSPECTS).map((group) => count(draw(group)));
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
  scope: Scope,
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

function isIn(symbol: ClassSymbol | undefined, other: ClassSymbol): boolean {
  return symbol !== undefined && (symbol === other || isIn(symbol.enclosing, other));
}

function hasSeveralUses(symbol: ClassSymbol, { entries }: Scope): boolean {
  const creations = entries.flatMap(({ facts }) =>
    [...facts.invocations.values()].filter(({ method }) => method?.isConstructor && method.owner === symbol),
  );
  return (
    symbol.nesting === "anonymous" ||
    creations.length > 1 ||
    entries.some(({ body }) => body.owner.superclass?.symbol === symbol)
  );
}
