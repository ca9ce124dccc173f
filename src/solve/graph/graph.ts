// Moves evidence along the flows of values until nothing changes. It guesses nothing.
//
// A cell's heads are the join of what flows in. A head with type parameters gets holes of its own for them, and flows
// between such shapes break down into containments between their arguments. A containment is a flow while its outer
// argument is only read, and so may become a wildcard; once that is rigid, it is a flow both ways.
// Invariant: heads only rise, and edges are never closed transitively.

import { arrayOf, classType, NULL, PRIMITIVES, UNKNOWN } from "../../types/construct.ts";
import { isParameterized, isRaw } from "../../types/predicates.ts";
import { allArguments, allParameters, substitute } from "../../types/substitute.ts";
import type { ClassType, Type, TypeVariable, WildcardType } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";
import type { CastConstraint, Cause, Constraint, FlowManner, Operation } from "../model/constraint.ts";
import { ABOVE, type Decisions } from "../model/decisions.ts";
import { boxHeads, type Head, headsOf, isHeadAssignable, isUseful, joinHeads, primitiveOfHead } from "../model/head.ts";
import { hasHoles, type Hole, holesIn, isHole, newHole } from "../model/hole.ts";
import { type Bound, Cell, type Edge, type Lens, type Waiter } from "./cell.ts";
import { Instances } from "./instances.ts";
import { operatorResult } from "./operators.ts";
import type { World } from "./world.ts";

/** How deep inferred arguments nest. A type that holds itself would go on for ever, and ends here in a wildcard. */
export const MAX_DEPTH = 5;

/** Two requirements that cannot both hold. */
export interface Conflict {
  readonly cause: Cause;
  readonly cell: Cell | undefined;
}

/** A value that loses its type arguments on the way, as into an `Object`. */
export interface Escape extends Bound {
  readonly holes: readonly Hole[];
}

export class Graph {
  readonly world: World;
  readonly types: Types;
  readonly decisions: Decisions;
  readonly cells = new Map<Hole, Cell>();
  readonly conflicts: Conflict[] = [];
  readonly escapes: Escape[] = [];
  readonly blindWrites = new Set<ClassType>();
  readonly casts: CastConstraint[] = [];
  /** What callers pass for the arguments of raw parameters, held back until the method's own uses have spoken. */
  readonly heldBack = new Map<Cell, Bound[]>();
  readonly instances: Instances = new Instances(this);
  /** The cells that a plain `Object` would flow into, while such flows are held back. */
  readonly withheld: Set<Cell> | undefined;
  private readonly released = new Set<Cell>();
  private queue: Cell[] = [];
  /** The edges that box a number. They wait until it has stopped widening, as an `Integer` never becomes a `Long`. */
  private readonly boxings: Edge[] = [];
  private current: Cause | undefined = undefined;

  constructor(world: World, decisions: Decisions) {
    this.world = world;
    this.types = world.program.types;
    this.decisions = decisions;
    this.withheld = decisions.withholdsObjects ? new Set() : undefined;
  }

  cellOf(of: Hole): Cell {
    const hole = of.original ?? of;
    if (hole.graph === this) return hole.cell as Cell;
    let cell = hole.graph === undefined ? undefined : this.cells.get(hole);
    const isNew = cell === undefined;
    hole.graph = this;
    hole.cell = cell ??= new Cell(hole);
    if (isNew) {
      this.cells.set(hole, cell);
      cell.writeOnly = this.decisions.writeOnly.has(hole);
      if (hole.site?.opens === "object" && hole.site.exposed && hole.site.position === "parameter")
        this.withheld?.add(cell);
      const picked = this.decisions.picked.get(hole);
      if (picked !== undefined && this.current !== undefined)
        this.equate(hole, this.shapeOf(hole, picked), this.current);
    }
    return cell;
  }

  add(constraint: Constraint): void {
    if (constraint.doubt !== undefined && this.decisions.overloads.has(constraint.doubt)) return;
    const cause = (this.current = constraint);
    switch (constraint.kind) {
      case "flow":
        return this.addFlow(constraint.from, constraint.to, cause, constraint.manner);
      case "same":
        return this.equate(constraint.a, constraint.b, cause);
      case "view":
        return this.wait(constraint.hole, { kind: "view", type: constraint.as, cause });
      case "element":
        return this.wait(constraint.hole, { kind: "element", element: constraint.element, cause });
      case "demand":
        return void this.cellOf(constraint.hole).demands.push({ demand: constraint.demand, cause });
      case "operation":
        if (constraint.left === UNKNOWN || constraint.right === UNKNOWN) {
          if (!constraint.compound) this.markWaiting(this.cellOf(constraint.result));
        }
        for (const operand of [constraint.left, constraint.right]) if (isHole(operand)) this.wait(operand, constraint);
        return;
      case "overload":
        for (const argument of constraint.arguments) if (isHole(argument)) this.wait(argument, constraint);
        return;
      case "cast":
        this.casts.push(constraint);
        if (isHole(constraint.from)) return this.wait(constraint.from, constraint);
        return this.linkCast(constraint.from, constraint);
      case "instance":
        return void this.instances.pending.push(constraint);
      case "taint":
        return this.taint(constraint.type, cause);
      case "blindWrite":
        return void this.blindWrites.add(classType(constraint.symbol));
    }
  }

