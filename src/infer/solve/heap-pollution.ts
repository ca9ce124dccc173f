// Keeps type arguments true where raw code may put in what we cannot see.
//
// A read through `List<String>` makes javac cast to String, where the raw code may have cast to nothing. So an argument
// that is tainted keeps a narrow type only while every read was cast to that type anyway, or needs no type at all.

import { isCastable } from "../../types/casting.ts";
import { erasure } from "../../types/erasure.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { JDK } from "../jdk-model.ts";
import type { Cause } from "../model/constraint.ts";
import { headsOf, isBelow } from "../model/head.ts";
import { hasPlaceholders, isPlaceholder, placeholdersIn } from "../model/placeholder.ts";
import type { Escape, Graph } from "./graph.ts";
import { reach, successors, type Vertex } from "./vertex.ts";

export class HeapPollution {
  private readonly settled = new Set<Vertex>();
  /** For the class of each value that escapes, whether raw code elsewhere may write to it. */
  private readonly answers = new Map<ClassSymbol | undefined, boolean>();

  constructor(
    private readonly graph: Graph,
    private readonly rawWrites: ReadonlySet<ClassSymbol>,
  ) {}

  holdsFor(rawWrites: ReadonlySet<ClassSymbol>): boolean {
    for (const [symbol, answer] of this.answers) if (isRelated(symbol, rawWrites) !== answer) return false;
    return true;
  }

  /** Finds the arguments whose values come from, or leave through, code without type arguments. */
  markTaint(): void {
    const { graph } = this;
    for (const cast of graph.casts) {
      for (const placeholder of this.unlinkedBy(cast.from, cast.to)) {
        const vertex = graph.vertexOf(placeholder);
        vertex.rawSource ??= cast;
        if (vertex.invariant && cast.to.kind === "class") graph.rawWrites.add(cast.to.symbol);
      }
    }
    for (const vertex of graph.vertices.values()) {
      const { parameter } = vertex.placeholder;
      if (parameter && graph.overrides.unchecked.has(parameter))
        vertex.taint ??= (vertex.into[0] ?? vertex.out[0] ?? vertex.lowers[0])?.cause;
      if (vertex.rawSource !== undefined && vertex.invariant) vertex.taint ??= vertex.rawSource;
      else if (vertex.rawSource !== undefined) this.loosen(vertex, vertex.rawSource);
      else if (graph.overrides.has(vertex.placeholder, "loosen") || this.isIdleToken(vertex))
        this.loosen(vertex, undefined);
    }

    for (const { type, placeholders, cause } of [...graph.escapes, ...this.escapesIntoMixtures()]) {
      const symbol = type.kind === "class" ? type.symbol : undefined;
      if (!this.answers.has(symbol)) this.answers.set(symbol, isRelated(symbol, this.rawWrites));
      const written = this.answers.get(symbol)! || isRelated(symbol, graph.rawWrites);
      if (written) for (const placeholder of placeholders) graph.taint(placeholder, cause);
    }
  }

  /** That some caller passes `String.class` says nothing about a `Class` parameter, unless the method relies on it. */
  private isIdleToken(vertex: Vertex): boolean {
    const { site, depth, parameter } = vertex.placeholder;
    if (site?.position !== "parameter" || site.opens !== "arguments" || depth > 0 || vertex.invariant) return false;
    if (parameter !== this.graph.types.named(JDK.class).symbol.typeParameters[0]) return false;
    if (!vertex.sources.some(({ type }) => type.kind === "class" || type.kind === "array")) return false;
    const isIndifferent = ({ exact, demands, uppers }: Vertex): boolean =>
      exact === undefined &&
      uppers.every(({ type }) => type === this.graph.types.object) &&
      demands.every(({ demand }) => demand.kind !== "cast" && demand.kind !== "member");
    return [...reach([vertex], successors)].every(isIndifferent);
  }

  private loosen(vertex: Vertex, cause: Cause | undefined): void {
    if (vertex.exact !== undefined && cause === undefined) return;
    if (!vertex.invariant) this.graph.makeWild(vertex, "extends");
    this.graph.raiseToTop(vertex, cause);
  }

