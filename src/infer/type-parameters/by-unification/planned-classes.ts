// Finds the plans that promise a class where code can put in something else unchecked.

import type { Span } from "../../../source/source-file.ts";
import { overriddenMethods } from "../../../symbols/overriding.ts";
import { mentions } from "../../../types/substitute.ts";
import type { Type } from "../../../types/type.ts";
import { blame } from "../../generate/blame.ts";
import type { Entry } from "../../generate/entry.ts";
import { type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import type { SolverView } from "../../solve/rounds.ts";

/**
 * The placeholders at a span that are planned as a class among some type arguments: `Entry<K, V>` in `Iterator<Entry<K, V>>`.
 * javac casts to that class at each read, so it is written only where the solver finds it true. An overriding method's
 * result has to be what the overridden one promises.
 */
export function plannedClassesIn(
  { sites }: SolverView,
  entry: Entry,
  span: Span,
  args: readonly Type[],
): Placeholder[] {
  const bounds = args.map((each) => (each.kind === "wildcard" ? each.bound : each));
  if (!bounds.some((each) => each?.kind === "class" && each !== sites.program.types.object)) return [];
  const isInherited = ({ method }: Site): boolean =>
    method !== undefined &&
    overriddenMethods(sites.program.methodOf(method)!).some(
      ({ origin, result }) => !origin && mentions(result, isNested),
    );
  const isNested = (part: Type): boolean =>
    part.kind === "class" && part.arguments.some(({ kind }) => kind === "class");
  const isPlannedAsThat = (plan: Type | undefined): boolean => {
    const bound = plan?.kind === "wildcard" ? plan.bound : plan;
    return bound?.kind === "class" && bound !== sites.program.types.object && bounds.includes(bound);
  };
  return blame(entry, [span], (site) => site.position !== "supertype" && !isInherited(site))
    .flatMap((site) => placeholdersIn(site.type))
    .filter((placeholder) => isPlannedAsThat(sites.plans.get(placeholder)));
}
