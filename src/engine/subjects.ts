// Which bodies the second check must look at: those that a pass's fixes can reach.

import type { Site } from "../solve/model/hole.ts";
import type { Entry } from "../solve/solver.ts";
import { supertypesOf } from "../types/supertypes.ts";
import type { Subject } from "./second-check.ts";
import type { Desk, Written } from "./writing.ts";

export function subjectsOf({ solver, retreat, owners, codemods }: Desk, written: readonly Written[]): Subject[] {
  const sites = new Set(written.flatMap((each) => each.sites));
  const readers = new Set([...sites].flatMap((site) => [...solver.readersOf(site)]));
  const classes = new Set([...sites].filter(({ position }) => position !== "local").map(({ owner }) => owner));
  // A class that gains type parameters changes what each mention of it means.
  const reachesAll = codemods.some(({ name }) => name === "parameterize");
  const isReached = (entry: Entry): boolean => {
    const { node, owner } = entry.body;
    const inherits = node.kind === "class" && [...supertypesOf(owner).keys()].some((each) => classes.has(each));
    return reachesAll || inherits || readers.has(entry);
  };
  const wasValid = (site: Site): boolean => owners.get(site)?.name !== "missing-types";
  // Java gives a meaning to a `var` that we have left unknown, and with it errors that only echo the one reported.
  const isJudged = ({ collected: { touches } }: Entry): boolean =>
    !touches.some(({ site }) => site.position === "local" && retreat.isUnknown(site)) ||
    touches.some(({ site }) => sites.has(site) && wasValid(site));
  return [...solver.entries.values()]
    .filter((entry) => isReached(entry) && isJudged(entry))
    .map((entry) => {
      const { body, facts, collected } = entry;
      const errors = retreat.errors.diagnosticsOf(entry);
      const isDialect = collected.touches.length > 0 && !collected.touches.some(({ site }) => wasValid(site));
      return { body, facts, errors, hasMeaning: errors.length === facts.diagnostics.length && !isDialect };
    });
}