  /** The placeholders of a cast's type that its operand's type says nothing about. */
  private unlinkedBy(from: Type, to: Type): ReturnType<typeof placeholdersIn> {
    const { graph } = this;
    const placeholders = placeholdersIn(to);
    if (placeholders.length === 0) return placeholders;
    const shapes = isPlaceholder(from) ? graph.vertexOf(from).shapes : [from];
    if (shapes.length === 0 || from.kind === "null") return [];
    if (to.kind === "array") {
      return shapes[0].kind === "array" ? this.unlinkedBy(shapes[0].element, to.element) : placeholders;
    }
    if (to.kind !== "class" || shapes.some((shape) => graph.world.asSuper(shape, to.symbol))) return [];
    const shared = shapes.flatMap((shape) => (shape.kind === "class" && graph.world.asSuper(to, shape.symbol)) || []);
    return placeholders.filter((placeholder) => !shared.some((type) => placeholdersIn(type).includes(placeholder)));
  }

  /** The values with type arguments that flow into a vertex whose join has none. */
  private escapesIntoMixtures(): Escape[] {
    const escapes: Escape[] = [];
    for (const vertex of this.graph.vertices.values()) {
      if (!vertex.isValued || vertex.shapes.some(hasPlaceholders)) continue;
      const inflow = [
        ...vertex.lowers,
        ...vertex.into.flatMap(({ from, cause }) => from.shapes.map((type) => ({ type, cause }))),
      ];
      for (const { type, cause } of inflow)
        if (hasPlaceholders(type)) escapes.push({ type, cause, placeholders: placeholdersIn(type) });
    }
    return escapes;
  }

  /** Widens tainted vertices until no read can newly fail. Gives whether anything changed. */
  widenTainted(): boolean {
    const { graph } = this;
    let changed = false;
    for (const origin of graph.vertices.values()) {
      const { taint } = origin;
      if (taint === undefined || !origin.isValued) continue;
      for (const shape of origin.shapes) {
        for (const placeholder of placeholdersIn(shape)) changed ||= graph.vertexOf(placeholder).taint === undefined;
        graph.taint(shape, taint);
      }
      // A variable's erasure is its bound, which the raw code had too.
      if (this.settled.has(origin) || origin.heads[0].kind === "variable") continue;
      this.settled.add(origin);
      const before = origin.heads;
      for (const vertex of reach([origin], successors)) {
        if (vertex.heads[0] === graph.topOf(origin)) continue;
        for (const { demand, cause } of vertex.demands) {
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

  private mix(vertex: Vertex, cause: Cause): void {
    if (vertex.exact === undefined) this.graph.raiseToTop(vertex, cause);
    else if (vertex.placeholder.site?.opens === "arguments") this.graph.conflicts.push({ cause, vertex });
  }

  /** A value that is cast to, or tested for, a type that it cannot have would no longer compile: it mixes. */
  widenForCasts(): boolean {
    const { graph } = this;
    let changed = false;
    for (const vertex of graph.vertices.values()) {
      const head = vertex.heads[0];
      if (head === undefined || head.kind === "primitive" || vertex.exact !== undefined) continue;
      for (const { demand, cause } of vertex.demands) {
        if (demand.kind !== "cast" && demand.kind !== "test") continue;
        const [target] = headsOf(demand.type);
        if (target === undefined || target.kind === "primitive" || isBelow(head, target) || isBelow(target, head))
          continue;
        if (head.kind !== "array" && isCastable(graph.types, head, erasure(demand.type))) continue;
        const before = vertex.heads;
        graph.addLower(vertex, erasure(demand.type), cause);
        changed ||= vertex.heads !== before;
      }
    }
    return changed;
  }
}

function erasedUnlessOpen(type: Type): Type {
  return hasPlaceholders(type) ? type : erasure(type);
}

/** Whether a value of a class, or an array, may be one of the others. */
function isRelated(symbol: ClassSymbol | undefined, others: ReadonlySet<ClassSymbol>): boolean {
  for (const other of others)
    if (symbol === undefined || isSubclass(symbol, other) || isSubclass(other, symbol)) return true;
  return false;
}
