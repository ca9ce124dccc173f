// Which bodies the second check must look at: those that a pass's fixes can reach.

import type { InferredTypes, Site, SolvedBody } from "../../infer/index.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { Written } from "../writing.ts";
import type { Subject } from "./second-check.ts";

export function subjectsOf(types: InferredTypes, written: readonly Written[], changesClasses: boolean): Subject[] {
  const sites = new Set(written.flatMap((each) => each.sites));
  const readers = new Set([...sites].flatMap((site) => [...types.readersOf(site)]));
  const classes = new Set([...sites].filter(({ position }) => position !== "local").map(({ owner }) => owner));
  const isReached = (solved: SolvedBody): boolean => {
    const { node, owner } = solved.body;
    const inherits = node.kind === "class" && [...supertypesOf(owner).keys()].some((each) => classes.has(each));
    // A class that gains type parameters changes what each mention of it means.
    return changesClasses || inherits || readers.has(solved);
  };
  const wasValid = ({ input }: Site): boolean => input === "valid-java";
  // Java gives a meaning to a `var` that we have left unknown, and with it errors that only echo the one reported.
  const isJudged = (own: readonly Site[]): boolean =>
    !own.some((site) => site.position === "local" && types.isUnknown(site)) ||
    own.some((site) => sites.has(site) && wasValid(site));
  return types.bodies.filter(isReached).flatMap((solved) => {
    const { body, facts } = solved;
    const own = types.sitesIn(solved);
    if (!isJudged(own)) return [];
    const errors = types.diagnosticsOf(solved);
    const isDialect = own.length > 0 && !own.some(wasValid);
    return { body, facts, errors, hasMeaning: errors.length === facts.diagnostics.length && !isDialect };
  });
}
