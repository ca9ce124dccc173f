// Breaks flows and equalities between types down to edges and bounds on cells.
//
// A flow between two generic shapes becomes containments between their arguments. A containment is a flow while its
// outer argument is only read, and so may become a wildcard; once that is rigid, it is a flow both ways.
// Invariant: edges are never closed transitively.

import { NULL, UNKNOWN } from "../../types/construct.ts";
import { isParameterized, isRaw } from "../../types/predicates.ts";
import { allArguments } from "../../types/substitute.ts";
import type { Type, WildcardType } from "../../types/type.ts";
import { upperOf } from "../../types/types.ts";
import type { Cause, FlowManner } from "../model/constraint.ts";
import { ABOVE } from "../model/decisions.ts";
import { headsOf } from "../model/head.ts";
import { hasHoles, type Hole, holesIn, isHole } from "../model/hole.ts";
import type { Bound, Cell, Edge, Lens } from "./cell.ts";
import { Store, TOO_DEEP } from "./store.ts";

/** Two requirements that cannot both hold. */
export interface Conflict {
  readonly cause: Cause;
  readonly cell: Cell | undefined;
}

/** A value that loses its type arguments on the way, as into an `Object`. */
export interface Escape extends Bound {
  readonly holes: readonly Hole[];
}

export abstract class Relations extends Store {
  readonly conflicts: Conflict[] = [];
  readonly escapes: Escape[] = [];
  /** What callers pass for the arguments of raw parameters, held back until the method's own uses have spoken. */
  readonly heldBack = new Map<Cell, Bound[]>();
  /** The edges that box a number. They wait until it has stopped widening, as an `Integer` never becomes a `Long`. */
  protected readonly boxings: Edge[] = [];
  private readonly released = new Set<Cell>();
  private readonly rigids: Cell[] = [];

  protected addFlow(from: Type, to: Type, cause: Cause, manner: FlowManner): void {
    if (manner === "soft" && isHole(to)) {
      const evidence = from.kind === "primitive" ? from : ABOVE;
      if (this.decisions.narrowed.get(to)?.includes(evidence)) return;
      const cell = this.cellOf(to);
      if (!cell.soft.includes(evidence)) cell.soft = [...cell.soft, evidence];
    }
    if (isHole(to) && from !== NULL) this.makeRigid(this.cellOf(to));
    const escapes = this.escapes.length;
    this.flow(from, to, cause, manner === "fresh");
    if (manner === "inspected") this.escapes.length = escapes;
  }

  /** Values of one type are used as the other. */
  flow(from: Type, to: Type, cause: Cause, fresh = false): void {
    if (from === to) return;
    if (from.kind === "variable" && from.captured !== undefined && isHole(from.upper)) from = from.upper;
    if (to.kind === "variable" && to.captured !== undefined) {
      if (to.lower !== undefined) this.flow(from, to.lower, cause);
      else if (from !== NULL && hasHoles(from)) this.conflicts.push({ cause, cell: undefined });
    } else if (isHole(to)) {
      if (isHole(from)) this.addEdge(this.cellOf(from), this.cellOf(to), cause, false);
      else this.addLower(this.cellOf(to), from, cause, fresh);
    } else if (isHole(from)) this.addUpper(this.cellOf(from), to, cause);
    else this.link(from, to, cause);
  }

  addEdge(from: Cell, to: Cell, cause: Cause, contains: boolean, lens?: Lens): void {
    if (from === to) return;
    const known =
      from.out.length < to.into.length ? from.out.find((e) => e.to === to) : to.into.find((e) => e.from === from);
    if (known !== undefined && (known.contains || !contains)) return;
    const edge = known ?? { from, to, cause, contains, lens };
    edge.contains = contains;
    if (known === undefined) {
      from.out.push(edge);
      to.into.push(edge);
    }
    this.carry(edge);
    for (const shape of from.shapes) for (const target of to.shapes) this.linkAlong(edge, shape, target);
  }

