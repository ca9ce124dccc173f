// The type arguments of values that come from code without any, as in `List items = (List) value`. One that is only read
// becomes `?`. One that is filled too is tainted.

import { describesItsArgument, isTokenParameter } from "../../jdk/typing.ts";
import type { Type } from "../../types/type.ts";
import type { Cause } from "../model/constraint.ts";
import { isPlaceholder, type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import type { Graph } from "./graph.ts";
import { meets } from "./use-constraints.ts";
import { reach, successors, type Vertex } from "./vertex.ts";

export function markRawSources(graph: Graph): void {
  // In `(List) ((List) rows).get(0)`, the outer cast is known to be of an `Object` once the inner one has its `?`.
  markCasts(graph);
  do {
    settleSources(graph);
    graph.propagate();
  } while (markCasts(graph));
}

/** Returns whether it has marked anything new. */
function markCasts(graph: Graph): boolean {
  let changed = false;
  for (const cast of graph.casts) {
    for (const vertex of unlinkedBy(graph, cast.from, cast.to).map((each) => graph.vertexOf(each))) {
      changed ||= vertex.rawSource === undefined;
      vertex.rawSource ??= cast;
    }
  }
  return changed;
}

function settleSources(graph: Graph): void {
  for (const vertex of graph.vertices.values()) {
    const { placeholder, rawSource } = vertex;
    if (placeholder.parameter && graph.overrides.unchecked.has(placeholder.parameter)) {
      const cause = (vertex.into[0] ?? vertex.out[0] ?? vertex.lowers[0])?.cause;
      if (cause !== undefined) graph.taint(placeholder, { by: "source", cause });
    }
    if (rawSource !== undefined && vertex.invariant) graph.taint(placeholder, { by: "source", cause: rawSource });
    else if (
      (rawSource !== undefined && !isAskedFor(graph, vertex)) ||
      graph.overrides.has(placeholder, "loosen") ||
      isUnusedClassArgument(graph, vertex)
    )
      loosen(graph, vertex, rawSource);
    else if (holdsOneLiteral(graph, vertex)) widenLiteral(graph, vertex);
  }
}

/**
 * That some caller passes `String.class` says nothing about a `Class` parameter, unless the method relies on it. Nor does
 * anybody write the `Class<? super T>` that `getSuperclass()` returns, where `Class<?>` does.
 */
function isUnusedClassArgument({ types }: Graph, vertex: Vertex): boolean {
  const { site, depth, parameter } = vertex.placeholder;
  if (site?.opens !== "arguments") return false;
  const isPassed =
    !vertex.invariant &&
    site.position === "parameter" &&
    depth === 0 &&
    site.type.kind === "class" &&
    describesItsArgument(site.type.symbol) &&
    vertex.sources.some(({ type }) => type.kind === "class" || type.kind === "array");
  const isComputed =
    vertex.wild !== undefined &&
    site.input === "valid-java" &&
    (!site.exposed || vertex.wild === "super") &&
    isTokenParameter(types, parameter);
  if (!isPassed && !isComputed) return false;
  const isIndifferent = ({ exact, demands, uppers }: Vertex): boolean =>
    exact === undefined &&
    uppers.every(({ type }) => type === types.object) &&
    demands.every(({ demand }) => demand.kind !== "cast" && demand.kind !== "member");
  return [...reach([vertex], successors)].every(isIndifferent);
}

/** After `codecs.put("txt", Plain.class)`, a table of `Class<Plain>` could hold no other class. */
export function holdsOneLiteral({ types }: Graph, { placeholder, invariant, wild, exact, sources }: Vertex): boolean {
  const { site, depth, parameter } = placeholder;
  const isInTable = site?.opens === "arguments" && site.input === "valid-java" && depth > 0;
  const isFree = !invariant && wild === undefined && exact === undefined;
  return (
    isInTable &&
    isFree &&
    isTokenParameter(types, parameter) &&
    sources.some(({ cause }) => cause.node?.kind === "classLiteral")
  );
}

/** It gets the bound that its instances are cast to, else the literal's class. */
function widenLiteral(graph: Graph, vertex: Vertex): void {
  graph.makeWild(vertex, "extends");
  for (const { demands } of reach([vertex], successors))
    for (const { demand, cause } of demands) if (demand.kind === "cast") graph.addLower(vertex, demand.type, cause);
}

function loosen(graph: Graph, vertex: Vertex, cause: Cause | undefined): void {
  if (vertex.exact !== undefined && cause === undefined) return;
  if (!vertex.invariant) graph.makeWild(vertex, "extends");
  graph.raiseToTop(vertex, cause);
}

/** The placeholders of a cast's type that its operand's type says nothing about. */
function unlinkedBy(graph: Graph, from: Type, to: Type): readonly Placeholder[] {
  const placeholders = placeholdersIn(to);
  if (placeholders.length === 0) return placeholders;
  const shapes = isPlaceholder(from) ? graph.vertexOf(from).shapes : [from];
  if (shapes.length === 0 || from.kind === "null") return [];
  if (to.kind === "array")
    return shapes[0].kind === "array" ? unlinkedBy(graph, shapes[0].element, to.element) : placeholders;
  if (to.kind !== "class" || shapes.some((shape) => graph.world.asSuper(shape, to.symbol))) return [];
  const shared = shapes.flatMap((shape) => (shape.kind === "class" && graph.world.asSuper(to, shape.symbol)) || []);
  return placeholders.filter((placeholder) => !shared.some((type) => placeholdersIn(type).includes(placeholder)));
}

/** A declaration without a type may take a raw value unchecked, and then has the arguments that its uses need. */
function isAskedFor({ types }: Graph, vertex: Vertex): boolean {
  const { site } = vertex.placeholder;
  // A call on a raw value returns an erased result, whatever is asked of it.
  if (site === undefined ? vertex.rawSource!.kind === "view" : site.opens !== "type") return false;
  const reached = [...reach([vertex], successors)];
  // Through type arguments, a value reaches the declaration by a proxy, which has no site.
  if (reached.find(({ placeholder }) => placeholder.site)?.placeholder.site!.opens !== "type") return false;
  // `new Entry[n]` is empty, and the only way to make an `Entry<T>[]`.
  if (vertex.rawSource!.node?.kind === "newArray" && vertex.heads[0]?.kind === "variable") return true;
  const asks = ({ uppers, exact, demands }: Vertex): boolean =>
    exact !== undefined ||
    uppers.some(({ type }) => type !== types.object) ||
    demands.some(({ demand }) => demand.kind === "member" && !meets(types, types.object, demand));
  return reached.some(asks);
}
