// A region is the cells that the code of one method or class links, and that so must have one type. It is what a type
// parameter would stand for.

import type { Span } from "../source/source-file.ts";
import { Flag } from "../syntax/tree.ts";
import type { Type, TypeVariable } from "../types/type.ts";
import { type Bound, type Cell, type Edge, reach } from "./graph/cell.ts";
import { mayBeAssigned, meets } from "./graph/demands.ts";
import type { Generic } from "./guesses.ts";
import type { Cause, Operation } from "./model/constraint.ts";
import { ancestorsOfHead, boxHeads, type Head, headsOf, joinHeads } from "./model/head.ts";
import { isHole, type Site } from "./model/hole.ts";
import { isWithin } from "./provenance.ts";
import type { Solution } from "./solution.ts";

export class Region {
  readonly node: Generic;
  /** The site that it was found from. */
  readonly site: Site;
  readonly cells: ReadonlySet<Cell>;
  /** Those that are part of a parameter's, a result's or a field's type. */
  readonly places: readonly Cell[];
  private readonly solution: Solution;

  constructor(solution: Solution, start: Cell, node: Generic) {
    this.solution = solution;
    this.node = node;
    this.site = start.hole.site!;
    const linked = (cell: Cell): Cell[] =>
      [...cell.out, ...cell.into]
        .filter((edge) => this.links(edge))
        .map((edge) => (edge.from === cell ? edge.to : edge.from))
        .filter((other) => this.admits(other));
    this.cells = this.admits(start) ? reach([start], linked) : new Set();
    this.places = [...this.cells].filter((cell) => {
      const { site } = cell.hole;
      const isSignature =
        site?.position === "field" || (site?.method !== undefined && (node.kind === "class" || site.method === node));
      return (
        isSignature && (site.opens === "type") === (this.site.opens === "type") && solution.cellsOf(site.type).has(cell)
      );
    });
  }

  /** The type variables whose values the region's own code already puts in. */
  get variables(): TypeVariable[] {
    const inflow = [...this.cells].flatMap(({ lowers }) => lowers.filter(({ cause }) => this.isInside(cause)));
    return [...new Set(inflow.map(({ type }) => type as TypeVariable))];
  }

  /**
   * What each user of the declaration brings to the region, were the declaration not there to mix them. A user that
   * brings nothing is left out.
   */
  contributions(): (readonly Head[])[] {
    const { types } = this.solution.graph;
    const isOutside = (edge: Edge): boolean =>
      !this.isInside(edge.cause) || edge.lens !== undefined || this.isCall(edge);
    const direct = [...this.cells].flatMap(({ lowers }) => lowers.filter(({ cause }) => !this.isInside(cause)));
    const entering = [...this.cells].flatMap(({ into }) =>
      into.filter((edge) => !this.cells.has(edge.from) && isOutside(edge)),
    );
    const seen = new Set<Cell>();
    const brought = entering.map(({ from }) => {
      if (seen.has(from)) return [];
      const sources = reach([from], (cell) =>
        cell.exact ? [] : cell.into.map((edge) => edge.from).filter((other) => !this.cells.has(other)),
      );
      let heads: readonly Head[] = [];
      for (const cell of sources) {
        if (from.out.some(({ to }) => to === cell)) seen.add(cell);
        for (const { type } of cell.exact ? [cell.exact] : cell.lowers) heads = joinHeads(types, heads, headsOf(type));
      }
      return heads;
    });
    return [...direct.map(({ type }) => headsOf(type)), ...brought].filter((heads) => heads.length > 0);
  }

  /** All that the values in the region are, the most general first. */
  supertypes(): Head[] {
    const { types } = this.solution.graph;
    const evidence = this.places.flatMap((cell) => boxHeads(types, cell.heads));
    return [
      ...new Set([
        types.object,
        ...evidence.flatMap((head) => ancestorsOfHead(types, head).reverse()),
        types.named("java.lang.Comparable"),
      ]),
    ];
  }

