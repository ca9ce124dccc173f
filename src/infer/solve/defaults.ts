// The types of the vertices that nothing decides.

import { isResultParameter, JDK, resultParameterOf } from "../../jdk/typing.ts";
import { VOID } from "../../types/construct.ts";
import type { Type } from "../../types/type.ts";
import { FallbackPhase, type FallbackSolver } from "../fallback/fallback.ts";
import type { Graph } from "../graph/graph.ts";
import { predecessors, reach, successors, type Vertex } from "../graph/vertex.ts";
import { isUseful } from "../model/head.ts";

export function giveDefault(graph: Graph, vertex: Vertex, rule: "default" | "outside"): void {
  const { site, role } = vertex.placeholder;
  const isUsed = vertex.nullable || vertex.uppers.length + vertex.demands.length + vertex.waiters.length > 0;
  const isNothing = site?.opens === "type" && site.position === "result" && role === "value" && !isUsed;
  const head =
    isNothing && [...reach([vertex], successors), ...reach([vertex], predecessors)].every(isResult)
      ? VOID
      : isOnlyNull(graph, vertex)
        ? graph.types.named(JDK.void)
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

/** A future that is only ever completed with `null` is a `Future<Void>`. */
function isOnlyNull(graph: Graph, start: Vertex): boolean {
  const { types } = graph;
  if (!start.isTypeArgument || !isTaskResult(graph, start)) return false;
  const linked = [
    ...reach([start], (each) => [...successors(each), ...predecessors(each)].filter((next) => !next.isValued)),
  ];
  const isAsked = ({ demands, uppers, placeholder }: Vertex): boolean =>
    placeholder.site?.input === "valid-java" ||
    uppers.some(({ type }) => type !== types.object) ||
    demands.some(({ demand }) => demand.kind !== "read");
  return (
    linked.some(({ nullable }) => nullable) &&
    linked.some(({ placeholder }) => placeholder.site) &&
    !linked.some(isAsked)
  );
}

const ownTaskResults = new WeakMap<Graph, ReadonlySet<Type | undefined>>();

/** Whether it is the argument for the result of a task, also of one that is declared in the sources. */
function isTaskResult(graph: Graph, { placeholder: { parameter } }: Vertex): boolean {
  let own = ownTaskResults.get(graph);
  if (own === undefined) {
    const heads = new Set(Array.from(graph.vertices.values(), (each) => each.heads[0]));
    const classes = [...heads].flatMap((head) => (head?.kind === "class" && head.symbol.origin ? head.symbol : []));
    ownTaskResults.set(graph, (own = new Set(classes.flatMap((symbol) => resultParameterOf(symbol) ?? []))));
  }
  return own.has(parameter) || isResultParameter(graph.types, parameter);
}

function isResult(vertex: Vertex): boolean {
  return (
    vertex.placeholder.site?.position === "result" &&
    !vertex.nullable &&
    vertex.uppers.length + vertex.demands.length === 0
  );
}
