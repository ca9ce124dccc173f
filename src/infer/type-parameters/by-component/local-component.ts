// A local component is the vertices that the code of one scope links, and that so must have one type. It is what a type
// parameter would stand for. In `class Box { value; set(x) { value = x; } }` it holds `value` and `x`.

import { isTokenParameter, JDK } from "../../../jdk/typing.ts";
import { Flag } from "../../../syntax/tree.ts";
import type { Type, TypeVariable } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { isObject } from "../../../types/predicates.ts";
import { isWithin } from "../../graph/provenance.ts";
import { mayBeAssigned, meets } from "../../graph/use-constraints.ts";
import { type Bound, type Edge, originTest, reach, type Vertex } from "../../graph/vertex.ts";
import type { Cause, Operation } from "../../model/constraint.ts";
import { ancestorsOfHead, boxHeads, headsOf, isUseful, joinHeads, type Head } from "../../model/head.ts";
import { isPlaceholder } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { Scope } from "../scope.ts";

/** For a vertex in the signature of a callee that is gaining a type parameter, all the vertices that it stands for. */
export type CalleeLinks = (vertex: Vertex) => readonly Vertex[] | undefined;

export class LocalComponent {
  /** The site that it was found from. */
  readonly site: Site;
  readonly vertices: ReadonlySet<Vertex>;
  /** Those that are part of a parameter's, a result's, a field's or a supertype's type. */
  readonly places: readonly Vertex[];
  /** The edges by which the scope's own code brings values in from other vertices. */
  private readonly inflow: readonly Edge[];

  constructor(
    private readonly solution: Solution,
    start: Vertex,
    readonly scope: Scope,
    private readonly calleeLinks: CalleeLinks = () => undefined,
  ) {
    this.site = start.placeholder.site!;
    const linked = (vertex: Vertex): Vertex[] =>
      [...vertex.out, ...vertex.into]
        .filter((edge) => this.links(edge))
        .map((edge) => (edge.from === vertex ? edge.to : edge.from))
        .concat(calleeLinks(vertex) ?? [], this.peersOf(vertex))
        .filter((other) => this.admits(other));
    const vertices = (this.vertices = this.admits(start) ? reach([start], linked) : new Set<Vertex>());
    this.places = [...vertices].filter((vertex) => {
      const { site } = vertex.placeholder;
      return site?.input === "untyped" && scope.isSignature(site) && solution.verticesOf(site.type).has(vertex);
    });
    this.inflow = this.own.flatMap(({ into }) => into.filter((edge) => !vertices.has(edge.from) && this.links(edge)));
  }

  /** The vertices, but for those of callees. */
  private get own(): Vertex[] {
    return [...this.vertices].filter((vertex) => this.calleeLinks(vertex) === undefined);
  }

  /** Whether the scope's own code brings nothing in from elsewhere. */
  get isClosed(): boolean {
    return this.inflow.length === 0 && this.own.length === this.vertices.size;
  }

  /** Whether it has only parameters, whose values the scope's own code stores in a declaration of some class. */
  get isOnlyPassedOn(): boolean {
    const isStore = ({ to, cause }: Edge): boolean =>
      !this.vertices.has(to) &&
      this.scope.contains(cause) &&
      cause.overriding === undefined &&
      to.placeholder.site?.opens === "type" &&
      to.heads[0]?.kind !== "variable" &&
      !this.isOnlyPrinted(to);
    return (
      this.places.every(({ placeholder }) => placeholder.site!.position === "parameter") &&
      this.own.some(({ out }) => out.some(isStore))
    );
  }

  /** The type variables whose values the scope's own code already puts in. */
  get variables(): TypeVariable[] {
    const given = [...this.vertices].flatMap((vertex) => this.ownBounds(vertex).map(({ type }) => type));
    const entering = this.inflow.filter((edge) => !this.isInherited(edge)).map(({ from }) => from.heads[0]);
    return distinct([...given, ...entering].filter((type) => type?.kind === "variable"));
  }

  /** Whether the scope's own code puts in values of some class, which no type variable could hold. */
  get hasOwnValues(): boolean {
    return this.inflow.some((edge) => {
      const { heads, placeholder } = edge.from;
      if (this.isFilled(edge.from) && (placeholder.site === undefined || this.scope.declares(placeholder.site)))
        return true;
      if (this.isInherited(edge) || heads.length === 0 || heads[0].kind === "variable") return false;
      return (
        isUseful(heads[0]) ||
        getsPlainObject(edge.from) ||
        (this.scope.kind === "method" && placeholder.site?.position === "field")
      );
    });
  }