  addLower(cell: Cell, type: Type, cause: Cause, fresh = false): void {
    if (type === UNKNOWN) return this.markWaiting(cell);
    if (type === NULL) return this.raise(cell, [], true, true);
    if (cell.lowers.some((lower) => lower.type === type)) return this.raise(cell, [], fresh, false);
    cell.lowers.push({ type, cause });
    const heads = headsOf(type);
    if (cell.exact !== undefined && !this.fits(heads, cell.heads)) this.conflicts.push({ cause, cell });
    if (type.kind === "variable" && type.captured !== undefined && heads.length === 0) this.markWaiting(cell);
    this.raise(cell, heads, fresh, false);
    for (const shape of cell.shapes) this.link(type, shape, cause);
  }

  private addUpper(cell: Cell, type: Type, cause: Cause): void {
    if (type === UNKNOWN) cell.blind = true;
    else if (!cell.uppers.some((upper) => upper.type === type)) {
      cell.uppers.push({ type, cause });
      for (const shape of cell.shapes) this.link(shape, type, cause);
    }
  }

  protected carry(edge: Edge): void {
    const { from, to, contains, lens } = edge;
    if (from.heads[0]?.kind === "primitive" && to.isTypeArgument) this.boxings.push(edge);
    else this.raise(to, lens?.heads(from, from.heads) ?? from.heads, from.fresh, from.nullable);
    if (from.waiting) this.markWaiting(to);
    if (contains && from.wild !== undefined) this.makeWild(to, from.wild);
    if (contains && lens === undefined && this.isForeign(to, from.heads[0])) this.makeWild(to, "extends");
  }

  protected linkAlong({ from, cause, lens }: Edge, source: Type, target: Type): void {
    if (lens === undefined) this.link(source, target, cause);
    else if (lens.inside === from) this.link(lens.type(source), target, cause);
    else this.link(source, lens.type(target), cause);
  }

  /** Breaks down a flow between two types that are no holes. Whether their heads fit is asked elsewhere. */
  protected link(from: Type, to: Type, cause: Cause): void {
    if (from === to || from === NULL) return;
    if (to === UNKNOWN) return holesIn(from).forEach((hole) => (this.cellOf(hole).blind = true));
    if (from === UNKNOWN) return holesIn(to).forEach((hole) => this.markWaiting(this.cellOf(hole)));
    if (
      to.kind === "primitive" ||
      (to.kind === "class" &&
        to.traits === 0 &&
        from.kind === "class" &&
        from.traits === 0 &&
        from.symbol.origin === undefined)
    )
      return;
    if (to.kind === "intersection") return to.types.forEach((part) => this.link(from, part, cause));
    const kept = this.linkArguments(from, to, cause);
    if (!hasHoles(from)) return;
    const remaining = kept === undefined ? [] : holesIn(kept);
    const holes = holesIn(from).filter((hole) => !remaining.includes(hole));
    if (holes.length === 0) return;
    if (isRaw(to)) holes.forEach((hole) => this.taint(hole, cause));
    else this.escapes.push({ type: from, holes, cause });
  }

  /** Gives the supertype of `from` whose arguments were linked. */
  protected linkArguments(from: Type, to: Type, cause: Cause): Type | undefined {
    if (to.kind === "array") {
      const source = from.kind === "variable" ? from.upper : from;
      if (source.kind !== "array") return undefined;
      if (to.element.kind === "primitive") this.equate(source.element, to.element, cause);
      else this.addFlow(source.element, to.element, cause, "plain");
      return source;
    }
    if (to.kind !== "class" || !isParameterized(to)) return undefined;
    const supertype = this.world.asSuper(from, to.symbol);
    if (supertype === undefined) return undefined;
    const targets = allArguments(to);
    if (isRaw(supertype)) {
      for (const target of targets) this.takeFromRaw(target, cause);
    } else {
      allArguments(supertype).forEach((argument, i) => this.contain(argument, targets[i] ?? UNKNOWN, cause));
    }
    return supertype;
  }

