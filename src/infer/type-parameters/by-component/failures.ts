// Which vertices a failing use depends on, and whether a vertex has lost its type by mixing.

import { append } from "../../../util/collections.ts";
import { originsOf, upstreamOf } from "../../graph/provenance.ts";
import { failedUse } from "../../graph/use-constraints.ts";
import { mixesBoxes, type Vertex } from "../../graph/vertex.ts";
import { headsOf, isUseful } from "../../model/head.ts";
import type { Solution } from "../../resolve/solution.ts";

/** For each vertex, the vertices that it reaches and whose uses fail. */
export type Failures = ReadonlyMap<Vertex, readonly Vertex[]>;

/** Each failure costs a search of the graph. Those beyond this many wait for a later round. */
const MAX_FAILURES = 200;

/** `rejected` are vertices near which the checker finds an error that the solver may not see. */
export function failuresIn(solution: Solution, rejected: readonly Vertex[]): Failures {
  const failures = new Map<Vertex, Vertex[]>();
  const failing = new Set([...solution.conflicts().flatMap(({ vertex }) => vertex ?? []), ...rejected]);
  for (const vertex of [...failing].slice(0, MAX_FAILURES)) {
    const sources = vertex.exact === undefined ? [vertex] : [vertex, ...vertex.into.map(({ from }) => from)];
    for (const source of upstreamOf(solution.graph, sources)) append(failures, source, vertex);
  }
  return failures;
}

/** Whether the values in a vertex have no useful type in common. */
export function isMixed(vertex: Vertex): boolean {
  return vertex.isValued && !isUseful(vertex.heads[0]);
}

/** Whether that is because different things meet in it, and not because an `Object` flows in. */
export function isMixture(vertex: Vertex): boolean {
  if (!isMixed(vertex)) return false;
  const origins = originsOf(vertex, 8).map(({ type }) => headsOf(type)[0]);
  return origins.every(isUseful) && (origins.length > 1 || origins[0]?.kind === "variable");
}

/** Whether numbers of different types meet in a vertex, as primitives or in boxes. */
export function holdsDifferentNumbers(vertex: Vertex): boolean {
  return vertex.placeholder.site?.input === "untyped" && (vertex.mixesNumbers || mixesBoxes(vertex));
}

/** Whether several classes meet in a vertex, and a use that fails on their join would take one of them. */
export function joinFailsUse(solution: Solution, failures: Failures, vertex: Vertex): boolean {
  const heads = originsOf(vertex, 8).map(({ type }) => headsOf(type)[0]);
  const { types } = solution.graph;
  const takesOne = (failing: Vertex): boolean =>
    failing.chosen !== undefined &&
    failedUse(types, failing, failing.chosen) !== undefined &&
    heads.some((head) => failedUse(types, failing, head) === undefined);
  return heads.length > 1 && heads.every(isUseful) && failures.get(vertex)?.some(takesOne) === true;
}
