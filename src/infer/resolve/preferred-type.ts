// Picks, for each vertex, the one head to write among those that its evidence allows: the usual interface for a new
// collection, one part of an intersection, the nearest class that can be named.

import {
  isCollectionClass,
  isConcurrentQueue,
  isSkeletalClass,
  USUAL_INTERFACES,
  USUAL_SUPERTYPES,
} from "../../jdk/typing.ts";
import { findMethods } from "../../symbols/members.ts";
import { Flag } from "../../syntax/tree.ts";
import { classType, PRIMITIVES } from "../../types/construct.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassType } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import type { Graph } from "../graph/graph.ts";
import { operatorResult } from "../graph/operators.ts";
import { mannerOf } from "../graph/reduce.ts";
import { failedUse } from "../graph/use-constraints.ts";
import { originTest, reach, reachTest, successors, type Vertex } from "../graph/vertex.ts";
import type { Demand } from "../model/constraint.ts";
import {
  ancestorsOfHead,
  type Head,
  headsOf,
  isBelow,
  isHeadAssignable,
  isUseful,
  primitiveOfHead,
} from "../model/head.ts";
import { generalParameterTypes, isOpenToCallers, visibleTypes } from "./open-parameters.ts";

export function chooseHeads(graph: Graph, prefersInterfaces: boolean): void {
  const chooser = new Chooser(graph, prefersInterfaces);
  const pending = new Set<Vertex>();
  for (const vertex of graph.vertices.values()) if (vertex.isValued) pending.add(vertex);
  const ranks = new Map<Vertex, number>();
  for (const vertex of pending) {
    pending.delete(vertex);
    const before = vertex.chosen;
    ranks.set(vertex, chooser.choose(vertex, ranks.get(vertex) ?? 0));
    // The vertices that this one flows into already accept the type of its values.
    if (vertex.chosen === (before ?? vertex.heads[0])) continue;
    for (const { to } of vertex.out) if (to.isValued && to.heads[0].kind !== "primitive") pending.add(to);
  }
}

class Chooser {
  private readonly graph: Graph;
  private readonly prefersInterfaces: boolean;
  /** For each head, whether a vertex's values reach a use that it fails. */
  private readonly failures = new Map<Head, (start: Vertex) => boolean>();
  /** For each head, whether a value of it flows into a vertex. */
  private readonly origins = new Map<Head, (start: Vertex) => boolean>();

  constructor(graph: Graph, prefersInterfaces: boolean) {
    this.graph = graph;
    this.prefersInterfaces = prefersInterfaces;
  }

  /** Chooses the first candidate that the uses allow, from a rank on, and returns its rank. Ranks only rise, so choosing again ends. */
  choose(vertex: Vertex, rank: number): number {
    const { graph } = this;
    const [first] = vertex.heads;
    const usual = this.usualFor(vertex);
    if (vertex.exact !== undefined || (rank === 0 && usual.length === 0 && this.needsNoOtherHead(vertex, first))) {
      vertex.chosen = first;
      return rank;
    }
    if (rank === 0 && usual.length > 0 && this.isAllowed(vertex, usual[0]) && this.servesAll(vertex, usual[0])) {
      vertex.chosen = usual[0];
      return 0;
    }
    const candidates = [...usual, ...this.ancestors(vertex)];
    const tests = [
      (head: Head): boolean => this.servesAll(vertex, head),
      (head: Head): boolean => !usual.includes(head) && failedUse(graph.types, vertex, head) === undefined,
      (head: Head): boolean => !usual.includes(head),
    ];
    for (const test of tests) {
      const index = candidates.findIndex((head, i) => i >= rank && this.isAllowed(vertex, head) && test(head));
      if (index < 0) continue;
      vertex.chosen = candidates[index];
      return index;
    }
    vertex.chosen = candidates[candidates.length - 1];
    return candidates.length - 1;
  }

  /** Whether the one class that flows in can be written as it is: `String` for `name = "a"`. */
  private needsNoOtherHead(vertex: Vertex, head: Head): boolean {
    return (
      vertex.heads.length === 1 &&
      (isUseful(head) || head === this.graph.topOf(vertex) || this.isWrittenAtOrigin(vertex)) &&
      this.isAllowed(vertex, head) &&
      failedUse(this.graph.types, vertex, head) === undefined
    );
  }

  /** Whether a value of just the vertex's class flows in, so that the class is not only a join. */
  private isWrittenAtOrigin(start: Vertex): boolean {
    const [head] = start.heads;
    const getsHead = cached(this.origins, head, () => originTest((type) => headsOf(type)[0] === head));
    return start.fallback !== undefined || getsHead(start);
  }

