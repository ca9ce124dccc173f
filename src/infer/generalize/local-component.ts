// A region is the vertices that the code of one method or class links, and that so must have one type. It is what a type
// parameter would stand for.

import { Flag } from "../../syntax/tree.ts";
import type { Type, TypeVariable } from "../../types/type.ts";
import type { Generic } from "../assumptions.ts";
import { JDK } from "../jdk-model.ts";
import type { Cause, Operation } from "../model/constraint.ts";
import { ancestorsOfHead, boxHeads, headsOf, joinHeads, type Head } from "../model/head.ts";
import { isPlaceholder } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import { isStaticCode } from "../model/static-code.ts";
import type { Solution } from "../resolve/solution.ts";
import { isWithin } from "../solve/provenance.ts";
import { mayBeAssigned, meets } from "../solve/use-constraints.ts";
import { reach, type Bound, type Edge, type Vertex } from "../solve/vertex.ts";

export class LocalComponent {
  readonly node: Generic;
  /** The site that it was found from. */
  readonly site: Site;
  readonly vertices: ReadonlySet<Vertex>;
  /** Those that are part of a parameter's, a result's or a field's type. */
  readonly places: readonly Vertex[];
  private readonly solution: Solution;

  constructor(solution: Solution, start: Vertex, node: Generic) {
    this.solution = solution;
    this.node = node;
    this.site = start.placeholder.site!;
    const linked = (vertex: Vertex): Vertex[] =>
      [...vertex.out, ...vertex.into]
        .filter((edge) => this.links(edge))
        .map((edge) => (edge.from === vertex ? edge.to : edge.from))
        .filter((other) => this.admits(other));
    this.vertices = this.admits(start) ? reach([start], linked) : new Set();
    this.places = [...this.vertices].filter((vertex) => {
      const { site } = vertex.placeholder;
      const isSignature =
        site?.position === "field" || (site?.method !== undefined && (node.kind === "class" || site.method === node));
      return (
        isSignature &&
        (site.opens === "type") === (this.site.opens === "type") &&
        solution.verticesOf(site.type).has(vertex)
      );
    });
  }

  /** The type variables whose values the region's own code already puts in. */
  get variables(): TypeVariable[] {
    const inflow = [...this.vertices].flatMap(({ lowers }) => lowers.filter(({ cause }) => this.isInside(cause)));
    return [...new Set(inflow.map(({ type }) => type as TypeVariable))];
  }

  /**
   * What each user of the declaration brings to the region, were the declaration not there to mix them. A user that
   * brings nothing is left out.
   */
  contributions(): (readonly Head[])[] {
    const { types } = this.solution.graph;
    const isOutside = (edge: Edge): boolean =>
      !this.isInside(edge.cause) || edge.substitution !== undefined || this.isCall(edge);
    const direct = [...this.vertices].flatMap(({ lowers }) => lowers.filter(({ cause }) => !this.isInside(cause)));
    const entering = [...this.vertices].flatMap(({ into }) =>
      into.filter((edge) => !this.vertices.has(edge.from) && isOutside(edge)),
    );
    const seen = new Set<Vertex>();
    const brought = entering.map(({ from }) => {
      if (seen.has(from)) return [];
      const sources = reach([from], (vertex) =>
        vertex.exact ? [] : vertex.into.map((edge) => edge.from).filter((other) => !this.vertices.has(other)),
      );
      let heads: readonly Head[] = [];
      for (const vertex of sources) {
        if (from.out.some(({ to }) => to === vertex)) seen.add(vertex);
        for (const { type } of vertex.exact ? [vertex.exact] : vertex.lowers)
          heads = joinHeads(types, heads, headsOf(type));
      }
      return heads;
    });
    return [...direct.map(({ type }) => headsOf(type)), ...brought].filter((heads) => heads.length > 0);
  }

  /** All that the values in the region are, the most general first. */
  supertypes(): Head[] {
    const { types } = this.solution.graph;
    const evidence = this.places.flatMap((vertex) => boxHeads(types, vertex.heads));
    return [
      ...new Set([
        types.object,
        ...evidence.flatMap((head) => ancestorsOfHead(types, head).reverse()),
        types.named(JDK.comparable),
      ]),
    ];
  }

  /** The most general head that does for all that the region's own code does with the values. */
  bound(): Head | undefined {
    const { types } = this.solution.graph;
    const isOwn = ({ cause }: { cause: Cause }): boolean => this.isInside(cause);
    const all = [...this.vertices];
    if (
      all.some(({ waiters }) =>
        waiters.some((each) => each.kind === "operation" && this.isInside(each) && !this.isConcatenation(each)),
      )
    )
      return undefined;
    const leaving = all.flatMap(({ out }) => out.filter((edge) => isOwn(edge) && !this.vertices.has(edge.to)));
    const demands = all.flatMap((vertex) => vertex.demands.filter(isOwn));
    // In `a.compareTo(b)`, what `b` must be follows from what `a` is taken for at present.
    const calls = demands.filter(({ demand }) => demand.kind === "member").map(({ cause }) => cause.node);
    const followsReceiver = ({ cause }: Bound): boolean =>
      calls.some((call) => call?.kind === "call" && call.arguments.some((argument) => argument === cause.node));
    const uppers = [
      ...all.flatMap((vertex) => vertex.uppers.filter((each) => isOwn(each) && !followsReceiver(each))),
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
        !(isPlaceholder(side) && this.vertices.has(graph.vertexOf(side))) &&
        graph.headOfOperand(side) === graph.types.string,
    );
  }

  private isInside(cause: Cause): boolean {
    return (
      isWithin(cause, this.site.unit, this.node) &&
      (this.node.kind === "method" || !isOutsideInstance(cause, this.node))
    );
  }

  /** An argument is linked to a constructor's parameter only through that call's own type arguments. */
  private isCall({ to, cause }: Edge): boolean {
    const target = to.placeholder.site;
    const isConstructor = target?.position === "parameter" && target.method!.form !== "method";
    return this.node.kind === "class" && isConstructor && !isWithin(cause, this.site.unit, target.method!);
  }

  private links(edge: Edge): boolean {
    return this.isInside(edge.cause) && edge.substitution === undefined && !this.isCall(edge);
  }

  private isDeclaredHere({ placeholder: { site } }: Vertex): boolean {
    return site?.unit === this.site.unit && this.node.start <= site.span.start && site.span.end <= this.node.end;
  }

  /** What the code itself fills with a known type, and what is static or declared elsewhere, is no part of it. */
  private admits(vertex: Vertex): boolean {
    const isOwnVariable = (type: Type): boolean =>
      type.kind === "variable" && this.solution.graph.world.canName(this.site, type);
    const isNoEvidence = (type: Type): boolean =>
      this.site.opens !== "type" && type === this.solution.graph.types.object && vertex.taint !== undefined;
    if (vertex.lowers.some(({ type, cause }) => this.isInside(cause) && !isOwnVariable(type) && !isNoEvidence(type)))
      return false;
    if (vertex.exact !== undefined && this.isInside(vertex.exact.cause) && !isOwnVariable(vertex.exact.type))
      return false;
    const { site } = vertex.placeholder;
    if (site === undefined) return true;
    const member = site.method ?? site.declaration;
    return this.isDeclaredHere(vertex) && (member === this.node || ((member?.flags ?? 0) & Flag.Static) === 0);
  }
}

function isOutsideInstance({ body }: Cause, around: Generic): boolean {
  return (body.owner.origin!.node !== around && !body.owner.isInner) || isStaticCode(body);
}
