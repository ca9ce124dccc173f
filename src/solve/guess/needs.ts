// What the uses of a cell without evidence ask of it, gathered from all that it flows into.

import type { Bound, Cell, Edge } from "../graph/cell.ts";
import type { Cause, Demand } from "../model/constraint.ts";
import { type Head, headsOf, isUseful } from "../model/head.ts";

export interface Needs {
  /** The cell, and the cells without evidence that it reaches. */
  readonly cells: ReadonlySet<Cell>;
  readonly uppers: readonly Bound[];
  /** The edges that lead on to cells with a useful type. */
  readonly anchors: readonly Edge[];
  /** What is asked on the other side of type arguments, where only a class means the same. */
  readonly remote: readonly { readonly head: Head; readonly cause: Cause }[];
  readonly demands: readonly { readonly demand: Demand; readonly cause: Cause }[];
}

export function needsOf(start: Cell): Needs {
  const cells = new Set([start]);
  const beyond = new Set<Cell>();
  const uppers: Bound[] = [];
  const anchors: Edge[] = [];
  const remote: Needs["remote"][number][] = [];
  const demands: Needs["demands"][number][] = [];
  const askRemotely = (head: Head | undefined, cause: Cause): void => {
    if (head !== undefined && head.kind !== "variable" && isUseful(head)) remote.push({ head, cause });
  };
  for (const cell of cells) {
    const isRemote = beyond.has(cell);
    for (const upper of cell.uppers) {
      if (isRemote) askRemotely(headsOf(upper.type)[0], upper.cause);
      else uppers.push(upper);
    }
    for (const demand of cell.demands) demands.push(demand);
    for (const edge of cell.out) {
      const { to, lens, cause } = edge;
      const crosses = isRemote || lens !== undefined;
      if (!to.isValued) {
        if (crosses && !cells.has(to)) beyond.add(to);
        cells.add(to);
      } else if (crosses) askRemotely(to.heads[0], cause);
      else if (to.exact !== undefined || isUseful(to.heads[0])) anchors.push(edge);
    }
  }
  return { cells, uppers, anchors, remote, demands };
}

export function demandsOfKind<K extends Demand["kind"]>(needs: Needs, kind: K): (Demand & { kind: K })[] {
  return needs.demands.map(({ demand }) => demand).filter((each): each is Demand & { kind: K } => each.kind === kind);
}