  /** Whether it has a parameter to which the overridden method gives one useful type, such as the `int` of `number(value)`. */
  get inheritsType(): boolean {
    return this.own.some(
      ({ placeholder: { site, role }, heads: [head], into }) =>
        site?.position === "parameter" &&
        role === "value" &&
        into.some((edge) => this.isInherited(edge) && edge.from.instanceOf === undefined) &&
        head !== undefined &&
        isUseful(head) &&
        head.kind !== "variable",
    );
  }

  /**
   * What each user of the declaration brings to the component, were the declaration not there to mix them. A user that
   * brings nothing is left out.
   */
  contributions(): (readonly Head[])[] {
    const { types } = this.solution.graph;
    const direct = this.own.flatMap((vertex) => vertex.lowers.filter(({ cause }) => !this.isOwn(cause, vertex)));
    const entering = this.own.flatMap(({ into }) =>
      into.filter((edge) => !this.links(edge) && (!this.vertices.has(edge.from) || this.isCall(edge.cause, edge.to))),
    );
    const seen = new Set<Vertex>(this.vertices);
    const brought = entering.map(({ from }) => {
      if (seen.has(from)) return [];
      const sources = reach([from], (vertex) =>
        vertex.exact ? [] : vertex.into.map((edge) => edge.from).filter((other) => !this.vertices.has(other)),
      );
      for (const { to } of from.out) if (sources.has(to)) seen.add(to);
      let heads: readonly Head[] = [];
      for (const vertex of sources) {
        for (const { type } of vertex.exact ? [vertex.exact] : vertex.lowers)
          heads = joinHeads(types, heads, headsOf(type));
      }
      return heads;
    });
    return [...direct.map(({ type }) => headsOf(type)), ...brought].filter((heads) => heads.length > 0);
  }

  /** All that the values in the component are, the most general first. */
  supertypes(): Head[] {
    const { types } = this.solution.graph;
    const evidence = this.places.flatMap((vertex) => boxHeads(types, vertex.heads));
    return distinct([
      types.object,
      ...evidence.flatMap((head) => ancestorsOfHead(types, head).toReversed()),
      types.named(JDK.comparable),
    ]);
  }

  /** The most general head that allows all that the scope's own code does with the values, and can be a bound. */
  bound(): Head | undefined {
    const isOwn = ({ cause }: { cause: Cause }): boolean => this.scope.contains(cause);
    const needsClass = ({ waiters, uppers, demands }: Vertex): boolean =>
      waiters.some((each) => each.kind === "operation" && this.scope.contains(each) && !this.isConcatenation(each)) ||
      uppers.some((each) => each.type.kind === "primitive" && isOwn(each)) ||
      demands
        .filter(isOwn)
        .some(
          ({ demand }) => demand.kind === "function" || (demand.kind === "operand" && demand.accepts !== "addable"),
        );
    const bound = [...this.vertices].some(needsClass) ? undefined : this.supertypes().find(this.usesTest());
    const isFinal = bound?.kind === "array" || (bound?.kind === "class" && (bound.symbol.flags & Flag.Final) !== 0);
    return isFinal ? undefined : bound;
  }

  /** Returns a test for whether a head satisfies the scope's own uses of the values. */
  usesTest(): (head: Head) => boolean {
    const { types } = this.solution.graph;
    const isOwn = ({ cause }: { cause: Cause }): boolean => this.scope.contains(cause);
    const all = [...this.vertices];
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
    // The argument of a `Tree<T extends Comparable<T>>` needs that bound.
    const bounds = this.places.map((each) => this.solution.graph.topOf(each));
    return (head) =>
      bounds.every((bound) => mayBeAssigned(types, head, bound)) &&
      uppers.every(({ type }) => mayBeAssigned(types, head, type)) &&
      demands.every(({ demand }) => meets(types, head, demand));
  }

  /** Whether a head has the members that are called on the values, in the code that the scope passes them on to. */
  servesCallees(head: Head): boolean {
    const direct = ({ out }: Vertex): Edge[] => out.filter(({ substitution }) => substitution === undefined);
    const leaving = this.own
      .flatMap(direct)
      .filter(({ cause, to }) => this.scope.contains(cause) && !this.vertices.has(to));
    const isValue = ({ placeholder }: Vertex): boolean => placeholder.role === "value";
    const next = (vertex: Vertex): Vertex[] =>
      direct(vertex)
        .map(({ to }) => to)
        .filter(isValue);
    return [...reach(leaving.map(({ to }) => to).filter(isValue), next)].every(({ demands }) =>
      demands.every(({ demand }) => demand.kind !== "member" || meets(this.solution.graph.types, head, demand)),
    );
  }

