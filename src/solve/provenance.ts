// Where a cell's type comes from, read off the causes of its constraints.

import type { Span } from "../source/source-file.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import { type Bound, type Cell, type Edge, reach } from "./graph/cell.ts";
import type { Graph } from "./graph/graph.ts";
import type { Cause } from "./model/constraint.ts";
import { type Head, headsOf } from "./model/head.ts";
import { isHole } from "./model/hole.ts";

/** A piece of evidence, and the edges by which it reaches a cell, the first one first. */
export interface Origin extends Bound {
  readonly path: readonly Edge[];
}

/** The nearest evidence for each distinct head that reaches a cell. */
export function originsOf(cell: Cell, limit = Infinity): Origin[] {
  const via = new Map<Cell, Edge | undefined>([[cell, undefined]]);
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

/** The cells whose types decide these: what flows into them, and the operands of the operations that they result from. */
export function upstreamOf(graph: Graph, cells: readonly Cell[]): Set<Cell> {
  return reach(cells, (cell) => {
    if (cell.exact !== undefined) return [];
    const operands = cell.lowers.flatMap(({ cause }) =>
      "operator" in cause && "left" in cause && "right" in cause ? [cause.left, cause.right] : [],
    );
    const computed = (operands as Bound["type"][]).filter(isHole).map((hole) => graph.cellOf(hole));
    return [...cell.into.map((edge) => edge.from), ...computed];
  });
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function isWithin(cause: Cause, unit: CompilationUnit, span: Span): boolean {
  return cause.body.unit === unit && span.start <= cause.span.start && cause.span.end <= span.end;
}
