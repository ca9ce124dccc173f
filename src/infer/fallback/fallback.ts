// Gives heads to the vertices that nothing flows into, from what their uses ask for. In `f(s) { return s.trim(); }` the
// parameter becomes a `String`, which then flows on like any other lower bound.

import { isTypeToken, JDK } from "../../jdk/typing.ts";
import { functionalMethod } from "../../symbols/functional.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { PRIMITIVES } from "../../types/construct.ts";
import { hasWildcardArguments } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { Type } from "../../types/type.ts";
import type { Graph } from "../graph/graph.ts";
import { failedUse, mayBeAssigned, meets } from "../graph/use-constraints.ts";
import { type Fallback, reachTest, successors, type Vertex } from "../graph/vertex.ts";
import type { Cause } from "../model/constraint.ts";
import { ancestorsOfHead, ARRAY, headsOf, isUseful, primitiveOfHead, type Head } from "../model/head.ts";
import { isPlaceholder } from "../model/placeholder.ts";
import { Backtracker } from "./backtrack.ts";
import { candidateSources, type SearchContext } from "./candidate-sources.ts";
import { type MemberSearch } from "./member-search.ts";
import { demandsOfKind, needsOf, type Needs } from "./upper-bounds.ts";

/** Which fallbacks are allowed. The solver goes one step up each time that checking again brings nothing new. */
export const FallbackPhase = {
  /** Only the types that a value is passed to. */
  Demands: 0,
  /** Also operators, lambdas, and classes found by their members nearby. */
  Nearby: 1,
  Libraries: 2,
  /** Also for vertices that still wait for a type that may never come. */
  IgnorePending: 3,
  /** What is still open gets its widest type. */
  Final: 4,
} as const;

export function nameOfPhase(phase: number): string {
  return ["upper-bounds", "nearby-classes", "libraries", "ignore-pending", "final"][phase];
}

/** More than these are not worth showing, and each costs a trial. */
const MAX_OPTIONS = 8;

/** Beyond this many vertices in one search, the first typing found is taken for all of them. */
const MAX_ENTANGLED = 4;

/** From this many vertices on, a chain whose start finds no type is not searched again from each of its links. */
const LONG_CHAIN = 100;

export class FallbackSolver {
  /** The groups of vertices for which the search ran out of steps. */
  readonly exhausted: ReadonlySet<Vertex>[] = [];
  /** The first later phase that would allow something that this one has not. */
  waitsForPhase = Infinity;
  private readonly graph: Graph;
  private readonly search: MemberSearch;
  private readonly phase: number;
  private readonly givenUp = new Set<Vertex>();

  constructor(graph: Graph, search: MemberSearch, phase: number) {
    this.graph = graph;
    this.search = search;
    this.phase = phase;
  }

  /**
   * Takes upper bounds before classes that must be searched for, and declarations that nothing flows into before the
   * rest, which may follow from them.
   */
  run(vertices: () => Iterable<Vertex> = () => this.graph.vertices.values()): void {
    const { instances } = this.graph;
    const awaited = instances.pending.length;
    const isStart = (vertex: Vertex): boolean =>
      vertex.placeholder.site?.opens === "type" &&
      vertex.placeholder.depth === 0 &&
      vertex.into.every(({ substitution, from }) => substitution && from.into.every((edge) => edge.from === vertex));
    const byDemand = (vertex: Vertex, needs: Needs): boolean => this.byDemand(vertex, needs);
    const bySearch = (vertex: Vertex, needs: Needs): boolean =>
      this.hasReached(FallbackPhase.Nearby) && this.bySearch(vertex, needs);
    // A guess may give a generic declaration a shape whose parts are still to be linked with its uses.
    for (let progress = true; progress && instances.pending.length <= awaited;) {
      const open: Vertex[] = [];
      for (const vertex of vertices()) if (!vertex.isValued) open.push(vertex);
      const starts = open.filter(isStart);
      progress =
        this.sweep(starts, byDemand) ||
        this.sweep(starts, bySearch) ||
        this.sweep(open, byDemand) ||
        this.sweep(open, bySearch);
    }
  }