  /** The class's parameter that every use through type arguments has in the component's place, if they agree on one. */
  parameterSeenByUsers(): TypeVariable | undefined {
    const { graph } = this.solution;
    const uses = this.places.flatMap(({ waiters }) => waiters.filter((waiter) => waiter.kind === "instance"));
    // Passing `Link.class` to a `Table<Link>` shows that the parameter is a `Class<T>`. Generic users of the table do not count.
    const isToken = this.places.some(({ placeholder }) => isTokenParameter(graph.types, placeholder.parameter));
    return this.scope.members[0].owner.typeParameters.find((parameter) => {
      const known = uses
        .flatMap((use) => graph.headOfOperand(use.arguments[use.parameters.indexOf(parameter)] ?? parameter) ?? [])
        .filter(({ kind }) => !isToken || kind !== "variable");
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

  /** Each `new` of a class has type arguments of its own, inside that class too. */
  private isCall(cause: Cause, { placeholder: { site } }: Vertex): boolean {
    if (this.scope.kind !== "class" || site?.owner !== this.scope.members[0].owner) return false;
    if (site.position === "parameter")
      return site.method!.form !== "method" && !isWithin(cause, site.unit, site.method!);
    const { node } = cause.body;
    const isConstructor = node.kind === "method" && node.form !== "method";
    return site.position === "field" && site.owner.form === "record" && !isConstructor;
  }

  private isOwn(cause: Cause, target: Vertex): boolean {
    return this.scope.contains(cause) && !this.isCall(cause, target);
  }

  /** Whether an edge comes from overriding, and so is no part of the class's own code. */
  private isInherited({ cause }: Edge): boolean {
    return this.scope.kind === "class" && cause.overriding !== undefined;
  }

  private links({ cause, to, substitution }: Edge): boolean {
    const joinsMembers = this.scope.kind === "method" && cause.overriding !== undefined;
    return this.isOwn(cause, to) && (substitution === undefined || joinsMembers);
  }

  /** What a value is looked up among, or ordered against, has its type, though Java does not ask that. */
  private peersOf({ demands }: Vertex): Vertex[] {
    return demands.flatMap(({ demand, cause }) =>
      demand.kind === "peer" && demand.isAlike && isPlaceholder(demand.type) && this.scope.contains(cause)
        ? [this.solution.graph.vertexOf(demand.type)]
        : [],
    );
  }

  private ownBounds(vertex: Vertex): Bound[] {
    // A raw value gives an `Object` only for as long as no use asks for more.
    return [...vertex.lowers, ...(vertex.exact ? [vertex.exact] : [])].filter(
      ({ cause }) => this.isOwn(cause, vertex) && cause !== vertex.rawSource,
    );
  }

  /** Whether the scope's own code fills a vertex with a known type. */
  private isFilled(vertex: Vertex): boolean {
    const isOwnVariable = (type: Type): boolean =>
      type.kind === "variable" &&
      type.captured === undefined &&
      (this.scope.members.length > 1 || this.solution.graph.world.canName(this.site, type));
    return this.ownBounds(vertex).some(({ type }) => !isOwnVariable(type));
  }

  private admits(vertex: Vertex): boolean {
    if (this.isFilled(vertex)) return false;
    const { site, role } = vertex.placeholder;
    if (site === undefined || this.calleeLinks(vertex) !== undefined) return true;
    // A helper that only prints its parameter takes anything, and so does not link the values that it is called with.
    const isSink = this.scope.kind === "class" && site.position === "parameter" && role === "value";
    return this.scope.declares(site) && !(isSink && site !== this.site && this.isOnlyPrinted(vertex));
  }

  private isOnlyPrinted(vertex: Vertex): boolean {
    const { out, uppers } = vertex;
    return (
      out.length + this.peersOf(vertex).length === 0 &&
      uppers.every(({ type }) => type === this.solution.graph.types.object)
    );
  }
}

/** Whether a value that is declared `Object` flows into a vertex, so that its `Object` is not only a join. */
const getsPlainObject = originTest(isObject);
