// Breaks flows between types down into equations between their arguments, and notes which of those can be wildcards.
//
//     List<α> copy = names;     with `List<β> names`, α = β. If nothing is put into `copy`, α may become `? extends`
//
// Flows of single values are only gathered here. value-flow.ts decides on them.

import { isParameterized } from "../../../types/predicates.ts";
import { allArguments } from "../../../types/substitute.ts";
import type { Type, WildcardType } from "../../../types/type.ts";
import type { Cause } from "../../model/constraint.ts";
import { isPlaceholder, type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { SiteView } from "../../sites/site-table.ts";
import { Unifier } from "./unify.ts";

export interface ValueEdge {
  readonly from: Type;
  readonly to: Type;
  readonly cause: Cause;
}

export abstract class Equations extends Unifier {
  /** The placeholders that must be `Object`, as the overridden method has `Object` there. */
  readonly fixed = new Set<Placeholder>();
  /** The placeholders that equal those of the overridden method. */
  readonly equal = new Set<Placeholder>();
  /** The placeholders of collections that are filled, under this name or another. They can be no `? extends`. */
  readonly invariant = new Set<Placeholder>();
  /** Those of them that are filled under their own name: `items.add(x)`. */
  readonly filled = new Set<Placeholder>();
  /** The placeholders that become wildcards. */
  readonly wild = new Map<Placeholder, WildcardType["variance"]>();
  /** The arguments of interfaces that only take values, or only return them, such as `Comparator` and `Iterator`. */
  protected readonly variant = new Set<Placeholder>();
  /** The placeholders that are passed where an argument without a wildcard is written. */
  private readonly exact = new Set<Placeholder>();
  /** The placeholders that are passed for a `? super`, or that are the keys of a map in which something is looked up. */
  protected readonly consumers = new Set<Placeholder>();
  protected readonly world: SiteView;
  protected readonly object: Type;
  protected readonly values: ValueEdge[] = [];
  /** The pairs of type arguments of which the first is assigned to the second. */
  private readonly containments: (readonly [inner: Placeholder, outer: Placeholder])[] = [];
  /** The `Object` sites whose values go where a type variable is wanted. The others stay `Object`. */
  protected readonly needed = new Set<Placeholder>();

  constructor(world: SiteView) {
    super();
    this.world = world;
    this.object = world.program.types.object;
  }

  /** A type without the placeholders of other scopes. */
  protected abstract local(type: Type): Type;

  /** Makes two types the same, as the parameters of an overriding and an overridden method are. */
  protected equate(a: Type, b: Type, cause: Cause): void {
    if (isPlaceholder(a)) this.equal.add(a);
    if (isPlaceholder(a) && b.kind === "wildcard") return this.takeWildcard(a, b);
    if (a.kind === "class" && b.kind === "class" && a.symbol === b.symbol) {
      const others = allArguments(b);
      return allArguments(a).forEach((argument, i) => others[i] && this.equate(argument, others[i], cause));
    }
    if (isPlaceholder(a) && isPlaceholder(b) && this.staysObject(a) && this.staysObject(b)) {
      this.values.push(
        ...[
          [a, b],
          [b, a],
        ].map(([from, to]) => ({ from, to, cause })),
      );
    }
    for (const [side, other] of [
      [a, b],
      [b, a],
    ]) {
      if (!isPlaceholder(side)) continue;
      this.invariant.add(side.original ?? side);
      if (other === this.object) this.fixed.add(side);
      else if (!this.staysObject(other)) this.needed.add(side);
    }
    if (!(this.staysObject(a) && this.staysObject(b)) && b !== this.object) this.unify(a, b);
  }

  private takeWildcard(placeholder: Placeholder, { variance, bound }: WildcardType): void {
    this.wild.set(placeholder.original ?? placeholder, variance);
    if (bound !== undefined) this.unify(placeholder, bound);
  }

  /** Notes that a value of one type is assigned to the other. */
  protected flow(source: Type, target: Type, cause: Cause): void {
    const from = source.kind === "variable" && source.captured ? source.upper : source;
    const to = target.kind === "variable" && target.captured ? target.lower : target;
    if (to === undefined || from.kind === "null" || from === to) return;
    if (isPlaceholder(to) && to === target) for (const set of [this.invariant, this.filled]) set.add(to.original ?? to);
    if (isPlaceholder(from) || isPlaceholder(to)) this.values.push({ from, to, cause });
    else this.link(from, to, cause);
  }

  /** Equates the arguments of an assignment between two classes or arrays. */
  protected link(from: Type, to: Type, cause: Cause): void {
    if (from.kind === "array" && to.kind === "array") return this.flow(from.element, to.element, cause);
    if (to.kind !== "class" || !isParameterized(to)) return;
    const seen = this.world.asSuper(from, to.symbol);
    const targets = allArguments(to);
    if (seen !== undefined)
      allArguments(seen).forEach((each, i) => targets[i] && this.contain(this.local(each), targets[i], cause));
  }

  /** A cast keeps the arguments that its two types share. After `(List) object`, the list may hold anything. */
  protected cast(from: Type, to: Type, cause: Cause): void {
    if (from === this.object)
      for (const placeholder of placeholdersIn(to))
        Object.assign(this.groupOf(placeholder), { takesObjects: true, isUnchecked: true });
    if (to.kind !== "class" || from.kind !== "class") return this.link(from, to, cause);
    if (this.world.asSuper(from, to.symbol)) return this.link(from, to, cause);
    const shared = this.world.asSuper(to, from.symbol);
    if (shared !== undefined) this.link(from, this.local(shared), cause);
  }

  /** Notes that the type argument `outer` contains `inner` (JLS §4.5.1). */
  private contain(inner: Type, outer: Type, cause: Cause): void {
    const wildcard = inner.kind === "variable" ? inner.captured : inner.kind === "wildcard" ? inner : undefined;
    if (outer.kind === "wildcard") {
      if (outer.bound !== undefined && wildcard?.variance !== "any") {
        if (outer.variance === "extends") this.flow(wildcard?.bound ?? inner, outer.bound, cause);
        else if (inner !== this.object) {
          this.unify(outer.bound, wildcard?.bound ?? inner);
          if (isPlaceholder(inner)) this.consumers.add(inner.original ?? inner);
        }
      }
    } else if (wildcard !== undefined) {
      if (isPlaceholder(outer)) this.takeWildcard(outer, wildcard);
    } else if (
      [inner, outer].some((each) => isPlaceholder(each) && each.site?.reifiable && each.site.position === "other")
    ) {
      return;
    } else {
      if (isPlaceholder(inner) && isPlaceholder(outer))
        this.containments.push([inner.original ?? inner, outer.original ?? outer]);
      else if (isPlaceholder(inner)) for (const set of [this.invariant, this.exact]) set.add(inner.original ?? inner);
      this.unify(inner, outer);
    }
  }

  /** Whether a type is the placeholder of an `Object` that nothing needs to be anything else. */
  staysObject(type: Type): boolean {
    if (!isPlaceholder(type) || this.needed.has(type)) return false;
    return (
      type.site?.opens === "object" || (type.site === undefined && type.role !== "argument" && type.role !== "instance")
    );
  }

  /**
   * Spreads wildcards forwards and the need to fill backwards. After `List b = a;`, `b` has the wildcard of `a`, and `a` can have
   * none if `b` is filled.
   */
  protected spreadVariance(): void {
    const size = (): number => this.wild.size + this.invariant.size + this.exact.size;
    for (let known = -1; known < size();) {
      known = size();
      for (const [inner, outer] of this.containments) {
        const isFixed =
          outer.role === "instance" ||
          (outer.site?.position !== "parameter" && outer.site?.method !== undefined) ||
          outer.site?.position === "field";
        if (this.exact.has(outer) || outer.role === "instance") this.exact.add(inner);
        if (this.invariant.has(outer) || (isFixed && !this.variant.has(outer))) this.invariant.add(inner);
        const variance = this.wild.get(inner);
        if (variance !== undefined && outer.role === "argument" && !this.wild.has(outer))
          this.wild.set(outer, variance);
      }
    }
  }

  /** Adds a wildcard to each of these arguments that is never filled: `addAll(Collection<? extends E> more)`. */
  widen(placeholders: readonly Placeholder[]): void {
    for (const placeholder of placeholders)
      if (!this.invariant.has(placeholder) && !this.wild.has(placeholder))
        this.wild.set(placeholder, this.consumers.has(placeholder) ? "super" : "extends");
    this.spreadVariance();
  }

  /** Lets the argument of a result or a local, such as an `Iterator`, take the wildcard of the value that it gets. */
  follow(placeholder: Placeholder): void {
    if (!this.equal.has(placeholder)) this.variant.add(placeholder);
  }

  /** Adds wildcards to the arguments of interfaces that only take values, or only return them: `Predicate<? super T>`. */
  vary(variances: ReadonlyMap<Placeholder, "extends" | "super">): void {
    for (const placeholder of variances.keys()) this.variant.add(placeholder);
    this.spreadVariance();
    for (const [placeholder, variance] of variances) {
      const isFree = variance === "super" ? !this.exact.has(placeholder) : !this.invariant.has(placeholder);
      if (isFree && !this.equal.has(placeholder) && !this.wild.has(placeholder)) this.wild.set(placeholder, variance);
    }
  }

  /** Gives an `Object` site the type of another placeholder. */
  require(placeholder: Placeholder, other: Placeholder): void {
    this.needed.add(placeholder);
    this.unify(placeholder, other);
  }
}
