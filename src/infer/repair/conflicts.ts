// Repairs for a solution in which what flows into a placeholder fails one of its uses, where the use tells what to do.

import { arrayOf, PRIMITIVES } from "../../types/construct.ts";
import { isPrimitiveSubtype } from "../../types/subtyping.ts";
import { distinct } from "../../util/collections.ts";
import { FallbackPhase } from "../fallback/fallback.ts";
import { isWithin, upstreamOf } from "../graph/provenance.ts";
import { failedUse } from "../graph/use-constraints.ts";
import { type Bound, predecessors, reach, successors, type Vertex } from "../graph/vertex.ts";
import { ancestorsOfHead, type Head, headsOf, isUseful, joinHeads, primitiveOfHead } from "../model/head.ts";
import { INHERITED, type Proposal } from "../model/overrides.ts";
import { hasPlaceholders, isPlaceholder } from "../model/placeholder.ts";
import type { Solution } from "../resolve/solution.ts";
import { type Round, type SolverView } from "../solve/rounds.ts";
import { dropInherited } from "./inherited-results.ts";
import { unboxedNullsIn } from "./meaning/unboxed-nulls.ts";
import type { RepairState } from "./protocol.ts";

/**
 * Ends a type that would have to contain itself.
 *
 *     Map tree = new HashMap();   tree.put("self", tree);   // Map<String, Object>
 */
export function* occursCheck({ solution, phase }: Round, { solver }: RepairState): Generator<Proposal> {
  for (const vertex of solution.graph.vertices.values()) {
    const { placeholder } = vertex;
    const { site, depth } = placeholder;
    if (site === undefined || !vertex.isTypeArgument || (site.opens !== "type" && depth > 0)) continue;
    // Before the last phase, the type may only be a guess from a bound such as `T extends Comparable<T>`.
    if (site.input === "untyped" && phase < FallbackPhase.Final) continue;
    if (!vertex.shapes.some(hasPlaceholders) || solver.overrides.has(placeholder, "loosen")) continue;
    if (site.opens === "type" && !isFirstRepetition(solution, vertex)) continue;
    if (solution.isEndless(vertex)) yield [{ kind: "loosen", placeholder }];
  }
}

/** In `List<Member<Member<…>>>` it is the second `Member` that becomes `?`. */
function isFirstRepetition(solution: Solution, vertex: Vertex): boolean {
  const parts = [...solution.verticesOf(vertex.placeholder.site!.type)];
  const repeats = ({ placeholder, chosen }: Vertex): boolean =>
    parts.some((outer) => outer.placeholder.depth < placeholder.depth && outer.chosen === chosen);
  const isGeneric = ({ shapes }: Vertex): boolean => shapes.some(hasPlaceholders);
  return vertex.placeholder.depth === (parts.find((each) => isGeneric(each) && repeats(each))?.placeholder.depth ?? 1);
}

/**
 * A method with written parameters overrides one without only if that one's callers and body can live with them.
 *
 *     class A { show(x) { return x.length(); } }   class B extends A { int show(int x) { … } }   // an overload
 */
export function* splitFalseOverrides({ solution }: Round, { solver }: RepairState): Generator<Proposal> {
  for (const { cause, vertex } of solution.conflicts()) {
    const targets = vertex?.out.filter((edge) => edge.cause === cause).map(({ to }) => to) ?? [];
    const causes = [cause, ...[vertex, ...targets].flatMap((each) => each?.exact?.cause ?? [])];
    const isRejected = ({ exact, heads }: Vertex): boolean =>
      exact?.cause.mayOverload === true && failedUse(solution.graph.types, vertex!, heads[0]) !== undefined;
    // The written type may fail only in a method that the parameter is passed on to.
    const sources = vertex === undefined ? [] : [...upstreamOf(solution.graph, [vertex])].filter(isRejected);
    const method = [...causes, ...sources.map(({ exact }) => exact!.cause)].find(
      ({ mayOverload }) => mayOverload,
    )?.overriding;
    if (method !== undefined && !solver.overrides.overloads.has(method)) yield [{ kind: "overload", method }];
  }
}