  private takeFromRaw(target: Type, cause: Cause): void {
    if (isHole(target)) this.cellOf(target).rawSource ??= cause;
    else for (const hole of holesIn(target)) this.taint(hole, cause);
  }

  /** Type argument `outer` contains `inner` (JLS §4.5.1). */
  private contain(inner: Type, outer: Type, cause: Cause): void {
    if (inner === outer || inner === TOO_DEEP || outer === TOO_DEEP) return;
    if (outer.kind === "wildcard") return this.containInWildcard(inner, outer, cause);
    if (!isHole(outer)) return this.equate(inner, outer, cause);
    const cell = this.cellOf(outer);
    if (this.holdsBack(cell)) {
      const held = this.heldBack.get(cell);
      if (held === undefined) this.heldBack.set(cell, [{ type: inner, cause }]);
      else held.push({ type: inner, cause });
    } else if (!cell.sources.some((source) => source.type === inner)) {
      const source = { type: inner, cause };
      cell.sources.push(source);
      this.admit(cell, source);
      if (this.isForeign(cell, headsOf(inner)[0])) this.makeWild(cell, "extends");
    }
  }

  private holdsBack(cell: Cell): boolean {
    const { site, depth } = cell.hole;
    return site?.position === "parameter" && site.opens === "arguments" && depth === 0 && !this.released.has(cell);
  }

  /** Lets in what callers pass for a parameter's argument. */
  release(cell: Cell): void {
    const sources = this.heldBack.get(cell) ?? [];
    this.heldBack.delete(cell);
    this.released.add(cell);
    for (const { type, cause } of sources) this.contain(type, cell.hole, cause);
  }

  private admit(cell: Cell, { type, cause }: Bound): void {
    const wildcard = type.kind === "variable" ? type.captured : type.kind === "wildcard" ? type : undefined;
    if (cell.writeOnly) {
      if (isHole(type)) this.makeRigid(this.cellOf(type));
      this.flow(cell.hole, wildcard?.variance === "super" ? wildcard.bound! : type, cause);
    } else if (wildcard?.variance === "super") {
      this.makeWild(cell, "super");
      this.flow(wildcard.bound!, cell.hole, cause);
      if (cell.rigid) this.flow(cell.hole, wildcard.bound!, cause);
    } else if (wildcard !== undefined) {
      this.makeWild(cell, "extends");
      const bound = type.kind === "variable" ? type.upper : wildcard.bound;
      if (bound === undefined) this.raiseToTop(cell, cause);
      else this.flow(bound, cell.hole, cause);
    } else if (isHole(type)) {
      const inner = this.cellOf(type);
      this.addEdge(inner, cell, cause, true);
      if (cell.rigid) {
        this.addEdge(cell, inner, cause, false);
        this.makeRigid(inner);
      }
    } else if (cell.rigid) this.equate(cell.hole, type, cause);
    else this.addLower(cell, type, cause);
  }

  makeRigid(start: Cell): void {
    if (start.rigid || start.hole.role !== "argument") return;
    start.rigid = true;
    this.rigids.push(start);
    // A chain of aliases can be long, so only the outermost call works the list off.
    if (this.rigids.length > 1) return;
    for (const cell of this.rigids) {
      for (const source of cell.sources) this.admit(cell, source);
      for (const twin of cell.twins ?? []) this.makeRigid(twin);
    }
    this.rigids.length = 0;
  }

  private containInWildcard(inner: Type, outer: WildcardType, cause: Cause): void {
    if (outer.bound === undefined) return;
    if (outer.variance === "extends") return this.addFlow(upperOf(inner, this.types), outer.bound, cause, "plain");
    const lower = inner.kind === "wildcard" ? (inner.variance === "super" ? inner.bound : undefined) : inner;
    if (lower !== undefined) this.addFlow(outer.bound, lower, cause, "plain");
  }