  /** What a person would write in place of the values' own class, if the uses allow it: `List` for `ArrayList`, `int` for `Integer`. */
  private usualFor(vertex: Vertex): Head[] {
    const [first] = vertex.heads;
    const general = isOpenToCallers(vertex) ? generalParameterTypes(this.graph, vertex) : [];
    if (general.length > 0 && !this.servesAll(vertex, this.graph.types.object)) return general;
    if (first.kind === "primitive") return general;
    const visible = vertex.placeholder.site?.input === "untyped" ? visibleTypes(this.graph, vertex) : [];
    if (visible.length > 0) return visible;
    if (first.kind !== "class") return [];
    const isUntyped = vertex.placeholder.site?.input === "untyped";
    if (first.symbol.origin !== undefined && isUntyped && vertex.fresh && this.prefersInterfaces) {
      const implemented = onlyImplemented(first);
      if (implemented.length > 0) return implemented;
    }
    if ((!vertex.fresh && first.symbol.origin !== undefined) || (isUntyped && isConcurrentQueue(first.symbol)))
      return [];
    const primitive = primitiveOfHead(first);
    if (primitive !== undefined)
      return isOnlyUnboxed(vertex) ||
        isPublicNumber(vertex) ||
        getsOnlyPrimitives(vertex) ||
        this.isNarrowedInPlace(vertex, primitive) ||
        this.isComparedWithBox(vertex)
        ? [primitive]
        : [];
    const { symbol } = first;
    if (!isCollectionClass(symbol) || symbol.form !== "class") return [];
    if (!isSkeletalClass(symbol) && !(vertex.fresh && this.prefersInterfaces)) return [];
    const casts = castsOf(vertex).filter((target) => isBelow(first, target));
    const isEnough = (head: Head): boolean => casts.every((target) => isBelow(head, target));
    return [...usualInterfacesOf(first), ...casts.filter((target) => target !== first)].filter(isEnough);
  }

  /** Whether a compound assignment needs the primitive. `count += 0L` casts the sum back to an `int`, but not to an `Integer`. */
  private isNarrowedInPlace(vertex: Vertex, primitive: Head): boolean {
    const { graph } = this;
    return (
      !vertex.nullable &&
      !vertex.isTypeArgument &&
      vertex.waiters.some(
        (each) =>
          each.kind === "operation" &&
          each.compound &&
          each.result === vertex.placeholder &&
          operatorResult(graph.types, each.operator, primitive, graph.headOfOperand(each.right)) !== primitive,
      )
    );
  }

  /** Whether a variable is compared with a box by `==`. As a box itself, it would be compared by identity. */
  private isComparedWithBox(vertex: Vertex): boolean {
    const { placeholder, nullable, demands } = vertex;
    const isBox = (head: Head | undefined): boolean => head?.kind === "class" && primitiveOfHead(head) !== undefined;
    const compared = demands.some(
      ({ demand }) => demand.kind === "peer" && demand.byEquality && isBox(this.graph.headOfOperand(demand.type)),
    );
    return (
      compared &&
      !nullable &&
      !isOverriding(vertex) &&
      placeholder.role === "value" &&
      (placeholder.site?.position === "local" || placeholder.site?.position === "parameter")
    );
  }

  /** The values' own classes and then their supertypes, in the order in which they are worth writing. */
  private ancestors(vertex: Vertex): Head[] {
    const { types } = this.graph;
    const [first] = vertex.heads;
    if (first.kind === "primitive")
      return vertex.placeholder.role === "element" ? [first] : [first, types.boxOf(first), types.object];
    const unboxed = vertex.placeholder.role === "value" && !vertex.nullable ? (primitiveOfHead(first) ?? []) : [];
    const all = [
      ...new Set([
        ...vertex.heads,
        ...[unboxed].flat(),
        ...vertex.heads.flatMap((head) => ancestorsOfHead(types, head)),
      ]),
    ];
    const useless = all.filter((head) => !isUseful(head) && head !== types.object);
    // A join that is only Serializable or Comparable reads better as Object, unless a use needs it.
    const written = vertex.heads.length === 1 && !isUseful(first) && this.isWrittenAtOrigin(vertex);
    return first.kind === "void"
      ? [first]
      : [...(written ? [first] : []), ...all.filter(isUseful), types.object, ...useless];
  }

  /** Whether a head can be named at the vertex's site, is not banned, and accepts what the vertices before it have chosen. */
  private isAllowed(vertex: Vertex, head: Head): boolean {
    const { overrides, world, types } = this.graph;
    const { site } = vertex.placeholder;
    if (overrides.isBanned(vertex.placeholder, head) || (site !== undefined && !world.canName(site, head)))
      return false;
    return vertex.into.every(({ from }) => {
      const source = from.chosen;
      if (source === head) return true;
      if (source === undefined || source.kind === "void" || isHeadAssignable(types, source, head)) return true;
      // A variable from another scope stands for its namesake here, and a guess may have copied a primitive's box.
      return (source.kind === "variable" && head.kind === "variable") || head.kind === "primitive";
    });
  }

