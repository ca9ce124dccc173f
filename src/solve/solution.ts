// Reads types off a solved graph.

import { Flag } from "../syntax/tree.ts";
import { ANY_WILDCARD, arrayOf, classType, NULL, typeVariable, UNKNOWN, wildcard } from "../types/construct.ts";
import { isParameterized, isRaw } from "../types/predicates.ts";
import { upwardProjection } from "../types/projection.ts";
import { allParameters, mentions, substitute } from "../types/substitute.ts";
import { isSameType } from "../types/subtyping.ts";
import type { ClassType, Type, TypeVariable, WildcardType } from "../types/type.ts";
import { chooseHeads } from "./choose-heads.ts";
import { type Cell, reach } from "./graph/cell.ts";
import { failedUse } from "./graph/demands.ts";
import type { Conflict, Graph } from "./graph/graph.ts";
import { operatorResult } from "./graph/operators.ts";
import { TOO_DEEP } from "./graph/store.ts";
import { type Head } from "./model/head.ts";
import { hasHoles, holesIn, isHole } from "./model/hole.ts";
import { originsOf } from "./provenance.ts";

export class Solution {
  readonly graph: Graph;
  /** The groups of cells for which the search ran out of steps. */
  readonly exhausted: readonly ReadonlySet<Cell>[];
  private readonly heads: Map<Cell, Head>;
  private failed: readonly Conflict[] | undefined;
  private readonly values = new Map<Cell, Type>();
  private readonly captures = new Map<Cell, TypeVariable>();
  /** The cells that are wildcards because their sources differ. */
  private readonly varying = new Set<Cell>();

  constructor(graph: Graph, exhausted: readonly ReadonlySet<Cell>[], prefersInterfaces: boolean) {
    this.graph = graph;
    this.exhausted = exhausted;
    this.heads = chooseHeads(graph, prefersInterfaces);
    this.findWildcards();
  }

  headOf(cell: Cell): Head | undefined {
    return this.heads.get(cell);
  }

  /** A type with its holes filled, and `unknown` for those that are still open. */
  resolve(type: Type): Type {
    return upwardProjection(this.fill(type));
  }

  /** The cells that a type is made from, as it is resolved. */
  cellsOf(type: Type): Set<Cell> {
    const own = (part: Type): Cell[] => holesIn(part).map((hole) => this.graph.cellOf(hole));
    return reach(own(type), (cell) => own(this.shapeOf(cell) ?? NULL));
  }

  /** The chosen head of a cell, with holes for its arguments. */
  shapeOf(cell: Cell): Type | undefined {
    const head = this.heads.get(cell);
    if (head === undefined || cell.exact !== undefined) return cell.exact?.type;
    if (head.kind === "array") return cell.shapes.find((shape) => shape.kind === "array");
    if (head.kind !== "class" || !isParameterized(head.symbol.thisType) || this.graph.decisions.raw.has(cell.hole))
      return head;
    for (const shape of cell.shapes) {
      const seen = this.graph.world.asSuper(shape, head.symbol);
      if (seen !== undefined) return seen;
    }
    const parameters = allParameters(head.symbol.thisType);
    return substitute(
      head.symbol.thisType,
      parameters,
      parameters.map(() => ANY_WILDCARD),
    );
  }

  private fill(type: Type): Type {
    if (isHole(type)) return this.valueOf(this.graph.cellOf(type));
    if (type.kind === "variable" && type.captured !== undefined && hasHoles(type.upper)) {
      return typeVariable("?", this.fill(type.upper), wildcard("extends", this.fill(type.upper)));
    }
    if (type.kind === "array")
      return type.element === TOO_DEEP ? arrayOf(this.graph.types.object) : arrayOf(this.fill(type.element));
    if (type.kind === "wildcard")
      return type.variance === "any" ? ANY_WILDCARD : this.bounded(type.variance, this.fill(type.bound!));
    if (type.kind !== "class" || !isParameterized(type)) return type;
    const args = type.arguments.map((argument) => this.fillArgument(argument));
    return classType(type.symbol, args, type.outer && (this.fill(type.outer) as ClassType));
  }

  private fillArgument(argument: Type): Type {
    if (!isHole(argument)) return this.fill(argument);
    const cell = this.graph.cellOf(argument);
    const type = this.argumentOf(cell);
    return type.kind === "wildcard" && argument.original !== undefined ? this.captureOf(cell, type) : type;
  }

  private captureOf(cell: Cell, of: WildcardType): TypeVariable {
    let variable = this.captures.get(cell);
    if (variable === undefined) {
      variable = typeVariable("?", of.variance === "extends" ? of.bound! : this.graph.topOf(cell), of);
      if (of.variance === "super") variable.lower = of.bound;
      this.captures.set(cell, variable);
    }
    return variable;
  }

  private bounded(variance: "extends" | "super", bound: Type): Type {
    return variance === "extends" && bound === this.graph.types.object ? ANY_WILDCARD : wildcard(variance, bound);
  }

  private valueOf(cell: Cell): Type {
    let value = this.values.get(cell);
    if (value === undefined) {
      // A type that holds itself can only be written as far as Object.
      this.values.set(cell, this.graph.types.object);
      const shape = this.shapeOf(cell);
      value = shape === undefined ? UNKNOWN : this.fill(shape);
      if (shape?.kind === "class" && cell.hole.site?.opens === "type" && this.staysRaw(shape))
        value = classType(shape.symbol);
      this.values.set(cell, value);
    }
    return value;
  }