  /** Works off what has changed. */
  propagate(): void {
    while (this.queue.length + this.boxings.length > 0) {
      const batch = this.queue;
      this.queue = [];
      for (const cell of batch) this.update(cell);
      if (this.queue.length > 0) continue;
      for (const { from, to } of this.boxings.splice(0)) this.raise(to, from.heads, from.fresh, from.nullable);
    }
  }

  /** Lets in what callers pass for a parameter's argument. */
  release(cell: Cell): void {
    const sources = this.heldBack.get(cell) ?? [];
    this.heldBack.delete(cell);
    this.released.add(cell);
    for (const { type, cause } of sources) this.contain(type, cell.hole, cause);
  }

  private addFlow(from: Type, to: Type, cause: Cause, manner: FlowManner): void {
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

  private linkAlong({ from, cause, lens }: Edge, source: Type, target: Type): void {
    if (lens === undefined) this.link(source, target, cause);
    else if (lens.inside === from) this.link(lens.type(source), target, cause);
    else this.link(source, lens.type(target), cause);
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

  private wait(hole: Hole, waiter: Waiter): void {
    const cell = this.cellOf(hole);
    cell.waiters.push(waiter);
    this.wake(cell, waiter, cell.shapes);
  }

  /** Whether a value with the one set of heads can be assigned to the other. What is not known yet fits. */
  fits(from: readonly Head[], to: readonly Head[]): boolean {
    return from.length === 0 || to.every((target) => from.some((head) => isHeadAssignable(this.types, head, target)));
  }

  /** Adds evidence to a cell. */
  raise(cell: Cell, added: readonly Head[], fresh: boolean, nullable: boolean): void {
    if (cell.exact !== undefined) return;
    const isObject =
      added[0] === this.types.object ||
      (cell.hole.site?.opens === "object" && added.length > 0 && added[0].kind !== "variable");
    if (isObject && this.withheld !== undefined && !cell.takesObjects) {
      this.withheld.add(cell);
      return this.raise(cell, [], fresh, nullable);
    }
    if (isObject) added = [this.types.object];

    let changed = (nullable && !cell.nullable) || (!fresh && cell.fresh);
    cell.nullable ||= nullable;
    cell.fresh &&= fresh;
    const heads = this.join(cell, cell.heads, added);
    cell.mixesNumbers ||=
      heads[0]?.kind === "primitive" &&
      added.length > 0 &&
      cell.isValued &&
      primitiveOfHead(added[0]) !== primitiveOfHead(cell.heads[0]);
    if (heads !== cell.heads) {
      const doubtful = (head: Head): boolean => head.kind === "class" && head.symbol.incomplete;
      if (cell.isValued && (cell.heads.some(doubtful) || added.some(doubtful))) this.markWaiting(cell);
      cell.heads = heads;
      changed = true;
    }
    if (changed) this.enqueue(cell);
  }

  /** The heads of a cell that has `known`, once `added` flows in. It is `known` itself if nothing changes. */
  join(cell: Cell, known: readonly Head[], added: readonly Head[]): readonly Head[] {
    const { role } = cell.hole;
    let heads = added[0]?.kind === "variable" ? this.inScope(cell, added[0]) : added;
    if (cell.isTypeArgument || cell.hole.site?.opens === "override") heads = boxHeads(this.types, heads);
    if (role === "element" && known[0]?.kind === "primitive") return known;
    const [a, b] = [known[0], heads[0]].map((head) =>
      role === "value" && head !== undefined ? primitiveOfHead(head) : undefined,
    );
    // Different numbers widen, boxed or not, and then no box can take them all.
    const widens = a !== undefined && b !== undefined && !cell.nullable && (a !== b || cell.mixesNumbers);
    heads = widens ? joinHeads(this.types, [a], [b]) : joinHeads(this.types, known, heads);
    // A result that is narrower than the one above it must still be an object.
    const isOverriding = heads[0]?.kind === "primitive" && this.decisions.narrowed.get(cell.hole)?.includes(ABOVE);
    if ((cell.nullable && role !== "element") || isOverriding) heads = boxHeads(this.types, heads);
    return heads.length === known.length && heads.every((head, i) => head === known[i]) ? known : heads;
  }

  /** A type variable from elsewhere stands for its namesake at the cell's site, if there is one, else for its bound. */
  private inScope(cell: Cell, variable: TypeVariable): readonly Head[] {
    const { site } = cell.hole;
    if (site === undefined || this.world.canName(site, variable)) return [variable];
    const namesake = this.world.variableNamed(site, variable.name);
    cell.foreign ||= namesake === undefined;
    return namesake === undefined ? headsOf(variable.upper) : [namesake];
  }

  /** Whether a head is a type variable that has no name at the cell's site, so that only a wildcard can contain it. */
  private isForeign(cell: Cell, head: Head | undefined): boolean {
    return (
      head?.kind === "variable" && cell.hole.role === "argument" && this.inScope(cell, head)[0]?.kind !== "variable"
    );
  }

  markWaiting(cell: Cell): void {
    if (cell.waiting || cell.exact !== undefined) return;
    cell.waiting = true;
    this.enqueue(cell);
  }

  private enqueue(cell: Cell): void {
    if (cell.queued) return;
    cell.queued = true;
    this.queue.push(cell);
  }

  private update(cell: Cell): void {
    cell.queued = false;
    const previous = cell.shapes;
    const expanded = cell.heads.length === 1 ? cell.heads : cell.heads.filter(isUseful);
    cell.shapes = cell.exact ? [cell.exact.type] : expanded.map((head) => this.shapeOf(cell.hole, head));
    const added = cell.shapes.filter((shape) => !previous.includes(shape));
    for (const shape of added) {
      if (hasArguments(shape)) {
        for (const { type, cause } of cell.lowers) this.link(type, shape, cause);
        for (const edge of cell.into) for (const source of edge.from.shapes) this.linkAlong(edge, source, shape);
      }
      for (const { type, cause } of cell.uppers) this.link(shape, type, cause);
      for (const edge of cell.out) for (const target of edge.to.shapes) this.linkAlong(edge, shape, target);
    }
    for (const edge of cell.out) this.carry(edge);
    if (cell.wild !== undefined && cell.proxyOf !== undefined) this.makeWild(cell.proxyOf, cell.wild);
    for (const waiter of cell.waiters) this.wake(cell, waiter, added);
  }

  private carry(edge: Edge): void {
    const { from, to, contains, lens } = edge;
    if (from.heads[0]?.kind === "primitive" && to.isTypeArgument) this.boxings.push(edge);
    else this.raise(to, lens?.heads(from, from.heads) ?? from.heads, from.fresh, from.nullable);
    if (from.waiting) this.markWaiting(to);
    if (contains && from.wild !== undefined) this.makeWild(to, from.wild);
    if (contains && lens === undefined && this.isForeign(to, from.heads[0])) this.makeWild(to, "extends");
  }

  makeWild(cell: Cell, variance: "extends" | "super"): void {
    if (cell.wild === variance || cell.wild === "extends") return;
    cell.wild = variance;
    this.enqueue(cell);
  }

  /** A head as a type whose arguments are parts of the hole. */
  shapeOf(hole: Hole, head: Head): Type {
    if (head.kind !== "array" && (head.kind !== "class" || !isParameterized(head.symbol.thisType))) return head;
    if (head.kind === "class" && this.decisions.raw.has(hole)) return head;
    const key = head.kind === "array" ? "array" : head.symbol;
    const parameters = head.kind === "array" ? [] : allParameters(head.symbol.thisType);
    let shape = hole.shapes?.get(key);
    // A class may have gained type parameters since.
    if (shape === undefined || (shape.kind === "class" && allArguments(shape).length !== parameters.length)) {
      const part = (role: "element" | "argument", parameter?: TypeVariable): Type =>
        hole.depth < MAX_DEPTH ? newHole(role, hole.site, parameter, hole.depth + 1) : TOO_DEEP;
      const args = parameters.map((parameter) => part("argument", parameter));
      shape = head.kind === "array" ? arrayOf(part("element")) : substitute(head.symbol.thisType, parameters, args);
      (hole.shapes ??= new Map()).set(key, shape);
    }
    return shape;
  }

  private wake(cell: Cell, waiter: Waiter, shapes: readonly Type[]): void {
    switch (waiter.kind) {
      case "operation":
        return this.operate(waiter);
      case "overload":
        return;
      case "instance":
        return void this.instances.bindVariable(waiter);
      case "view":
        if (cell.waiting) for (const hole of holesIn(waiter.type)) this.markWaiting(this.cellOf(hole));
        return shapes.forEach((shape) => this.linkArguments(shape, waiter.type, waiter.cause));
      case "element":
        if (cell.waiting) this.markWaiting(this.cellOf(waiter.element));
        return shapes.forEach((shape) => this.linkElement(shape, waiter.element, waiter.cause));
      case "cast":
        return shapes.forEach((shape) => this.linkCast(shape, waiter));
    }
  }

  headOfOperand(type: Type): Head | undefined {
    return isHole(type) ? this.cellOf(type).heads[0] : headsOf(type)[0];
  }

  private operate(operation: Operation): void {
    const { left, right, compound } = operation;
    const cell = this.cellOf(operation.result);
    const [a, b] = [this.headOfOperand(left), this.headOfOperand(right)];
    const result = operatorResult(this.types, operation.operator, a, b);
    if (compound) {
      const wide = result === PRIMITIVES.long || result === PRIMITIVES.float || result === PRIMITIVES.double;
      if (wide && result !== a && a?.kind === "primitive") this.addFlow(result, operation.result, operation, "soft");
    } else if (result !== undefined && result.kind !== "array") this.addLower(cell, result, operation);
    const decided = compound || result === this.types.string;
    if (!decided && [left, right].some((each) => isHole(each) && this.cellOf(each).waiting)) this.markWaiting(cell);
  }

  private linkElement(shape: Type, element: Hole, cause: Cause): void {
    if (shape.kind === "array") return this.equate(shape.element, element, cause);
    const iterable = this.world.asSuper(shape, this.types.named("java.lang.Iterable").symbol);
    if (iterable !== undefined)
      this.flow(upperOf(iterable.arguments[0] ?? this.types.object, this.types), element, cause);
  }

  /** A cast keeps the arguments that its two types share. */
  private linkCast(from: Type, cast: CastConstraint): void {
    const { to } = cast;
    if (from.kind === "array" && to.kind === "array") {
      if (!isHole(from.element)) this.linkCast(from.element, { ...cast, to: to.element });
    } else if (to.kind !== "class") return;
    else if (this.world.asSuper(from, to.symbol) !== undefined) this.link(from, to, cast);
    else if (from.kind === "class" && from.symbol !== this.types.object.symbol) {
      const shared = this.world.asSuper(to, from.symbol);
      if (shared !== undefined) this.link(from, shared, cast);
    }
  }

  /** Breaks down a flow between two types that are no holes. Whether their heads fit is asked elsewhere. */
  private link(from: Type, to: Type, cause: Cause): void {
    if (from === to || from === NULL) return;
    if (to === UNKNOWN) return holesIn(from).forEach((hole) => (this.cellOf(hole).blind = true));
    if (from === UNKNOWN) return holesIn(to).forEach((hole) => this.markWaiting(this.cellOf(hole)));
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
  private linkArguments(from: Type, to: Type, cause: Cause): Type | undefined {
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

  taint(type: Type, cause: Cause): void {
    // A declaration that had no type had no meaning to keep.
    for (const hole of holesIn(type)) if (hole.site?.opens !== "type") this.cellOf(hole).taint ??= cause;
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

  private admit(cell: Cell, { type, cause }: Bound): void {
    const wildcard = type.kind === "variable" ? type.captured : type.kind === "wildcard" ? type : undefined;
    if (cell.writeOnly) {
      if (isHole(type)) this.makeRigid(this.cellOf(type));
      this.flow(cell.hole, wildcard?.variance === "super" ? wildcard.bound! : type, cause);
    } else if (wildcard?.variance === "super") {
      this.makeWild(cell, "super");
      this.flow(wildcard.bound!, cell.hole, cause);
      this.flow(cell.hole, wildcard.bound!, cause);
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

  /** Gives a cell the widest head that it can have: the erased bound of its type parameter. */
  raiseToTop(cell: Cell, cause: Cause | undefined): void {
    const top = this.topOf(cell);
    cell.takesObjects = true;
    if (cause !== undefined && !cell.lowers.some((lower) => lower.type === top)) cell.lowers.push({ type: top, cause });
    this.raise(cell, [top], false, false);
  }

  topOf(cell: Cell): ClassType {
    let bound = cell.hole.parameter?.upper;
    while (bound?.kind === "variable") bound = bound.upper;
    const head = bound && headsOf(bound)[0];
    return head?.kind === "class" ? head : this.types.object;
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

  private readonly rigids: Cell[] = [];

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
}

/** Stands for the arguments below `MAX_DEPTH`. */
export const TOO_DEEP: WildcardType = { kind: "wildcard", id: -1, traits: 0, variance: "any", bound: undefined };

function hasArguments(type: Type): boolean {
  return type.kind === "array" || isParameterized(type);
}

/** What is read through a type argument. */
export function upperOf(argument: Type, types: Types): Type {
  if (argument.kind !== "wildcard") return argument;
  return argument.variance === "extends" ? argument.bound! : types.object;
}
