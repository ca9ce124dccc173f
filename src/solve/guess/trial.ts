// Tries a head for a cell without touching the graph: follows it through flows, operators and overloads, and branches
// on the other arguments that an overload leaves open. A trail undoes each branch.

import type { Type } from "../../types/type.ts";
import type { Cell } from "../graph/cell.ts";
import { failedUse, mayBeAssigned } from "../graph/demands.ts";
import type { Graph } from "../graph/graph.ts";
import { operatorResult } from "../graph/operators.ts";
import type { Operation, Overload } from "../model/constraint.ts";
import { type Head, headsOf, isUseful } from "../model/head.ts";
import { isHole } from "../model/hole.ts";

/** Counts branches, not seconds, so every computer gives the same answer. */
export const MAX_BRANCHES = 2_000;

export class Trial {
  /** The cells that the search had in hand when its budget ran out. */
  exhausted: ReadonlySet<Cell> | undefined = undefined;
  /** The heads with which the cells that it branched on first worked together. */
  witness: ReadonlyMap<Cell, Head> | undefined = undefined;
  private readonly graph: Graph;
  private readonly assumed = new Map<Cell, readonly Head[]>();
  private readonly trail: [Cell, readonly Head[] | undefined][] = [];
  private readonly overloads: Overload[] = [];
  private readonly branched = new Set<Cell>();
  private branches = 0;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Whether some typing of what depends on the cell has this head for it. It leaves no trace but the spent budget. */
  allows(cell: Cell, head: Head): boolean {
    this.branched.add(cell);
    if (++this.branches > MAX_BRANCHES) this.exhausted = this.branched;
    if (this.exhausted !== undefined) return false;
    const [trailed, met] = [this.trail.length, this.overloads.length];
    const allowed = this.assume(cell, head) && this.settlesOverloads();
    for (const [changed, heads] of this.trail.splice(trailed).reverse()) {
      if (heads === undefined) this.assumed.delete(changed);
      else this.assumed.set(changed, heads);
    }
    this.overloads.length = met;
    return allowed;
  }

  /** Branches on the open argument that has fewest heads left. */
  private settlesOverloads(): boolean {
    let best: { cell: Cell; heads: Head[] } | undefined;
    for (const overload of new Set(this.overloads)) {
      if (overload.arguments.every((argument) => !isHole(argument) || this.headOf(argument) !== undefined)) continue;
      const rows = this.rowsOf(overload);
      overload.arguments.forEach((argument, i) => {
        if (!isHole(argument) || this.headOf(argument) !== undefined) return;
        const heads = [...new Set(rows.flatMap((row) => headsOf(row[i])))];
        const cell = this.graph.cellOf(argument);
        if (heads.length > 0 && !cell.waiting && heads.length < (best?.heads.length ?? Infinity))
          best = { cell, heads };
      });
    }
    const open = best;
    if (open === undefined)
      this.witness ??= new Map(
        [...this.branched].flatMap(
          (cell) =>
            this.assumed
              .get(cell)
              ?.slice(0, 1)
              .map((head) => [cell, head] as const) ?? [],
        ),
      );
    return open === undefined || open.heads.some((head) => this.allows(open.cell, head));
  }

  private assume(start: Cell, head: Head): boolean {
    const pending: [Cell, readonly Head[]][] = [[start, [head]]];
    for (const [cell, added] of pending) {
      const known = this.assumed.get(cell) ?? cell.heads;
      if (cell.exact !== undefined) {
        if (this.graph.fits(added, known)) continue;
        return false;
      }
      const heads = this.graph.join(cell, known, added);
      if (heads === known) continue;
      if (known.length > 0 && isUseful(known[0]) && !isUseful(heads[0])) return false;
      if (!this.serves(cell, heads)) return false;
      this.trail.push([cell, this.assumed.get(cell)]);
      this.assumed.set(cell, heads);
      for (const edge of cell.out) pending.push([edge.to, heads]);
      for (const waiter of cell.waiters) {
        if (waiter.kind === "overload") {
          if (this.rowsOf(waiter).length === 0) return false;
          this.overloads.push(waiter);
        } else if (waiter.kind === "operation" && !this.operate(waiter, pending)) return false;
      }
    }
    return true;
  }

  private serves(cell: Cell, heads: readonly Head[]): boolean {
    const { types } = this.graph;
    const boxes = heads[0].kind === "primitive" ? [types.boxOf(heads[0])] : [];
    return [...heads, ...boxes].some((head) => failedUse(types, cell, head) === undefined);
  }

  private operate(operation: Operation, pending: [Cell, readonly Head[]][]): boolean {
    const [left, right] = [this.headOf(operation.left), this.headOf(operation.right)];
    const result = operatorResult(this.graph.types, operation.operator, left, right);
    if (result === undefined) return left === undefined || right === undefined;
    if (!operation.compound) pending.push([this.graph.cellOf(operation.result), [result]]);
    return !operation.compound || result.kind === "primitive" || result === left;
  }

  private rowsOf({ arguments: args, rows }: Overload): readonly (readonly Type[])[] {
    const heads = args.map((argument) => (isHole(argument) ? this.headOf(argument) : undefined));
    return rows.filter((row) => heads.every((head, i) => !head || mayBeAssigned(this.graph.types, head, row[i])));
  }

  private headOf(type: Type): Head | undefined {
    if (!isHole(type)) return headsOf(type)[0];
    const cell = this.graph.cellOf(type);
    return (this.assumed.get(cell) ?? cell.heads)[0];
  }
}
