// Finds the plans that promise a class where code can put in something else unchecked.

import type { Span } from "../../../source/source-file.ts";
import { overriddenMethods } from "../../../symbols/overriding.ts";
import { type Node } from "../../../syntax/tree.ts";
import { mentions } from "../../../types/substitute.ts";
import type { Type } from "../../../types/type.ts";
import { blame } from "../../generate/blame.ts";
import type { Entry } from "../../generate/entry.ts";
import { type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import type { SolverView } from "../../solve/rounds.ts";
import { emptyConstantAt } from "./shared-constants.ts";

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

/** Whether an expression names a constant that holds nothing, such as `EmptyIterator.INSTANCE`. */
export function isEmptyConstant(solver: SolverView, { facts }: Entry, node: Node | undefined): boolean {
  const declaration =
    node?.kind === "name" || node?.kind === "select" ? facts.variables.get(node)?.origin?.node : undefined;
  const site =
    declaration && solver.sites.all.find((each) => each.declaration === declaration && each.position === "field");
  return site !== undefined && emptyConstantAt(solver, site) !== undefined;
}