  /** The two are the same type. */
  equate(a: Type, b: Type, cause: Cause): void {
    if (a === b || a === TOO_DEEP || b === TOO_DEEP) return;
    if (isHole(a) && isHole(b)) return this.equateCells(this.cellOf(a), this.cellOf(b), cause);
    if (isHole(a)) return this.fix(this.cellOf(a), b, cause);
    if (isHole(b)) return this.fix(this.cellOf(b), a, cause);
    if (a === UNKNOWN || b === UNKNOWN) return this.link(UNKNOWN, a === UNKNOWN ? b : a, cause);
    if (a.kind === "array" && b.kind === "array") return this.equate(a.element, b.element, cause);
    if (a.kind === "wildcard" && b.kind === "wildcard" && a.variance === b.variance) {
      return this.equate(a.bound!, b.bound!, cause);
    }
    if (a.kind === "class" && b.kind === "class" && a.symbol === b.symbol && isRaw(a) === isRaw(b)) {
      const others = allArguments(b);
      return allArguments(a).forEach((argument, i) => this.equate(argument, others[i] ?? UNKNOWN, cause));
    }
    // Two type variables may be one as seen from two classes, and captures of one wildcard are made apart.
    if (a.kind !== "variable" || b.kind !== "variable") this.conflicts.push({ cause, cell: undefined });
  }

  private equateCells(a: Cell, b: Cell, cause: Cause): void {
    if (a.isTypeArgument && b.isTypeArgument) {
      this.contain(a.hole, b.hole, cause);
      this.contain(b.hole, a.hole, cause);
    }
    this.addEdge(a, b, cause, false);
    this.addEdge(b, a, cause, false);
  }

  private fix(cell: Cell, type: Type, cause: Cause): void {
    if (type === UNKNOWN) return this.markWaiting(cell);
    if (type.kind === "variable" && type.captured !== undefined) return this.contain(type, cell.hole, cause);
    if (type.kind === "wildcard") {
      if (cell.sources.some((source) => source.type === type)) return;
      cell.sources.push({ type, cause });
      this.admit(cell, { type, cause });
      if (type.variance === "extends") this.flow(cell.hole, type.bound!, cause);
      return;
    }
    if (cell.exact !== undefined) {
      const known = this.conflicts.length;
      if (!cell.lowers.some((lower) => lower.type === type)) {
        cell.lowers.push({ type, cause });
        this.equate(cell.exact.type, type, cause);
      }
      if (this.conflicts.length > known) this.conflicts[known] = { cause, cell };
      return;
    }
    const { site } = cell.hole;
    if (type.kind === "variable" && site !== undefined && !this.world.canName(site, type)) {
      return this.addLower(cell, type, cause);
    }
    const heads = headsOf(type);
    const misfit = cell.lowers.find((lower) => !this.fits(headsOf(lower.type), heads));
    if (misfit !== undefined) this.conflicts.push({ cause, cell });
    cell.exact = { type, cause };
    cell.heads = heads;
    cell.fresh = false;
    cell.nullable = false;
    this.enqueue(cell);
    this.makeRigid(cell);
  }

  twin(a: Cell, b: Cell): void {
    (a.twins ??= []).push(b);
    (b.twins ??= []).push(a);
    if (a.rigid) this.makeRigid(b);
    if (b.rigid) this.makeRigid(a);
  }

  /** Makes a proxy stand for a type: all that is asked of it is asked of that type. */
  standFor(proxy: Hole, type: Type, cause: Cause): void {
    const cell = this.cellOf(proxy);
    if (cell.standsFor !== undefined) return;
    cell.standsFor = type;
    this.enqueue(cell);
    if (type.kind === "variable" && type.captured !== undefined && !cell.isTypeArgument) {
      this.flow(type, proxy, cause);
      return this.flow(proxy, type, cause);
    }
    // A value that is put into a member's type is put into the type argument.
    if (isHole(type) && !cell.isTypeArgument && cell.lowers.length + cell.into.length > 0)
      this.makeRigid(this.cellOf(type));
    this.equate(proxy, type, cause);
  }
}
