// Tries a head for a vertex without touching the graph: follows it through flows, operators and overloads, and branches
// on the other arguments that an overload leaves open. A trail undoes each branch.

import type { Type } from "../../types/type.ts";
import type { Graph } from "../graph/graph.ts";
import { operatorResult } from "../graph/operators.ts";
import { failedUse, mayBeAssigned } from "../graph/use-constraints.ts";
import type { Vertex } from "../graph/vertex.ts";
import type { Operation, Overload } from "../model/constraint.ts";
import { headsOf, isUseful, type Head } from "../model/head.ts";
import { isPlaceholder } from "../model/placeholder.ts";

/** Counts branches, not seconds, so every computer gives the same answer. */
export const MAX_BRANCHES = 2_000;

export class Backtracker {
  /** The vertices that the search was branching on when it ran out of steps. */
  exhausted: ReadonlySet<Vertex> | undefined = undefined;
  /** The first combination of heads that satisfied all the vertices that it branched on. */
  witness: ReadonlyMap<Vertex, Head> | undefined = undefined;
  private readonly graph: Graph;
  private readonly assumed = new Map<Vertex, readonly Head[]>();
  private readonly trail: [Vertex, readonly Head[] | undefined][] = [];
  private readonly overloads: Overload[] = [];
  private readonly branched = new Set<Vertex>();
  private branches = 0;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Whether some typing of what depends on the vertex has this head for it. It changes nothing but the count of steps. */
  allows(vertex: Vertex, head: Head): boolean {
    this.branched.add(vertex);
    if (++this.branches > MAX_BRANCHES) this.exhausted = this.branched;
    if (this.exhausted !== undefined) return false;
    const [trailed, met] = [this.trail.length, this.overloads.length];
    const allowed = this.assume(vertex, head) && this.settlesOverloads();
    for (const [changed, heads] of this.trail.splice(trailed).reverse()) {
      if (heads === undefined) this.assumed.delete(changed);
      else this.assumed.set(changed, heads);
    }
    this.overloads.length = met;
    return allowed;
  }

  /** Branches on the open argument that has fewest heads left. */
  private settlesOverloads(): boolean {
    let best: { vertex: Vertex; heads: Head[] } | undefined;
    for (const overload of new Set(this.overloads)) {
      if (overload.arguments.every((argument) => !isPlaceholder(argument) || this.headOf(argument) !== undefined))
        continue;
      const rows = this.rowsOf(overload);
      overload.arguments.forEach((argument, i) => {
        if (!isPlaceholder(argument) || this.headOf(argument) !== undefined) return;
        const heads = [...new Set(rows.flatMap((row) => headsOf(row[i])))];
        const vertex = this.graph.vertexOf(argument);
        // `List.of(a, b)` takes any `b`, and so says nothing of one that must be more than an `Object`.
        const { object } = this.graph.types;
        if (heads.includes(object) && !this.serves(vertex, [object])) return;
        if (heads.length > 0 && !vertex.flowsFromUnknown && heads.length < (best?.heads.length ?? Infinity))
          best = { vertex, heads };
      });
    }
    const open = best;
    if (open === undefined)
      this.witness ??= new Map(
        [...this.branched].flatMap(
          (vertex) =>
            this.assumed
              .get(vertex)
              ?.slice(0, 1)
              .map((head) => [vertex, head] as const) ?? [],
        ),
      );
    return open === undefined || open.heads.some((head) => this.allows(open.vertex, head));
  }

  private assume(start: Vertex, head: Head): boolean {
    const pending: [Vertex, readonly Head[]][] = [[start, [head]]];
    for (const [vertex, added] of pending) {
      const known = this.assumed.get(vertex) ?? vertex.heads;
      if (vertex.exact !== undefined) {
        if (this.graph.fits(added, known)) continue;
        return false;
      }
      const heads = this.graph.join(vertex, known, added);
      if (heads === known) continue;
      if (known.length > 0 && isUseful(known[0]) && !isUseful(heads[0])) return false;
      if (!this.serves(vertex, heads)) return false;
      this.trail.push([vertex, this.assumed.get(vertex)]);
      this.assumed.set(vertex, heads);
      for (const edge of vertex.out) pending.push([edge.to, heads]);
      for (const waiter of vertex.waiters) {
        if (waiter.kind === "overload") {
          if (this.rowsOf(waiter).length === 0) return false;
          this.overloads.push(waiter);
        } else if (waiter.kind === "operation" && !this.operate(waiter, pending)) return false;
      }
    }
    return true;
  }

  private serves(vertex: Vertex, heads: readonly Head[]): boolean {
    const { types } = this.graph;
    const boxes = heads[0].kind === "primitive" ? [types.boxOf(heads[0])] : [];
    return [...heads, ...boxes].some((head) => failedUse(types, vertex, head) === undefined);
  }

  private operate(operation: Operation, pending: [Vertex, readonly Head[]][]): boolean {
    const [left, right] = [this.headOf(operation.left), this.headOf(operation.right)];
    const result = operatorResult(this.graph.types, operation.operator, left, right);
    if (result === undefined) return left === undefined || right === undefined;
    if (!operation.compound) pending.push([this.graph.vertexOf(operation.result), [result]]);
    return !operation.compound || result.kind === "primitive" || result === left;
  }

  private rowsOf({ arguments: args, rows }: Overload): readonly (readonly Type[])[] {
    const heads = args.map((argument) => (isPlaceholder(argument) ? this.headOf(argument) : undefined));
    return rows.filter((row) => heads.every((head, i) => !head || mayBeAssigned(this.graph.types, head, row[i])));
  }

  private headOf(type: Type): Head | undefined {
    if (!isPlaceholder(type)) return headsOf(type)[0];
    const vertex = this.graph.vertexOf(type);
    return (this.assumed.get(vertex) ?? vertex.heads)[0];
  }
}
