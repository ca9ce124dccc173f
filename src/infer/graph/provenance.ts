// Finds the pieces of code that a vertex's type comes from, through the causes of its constraints.

import { covers, type Span } from "../../source/source-file.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import type { Cause } from "../model/constraint.ts";
import { headsOf, type Head } from "../model/head.ts";
import { isPlaceholder } from "../model/placeholder.ts";
import type { SolvedGraph } from "./graph.ts";
import { reach, type Bound, type Edge, type Vertex } from "./vertex.ts";

/**
 * `upstreamOf` looks at the nearest vertices, and no more than these. Where nothing has a type, one component may hold half of a
 * large program, and thousands of conflicts would each go through all of it.
 */
const MAX_SEARCHED = 1000;

/** A piece of evidence, and the edges by which it reaches a vertex, the first one first. */
export interface Origin extends Bound {
  readonly path: readonly Edge[];
}

/** The nearest evidence for each distinct head that reaches a vertex. */
export function originsOf(vertex: Vertex, limit = Infinity): Origin[] {
  const via = new Map<Vertex, Edge | undefined>([[vertex, undefined]]);
  const origins = new Map<Head, Origin>();
  for (const [current] of via) {
    for (const { type, cause } of current.exact ? [current.exact] : current.lowers) {
      const [head] = headsOf(type);
      if (head === undefined || origins.has(head)) continue;
      const path: Edge[] = [];
      for (let edge = via.get(current); edge !== undefined; edge = via.get(edge.to)) path.push(edge);
      origins.set(head, { type, cause, path });
      if (origins.size >= limit) return [...origins.values()];
    }
    if (current.exact === undefined) for (const edge of current.into) if (!via.has(edge.from)) via.set(edge.from, edge);
  }
  return [...origins.values()];
}

/** The vertices whose types decide these: what flows into them, and the operands of the operations that they result from. */
export function upstreamOf(graph: SolvedGraph, vertices: readonly Vertex[]): Set<Vertex> {
  let left = vertices.length + MAX_SEARCHED;
  return reach(vertices, (vertex) => {
    if (vertex.exact !== undefined || --left < 0) return [];
    const operands = vertex.lowers.flatMap(({ cause }) =>
      cause.kind === "operation" ? [cause.left, cause.right] : [],
    );
    const computed = operands.filter(isPlaceholder).map((placeholder) => graph.vertexOf(placeholder));
    return [...vertex.into.map((edge) => edge.from), ...computed];
  });
}

export function isWithin(cause: Cause, unit: CompilationUnit, span: Span): boolean {
  return cause.body.unit === unit && covers(span, cause.span);
}
