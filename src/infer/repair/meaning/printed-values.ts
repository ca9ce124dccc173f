// Follows a number to the places where it is printed. Where an `int` and a `double` meet in one variable, the `int` would
// print as `3.0`.

import { PRIMITIVES } from "../../../types/construct.ts";
import { isIntegral, numericOf } from "../../../types/conversion.ts";
import type { PrimitiveType } from "../../../types/type.ts";
import type { SolvedGraph } from "../../graph/graph.ts";
import { mayBeAssigned, meets } from "../../graph/use-constraints.ts";
import { reach, successors, type Vertex } from "../../graph/vertex.ts";
import type { Cause, Operation } from "../../model/constraint.ts";
import { type Head, primitiveOfHead } from "../../model/head.ts";
import { isPlaceholder } from "../../model/placeholder.ts";

/** The number that a head is, or unboxes to. */
export function numberOf(head: Head | undefined): PrimitiveType | undefined {
  const primitive = head && primitiveOfHead(head);
  return primitive && numericOf(primitive);
}

/** Whether a value looks different once it is widened: `3` as `3.0`, `'B'` as `66`, `0.1f` as `0.10000000149011612`. */
export function printsDifferently(from: PrimitiveType, to: PrimitiveType): boolean {
  return from !== to && (from === PRIMITIVES.char || !isIntegral(to));
}

function operationsOn({ waiters }: Vertex): Operation[] {
  return waiters.filter((each) => each.kind === "operation");
}

function isConcatenation(graph: SolvedGraph, { result }: Operation): boolean {
  return graph.vertexOf(result).heads[0] === graph.types.string;
}

/** The code that turns the values of a vertex into text. */
export function printingOf(graph: SolvedGraph, vertex: Vertex): Cause | undefined {
  const printed = vertex.demands.find(({ demand }) => demand.kind === "read" && demand.printedAs === "text");
  return printed?.cause ?? operationsOn(vertex).find((each) => isConcatenation(graph, each));
}

/** The uses of a vertex that an `Object` would not serve. */
export function computationsOn(graph: SolvedGraph, vertex: Vertex): Cause[] {
  const { types } = graph;
  const uppers = [...vertex.uppers, ...vertex.out.flatMap(({ to, cause }) => (to.exact ? { ...to.exact, cause } : []))];
  const demands = vertex.demands.filter(
    ({ demand }) =>
      !meets(types, types.object, demand) ||
      demand.kind === "cast" ||
      (demand.kind === "peer" && demand.byEquality) ||
      (demand.kind === "read" && (demand.printedAs ?? "text") !== "text") ||
      (demand.kind === "oneOf" && demand.isOwn),
  );
  return [
    ...[...uppers.filter(({ type }) => !mayBeAssigned(types, types.object, type)), ...demands].map(
      ({ cause }) => cause,
    ),
    ...operationsOn(vertex).filter((each) => !isConcatenation(graph, each)),
  ];
}

/** Whether a vertex is an operand of `/`, whose result depends on whether it is integral. */
export function isDivided(vertex: Vertex): boolean {
  return operationsOn(vertex).some(({ operator }) => operator === "/");
}

/**
 * The vertices that are integral just if the `starts` are: those that they flow into, and the results of the operators whose other
 * operand is integral too. `x + 1` is among them, and `x * 0.5` is not.
 */
export function computedFrom(
  graph: SolvedGraph,
  starts: readonly Vertex[],
  isPassed: (vertex: Vertex) => boolean = () => true,
): Set<Vertex> {
  const found = new Set(starts);
  const follows = (type: Operation["left"]): boolean =>
    (isPlaceholder(type) && found.has(graph.vertexOf(type))) ||
    isIntegral(numberOf(graph.headOfOperand(type)) ?? PRIMITIVES.double);
  for (const vertex of found) {
    for (const next of successors(vertex).filter(isPassed)) found.add(next);
    for (const { left, right, result, compound } of operationsOn(vertex))
      if (!compound && follows(left) && follows(right)) found.add(graph.vertexOf(result));
  }
  return found;
}

/** All the variables that get the values of a vertex unchanged, itself included. */
export function holdersOf(vertex: Vertex): Vertex[] {
  return [...reach([vertex], successors)];
}

export function isComputedWith(graph: SolvedGraph, vertex: Vertex): boolean {
  return holdersOf(vertex).some((each) => computationsOn(graph, each).length > 0);
}