const NARROW = [PRIMITIVES.byte, PRIMITIVES.char, PRIMITIVES.int];

/**
 * Removes a weak lower bound that conflicts with a use.
 *
 *     zero() { return 0; }   take(zero());   // take(byte)
 *
 * The literal suggests `int`, but JLS §5.2 lets a constant narrow, so the result is `byte`. In the same way an
 * overriding method gives up the result of the overridden one where a caller needs a narrower one (JLS §8.4.8.3).
 */
export function* dropWeakLowerBounds({ solution }: Round, { solver }: RepairState): Generator<Proposal> {
  const { graph } = solution;
  for (const { vertex: failing } of solution.conflicts()) {
    const head = failing?.heads[0];
    if (failing === undefined || head === undefined) continue;
    const serves = (other: Head): boolean => failedUse(graph.types, failing, other) === undefined;
    const isTooWide =
      head.kind === "primitive" &&
      !serves(head) &&
      NARROW.some((other) => other !== head && isPrimitiveSubtype(other, head) && serves(other));
    for (const vertex of isTooWide ? numbersBehind(solver, solution, failing) : upstreamOf(graph, [failing])) {
      const { placeholder, weakBounds, heads } = vertex;
      const bound = weakBounds.find((each) =>
        each === INHERITED ? head.kind === "class" && heads[0] === head : each === head && isTooWide,
      );
      if (bound !== undefined && !solver.overrides.isDropped(placeholder, bound))
        yield bound === INHERITED ? dropInherited(solution, [vertex]) : [{ kind: "drop-bound", placeholder, bound }];
    }
  }
}

/** All that decides a number, also through the arguments that choose an overload: `left` in `Math.min(left, count)`. */
function numbersBehind({ entries }: SolverView, { graph }: Solution, failing: Vertex): Set<Vertex> {
  const argumentsAt = ({ cause: { body, node } }: Bound): Vertex[] => {
    const constraints = node?.kind === "call" ? (entries.get(body.node)?.generated.constraints ?? []) : [];
    const types = constraints.flatMap((each) => (each.kind === "overload" && each.span === node ? each.arguments : []));
    return types.filter(isPlaceholder).map((placeholder) => graph.vertexOf(placeholder));
  };
  const direct = upstreamOf(graph, [failing]);
  return upstreamOf(graph, [...direct, ...[...direct].flatMap(({ lowers }) => lowers.flatMap(argumentsAt))]);
}

/**
 * A parameter that is only put into, and whose callers differ, takes `? super`.
 *
 *     fill(out) { out.add(1); }   fill(numbers);   fill(objects);   // fill(List<? super Integer> out)
 */
export function* useSuperWildcards({ solution }: Round, { solver }: RepairState): Generator<Proposal> {
  const aliasesOf = (vertex: Vertex): Vertex[] => predecessors(vertex).filter(({ invariant }) => invariant);
  for (const { vertex: failing } of solution.conflicts()) {
    for (const vertex of failing === undefined ? [] : reach([failing], aliasesOf)) {
      const { placeholder } = vertex;
      const { site, depth, role } = placeholder;
      if (site?.position !== "parameter" || depth !== 1 || role !== "argument" || vertex.sources.length < 2) continue;
      const views = vertex.out.filter(({ cause }) => isWithin(cause, site.unit, site.method!)).map(({ to }) => to);
      const isRead = (view: Vertex): boolean =>
        view.out.some(({ to }) => to !== vertex) || view.uppers.length + view.demands.length > 0;
      if (views.length > 0 && !views.some(isRead) && !solver.overrides.has(placeholder, "write-only"))
        yield [{ kind: "write-only", placeholder }];
    }
  }
}