  /** Falls back only for the vertices whose uses ask for a type with a type variable in it. Returns whether there were any. */
  runForVariables(vertices: Iterable<Vertex>): boolean {
    const hasVariable = (type: Type): boolean =>
      mentions(
        type,
        (part) =>
          part.kind === "variable" || (isPlaceholder(part) && this.graph.vertexOf(part).heads[0]?.kind === "variable"),
      );
    const asksForOne = ({ uppers, anchors }: Needs): boolean =>
      uppers.some(({ type }) => hasVariable(type)) || anchors.some(({ to }) => to.shapes.some(hasVariable));
    return this.sweep(vertices, (vertex, needs) => asksForOne(needs) && this.byDemand(vertex, needs));
  }

  /** Falls back only for the variables that get a lambda, in a graph that has raw values. */
  runForLambdas(): void {
    const all = [...this.graph.vertices.values()];
    if (!all.some(({ rawSource }) => rawSource !== undefined)) return;
    const holders = all.filter(({ demands }) => demands.some(({ demand }) => demand.kind === "function"));
    this.run(() => holders);
  }

  /** Visits the vertices where values start before those that they reach. */
  private sweep(vertices: Iterable<Vertex>, fallback: (vertex: Vertex, needs: Needs) => boolean): boolean {
    const open = [...vertices].filter((vertex) => this.isOpen(vertex));
    const fruitless = new Set<Vertex>();
    let progress = false;
    for (const vertex of [
      ...open.filter((each) => each.into.length === 0),
      ...open.filter((each) => each.into.length),
    ]) {
      if (!this.isOpen(vertex) || fruitless.has(vertex)) continue;
      const needs = needsOf(vertex);
      if (fallback(vertex, needs)) {
        this.graph.propagate();
        progress ||= vertex.isValued;
      } else if (needs.uppers.length + needs.anchors.length === 0 && needs.vertices.size > LONG_CHAIN) {
        // What failed for the start of a long chain fails for the rest of it.
        for (const reached of needs.vertices) fruitless.add(reached);
      }
    }
    return progress;
  }

  hasReached(phase: number): boolean {
    if (this.phase < phase) this.waitsForPhase = Math.min(this.waitsForPhase, phase);
    return this.phase >= phase;
  }

  private isOpen(vertex: Vertex): boolean {
    if (vertex.isValued || this.givenUp.has(vertex)) return false;
    // The result of an operator, and what a member returns, follow from what they are computed from.
    if (vertex.placeholder.site === undefined && vertex.placeholder.role === "value" && vertex.into.length === 0)
      return false;
    return !vertex.flowsFromUnknown || this.hasReached(FallbackPhase.IgnorePending);
  }

  private accepts(vertex: Vertex, needs: Needs, head: Head): boolean {
    const { types, overrides, world } = this.graph;
    const { site } = vertex.placeholder;
    if (overrides.isBanned(vertex.placeholder, head) || (site !== undefined && !world.canName(site, head)))
      return false;
    if (site?.opens === "object" && head.kind !== "variable" && head !== types.object) return false;
    const boxed = head.kind === "primitive" ? types.boxOf(head) : head;
    return (
      needs.uppers.every(({ type }) => mayBeAssigned(types, head, type)) &&
      needs.anchors.every(({ to }) => to.exact === undefined || mayBeAssigned(types, head, to.exact.type)) &&
      needs.demands.every(({ demand }) => meets(types, head, demand) || meets(types, boxed, demand)) &&
      needs.demands.every(
        ({ demand }) => demand.kind !== "peer" || !demand.byEquality || this.isRelated(boxed, demand.type),
      )
    );
  }

  /** Whether one of two classes extends the other, as those on the two sides of `==` do. Numbers are compared by value. */
  private isRelated(head: Head, type: Type): boolean {
    const other = this.graph.headOfOperand(type);
    if (head.kind !== "class" || other?.kind !== "class" || primitiveOfHead(other) !== undefined) return true;
    return this.graph.fits([head], [other]) || this.graph.fits([other], [head]);
  }

