// What the uses of a cell without evidence ask of it, gathered from all that it flows into.

import type { Bound, Cell, Edge } from "../graph/cell.ts";
import type { Cause, Demand } from "../model/constraint.ts";
import { isUseful } from "../model/head.ts";

export interface Needs {
  /** The cell, and the cells without evidence that it reaches. */
  readonly cells: ReadonlySet<Cell>;
  readonly uppers: readonly Bound[];
  /** The edges that lead on to cells with a useful type. */
  readonly anchors: readonly Edge[];
  readonly demands: readonly { readonly demand: Demand; readonly cause: Cause }[];
}

export function needsOf(start: Cell): Needs {
  const needs = { cells: new Set([start]), uppers: [] as Bound[], anchors: [] as Edge[], demands: [...start.demands] };
  for (const cell of needs.cells) {
    needs.uppers.push(...cell.uppers);
    if (cell !== start) needs.demands.push(...cell.demands);
    for (const edge of cell.out) {
      if (!edge.to.isValued) needs.cells.add(edge.to);
      else if (edge.to.exact !== undefined || isUseful(edge.to.heads[0])) needs.anchors.push(edge);
    }
  }
  return needs;
}

export function demandsOfKind<K extends Demand["kind"]>(needs: Needs, kind: K): (Demand & { kind: K })[] {
  return needs.demands.map(({ demand }) => demand).filter((each): each is Demand & { kind: K } => each.kind === kind);
}
