// Breaks flows and equalities between types down to edges and bounds on vertices.
//
// A flow between two generic shapes becomes containments between their arguments. A containment is a flow while its
// outer argument is only read, and so may become a wildcard; once that is invariant, it is a flow both ways.
// Invariant: edges are never closed transitively.

import { NULL, UNKNOWN } from "../../types/construct.ts";
import { isParameterized, isRaw } from "../../types/predicates.ts";
import { allArguments } from "../../types/substitute.ts";
import type { Type, WildcardType } from "../../types/type.ts";
import { primitiveOf, upperOf } from "../../types/types.ts";
import { cached } from "../../util/collections.ts";
import { append } from "../../util/lists.ts";
import type { Cause, FlowManner } from "../model/constraint.ts";
import { isEmptyIterator } from "../model/empty-iterators.ts";
import { type Head, headsOf, primitiveOfHead } from "../model/head.ts";
import { INHERITED } from "../model/overrides.ts";
import { hasPlaceholders, isPlaceholder, type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import { Bounds, NEW_VALUES, NULL_VALUES, PLAIN_VALUES, TOO_DEEP } from "./bounds.ts";
import type { Bound, Edge, Substitution, Vertex } from "./vertex.ts";

/** Two requirements that cannot both hold. */
export interface Conflict {
  readonly cause: Cause;
  readonly vertex: Vertex | undefined;
}

export abstract class Reduction extends Bounds {
  readonly conflicts: Conflict[] = [];

  /** What callers pass for the arguments of raw parameters, held back until the method's own code has been solved. */
  readonly heldBack = new Map<Vertex, Bound[]>();
  /** The edges that box a number. They wait until it has stopped widening, as an `Integer` never becomes a `Long`. */
  protected readonly boxings: Edge[] = [];
  /** The primitive that each vertex had when its value was first boxed. */
  readonly firstBoxed = new Map<Vertex, Head>();
  private readonly released = new Set<Vertex>();
  private readonly invariants: Vertex[] = [];

  protected addFlow(from: Type, to: Type, cause: Cause, manner: FlowManner): void {
    if (manner === "weak" && isPlaceholder(to)) {
      const evidence = from.kind === "primitive" ? from : INHERITED;
      if (this.overrides.isDropped(to, evidence)) return;
      const vertex = this.vertexOf(to);
      if (!vertex.weakBounds.includes(evidence)) vertex.weakBounds = [...vertex.weakBounds, evidence];
    }
    if (isPlaceholder(to) && from !== NULL) this.makeInvariant(this.vertexOf(to));

    this.flow(from, to, cause, manner === "fresh" ? NEW_VALUES : PLAIN_VALUES);
  }

  /** Values of one type are used as the other. */
  flow(from: Type, to: Type, cause: Cause, traits = PLAIN_VALUES): void {
    if (from === to) return;
    if (from.kind === "variable" && from.captured !== undefined && isPlaceholder(from.upper)) from = from.upper;
    if (to.kind === "variable" && to.captured !== undefined) {
      if (to.lower !== undefined) this.flow(from, to.lower, cause);
      else if (from !== NULL && hasPlaceholders(from)) this.conflicts.push({ cause, vertex: undefined });
    } else if (isPlaceholder(to)) {
      if (isPlaceholder(from)) this.addEdge(this.vertexOf(from), this.vertexOf(to), cause, "subtype");
      else this.addLower(this.vertexOf(to), from, cause, traits);
    } else if (isPlaceholder(from)) this.addUpper(this.vertexOf(from), to, cause);
    else this.link(from, to, cause);
  }

  addEdge(
    from: Vertex,
    to: Vertex,
    cause: Cause,
    relation: "subtype" | "containment",
    substitution?: Substitution,
  ): void {
    const contains = relation === "containment";
    if (from === to) return;
    const known =
      from.out.length < to.into.length ? from.out.find((e) => e.to === to) : to.into.find((e) => e.from === from);
    if (known !== undefined && (known.contains || !contains)) return;
    const edge = known ?? { from, to, cause, contains, substitution };
    edge.contains = contains;
    if (known === undefined) {
      from.out = append(from.out, edge);
      to.into = append(to.into, edge);
    }
    this.carry(edge);
    for (const shape of from.shapes) for (const target of to.shapes) this.linkAlong(edge, shape, target);
  }

  addLower(vertex: Vertex, type: Type, cause: Cause, traits = PLAIN_VALUES): void {
    if (type === UNKNOWN) return this.markUnknownInflow(vertex);
    if (type === NULL) return this.raise(vertex, [], NULL_VALUES);
    if (vertex.lowers.some((lower) => lower.type === type)) return this.raise(vertex, [], traits);
    vertex.lowers = append(vertex.lowers, { type, cause });
    const heads = headsOf(type);
    if (vertex.exact !== undefined && !this.fits(heads, vertex.heads)) this.conflicts.push({ cause, vertex });
    if (type.kind === "variable" && type.captured !== undefined && heads.length === 0) this.markUnknownInflow(vertex);
    this.raise(vertex, heads, traits);
    for (const shape of vertex.shapes) this.link(type, shape, cause);
  }

  private addUpper(vertex: Vertex, type: Type, cause: Cause): void {
    if (type === UNKNOWN) vertex.flowsToUnknown = true;
    else if (!vertex.uppers.some((upper) => upper.type === type && statedManner(upper.cause) === statedManner(cause))) {
      vertex.uppers = append(vertex.uppers, { type, cause });
      for (const shape of vertex.shapes) this.link(shape, type, cause);
    }
  }

  protected carry(edge: Edge): void {
    const { from, to, contains, substitution } = edge;
    if (from.heads[0]?.kind === "primitive" && to.isTypeArgument) this.boxings.push(edge);
    else this.raise(to, substitution?.heads(from, from.heads) ?? from.heads, from);
    if (from.isFromArrayType) this.takeArrayType(to, from.heads[0]);
    if (from.flowsFromUnknown) this.markUnknownInflow(to);
    // The wildcard that a caller passes for a `Comparator<K>` goes to that parameter, and not to the `K` of the receiver.
    const isPassed =
      from.proxyOf !== undefined && isPlaceholder(from.standsFor!) && this.vertexOf(from.standsFor) === to;
    if (contains && from.wild !== undefined && !isPassed) this.makeWild(to, from.wild);
    if (contains && substitution === undefined && this.isForeign(to, from.heads[0])) this.makeWild(to, "extends");
  }

  /** `cells[i] = 0` suggests an `int` element only until `new double[n]` says what the array is. */
  private takeArrayType(vertex: Vertex, head: Head): void {
    const { placeholder, isFromArrayType, exact, heads } = vertex;
    if (placeholder.role !== "element" || isFromArrayType || exact || !primitiveOfHead(head)) return;
    if (heads[0] !== head && heads[0]?.kind !== "primitive") return;
    vertex.isFromArrayType = true;
    vertex.heads = [head];
    this.enqueue(vertex);
  }

  protected linkAlong({ from, cause, substitution }: Edge, source: Type, target: Type): void {
    if (substitution === undefined) this.link(source, target, cause);
    else if (substitution.inside === from) this.link(substitution.type(source), target, cause);
    else this.link(source, substitution.type(target), cause);
  }

  /** Breaks down a flow between two types that are no placeholders. Whether their heads fit is asked elsewhere. */
  protected link(from: Type, to: Type, cause: Cause): void {
    if (from === to || from === NULL) return;
    if (to === UNKNOWN)
      return placeholdersIn(from).forEach((placeholder) => (this.vertexOf(placeholder).flowsToUnknown = true));
    if (from === UNKNOWN)
      return placeholdersIn(to).forEach((placeholder) => this.markUnknownInflow(this.vertexOf(placeholder)));
    if (
      to.kind === "primitive" ||
      (to.kind === "class" &&
        to.traits === 0 &&
        from.kind === "class" &&
        from.traits === 0 &&
        from.symbol.origin === undefined)
    )
      return;
    if (to.kind === "intersection") return to.types.forEach((part) => this.link(from, part, cause));
    const kept = this.linkArguments(from, to, cause);
    if (this.world.placeholdersHeldBy(from).length > 0 && mannerOf(cause) !== "inspected")
      this.escapeBeyond(from, kept ? [kept, to] : [to], cause);
  }

  /** The placeholders of a value escape unless the types that it goes on as still have them. */
  protected escapeBeyond(from: Type, kept: readonly Type[], cause: Cause): void {
    const held = this.world.placeholdersHeldBy(from);
    if (held.length === 0) return;
    const remaining = kept.flatMap((type) => this.world.placeholdersHeldBy(type));
    for (const each of held) if (!remaining.includes(each)) this.taint(each, { by: "escape", cause });
  }

  /** Returns the supertype of `from` whose arguments were linked. */
  protected linkArguments(from: Type, to: Type, cause: Cause): Type | undefined {
    if (to.kind === "array") {
      const source = from.kind === "variable" ? from.upper : from;
      if (source.kind !== "array") return undefined;
      if (to.element.kind === "primitive") this.equate(source.element, to.element, cause);
      else this.addFlow(source.element, to.element, cause, "plain");
      if (primitiveOf(source.element) && isPlaceholder(to.element))
        this.takeArrayType(this.vertexOf(to.element), headsOf(source.element)[0]);
      return source;
    }
    if (to.kind !== "class" || !isParameterized(to)) return undefined;
    const supertype = this.world.asSuper(from, to.symbol);
    if (supertype === undefined) return undefined;
    const targets = allArguments(to);
    if (from.kind === "class" && isEmptyIterator(from, supertype)) return supertype;
    if (isRaw(supertype)) {
      for (const target of targets) this.takeFromRaw(target, cause);
    } else {
      allArguments(supertype).forEach((argument, i) => this.contain(argument, targets[i] ?? UNKNOWN, cause));
    }
    return supertype;
  }

  private takeFromRaw(target: Type, cause: Cause): void {
    if (isPlaceholder(target)) this.vertexOf(target).rawSource ??= cause;
    else this.taint(target, { by: "source", cause });
    // `box.fillFrom(rawBox)` compiles even where `box` is a `Box<?>`, and fills the box under all its names.
    if (isPlaceholder(target) && target.original !== undefined) this.taint(target, { by: "escape", cause });
  }

  /** Type argument `outer` contains `inner` (JLS §4.5.1). */
  private contain(inner: Type, outer: Type, cause: Cause): void {
    if (inner === outer || inner === TOO_DEEP || outer === TOO_DEEP) return;
    if (outer.kind === "wildcard") return this.containInWildcard(inner, outer, cause);
    if (!isPlaceholder(outer)) return this.equate(inner, outer, cause);
    const vertex = this.vertexOf(outer);
    if (this.holdsBack(vertex)) {
      cached(this.heldBack, vertex, () => []).push({ type: inner, cause });
    } else if (!vertex.sources.some((source) => source.type === inner)) {
      const source = { type: inner, cause };
      vertex.sources = append(vertex.sources, source);
      this.admit(vertex, source);
      if (this.isForeign(vertex, headsOf(inner)[0])) this.makeWild(vertex, "extends");
    }
  }

  private holdsBack(vertex: Vertex): boolean {
    const { site, depth } = vertex.placeholder;
    return site?.position === "parameter" && site.opens === "arguments" && depth === 0 && !this.released.has(vertex);
  }

  /** Lets in what callers pass for a parameter's argument. */
  release(vertex: Vertex): void {
    const sources = this.heldBack.get(vertex) ?? [];
    this.heldBack.delete(vertex);
    this.released.add(vertex);
    for (const { type, cause } of sources) this.contain(type, vertex.placeholder, cause);
  }

  private admit(vertex: Vertex, { type, cause }: Bound): void {
    const wildcard = type.kind === "variable" ? type.captured : type.kind === "wildcard" ? type : undefined;
    if (vertex.writeOnly) {
      if (isPlaceholder(type)) this.makeInvariant(this.vertexOf(type));
      this.flow(vertex.placeholder, wildcard?.variance === "super" ? wildcard.bound! : type, cause);
    } else if (wildcard?.variance === "super") {
      this.makeWild(vertex, "super");
      this.flow(wildcard.bound!, vertex.placeholder, cause);
      if (vertex.invariant) this.flow(vertex.placeholder, wildcard.bound!, cause);
    } else if (wildcard !== undefined) {
      this.makeWild(vertex, "extends");
      const bound = type.kind === "variable" ? type.upper : wildcard.bound;
      if (bound === undefined) this.raiseToTop(vertex, cause);
      else this.flow(bound, vertex.placeholder, cause);
    } else if (isPlaceholder(type)) {
      const inner = this.vertexOf(type);
      this.addEdge(inner, vertex, cause, "containment");
      if (vertex.invariant) {
        this.addEdge(vertex, inner, cause, "subtype");
        this.makeInvariant(inner);
      }
    } else if (vertex.invariant) this.equate(vertex.placeholder, type, cause);
    else this.addLower(vertex, type, cause);
  }

  makeInvariant(start: Vertex): void {
    if (start.invariant || start.placeholder.role !== "argument" || this.overrides.has(start.placeholder, "covariant"))
      return;
    start.invariant = true;
    this.invariants.push(start);
    // A chain of aliases can be too long for recursion, so only the outermost call goes through the list.
    if (this.invariants.length > 1) return;
    for (const vertex of this.invariants) {
      for (const source of vertex.sources) this.admit(vertex, source);
      for (const instantiation of vertex.instantiations ?? []) this.makeInvariant(instantiation);
    }
    this.invariants.length = 0;
  }

  private containInWildcard(inner: Type, outer: WildcardType, cause: Cause): void {
    // What has a `List<?>` can cast it to `List` and fill it. The elements are another matter: see `addAll(lists)`.
    if (mannerOf(cause) === "plain") this.taint(inner, { by: "escape", cause });
    if (outer.bound === undefined) {
      if (mannerOf(cause) === "borrowed" && cause.kind === "flow")
        this.taint(inner, { by: isPlaceholder(inner) ? "leak" : "escape", cause });
      return;
    }
    if (outer.variance === "extends") return this.addFlow(upperOf(inner, this.types), outer.bound, cause, "plain");
    const lower = inner.kind === "wildcard" ? (inner.variance === "super" ? inner.bound : undefined) : inner;
    if (lower !== undefined) this.addFlow(outer.bound, lower, cause, "plain");
  }

  /** The two are the same type. */
  equate(a: Type, b: Type, cause: Cause): void {
    if (a === b || a === TOO_DEEP || b === TOO_DEEP) return;
    if (isPlaceholder(a) && isPlaceholder(b)) return this.equateVertices(this.vertexOf(a), this.vertexOf(b), cause);
    if (isPlaceholder(a)) return this.fix(this.vertexOf(a), b, cause);
    if (isPlaceholder(b)) return this.fix(this.vertexOf(b), a, cause);
    if (a === UNKNOWN || b === UNKNOWN) return this.link(UNKNOWN, a === UNKNOWN ? b : a, cause);
    if (a.kind === "array" && b.kind === "array") return this.equate(a.element, b.element, cause);
    if (a.kind === "wildcard" && b.kind === "wildcard" && a.variance === b.variance) {
      return this.equate(a.bound!, b.bound!, cause);
    }
    if (a.kind === "class" && b.kind === "class" && a.symbol === b.symbol && isRaw(a) === isRaw(b)) {
      const others = allArguments(b);
      return allArguments(a).forEach((argument, i) => this.equate(argument, others[i] ?? UNKNOWN, cause));
    }
    // Two type variables may be one as seen from two classes, and captures of one wildcard are made apart.
    if (a.kind !== "variable" || b.kind !== "variable") this.conflicts.push({ cause, vertex: undefined });
  }

  private equateVertices(a: Vertex, b: Vertex, cause: Cause): void {
    if (a.isTypeArgument && b.isTypeArgument) {
      this.contain(a.placeholder, b.placeholder, cause);
      this.contain(b.placeholder, a.placeholder, cause);
    }
    this.addEdge(a, b, cause, "subtype");
    this.addEdge(b, a, cause, "subtype");
  }

  private fix(vertex: Vertex, type: Type, cause: Cause): void {
    if (type === UNKNOWN) return this.markUnknownInflow(vertex);
    if (type.kind === "variable" && type.captured !== undefined) return this.contain(type, vertex.placeholder, cause);
    if (type.kind === "wildcard") {
      if (vertex.sources.some((source) => source.type === type)) return;
      vertex.sources = append(vertex.sources, { type, cause });
      this.admit(vertex, { type, cause });
      if (type.variance === "extends") this.flow(vertex.placeholder, type.bound!, cause);
      return;
    }
    if (vertex.exact !== undefined) {
      const known = this.conflicts.length;
      if (!vertex.lowers.some((lower) => lower.type === type)) {
        vertex.lowers = append(vertex.lowers, { type, cause });
        this.equate(vertex.exact.type, type, cause);
      }
      if (this.conflicts.length > known) this.conflicts[known] = { cause, vertex };
      return;
    }
    const { site } = vertex.placeholder;
    if (type.kind === "variable" && site !== undefined && !this.world.canName(site, type)) {
      return this.addLower(vertex, type, cause);
    }
    const heads = headsOf(type);
    const conflicting = vertex.lowers.find((lower) => !this.fits(headsOf(lower.type), heads));
    if (conflicting !== undefined) this.conflicts.push({ cause, vertex });
    vertex.exact = { type, cause };
    vertex.heads = heads;
    vertex.fresh = false;
    vertex.nullable = false;
    this.enqueue(vertex);
    this.makeInvariant(vertex);
  }

  linkInstantiation(a: Vertex, b: Vertex): void {
    (a.instantiations ??= []).push(b);
    (b.instantiations ??= []).push(a);
    if (a.invariant) this.makeInvariant(b);
    if (b.invariant) this.makeInvariant(a);
  }

  /** Makes a proxy stand for a type: all that is asked of it is asked of that type. */
  standFor(proxy: Placeholder, type: Type, cause: Cause): void {
    const vertex = this.vertexOf(proxy);
    if (vertex.standsFor !== undefined) return;
    vertex.standsFor = type;
    this.enqueue(vertex);
    if (type.kind === "variable" && type.captured !== undefined && !vertex.isTypeArgument) {
      this.flow(type, proxy, cause);
      return this.flow(proxy, type, cause);
    }
    // A value that is put into a member's type is put into the type argument.
    if (isPlaceholder(type) && !vertex.isTypeArgument && vertex.lowers.length + vertex.into.length > 0)
      this.makeInvariant(this.vertexOf(type));
    this.equate(proxy, type, cause);
  }
}

/** What the code behind a constraint may do with the value. Only an assignment or a cast lets it keep the value. */
export function mannerOf(cause: Cause): "plain" | "inspected" | "borrowed" {
  const manner = statedManner(cause);
  return typeof manner === "function" ? manner() : manner;
}

/** As `mannerOf`, but it starts no search. */
export function statedManner(cause: Cause): Exclude<FlowManner, "fresh" | "weak" | "guarded"> {
  if (cause.kind !== "flow") return cause.kind === "cast" ? "plain" : "borrowed";
  const { manner } = cause;
  return manner === "fresh" || manner === "weak" || manner === "guarded" ? "plain" : manner;
}
