// Solves a declaration's own code first, and adds the constraints of its users afterwards.
//
//     int sum(List sizes) { … (Integer) sizes.get(0) … }     the cast counts before what any caller passes

import type { FallbackSolver } from "../fallback/fallback.ts";
import type { Graph } from "../graph/graph.ts";
import { predecessors, reach, type Vertex } from "../graph/vertex.ts";
import type { Instance } from "../model/constraint.ts";
import { isUseful } from "../model/head.ts";
import { isPlaceholder, placeholdersIn } from "../model/placeholder.ts";
import { giveDefault } from "./defaults.ts";

/**
 * Lets in what comes from outside a declaration, once its own code has been solved: its uses through type arguments,
 * and what callers pass for raw parameters. Code outside the run may call an exposed method with anything, so there the
 * callers that we see can only widen what the body decides.
 */
export function admitUses(graph: Graph, fallbacks: FallbackSolver): void {
  const { instances, heldBack } = graph;
  for (graph.propagate(); heldBack.size + instances.pending.length > 0; graph.propagate()) {
    if (instances.link((vertex) => vertex.isValued)) continue;
    const awaited = instances.pending.map(({ of }) => graph.vertexOf(of));
    if (fallbacks.runForVariables(awaited)) continue;
    if (instances.link((vertex, use) => !isExposedArgument(vertex) && isFromInside(graph, use))) continue;
    const inner = [...heldBack.keys()].filter((vertex) => !vertex.placeholder.site!.exposed);
    const exposed = [...heldBack.keys(), ...awaited.filter(isExposedArgument)];
    if (inner.length > 0) admitCallers(graph, inner);
    else if (awaited.some((vertex) => !isExposedArgument(vertex)))
      instances.link((vertex) => !isExposedArgument(vertex));
    else {
      const next = calleesAmong(graph, exposed);
      fallbacks.run(() => next);
      for (const vertex of next) if (!vertex.isValued) giveDefault(graph, vertex, "outside");
      admitCallers(
        graph,
        next.filter((vertex) => heldBack.has(vertex)),
      );
    }
  }
}

/** The parameters that are not passed on to another one that is still held back, or all if they form cycles. */
function calleesAmong(graph: Graph, vertices: readonly Vertex[]): readonly Vertex[] {
  const passed = [...graph.heldBack.values()]
    .flat()
    .flatMap(({ type }) => (isPlaceholder(type) ? [graph.vertexOf(type)] : []));
  const callers = reach(passed, predecessors);
  const callees = vertices.filter((vertex) => !callers.has(vertex));
  return callees.some((vertex) => graph.heldBack.has(vertex)) ? callees : vertices;
}

/** Whether a use is in the class itself or passes a type variable, and so may tell that the placeholder is one. */
function isFromInside(graph: Graph, use: Instance): boolean {
  const { site } = use.of;
  if (site !== undefined && site.owner === use.body.owner) return true;
  const isVariable = (vertex: Vertex): boolean => vertex.heads[0]?.kind === "variable";
  const proxy = graph.vertexOf(use.proxy);
  return (
    isVariable(proxy) ||
    proxy.shapes.some((shape) => placeholdersIn(shape).some((placeholder) => isVariable(graph.vertexOf(placeholder))))
  );
}

function isExposedArgument({ placeholder: { site, depth } }: Vertex): boolean {
  return site?.position === "parameter" && site.opens === "arguments" && site.exposed && depth === 0;
}

function admitCallers(graph: Graph, vertices: readonly Vertex[]): void {
  for (const vertex of vertices)
    vertex.writeOnly = isWriteOnly(vertex) && (vertex.placeholder.site!.exposed || callersDiffer(graph, vertex));
  for (const vertex of vertices) graph.release(vertex);
}

function isWriteOnly(vertex: Vertex): boolean {
  const isRead = vertex.out.length + vertex.uppers.length + vertex.demands.length + vertex.waiters.length > 0;
  return vertex.invariant && !isRead && vertex.exact === undefined && vertex.isValued && isUseful(vertex.heads[0]);
}

/** Whether some caller's argument has other evidence than what the method puts in. */
function callersDiffer(graph: Graph, vertex: Vertex): boolean {
  return graph.heldBack.get(vertex)!.some(({ type }) => {
    const head = graph.headOfOperand(type);
    return head !== undefined && head !== vertex.heads[0] && !graph.fits([head], vertex.heads);
  });
}