  /** The most general head that does for all that the region's own code does with the values. */
  bound(): Head | undefined {
    const { types } = this.solution.graph;
    const isOwn = ({ cause }: { cause: Cause }): boolean => this.isInside(cause);
    const all = [...this.cells];
    if (
      all.some(({ waiters }) =>
        waiters.some((each) => each.kind === "operation" && this.isInside(each) && !this.isConcatenation(each)),
      )
    )
      return undefined;
    const leaving = all.flatMap(({ out }) => out.filter((edge) => isOwn(edge) && !this.cells.has(edge.to)));
    const demands = all.flatMap((cell) => cell.demands.filter(isOwn));
    // In `a.compareTo(b)`, what `b` must be follows from what `a` is taken for at present.
    const calls = demands.filter(({ demand }) => demand.kind === "member").map(({ cause }) => cause.span);
    const isEcho = ({ cause }: Bound): boolean =>
      calls.some((call) => "arguments" in call && (call.arguments as Span[]).includes(cause.span));
    const uppers = [
      ...all.flatMap((cell) => cell.uppers.filter((each) => isOwn(each) && !isEcho(each))),
      ...leaving.flatMap(({ to }) => to.exact ?? []),
    ];
    const serves = (head: Head): boolean =>
      uppers.every(({ type }) => type.kind !== "primitive" && mayBeAssigned(types, head, type)) &&
      demands.every(
        ({ demand }) =>
          demand.kind !== "function" &&
          (demand.kind !== "operand" || demand.accepts === "addable") &&
          meets(types, head, demand),
      );
    const bound = this.supertypes().find(serves);
    const isFinal = bound?.kind === "array" || (bound?.kind === "class" && (bound.symbol.flags & Flag.Final) !== 0);
    return isFinal ? undefined : bound;
  }

  /** The class's parameter that every use through type arguments has in the region's place, if they agree on one. */
  parameterSeenByUsers(): TypeVariable | undefined {
    const { graph } = this.solution;
    const uses = this.places.flatMap(({ waiters }) => waiters.filter((waiter) => waiter.kind === "instance"));
    return this.site.owner.typeParameters.find((parameter) => {
      const known = uses.flatMap(
        (use) => graph.headOfOperand(use.arguments[use.parameters.indexOf(parameter)] ?? parameter) ?? [],
      );
      const heads = boxHeads(graph.types, this.places[0].heads);
      return known.length > 0 && known.every((head) => head === heads[0] && head !== graph.types.object);
    });
  }

  private isConcatenation({ left, right }: Operation): boolean {
    const { graph } = this.solution;
    return [left, right].some(
      (side) =>
        !(isHole(side) && this.cells.has(graph.cellOf(side))) && graph.headOfOperand(side) === graph.types.string,
    );
  }

  private isInside(cause: Cause): boolean {
    return (
      isWithin(cause, this.site.unit, this.node) && (this.node.kind === "method" || !isStaticCode(cause, this.node))
    );
  }

  /** An argument is linked to a constructor's parameter only through that call's own type arguments. */
  private isCall({ to, cause }: Edge): boolean {
    const target = to.hole.site;
    const isConstructor = target?.position === "parameter" && target.method!.form !== "method";
    return this.node.kind === "class" && isConstructor && !isWithin(cause, this.site.unit, target.method!);
  }

  private links(edge: Edge): boolean {
    return this.isInside(edge.cause) && edge.lens === undefined && !this.isCall(edge);
  }

  private isDeclaredHere({ hole: { site } }: Cell): boolean {
    return site?.unit === this.site.unit && this.node.start <= site.span.start && site.span.end <= this.node.end;
  }

  /** What the code itself fills with a known type, and what is static or declared elsewhere, is no part of it. */
  private admits(cell: Cell): boolean {
    const isOwnVariable = (type: Type): boolean =>
      type.kind === "variable" && this.solution.graph.world.canName(this.site, type);
    const isNoEvidence = (type: Type): boolean =>
      this.site.opens !== "type" && type === this.solution.graph.types.object && cell.taint !== undefined;
    if (cell.lowers.some(({ type, cause }) => this.isInside(cause) && !isOwnVariable(type) && !isNoEvidence(type)))
      return false;
    if (cell.exact !== undefined && this.isInside(cell.exact.cause) && !isOwnVariable(cell.exact.type)) return false;
    const { site } = cell.hole;
    if (site === undefined) return true;
    const member = site.method ?? site.declaration;
    return this.isDeclaredHere(cell) && (member === this.node || ((member?.flags ?? 0) & Flag.Static) === 0);
  }
}

function isStaticCode({ body: { node, owner } }: Cause, around: Generic): boolean {
  if (owner.origin!.node !== around && !owner.isInner) return true;
  return node.kind === "initializer"
    ? node.static
    : node.kind === "enumConstant" || (node.kind !== "class" && (node.flags & Flag.Static) !== 0);
}