  /** The narrowest of the types that the vertex is passed to, or shares a variable with. */
  private byDemand(vertex: Vertex, needs: Needs): boolean {
    const { graph } = this;
    type Guess = { head: Head; take: () => void; rule: Fallback["rule"]; cause: Cause; type?: Type };
    const candidates: Guess[] = [];
    // A variable that gets lambdas has the type arguments that these give it, and no wildcards of what it is passed to.
    const getsLambda = demandsOfKind(needs, "function").length > 0;
    for (const { to, cause } of this.strictestFirst(needs.anchors)) {
      const primitive =
        vertex.placeholder.role === "value" && !vertex.nullable && to.heads[0].kind === "class"
          ? primitiveOfHead(to.heads[0])
          : undefined;
      // That a callee takes any `Class<?>` says nothing of the argument here.
      const isToken =
        to.placeholder.site?.position === "parameter" &&
        to.heads[0].kind === "class" &&
        isTypeToken(to.heads[0].symbol);
      const take = (): void => {
        if (primitive) graph.addLower(vertex, primitive, cause);
        else if (isToken || getsLambda) graph.raise(vertex, to.heads);
        else graph.addEdge(to, vertex, cause, "subtype");
      };
      candidates.push({ head: to.heads[0], take, rule: "neighbour", cause });
    }
    for (const { type, cause } of needs.uppers) {
      const [head] = headsOf(type);
      if (head === undefined || !this.isInformative(vertex, type, needs)) continue;
      const isLambda = getsLambda || returnsInferredResult(type);
      const take = (): void => (isLambda ? graph.raise(vertex, [head]) : graph.addLower(vertex, type, cause));
      candidates.push({ head, take, rule: "demand", cause, type });
    }
    for (const head of candidates.length > 0
      ? this.hintsOf(vertex, needs).filter(({ kind }) => kind === "class")
      : []) {
      const { cause } = candidates[0];
      if (candidates.every(({ rule }) => rule === "demand"))
        candidates.push({ head, take: () => graph.raise(vertex, [head]), rule: "neighbour", cause });
    }
    for (const { head, cause } of needs.remote) {
      candidates.push({ head, take: () => graph.raise(vertex, [head]), rule: "demand", cause });
    }
    // A variable that has other evidence may take more than its present type, as it does when a lambda joins a class.
    const others = [
      ...needs.anchors.flatMap(({ to, cause }) => to.heads.map((head) => ({ head, cause }))),
      ...needs.remote,
    ];
    for (const { head, cause } of candidates.some((each) => this.accepts(vertex, needs, each.head)) ? [] : others) {
      for (const above of ancestorsOfHead(graph.types, head).filter(isUseful)) {
        candidates.push({
          head: above,
          take: () => graph.raise(vertex, [above]),
          rule: "neighbour",
          cause,
        });
      }
    }
    const isNarrower = (a: Head, b: Head): boolean => a !== b && graph.fits([a], [b]) && !graph.fits([b], [a]);
    const fitting = candidates.filter(({ head }) => this.accepts(vertex, needs, head));
    // A `Class<E>` serves where a `Class<? extends E>` is asked for too, but not the other way round.
    const isStricter = (a: Guess, b: Guess): boolean =>
      a.head === b.head &&
      a.type !== undefined &&
      b.type !== undefined &&
      takesNoWildcard(a.type) &&
      hasWildcardArguments(b.type);
    const best = fitting.find(
      (each) => !fitting.some((other) => isNarrower(other.head, each.head) || isStricter(other, each)),
    );
    if (best === undefined) return this.asVarargsArray(vertex, needs);
    vertex.fallback = { rule: best.rule, cause: best.cause, options: [best.head] };
    best.take();
    return true;
  }

  /**
   * A value that goes into unrelated variables makes all but one of them `Object`. It takes the type of one whose uses cannot bear that.
   *
   *     seen.add(key);   names.put(key, 1);     `seen` has other things too, and the keys of `names` are returned as strings
   */
  private strictestFirst(anchors: Needs["anchors"]): Needs["anchors"] {
    const { graph } = this;
    const [first] = anchors;
    if (anchors.every(({ to }) => graph.fits(to.heads, first.to.heads) || graph.fits(first.to.heads, to.heads)))
      return anchors;
    const isStrict = reachTest(successors, (each) => failedUse(graph.types, each, graph.types.object) !== undefined);
    return anchors.toSorted((a, b) => Number(isStrict(b.to)) - Number(isStrict(a.to)));
  }