  /** Whether a head satisfies the uses of a vertex, and those of each vertex that gets its values from it. */
  private servesAll(start: Vertex, head: Head): boolean {
    const { overrides, types } = this.graph;
    // What other evidence has made an `Object` stays one.
    const isAffected = ({ exact, heads, placeholder }: Vertex): boolean =>
      exact === undefined && !(placeholder.site?.input === "untyped" && heads[0] === types.object && head !== heads[0]);
    const reachesFailure = cached(this.failures, head, () =>
      reachTest(
        (vertex) => (head.kind === "primitive" ? [] : successors(vertex).filter(isAffected)),
        (vertex) => overrides.isBanned(vertex.placeholder, head) || failedUse(types, vertex, head) !== undefined,
      ),
    );
    return !reachesFailure(start);
  }
}

/** What the elements of a raw collection are cast to on the way out. A wider type would keep those casts. */
function castsOf(vertex: Vertex): Head[] {
  if (vertex.placeholder.site?.input !== "valid-java") return [];
  return [...reach([vertex], successors)].flatMap(({ demands }) =>
    demands.flatMap(({ demand }) => (demand.kind === "cast" ? headsOf(demand.type) : [])),
  );
}

/** Whether it is a parameter that every use unboxes or prints, also through the variables that it is stored in. */
function isOnlyUnboxed(start: Vertex): boolean {
  const { site, depth } = start.placeholder;
  if (site?.position !== "parameter" || depth > 0 || start.isTypeArgument) return false;
  const isPrimitive = ({ heads }: Vertex): boolean => heads[0]?.kind === "primitive";
  const holders = [...reach([start], (vertex) => successors(vertex).filter((next) => !isPrimitive(next)))];
  // With a box, `show(x)` would mean `show(Object)` and not `show(int)`.
  const takesPrimitive = (demand: Demand): boolean =>
    demand.kind === "oneOf" && demand.isOwn && demand.types.some((type) => type === primitiveOfHead(start.heads[0]));
  const unboxes = (vertex: Vertex): boolean =>
    vertex.demands.some(({ demand }) => demand.kind === "operand" || takesPrimitive(demand)) ||
    vertex.uppers.some(({ type }) => type.kind === "primitive") ||
    successors(vertex).some((next) => next.isFromArrayType && isPrimitive(next));
  const needsNoBox = ({ isTypeArgument, nullable, uppers }: Vertex): boolean =>
    !isTypeArgument &&
    !nullable &&
    uppers.every(({ type, cause }) => type.kind === "primitive" || mannerOf(cause) === "inspected");
  return holders.some(unboxes) && holders.every(needsNoBox);
}

/** Whether it is a public parameter that takes no `null`. Outside callers pass `1` for a `double`, which a `Double` turns away. */
function isPublicNumber(vertex: Vertex): boolean {
  const {
    placeholder: { site, role },
    nullable,
    heads,
    demands,
  } = vertex;
  if (site?.position !== "parameter" || !site.exposed || site.opens !== "type" || role !== "value") return false;
  // `list.remove(id)` would mean another overload.
  const isOverloaded = demands.some(({ demand }) => demand.kind === "oneOf" && demand.types.length === 2);
  return !nullable && !isOverriding(vertex) && !isOverloaded && primitiveOfHead(heads[0]) !== PRIMITIVES.boolean;
}

function isOverriding({ lowers, into }: Vertex): boolean {
  return [...lowers, ...into].some(({ cause }) => cause.overriding !== undefined);
}

/** Whether all that flows in has turned out to be primitive, though it came as a box: `copy = n`, where `n` has become an `int`. */
function getsOnlyPrimitives({ placeholder, nullable, lowers, uppers, into, out }: Vertex): boolean {
  return (
    placeholder.role === "value" &&
    !nullable &&
    into.some(({ from }) => from.heads[0]?.kind === "class") &&
    [...uppers, ...out].every(({ cause }) => !cause.overriding) &&
    into.every(({ from }) => from.chosen?.kind === "primitive") &&
    lowers.every(({ type }) => type.kind === "primitive")
  );
}

/** `Iterator<T>` for a class that implements it and offers no other method. */
function onlyImplemented(type: ClassType): Head[] {
  const offersNoMoreThan = (above: ClassType): boolean =>
    [...supertypesOf(type.symbol).keys()]
      .flatMap(({ methods, origin }) => (origin ? [...methods.values()].flat() : []))
      .every(({ name, flags }) => flags & (Flag.Private | Flag.Static) || findMethods(above, name).length > 0);
  return USUAL_SUPERTYPES.flatMap((name) => type.symbol.types.find(name) ?? [])
    .map((symbol) => classType(symbol))
    .filter((above) => isBelow(type, above) && offersNoMoreThan(above));
}

const usualInterfaces = new WeakMap<ClassType, Head[]>();

function usualInterfacesOf(type: ClassType): Head[] {
  let nearest = usualInterfaces.get(type);
  if (nearest === undefined) {
    const all = USUAL_INTERFACES.flatMap((name) => type.symbol.types.find(name) ?? []).map((symbol) =>
      classType(symbol),
    );
    const fitting = all.filter((head) => isBelow(type, head));
    nearest = fitting.filter((head) => !fitting.some((other) => other !== head && isBelow(other, head)));
    usualInterfaces.set(type, nearest);
  }
  return nearest;
}
