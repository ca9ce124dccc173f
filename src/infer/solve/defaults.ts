// The types of the vertices that nothing decides.

import { VOID } from "../../types/construct.ts";
import { FallbackPhase, type FallbackSolver } from "../fallback/fallback.ts";
import { isUseful } from "../model/head.ts";
import type { Graph } from "./graph.ts";
import { predecessors, reach, successors, type Vertex } from "./vertex.ts";

export function giveDefault(graph: Graph, vertex: Vertex, rule: "default" | "outside"): void {
  const { site, role } = vertex.placeholder;
  const isUsed = vertex.nullable || vertex.uppers.length + vertex.demands.length + vertex.waiters.length > 0;
  const isNothing = site?.opens === "type" && site.position === "result" && role === "value" && !isUsed;
  const head =
    isNothing && [...reach([vertex], successors), ...reach([vertex], predecessors)].every(isResult)
      ? VOID
      : graph.topOf(vertex);
  vertex.fallback = { rule, cause: undefined, options: [head] };

  graph.raise(vertex, [head]);
}

/** Gives the widest type to the vertices where values start and that nothing decides. */
export function giveDefaults(graph: Graph, fallbacks: FallbackSolver): boolean {
  const isOpen = (vertex: Vertex): boolean =>
    !vertex.isValued &&
    !vertex.flowsFromUnknown &&
    (vertex.placeholder.site !== undefined || vertex.isTypeArgument) &&
    vertex.demands.every(({ demand }) => demand.kind !== "function") &&
    !vertex.out.some(({ to }) => to.isValued && isUseful(to.heads[0]));
  const open = [...graph.vertices.values()].filter(isOpen);
  if (open.length === 0 || !fallbacks.hasReached(FallbackPhase.Final)) return false;
  const starts = open.filter((vertex) => vertex.into.length === 0);
  for (const vertex of starts) giveDefault(graph, vertex, "default");
  graph.propagate();
  for (const vertex of open) if (!vertex.isValued) giveDefault(graph, vertex, "default");
  return true;
}

function isResult(vertex: Vertex): boolean {
  return (
    vertex.placeholder.site?.position === "result" &&
    !vertex.nullable &&
    vertex.uppers.length + vertex.demands.length === 0
  );
}