  /** The only argument of a varargs parameter is the whole array, if no element would do for its other uses. */
  private asVarargsArray(vertex: Vertex, { uppers, anchors }: Needs): boolean {
    const cause = [...uppers, ...anchors]
      .map((each) => each.cause)
      .find((each) => each.kind === "flow" && each.orArray);
    if (cause?.kind !== "flow" || cause.to === this.graph.types.object || !this.hasReached(FallbackPhase.Final))
      return false;
    vertex.fallback = { rule: "demand", cause, options: [ARRAY] };
    this.graph.addLower(vertex, cause.orArray!, cause);
    return true;
  }

  /** `Object` says nothing, and `T extends Comparable<T>` only leads back to the vertex. */
  private isInformative(vertex: Vertex, upper: Type, needs: Needs): boolean {
    if (upper === this.graph.types.object) return false;
    if (vertex.isTypeArgument && headsOf(upper)[0] === this.graph.topOf(vertex)) return false;
    return !mentions(upper, (part) => isPlaceholder(part) && needs.vertices.has(this.graph.vertexOf(part)));
  }

  private bySearch(vertex: Vertex, needs: Needs): boolean {
    if (this.byCast(vertex, needs)) return true;
    const hints = this.hintsOf(vertex, needs).filter((head) => isUseful(head));
    const top = this.graph.topOf(vertex);
    const anythingGoes = this.accepts(vertex, needs, top) && !this.isAddedToNumber(needs);
    if (
      anythingGoes &&
      top !== this.graph.types.object &&
      demandsOfKind(needs, "member").length > 0 &&
      vertex.placeholder.site?.input !== "valid-java" &&
      lacksTypes(needs.demands[0].cause.body.unit)
    )
      return this.take(vertex, needs, "demand", [top]);
    if (anythingGoes) {
      const likely = [...hints, ...typedOverloads(vertex, needs)];
      const hint =
        vertex.taint && !vertex.invariant ? undefined : likely.find((head) => this.accepts(vertex, needs, head));
      return hint !== undefined && this.take(vertex, needs, "neighbour", [hint]);
    }
    if (
      vertex.placeholder.site !== undefined &&
      vertex.placeholder.site.opens !== "type" &&
      !vertex.placeholder.site.unit.lacksTypes
    )
      return false;
    const context: SearchContext = {
      graph: this.graph,
      search: this.search,
      accepts: (head) => this.accepts(vertex, needs, head),
      isGivenUp: () => this.givenUp.has(vertex),
      mayUseLibraries: () => this.hasReached(FallbackPhase.Libraries),
    };
    for (const [rule, find] of candidateSources(context, vertex, needs)) {
      const found = find();
      const ranked = [...new Set([...hints.filter((hint) => rule !== "function" || found.includes(hint)), ...found])];
      const options = found.length === 0 ? [] : this.feasible(vertex, needs, ranked);
      if (options.length > 0) return this.take(vertex, needs, rule, rule === "function" ? [options[0]] : options);
    }
    return false;
  }

  /** A type argument that nothing is put into is what it is cast to on the way out. */
  private byCast(vertex: Vertex, needs: Needs): boolean {
    const casts = needs.demands.filter(({ demand }) => demand.kind === "cast");
    const tested = needs.demands.some(({ demand }) => demand.kind === "test");
    if (!vertex.isTypeArgument || vertex.placeholder.site?.opens === "object" || casts.length === 0 || tested)
      return false;
    for (const { demand, cause } of casts) if (demand.kind === "cast") this.graph.addLower(vertex, demand.type, cause);
    vertex.fallback = { rule: "cast", cause: casts[0].cause, options: vertex.heads };
    return vertex.isValued;
  }

