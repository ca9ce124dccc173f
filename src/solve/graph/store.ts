// The cells of one solving, and how evidence changes a cell. A cell's heads are the join of what flows in.
// Invariant: heads only rise, unless the cell is found to have an exact type.

import { arrayOf } from "../../types/construct.ts";
import { isParameterized } from "../../types/predicates.ts";
import { allArguments, allParameters, substitute } from "../../types/substitute.ts";
import type { ClassType, Type, TypeVariable, WildcardType } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";
import type { Cause } from "../model/constraint.ts";
import { ABOVE, type Decisions } from "../model/decisions.ts";
import { boxHeads, type Head, headsOf, isHeadAssignable, joinHeads, primitiveOfHead } from "../model/head.ts";
import { type Hole, holesIn, isHole, newHole } from "../model/hole.ts";
import { Cell } from "./cell.ts";
import type { World } from "./world.ts";

/** How deep inferred arguments nest. A type that holds itself would go on for ever, and ends here in a wildcard. */
const MAX_DEPTH = 5;

/** Stands for the arguments below `MAX_DEPTH`. */
export const TOO_DEEP: WildcardType = { kind: "wildcard", id: -1, traits: 0, variance: "any", bound: undefined };

export abstract class Store {
  readonly world: World;
  readonly types: Types;
  readonly decisions: Decisions;
  readonly cells = new Map<Hole, Cell>();
  /** The cells that have changed, and whose neighbours do not know yet. */
  protected queue: Cell[] = [];

  constructor(world: World, decisions: Decisions) {
    this.world = world;
    this.types = world.program.types;
    this.decisions = decisions;
  }

  cellOf(of: Hole): Cell {
    const hole = of.original ?? of;
    if (hole.graph === this) return hole.cell as Cell;
    const known = hole.graph === undefined ? undefined : this.cells.get(hole);
    const cell = known ?? new Cell(hole);
    hole.graph = this;
    hole.cell = cell;
    if (known !== undefined) return cell;
    this.cells.set(hole, cell);
    cell.writeOnly = this.decisions.writeOnly.has(hole);
    if (this.decisions.covariant.has(hole)) cell.wild = "extends";
    const plan = this.world.plans.get(hole);
    if (plan !== undefined) this.follow(hole, plan);
    const picked = this.decisions.picked.get(hole);
    if (picked !== undefined) this.pick(hole, picked);
    return cell;
  }

  /** Lets go of the holes' short cuts. Types keep their holes alive, and would keep every old graph with them. */
  retire(): void {
    for (const hole of this.cells.keys()) {
      if (hole.graph !== this) continue;
      hole.graph = Store;
      hole.cell = undefined;
    }
  }

  protected abstract pick(hole: Hole, head: Head): void;
  protected abstract follow(hole: Hole, plan: Type): void;

  /** Whether a value with the one set of heads can be assigned to the other. What is not known yet fits. */
  fits(from: readonly Head[], to: readonly Head[]): boolean {
    return from.length === 0 || to.every((target) => from.some((head) => isHeadAssignable(this.types, head, target)));
  }

  /** Adds evidence to a cell. */
  raise(cell: Cell, added: readonly Head[], fresh: boolean, nullable: boolean): void {
    const isKnown = added.length === 1 && cell.heads.length === 1 && added[0] === cell.heads[0];
    if (cell.exact !== undefined || (isKnown && (fresh || !cell.fresh) && (!nullable || cell.nullable))) return;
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

  /** Gives a cell the widest head that it can have: the erased bound of its type parameter. */
  raiseToTop(cell: Cell, cause: Cause | undefined): void {
    const top = this.topOf(cell);

    if (cause !== undefined && !cell.lowers.some((lower) => lower.type === top)) cell.lowers.push({ type: top, cause });
    this.raise(cell, [top], false, false);
  }

  topOf(cell: Cell): ClassType {
    let bound = cell.hole.parameter?.upper;
    while (bound?.kind === "variable") bound = bound.upper;
    const head = bound && headsOf(bound)[0];
    return head?.kind === "class" ? head : this.types.object;
  }

  /** The heads of a cell that has `known`, once `added` flows in. It is `known` itself if nothing changes. */
  join(cell: Cell, known: readonly Head[], added: readonly Head[]): readonly Head[] {
    const { role } = cell.hole;
    let heads = added[0]?.kind === "variable" ? this.inScope(cell, added[0]) : added;
    if (cell.isTypeArgument || cell.hole.site?.opens === "override") heads = boxHeads(this.types, heads);
    if (role === "element" && known[0]?.kind === "primitive") return known;
    const a = role === "value" && known.length > 0 && heads.length > 0 ? primitiveOfHead(known[0]) : undefined;
    const b = a && primitiveOfHead(heads[0]);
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
  protected isForeign(cell: Cell, head: Head | undefined): boolean {
    return (
      head?.kind === "variable" && cell.hole.role === "argument" && this.inScope(cell, head)[0]?.kind !== "variable"
    );
  }

  markWaiting(cell: Cell): void {
    if (cell.waiting || cell.exact !== undefined) return;
    cell.waiting = true;
    this.enqueue(cell);
  }

  makeWild(cell: Cell, variance: "extends" | "super"): void {
    // Only `?` contains both kinds.
    if (cell.wild !== undefined && cell.wild !== variance && !cell.rigid) this.raiseToTop(cell, undefined);
    if (cell.wild === variance || cell.wild === "extends") return;
    cell.wild = variance;
    this.enqueue(cell);
  }

  taint(type: Type, cause: Cause): void {
    // A declaration that had no type had no meaning to keep.
    for (const hole of holesIn(type)) if (hole.site?.opens !== "type") this.cellOf(hole).taint ??= cause;
  }

  protected enqueue(cell: Cell): void {
    if (cell.queued) return;
    cell.queued = true;
    this.queue.push(cell);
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

  headOfOperand(type: Type): Head | undefined {
    return isHole(type) ? this.cellOf(type).heads[0] : headsOf(type)[0];
  }
}