/**
 * A parameter that gets a type variable from its own class, and other things from outside, takes that variable's bound.
 * So does a result that an overriding method returns something else for.
 *
 *     class Shelf<T> { T item;   label(x) { return "<" + x; }   own() { return label(item); } }   strings.label(3);
 */
export function* widenToBounds({ solution, phase }: Round, { solver }: RepairState): Generator<Proposal> {
  const { graph } = solution;
  const isUseless = (head: Head): boolean => !isUseful(head) && head !== graph.types.object;
  for (const { vertex: failing } of phase === FallbackPhase.Final ? solution.conflicts() : []) {
    for (const proxy of failing === undefined ? [] : [failing, ...successors(failing)]) {
      const vertex = proxy.instanceOf;
      const [variable] = vertex?.heads ?? [];
      if (vertex?.placeholder.site?.opens !== "type" || variable?.kind !== "variable" || vertex.exact) continue;
      const isOverridden = proxy.into.some(({ cause }) => cause.overriding !== undefined);
      if (vertex.placeholder.site.position !== "parameter" && !isOverridden) continue;
      const below = isOverridden ? proxy.into.flatMap(({ from }) => from.heads.slice(0, 1)) : [];
      const bounds = ancestorsOfHead(graph.types, variable).slice(1);
      const head = bounds.find(
        (bound) => (bound === bounds[0] || !isUseless(bound)) && below.every((each) => graph.fits([each], [bound])),
      );
      if (head === undefined) continue;
      const isServed = [...reach([vertex], successors)].every(
        (each) => !each.exact && !failedUse(graph.types, each, head),
      );
      const { placeholder } = vertex;
      if (isServed && !solver.overrides.pinOf(placeholder)) yield [{ kind: "pin", placeholder, head }];
    }
  }
}

/**
 * Arrays of different primitives have no common array type.
 *
 *     compare(arrays) { … }   compare(new int[1]);   compare(new char[1]);   // compare(Object arrays)
 */
export function* joinArraysToObject({ solution }: Round, { solver }: RepairState): Generator<Proposal> {
  const { graph } = solution;
  for (const { placeholder: element } of solution.components.flatMap((each) => [...each.graph.mixedElements])) {
    const { site } = element;
    if (site?.opens !== "type" || !solver.sites.isOpen(site)) continue;
    const array = [...solution.verticesOf(site.type)].find((each) => solution.shapeOf(each) === arrayOf(element));
    if (array === undefined || array.exact !== undefined || solver.overrides.pinOf(array.placeholder)) continue;
    const head = graph.types.object;
    if ([...reach([array], successors)].every((each) => failedUse(graph.types, each, head) === undefined))
      yield [{ kind: "pin", placeholder: array.placeholder, head }];
  }
}

/**
 * A variable that gets different numbers is a primitive, where a box among them has been tested for null.
 *
 *     var next = null;   …   var code = 0x10000;   if (next != null) code = next;   // int code
 */
export function* unboxMixedNumbers({ solution }: Round, { solver }: RepairState): Generator<Proposal> {
  const { graph } = solution;
  for (const vertex of upstreamOf(
    graph,
    solution.conflicts().flatMap((each) => each.vertex ?? []),
  )) {
    const { placeholder, nullable, lowers, into } = vertex;
    if (!nullable || placeholder.role !== "value" || placeholder.site?.opens !== "type") continue;
    const inflow = [...lowers.map(({ type }) => headsOf(type)[0]), ...into.map(({ from }) => from.heads[0])];
    const numbers = distinct(inflow.map((head) => head && primitiveOfHead(head)));
    if (numbers.length < 2 || !numbers.every((each) => each !== undefined) || !into.some(({ from }) => from.nullable))
      continue;
    const [head] = numbers.reduce<readonly Head[]>((known, each) => joinHeads(graph.types, known, [each]), []);
    if (head.kind !== "primitive" || unboxedNullsIn(solver, solution, vertex).length > 0) continue;
    if (!solver.overrides.pinOf(placeholder)) yield [{ kind: "pin", placeholder, head }];
  }
}