  private feasible(vertex: Vertex, needs: Needs, heads: readonly Head[]): Head[] {
    const { graph } = this;
    const trial = new Backtracker(graph);
    const options: Head[] = [];
    for (const head of heads) {
      if (options.length < MAX_OPTIONS && this.accepts(vertex, needs, head) && trial.allows(vertex, head))
        options.push(head);
      if ((trial.witness?.size ?? 0) <= MAX_ENTANGLED) continue;
      // Searching again for each of many entangled vertices, and each of their options, would repeat the work.
      for (const [other, found] of trial.witness!) if (other !== vertex) this.take(other, needs, "operator", [found]);
      return options;
    }
    if (trial.exhausted !== undefined && options.length === 0) {
      this.exhausted.push(trial.exhausted);
      for (const each of trial.exhausted) this.givenUp.add(each);
    } else if (
      options.length === 0 &&
      demandsOfKind(needs, "operand").length > 0 &&
      this.hasReached(FallbackPhase.Final)
    ) {
      // A counter is an int also where it then meets a string, which a type parameter may keep apart.
      return heads.filter((head) => this.accepts(vertex, needs, head)).slice(0, 1);
    }
    return options;
  }

  /** Whether the vertex takes part in a `+` whose other side is not known to be a string. */
  private isAddedToNumber(needs: Needs): boolean {
    const isText = (type: Type): boolean => this.graph.headOfOperand(type) === this.graph.types.string;
    return [...needs.vertices].some((vertex) =>
      vertex.waiters.some((waiter) => waiter.kind === "operation" && !isText(waiter.left) && !isText(waiter.right)),
    );
  }

  /** The heads of the values that the vertex is compared with or combined with, or that its format takes. */
  private hintsOf({ placeholder }: Vertex, needs: Needs): Head[] {
    const formats = demandsOfKind(needs, "read").flatMap(({ printedAs }) =>
      printedAs === "floating" ? [PRIMITIVES.double] : printedAs === "integral" ? [PRIMITIVES.int] : [],
    );
    const peers = demandsOfKind(needs, "peer").flatMap(({ type }) => {
      const head = this.graph.headOfOperand(type);
      if (head === undefined) return [];
      // Arrays of bytes are common, and variables of that type are not.
      if (head === PRIMITIVES.byte || head === PRIMITIVES.short)
        return [placeholder.role === "element" ? head : PRIMITIVES.int];
      return [primitiveOfHead(head) ?? head];
    });
    return [...peers, ...formats];
  }

  private take(vertex: Vertex, needs: Needs, rule: Fallback["rule"], options: readonly Head[]): boolean {
    vertex.fallback = { rule, cause: (needs.demands[0] ?? needs.uppers[0])?.cause, options };
    this.graph.raise(vertex, [options[0]]);
    return true;
  }
}

/**
 * Where a class has `encode(Object)` and one other `encode`, its own code means the other: the first only adapts to an
 * interface. The erased Commons Codec and JavaPoet need this.
 */
function typedOverloads({ placeholder }: Vertex, needs: Needs): Head[] {
  const offers = placeholder.role === "value" ? demandsOfKind(needs, "oneOf") : [];
  return offers.flatMap(({ types, isOwn }) =>
    isOwn && types.length === 2 ? types.flatMap(headsOf).filter(isUseful) : [],
  );
}

/** Java would infer a capture for the `R` of `map(Function<? super T, ? extends R>)` from a function of that very type. */
function returnsInferredResult(type: Type): boolean {
  if (
    type.kind !== "class" ||
    functionalMethod(type.symbol) === undefined ||
    isSubclass(type.symbol, type.symbol.types.named(JDK.iterable).symbol)
  )
    return false;
  return type.arguments.some(
    (each) => each.kind === "wildcard" && each.variance === "extends" && isPlaceholder(each.bound!),
  );
}

function takesNoWildcard(type: Type): boolean {
  const isExact = (each: Type): boolean => (isPlaceholder(each) ? each.role === "instance" : each.kind !== "wildcard");
  return type.kind === "class" && type.arguments.length > 0 && type.arguments.every(isExact);
}
