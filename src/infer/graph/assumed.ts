// Type arguments that are written on the user's word, by `--pick` or `--likely`. Neither they nor what follows from them needs a
// proof. They must still compile.

import type { Overrides } from "../model/overrides.ts";
import { cached } from "../../util/collections.ts";
import { predecessors, reachTest, type Vertex } from "./vertex.ts";

/** Returns a test for whether a vertex gets the values of an assumed one. It is good until the graph gains an edge. */
export function assumptionTest(overrides: Overrides): (vertex: Vertex) => boolean {
  if (overrides.assumed.size === 0) return () => false;
  return reachTest(predecessors, ({ placeholder }) => overrides.assumed.has(placeholder));
}

const tests = new WeakMap<object, (vertex: Vertex) => boolean>();

/** The same, for a graph that has been solved. */
export function followsAssumption(graph: { readonly overrides: Overrides }, vertex: Vertex): boolean {
  return cached(tests, graph, () => assumptionTest(graph.overrides))(vertex);
}
