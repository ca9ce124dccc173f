// Keeps type arguments true where raw code may put in what we cannot see.
//
// A read through `List<String>` makes javac cast to String, where the raw code may have cast to nothing. So an argument
// that is tainted keeps a narrow type only while every read was cast to that type anyway, or needs no type at all.

import { isCastable } from "../../types/casting.ts";
import { classType } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { Type } from "../../types/type.ts";
import type { Cause } from "../model/constraint.ts";
import { headsOf, isBelow } from "../model/head.ts";
import { hasHoles, holesIn, isHole } from "../model/hole.ts";
import { type Cell, reach, successors } from "./cell.ts";
import type { Escape, Graph } from "./graph.ts";

export class Safety {
  private readonly graph: Graph;
  private readonly settled = new Set<Cell>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Finds the arguments whose values come from, or leave through, code without type arguments. */
  markTaint(): void {
    const { graph } = this;
    for (const cast of graph.casts) {
      for (const hole of this.unlinkedBy(cast.from, cast.to)) {
        const cell = graph.cellOf(hole);
        cell.rawSource ??= cast;
        if (cell.rigid && cast.to.kind === "class") graph.blindWrites.add(classType(cast.to.symbol));
      }
    }
    for (const cell of graph.cells.values()) {
      const { parameter } = cell.hole;
      if (parameter && graph.decisions.leaky.has(parameter))
        cell.taint ??= (cell.into[0] ?? cell.out[0] ?? cell.lowers[0])?.cause;
      if (cell.rawSource !== undefined && cell.rigid) cell.taint ??= cell.rawSource;
      else if (cell.rawSource !== undefined) this.loosen(cell, cell.rawSource);
      else if (graph.decisions.loosened.has(cell.hole) || this.isIdleToken(cell)) this.loosen(cell, undefined);
    }
    if (graph.blindWrites.size === 0) return;
    for (const { type, holes, cause } of [...graph.escapes, ...this.escapesIntoMixtures()]) {
      const written = [...graph.blindWrites].some(
        ({ symbol }) => type.kind !== "class" || isSubclass(type.symbol, symbol) || isSubclass(symbol, type.symbol),
      );
      if (written) for (const hole of holes) graph.taint(hole, cause);
    }
  }

  /** That some caller passes `String.class` says nothing about a `Class` parameter, unless the method relies on it. */
  private isIdleToken(cell: Cell): boolean {
    const { site, depth, parameter } = cell.hole;
    if (site?.position !== "parameter" || site.opens !== "arguments" || depth > 0 || cell.rigid) return false;
    if (parameter !== this.graph.types.named("java.lang.Class").symbol.typeParameters[0]) return false;
    if (!cell.sources.some(({ type }) => type.kind === "class" || type.kind === "array")) return false;
    const isIndifferent = ({ exact, demands, uppers }: Cell): boolean =>
      exact === undefined &&
      uppers.every(({ type }) => type === this.graph.types.object) &&
      demands.every(({ demand }) => demand.kind !== "cast" && demand.kind !== "member");
    return [...reach([cell], successors)].every(isIndifferent);
  }

  private loosen(cell: Cell, cause: Cause | undefined): void {
    if (cell.exact !== undefined && cause === undefined) return;
    if (!cell.rigid) this.graph.makeWild(cell, "extends");
    this.graph.raiseToTop(cell, cause);
  }

  /** The holes of a cast's type that its operand's type says nothing about. */
  private unlinkedBy(from: Type, to: Type): ReturnType<typeof holesIn> {
    const { graph } = this;
    const holes = holesIn(to);
    if (holes.length === 0) return holes;
    const shapes = isHole(from) ? graph.cellOf(from).shapes : [from];
    if (shapes.length === 0 || from.kind === "null") return [];
    if (to.kind === "array") {
      return shapes[0].kind === "array" ? this.unlinkedBy(shapes[0].element, to.element) : holes;
    }
    if (to.kind !== "class" || shapes.some((shape) => graph.world.asSuper(shape, to.symbol))) return [];
    const shared = shapes.flatMap((shape) => (shape.kind === "class" && graph.world.asSuper(to, shape.symbol)) || []);
    return holes.filter((hole) => !shared.some((type) => holesIn(type).includes(hole)));
  }

  /** The values with type arguments that flow into a cell whose join has none. */
  private escapesIntoMixtures(): Escape[] {
    const escapes: Escape[] = [];
    for (const cell of this.graph.cells.values()) {
      if (!cell.isValued || cell.shapes.some(hasHoles)) continue;
      const inflow = [
        ...cell.lowers,
        ...cell.into.flatMap(({ from, cause }) => from.shapes.map((type) => ({ type, cause }))),
      ];
      for (const { type, cause } of inflow) if (hasHoles(type)) escapes.push({ type, cause, holes: holesIn(type) });
    }
    return escapes;
  }

  /** Widens tainted cells until no read can newly fail. Gives whether anything changed. */
  widenTainted(): boolean {
    const { graph } = this;
    let changed = false;
    for (const origin of graph.cells.values()) {
      const { taint } = origin;
      if (taint === undefined || !origin.isValued) continue;
      for (const shape of origin.shapes) {
        for (const hole of holesIn(shape)) changed ||= graph.cellOf(hole).taint === undefined;
        graph.taint(shape, taint);
      }
      // A variable's erasure is its bound, which the raw code had too.
      if (this.settled.has(origin) || origin.heads[0].kind === "variable") continue;
      this.settled.add(origin);
      const before = origin.heads;
      for (const cell of reach([origin], successors)) {
        if (cell.heads[0] === graph.topOf(origin)) continue;
        for (const { demand, cause } of cell.demands) {
          if (demand.kind === "cast")
            graph.addLower(origin, origin.exact ? origin.exact.type : erasedUnlessOpen(demand.type), cause);
          else if (demand.kind === "read" || demand.kind === "test" || demand.kind === "member")
            this.mix(origin, taint);
        }
      }
      changed ||= origin.heads !== before;
    }
    return changed;
  }

  private mix(cell: Cell, cause: Cause): void {
    if (cell.exact === undefined) this.graph.raiseToTop(cell, cause);
    else if (cell.hole.site?.opens === "arguments") this.graph.conflicts.push({ cause, cell });
  }

  /** A value that is cast to, or tested for, a type that it cannot have would no longer compile: it mixes. */
  widenForCasts(): boolean {
    const { graph } = this;
    let changed = false;
    for (const cell of graph.cells.values()) {
      const head = cell.heads[0];
      if (head === undefined || head.kind === "primitive" || cell.exact !== undefined) continue;
      for (const { demand, cause } of cell.demands) {
        if (demand.kind !== "cast" && demand.kind !== "test") continue;
        const [target] = headsOf(demand.type);
        if (target === undefined || target.kind === "primitive" || isBelow(head, target) || isBelow(target, head))
          continue;
        if (head.kind !== "array" && isCastable(graph.types, head, erasure(demand.type))) continue;
        const before = cell.heads;
        graph.addLower(cell, erasure(demand.type), cause);
        changed ||= cell.heads !== before;
      }
    }
    return changed;
  }
}

function erasedUnlessOpen(type: Type): Type {
  return hasHoles(type) ? type : erasure(type);
}