  /** A raw value that is written to can only be declared raw. */
  private staysRaw(shape: ClassType): boolean {
    return holesIn(shape).some((hole) => {
      const cell = this.graph.cellOf(hole);
      return (
        cell.rawSource !== undefined &&
        cell.rigid &&
        cell.exact === undefined &&
        cell.heads[0] === this.graph.topOf(cell)
      );
    });
  }

  private argumentOf(cell: Cell): Type {
    const plan = this.graph.world.plans.get(cell.hole);
    if (plan !== undefined) return plan;
    if (cell.standsFor !== undefined && cell.isTypeArgument) return this.fillArgument(cell.standsFor);
    const value = this.valueOf(cell);
    if (cell.hole.role !== "argument" || value === UNKNOWN) return value;
    const isSuper = cell.wild === "super" || (cell.writeOnly && this.varying.has(cell));
    if (isSuper && cell.rigid) return wildcard("super", value);
    // Where nothing is put in, a lower bound tells the reader nothing.
    if (isSuper)
      return cell.sources.length === 1 && value !== this.graph.types.object && cell.hole.site?.opens === "type"
        ? wildcard("super", value)
        : ANY_WILDCARD;
    if (cell.wild === undefined && !this.varying.has(cell)) return value;
    // A raw `List` is within no bound that has arguments.
    const holdsRaw =
      isParameterized(value) && originsOf(cell, 4).some(({ type }) => type.kind === "class" && isRaw(type));
    return holdsRaw || this.heads.get(cell) === this.graph.topOf(cell)
      ? ANY_WILDCARD
      : this.bounded("extends", upwardProjection(value));
  }

  /** An argument that is only read is a wildcard unless all its sources are just that type. */
  private findWildcards(): void {
    let open = [...this.graph.cells.values()].filter(
      (cell) =>
        cell.hole.role === "argument" && cell.isValued && cell.wild === undefined && (!cell.rigid || cell.writeOnly),
    );
    for (let count = -1; count !== this.varying.size;) {
      count = this.varying.size;
      const found = open.filter((cell) => this.varies(cell));
      const contained = (cell: Cell): Cell[] => cell.out.filter((e) => e.contains && !e.to.rigid).map((e) => e.to);
      for (const cell of reach(found, contained)) this.varying.add(cell);
      open = open.filter((cell) => !this.varying.has(cell));
      this.values.clear();
      this.captures.clear();
    }
  }

  private varies(cell: Cell): boolean {
    const { site, depth } = cell.hole;
    const isTop = this.heads.get(cell) === this.graph.topOf(cell);
    const isPassed = site?.position === "parameter" && depth <= (site.opens === "type" ? 1 : 0);
    if (cell.writeOnly && site?.exposed) return true;
    if (!cell.writeOnly && site !== undefined) {
      if (
        isTop &&
        (isPassed ||
          cell.sources.every(({ type }) => isHole(type) && this.graph.cellOf(type).guess?.rule === "default"))
      ) {
        return site.opens === "arguments" || isPassed || cell.sources.length === 0;
      }
      if (
        isPassed &&
        (site.exposed || cell.sources.length === 0) &&
        site.opens === "arguments" &&
        isExtensible(this.heads.get(cell)!)
      )
        return true;
    }
    const value = this.valueOf(cell);
    return cell.sources.some(({ type }) => !isSameType(this.fillArgument(type), value));
  }

  /** Whether a cell's type would have to hold itself. */
  isEndless(cell: Cell): boolean {
    const shapes = [...this.cellsOf(cell.hole)].map((each) => this.shapeOf(each) ?? NULL);
    const leadsBack = (part: Type): boolean => part === TOO_DEEP || (isHole(part) && this.graph.cellOf(part) === cell);
    return shapes.some((shape) => !isHole(shape) && mentions(shape, leadsBack));
  }

  /** The requirements that these types fail. */
  conflicts(): readonly Conflict[] {
    return (this.failed ??= this.findConflicts());
  }

  private findConflicts(): Conflict[] {
    const { graph } = this;
    const found = [...graph.conflicts];
    for (const [cell, head] of this.heads) {
      const cause = failedUse(graph.types, cell, head) ?? this.failedOperation(cell) ?? failedWrite(cell);
      if (cause !== undefined) found.push({ cause, cell });
    }
    return found;
  }

  private failedOperation(cell: Cell): Conflict["cause"] | undefined {
    const { graph } = this;
    return cell.waiters.find((waiter) => {
      if (waiter.kind !== "operation") return false;
      const [left, right] = [graph.headOfOperand(waiter.left), graph.headOfOperand(waiter.right)];
      return left && right && operatorResult(graph.types, waiter.operator, left, right) === undefined;
    }) as Conflict["cause"] | undefined;
  }
}

/** Nothing can be put into what may be `? extends`, and a `new` or a supertype can be no wildcard. */
function failedWrite(cell: Cell): Conflict["cause"] | undefined {
  if (cell.hole.site?.opens !== "arguments" || !cell.rigid || cell.wild === undefined) return undefined;
  if (cell.wild === "super" && cell.hole.role === "argument") return undefined;
  return cell.sources.find(
    ({ type }) => type.kind === "wildcard" || (type.kind === "variable" && type.captured !== undefined),
  )?.cause;
}

/** Whether a caller could have a list of something narrower. */
function isExtensible(head: Head): boolean {
  return head.kind !== "class" || (head.symbol.flags & Flag.Final) === 0;
}
