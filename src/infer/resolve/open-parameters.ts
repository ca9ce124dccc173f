// Widens a parameter that other projects can pass, so that it is not tied to the arguments of the callers in this run.
//
//     public first(in) { return in.read(); }   first(new StringReader(s));     `Reader in`

import { isCollectionClass, isFillable, isSkeletalClass } from "../../jdk/typing.ts";
import { Flag } from "../../syntax/tree.ts";
import { PRIMITIVES } from "../../types/construct.ts";
import { isPrimitiveSubtype } from "../../types/subtyping.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { ClassSymbol, ClassType, PrimitiveType } from "../../types/type.ts";
import type { Graph } from "../graph/graph.ts";
import type { Vertex } from "../graph/vertex.ts";
import { ancestorsOfHead, type Head, headsOf, isUseful } from "../model/head.ts";
import { isHiddenByModule, isVisibleClass } from "../sites/exposure.ts";

export function isOpenToCallers({ placeholder: { site, role }, fallback, demands }: Vertex): boolean {
  if (site?.position !== "parameter" || !site.exposed || role !== "value" || fallback !== undefined) return false;
  // A wider type could mean another overload.
  return demands.every(({ demand }) => demand.kind !== "oneOf");
}

/** The types to try before the class of the arguments, the most general first. */
export function generalParameterTypes(graph: Graph, vertex: Vertex): Head[] {
  const [head] = vertex.heads;
  if (head.kind === "primitive") return widerNumber(vertex, head);
  return head.kind === "class" ? abstractionsOf(graph, head) : [];
}

/** An exposed signature names no class that other projects cannot: it takes the nearest supertype that they can. */
export function visibleTypes({ types, world }: Graph, { placeholder: { site, role }, heads: [head] }: Vertex): Head[] {
  if (!site?.exposed || role !== "value" || head.kind !== "class" || !head.symbol.origin) return [];
  const isVisible = (symbol: ClassSymbol): boolean =>
    isVisibleClass(symbol) && (!isHiddenByModule(world.program, symbol) || isHiddenByModule(world.program, site.owner));
  if (isVisible(head.symbol)) return [];
  const visible = ancestorsOfHead(types, head).filter(
    (each): each is ClassType =>
      each.kind === "class" && isUseful(each) && !isSkeletalClass(each.symbol) && isVisible(each.symbol),
  );
  return visible.some((each) => areRivals(visible[0], each)) ? [] : visible;
}

/** Whether two unrelated types overload a method, as `test(Thread)` and `test(ThreadGroup)` do. Its name does not tell which a use needs. */
function areRivals({ symbol: a }: ClassType, { symbol: b }: ClassType): boolean {
  return b.origin !== undefined && !isSubclass(a, b) && [...b.methods.keys()].some((name) => a.methods.has(name));
}

/**
 * `Reader` for a `StringReader`. A final library class such as `String` is what people mean, and so is an abstract one,
 * or a collection with a name of its own, such as `Properties`.
 */
function abstractionsOf({ types }: Graph, head: ClassType): Head[] {
  const { symbol } = head;
  if (
    symbol.flags & Flag.Abstract ||
    (symbol.flags & Flag.Final && !symbol.origin) ||
    symbol.form !== "class" ||
    isCollectionClass(symbol) ||
    isFillable(symbol)
  )
    return [];
  const isAbstraction = (each: Head): boolean =>
    each.kind === "class" &&
    (each.symbol.flags & Flag.Abstract) !== 0 &&
    isUseful(each) &&
    !isSkeletalClass(each.symbol);
  return ancestorsOfHead(types, head).filter(isAbstraction).reverse();
}

/** `long` for the `int` that `setSize(size) { this.size = size; }` is called with, if the field is a `long`. */
function widerNumber({ uppers, out, waiters }: Vertex, head: PrimitiveType): Head[] {
  if (head === PRIMITIVES.char || waiters.length > 0) return [];
  const stores = [...uppers.flatMap(({ type }) => headsOf(type)), ...out.map(({ to }) => to.heads[0])];
  const numbers = stores.filter((each) => each?.kind === "primitive");
  const fitting = numbers.find((each) => numbers.every((other) => isPrimitiveSubtype(each, other)));
  return fitting !== undefined && numbers.length === stores.length && isPrimitiveSubtype(head, fitting)
    ? [fitting]
    : [];
}
