// Finds all the type arguments that code which we cannot follow can fill. Any use is an escape unless it is known to be
// harmless: the constraints mark where a value loses its arguments, and this spreads the marks.

import type { Type } from "../../types/type.ts";
import { hasPlaceholders } from "../model/placeholder.ts";
import type { Graph } from "./graph.ts";
import { mannerOf, statedManner } from "./reduce.ts";
import { aliasesBefore, predecessors, reach, reachTest, successors, type Taint, type Vertex } from "./vertex.ts";

/** It ends, as each turn but the last strengthens some vertex's taint. */
export function spreadTaint(graph: Graph): void {
  escapeFromMixtures(graph);
  const done = new Map<Vertex, Pick<Vertex, "taint" | "leak">>();
  for (let changed = true; changed;) {
    changed = false;
    const spread = (type: Type, taint: Taint): void => void (changed = graph.taint(type, taint) || changed);
    for (const vertex of graph.vertices.values()) {
      const { taint, leak } = vertex;
      const last = done.get(vertex);
      if (taint === last?.taint && leak === last?.leak) continue;
      done.set(vertex, { taint, leak });
      // If unknown code can fill a `List<List<α>>`, it can fill the inner lists too.
      if (taint !== undefined) for (const shape of vertex.shapes) spread(shape, taint);
      if (leak === undefined) continue;
      for (const type of inflowOf(vertex)) spread(type, { by: "escape", cause: leak });
      const by = taint?.by === "escape" ? "escape" : "leak";
      for (const { placeholder } of aliasesBefore(vertex)) spread(placeholder, { by, cause: leak });
    }
  }
}

function inflowOf({ shapes, lowers, into }: Vertex): Type[] {
  const types = shapes.slice();
  for (const { type } of lowers) types.push(type);
  for (const { from } of into) for (const shape of from.shapes) types.push(shape);
  return types;
}

/**
 * A list that is put among strings has no arguments any more. It escapes if anything there could get at it again.
 *
 *   things.add("a");  things.add(names);  ((List) things.get(1)).add(7);
 */
function escapeFromMixtures(graph: Graph): void {
  const vertices = [...graph.vertices.values()];
  const mixtures = vertices.filter(
    (vertex) =>
      vertex.isValued &&
      !vertex.shapes.some(hasPlaceholders) &&
      inflowOf(vertex).some((type) => graph.world.placeholdersHeldBy(type).length > 0),
  );
  if (mixtures.length === 0) return;
  const isExit = ({ demands, uppers, leak, exact, flowsToUnknown, placeholder }: Vertex): boolean =>
    leak !== undefined ||
    exact !== undefined ||
    flowsToUnknown ||
    placeholder.site?.exposed === true ||
    demands.some(({ demand }) => demand.kind === "cast" || demand.kind === "test") ||
    uppers.some(({ cause }) => statedManner(cause) === "plain" || statedManner(cause) === "borrowed");
  const reachesExit = reachTest(successors, isExit);
  // This one searches the methods that get the value, and so comes last.
  const reachesCallee = reachTest(successors, ({ uppers }) => uppers.some(({ cause }) => mannerOf(cause) === "plain"));
  for (const vertex of mixtures.filter((each) => reachesExit(each) || reachesCallee(each))) {
    const kept = vertex.shapes.flatMap((shape) => graph.world.placeholdersHeldBy(shape));
    // If nothing flows in, the vertex has its type from a fallback, and there is no collection that could escape.
    const inflow = vertex.lowers.at(0) ?? vertex.into.at(0) ?? vertex.exact;
    if (inflow === undefined) continue;
    const { cause } = inflow;
    for (const each of inflowOf(vertex).flatMap((type) => graph.world.placeholdersHeldBy(type)))
      if (!kept.includes(each)) graph.taint(each, { by: "escape", cause });
  }
}

/** Whether the values of a vertex may be of another class than its type says. */
export function mayBePolluted(vertex: Vertex): boolean {
  return [...reach([vertex], predecessors)].some(({ taint }) => taint !== undefined && taint.by !== "outside");
}
