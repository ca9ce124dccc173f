// The vertices of one solving, and how evidence changes a vertex. A vertex's heads are the join of what flows in.
// Invariant: heads only rise, unless the vertex is found to have an exact type.

import { isReadOnlyParameter } from "../../jdk/typing.ts";
import { arrayOf } from "../../types/construct.ts";
import { isParameterized } from "../../types/predicates.ts";
import { allArguments, allParameters, substitute } from "../../types/substitute.ts";
import type { ClassType, Type, TypeVariable, WildcardType } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";
import { append } from "../../util/lists.ts";
import { type Cause, TAINTS } from "../model/constraint.ts";
import { boxHeads, type Head, headsOf, isHeadAssignable, joinHeads, primitiveOfHead } from "../model/head.ts";
import { INHERITED, type Overrides } from "../model/overrides.ts";
import { isPlaceholder, newPlaceholder, type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import type { World } from "../model/world.ts";
import { isSpread, type Taint, Vertex } from "./vertex.ts";

/** How deep inferred arguments nest. A type that holds itself would go on for ever, and ends here in a wildcard. */
const MAX_DEPTH = 5;

/** Stands for the arguments that are nested deeper than `MAX_DEPTH`. */
export const TOO_DEEP: WildcardType = { kind: "wildcard", id: -1, traits: 0, variance: "any", bound: undefined };

/** What is known of some values beside their type. */
export type ValueTraits = Readonly<Pick<Vertex, "fresh" | "nullable">>;

export const PLAIN_VALUES: ValueTraits = { fresh: false, nullable: false };
export const NEW_VALUES: ValueTraits = { fresh: true, nullable: false };
export const NULL_VALUES: ValueTraits = { fresh: true, nullable: true };

export abstract class Bounds {
  readonly world: World;
  readonly types: Types;
  readonly overrides: Overrides;
  readonly vertices = new Map<Placeholder, Vertex>();
  /** The elements of arrays that get a primitive and something else. */
  readonly mixedElements = new Set<Vertex>();
  /** The vertices that have changed, and whose neighbours are still to be updated. */
  protected queue: Vertex[] = [];

  constructor(world: World, overrides: Overrides) {
    this.world = world;
    this.types = world.program.types;
    this.overrides = overrides;
  }

  vertexOf(of: Placeholder): Vertex {
    const placeholder = of.original ?? of;
    if (placeholder.graph === this) return placeholder.vertex as Vertex;
    const known = placeholder.graph === undefined ? undefined : this.vertices.get(placeholder);
    const vertex = known ?? new Vertex(placeholder);
    placeholder.graph = this;
    placeholder.vertex = vertex;
    if (known !== undefined) return vertex;
    this.vertices.set(placeholder, vertex);
    vertex.writeOnly = this.overrides.has(placeholder, "write-only");
    if (this.overrides.has(placeholder, "covariant")) vertex.wild = "extends";
    const plan = this.world.plans.get(placeholder) ?? this.overrides.assumed.get(placeholder);
    if (plan !== undefined) this.impose(placeholder, plan);
    const picked = this.overrides.pinOf(placeholder);
    if (picked !== undefined) this.impose(placeholder, this.shapeOf(placeholder, picked));
    return vertex;
  }

  /** Gives a site's placeholder the type that a plan, a pin or the user has decided on. */
  protected abstract impose(placeholder: Placeholder, type: Type): void;

  /** Whether a value with the one set of heads can be assigned to the other. What is not known yet fits. */
  fits(from: readonly Head[], to: readonly Head[]): boolean {
    return from.length === 0 || to.every((target) => from.some((head) => isHeadAssignable(this.types, head, target)));
  }

  /** Joins the heads of some values into those of a vertex. */
  raise(vertex: Vertex, added: readonly Head[], { fresh, nullable }: ValueTraits = PLAIN_VALUES): void {
    const isKnown = added.length === 1 && vertex.heads.length === 1 && added[0] === vertex.heads[0];
    if (vertex.exact !== undefined || (isKnown && (fresh || !vertex.fresh) && (!nullable || vertex.nullable))) return;
    let changed = (nullable && !vertex.nullable) || (!fresh && vertex.fresh);
    vertex.nullable ||= nullable;
    vertex.fresh &&= fresh;
    const heads = this.join(vertex, vertex.heads, added);
    const [known, other] =
      vertex.placeholder.role === "element" && !isSpread(vertex) ? [vertex.heads[0], added[0]] : [];
    if (known && other && known !== other && (known.kind === "primitive" || other.kind === "primitive"))
      this.mixedElements.add(vertex);
    vertex.mixesNumbers ||=
      heads[0]?.kind === "primitive" &&
      added.length > 0 &&
      vertex.isValued &&
      primitiveOfHead(added[0]) !== primitiveOfHead(vertex.heads[0]);
    if (heads !== vertex.heads) {
      const doubtful = (head: Head): boolean => head.kind === "class" && head.symbol.incomplete;
      if (vertex.isValued && (vertex.heads.some(doubtful) || added.some(doubtful))) this.markUnknownInflow(vertex);
      vertex.heads = heads;
      changed = true;
    }
    if (changed) this.enqueue(vertex);
  }

  /** Gives a vertex the widest head that it can have: the erased bound of its type parameter. */
  raiseToTop(vertex: Vertex, cause: Cause | undefined): void {
    const top = this.topOf(vertex);

    if (cause !== undefined && !vertex.lowers.some((lower) => lower.type === top))
      vertex.lowers = append(vertex.lowers, { type: top, cause });
    this.raise(vertex, [top]);
  }

  topOf(vertex: Vertex): ClassType {
    let bound = vertex.placeholder.parameter?.upper;
    while (bound?.kind === "variable") bound = bound.upper;
    const head = bound && headsOf(bound)[0];
    return head?.kind === "class" ? head : this.types.object;
  }

  /** The heads of a vertex that has `known`, once `added` flows in. It is `known` itself if nothing changes. */
  join(vertex: Vertex, known: readonly Head[], added: readonly Head[]): readonly Head[] {
    const role = isSpread(vertex) ? "value" : vertex.placeholder.role;
    let heads = added[0]?.kind === "variable" ? this.inScope(vertex, added[0]) : added;
    if (vertex.isTypeArgument || vertex.placeholder.site?.opens === "override") heads = boxHeads(this.types, heads);
    if (role === "element" && known[0]?.kind === "primitive") return known;
    if (vertex.isFromArrayType && added[0]?.kind === "primitive") return known;
    const a = role === "value" && known.length > 0 && heads.length > 0 ? primitiveOfHead(known[0]) : undefined;
    const b = a && primitiveOfHead(heads[0]);
    // Different numbers widen, boxed or not, and then no box can take them all.
    const widens = a !== undefined && b !== undefined && !vertex.nullable && (a !== b || vertex.mixesNumbers);
    heads = widens ? joinHeads(this.types, [a], [b]) : joinHeads(this.types, known, heads);
    // A result that is narrower than that of the overridden method must still be a reference.
    const isOverriding = heads[0]?.kind === "primitive" && this.overrides.isDropped(vertex.placeholder, INHERITED);
    if ((vertex.nullable && role !== "element") || isOverriding) heads = boxHeads(this.types, heads);
    return heads.length === known.length && heads.every((head, i) => head === known[i]) ? known : heads;
  }

  /** A type variable that cannot be named at the vertex's site stands for its bound. */
  private inScope(vertex: Vertex, variable: TypeVariable): readonly Head[] {
    const { site } = vertex.placeholder;
    if (site === undefined || this.world.canName(site, variable)) return [variable];
    vertex.foreign = true;
    return headsOf(variable.upper);
  }

  /** Whether a head is a type variable that has no name at the vertex's site, so that only a wildcard can contain it. */
  protected isForeign(vertex: Vertex, head: Head | undefined): boolean {
    return (
      head?.kind === "variable" &&
      vertex.placeholder.role === "argument" &&
      this.inScope(vertex, head)[0]?.kind !== "variable"
    );
  }

  markUnknownInflow(vertex: Vertex): void {
    if (vertex.flowsFromUnknown || vertex.exact !== undefined) return;
    vertex.flowsFromUnknown = true;
    this.enqueue(vertex);
  }

  makeWild(vertex: Vertex, variance: "extends" | "super"): void {
    // Only `?` contains both a `? extends` and a `? super`.
    if (vertex.wild !== undefined && vertex.wild !== variance && !vertex.invariant) this.raiseToTop(vertex, undefined);
    if (vertex.wild === variance || vertex.wild === "extends") return;
    vertex.wild = variance;
    this.enqueue(vertex);
  }

  /** Notes that code which we cannot follow has a value of this type. Returns whether that changes any vertex. */
  taint(type: Type, taint: Taint): boolean {
    if (!this.world.followsEscapes && taint.by !== "outside") return false;
    let isNews = false;
    for (const placeholder of taint.by === "outside" ? placeholdersIn(type) : this.world.placeholdersHeldBy(type)) {
      // Untyped code never ran, so no behaviour has to be kept.
      if (placeholder.site?.input === "untyped") continue;
      const vertex = this.vertexOf(placeholder);
      if (taint.by === "escape" || taint.by === "leak") {
        isNews ||= vertex.leak === undefined;
        vertex.leak ??= taint.cause;
        if (taint.by === "leak" || isReadOnlyParameter(this.types, placeholder.parameter)) continue;
      }
      if (vertex.taint !== undefined && TAINTS.indexOf(vertex.taint.by) >= TAINTS.indexOf(taint.by)) continue;
      vertex.taint = taint;
      isNews = true;
    }
    return isNews;
  }

  protected enqueue(vertex: Vertex): void {
    if (vertex.queued) return;
    vertex.queued = true;
    this.queue.push(vertex);
  }

  /** A head as a type whose arguments are parts of the placeholder. */
  shapeOf(placeholder: Placeholder, head: Head): Type {
    if (head.kind !== "array" && (head.kind !== "class" || !isParameterized(head.symbol.thisType))) return head;
    if (head.kind === "class" && this.overrides.has(placeholder, "raw")) return head;
    const key = head.kind === "array" ? "array" : head.symbol;
    const parameters = head.kind === "array" ? [] : allParameters(head.symbol.thisType);
    let shape = placeholder.shapes?.get(key);
    // A class may have gained type parameters since. Overrides may name the parts that it had.
    const known = shape?.kind === "class" ? allArguments(shape) : [];
    const isFor = (part: Type | undefined, parameter: TypeVariable): boolean =>
      part !== undefined && isPlaceholder(part) && part.parameter === parameter;
    const isCurrent =
      known.length === parameters.length &&
      parameters.every((each, i) => known[i] === TOO_DEEP || isFor(known[i], each));
    if (shape === undefined || !isCurrent) {
      const part = (role: "element" | "argument", parameter?: TypeVariable): Type =>
        placeholder.depth < MAX_DEPTH
          ? newPlaceholder(role, placeholder.site, parameter, placeholder.depth + 1)
          : TOO_DEEP;
      const args = parameters.map((each) => known.find((old) => isFor(old, each)) ?? part("argument", each));
      shape = head.kind === "array" ? arrayOf(part("element")) : substitute(head.symbol.thisType, parameters, args);
      (placeholder.shapes ??= new Map()).set(key, shape);
    }
    return shape;
  }

  headOfOperand(type: Type): Head | undefined {
    return isPlaceholder(type) ? this.vertexOf(type).heads[0] : headsOf(type)[0];
  }
}
