// Breaks flows between types down into equations between their arguments, and notes which of those are wildcards and
// which are written to. Flows of single values are only gathered here.

import { isParameterized } from "../../types/predicates.ts";
import { allArguments } from "../../types/substitute.ts";
import type { Type, WildcardType } from "../../types/type.ts";
import type { World } from "../graph/world.ts";
import type { Cause } from "../model/constraint.ts";
import { type Hole, holesIn, isHole } from "../model/hole.ts";
import { Unifier } from "./unifier.ts";

export interface Value {
  readonly from: Type;
  readonly to: Type;
  readonly cause: Cause;
}

export abstract class Equations extends Unifier {
  /** The holes that must be `Object`. */
  readonly fixed = new Set<Hole>();
  /** The holes that are as the method above has them. */
  readonly equal = new Set<Hole>();
  /** The holes through which things are put in. */
  readonly rigid = new Set<Hole>();
  readonly wild = new Map<Hole, WildcardType["variance"]>();
  protected readonly world: World;
  protected readonly object: Type;
  protected readonly values: Value[] = [];
  private readonly containments: (readonly [inner: Hole, outer: Hole])[] = [];
  /** The `Object` sites that something needs to be a variable. The others take anything, and pass nothing on. */
  protected readonly needed = new Set<Hole>();

  constructor(world: World) {
    super();
    this.world = world;
    this.object = world.program.types.object;
  }

  /** A type without the holes of other scopes. */
  protected abstract local(type: Type): Type;

  protected equate(a: Type, b: Type, cause: Cause): void {
    if (isHole(a)) this.equal.add(a);
    if (isHole(a) && b.kind === "wildcard") return this.takeWildcard(a, b);
    if (a.kind === "class" && b.kind === "class" && a.symbol === b.symbol) {
      const others = allArguments(b);
      return allArguments(a).forEach((argument, i) => others[i] && this.equate(argument, others[i], cause));
    }
    if (isHole(a) && isHole(b) && this.isIdle(a) && this.isIdle(b)) {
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
      if (!isHole(side)) continue;
      this.rigid.add(side.original ?? side);
      if (other === this.object) this.fixed.add(side);
      else if (!this.isIdle(other)) this.needed.add(side);
    }
    if (!(this.isIdle(a) && this.isIdle(b)) && b !== this.object) this.unify(a, b);
  }

  private takeWildcard(hole: Hole, { variance, bound }: WildcardType): void {
    this.wild.set(hole.original ?? hole, variance);
    if (bound !== undefined) this.unify(hole, bound);
  }

  protected flow(source: Type, target: Type, cause: Cause): void {
    const from = source.kind === "variable" && source.captured ? source.upper : source;
    const to = target.kind === "variable" && target.captured ? target.lower : target;
    if (to === undefined || from.kind === "null" || from === to) return;
    if (isHole(to) && to === target) this.rigid.add(to.original ?? to);
    if (isHole(from) || isHole(to)) this.values.push({ from, to, cause });
    else this.link(from, to, cause);
  }

  protected link(from: Type, to: Type, cause: Cause): void {
    if (from.kind === "array" && to.kind === "array") return this.flow(from.element, to.element, cause);
    if (to.kind !== "class" || !isParameterized(to)) return;
    const seen = this.world.asSuper(from, to.symbol);
    const targets = allArguments(to);
    if (seen !== undefined)
      allArguments(seen).forEach((each, i) => targets[i] && this.contain(this.local(each), targets[i], cause));
  }

  protected cast(from: Type, to: Type, cause: Cause): void {
    if (from === this.object) for (const hole of holesIn(to)) this.kindOf(hole).takesObjects = true;
    if (to.kind !== "class" || from.kind !== "class") return this.link(from, to, cause);
    if (this.world.asSuper(from, to.symbol)) return this.link(from, to, cause);
    const shared = this.world.asSuper(to, from.symbol);
    if (shared !== undefined) this.link(from, this.local(shared), cause);
  }

  private contain(inner: Type, outer: Type, cause: Cause): void {
    const wildcard = inner.kind === "variable" ? inner.captured : inner.kind === "wildcard" ? inner : undefined;
    if (outer.kind === "wildcard") {
      if (outer.bound !== undefined && wildcard?.variance !== "any") {
        if (outer.variance === "extends") this.flow(wildcard?.bound ?? inner, outer.bound, cause);
        else if (inner !== this.object) this.unify(outer.bound, wildcard?.bound ?? inner);
      }
    } else if (wildcard !== undefined) {
      if (isHole(outer)) this.takeWildcard(outer, wildcard);
    } else if ([inner, outer].some((each) => isHole(each) && each.site?.reifiable && each.site.position === "other")) {
      return;
    } else {
      if (isHole(inner) && isHole(outer)) this.containments.push([inner.original ?? inner, outer.original ?? outer]);
      else if (isHole(inner)) this.rigid.add(inner.original ?? inner);
      this.unify(inner, outer);
    }
  }

  protected isIdle(type: Type): boolean {
    if (!isHole(type) || this.needed.has(type)) return false;
    return (
      type.site?.opens === "object" || (type.site === undefined && type.role !== "argument" && type.role !== "instance")
    );
  }

  /** Wildcards go the way of the values, and the need to put things in goes back. */
  protected spreadVariance(): void {
    for (let known = -1; known < this.wild.size + this.rigid.size;) {
      known = this.wild.size + this.rigid.size;
      for (const [inner, outer] of this.containments) {
        const isFixed =
          outer.role === "instance" ||
          (outer.site?.position !== "parameter" && outer.site?.method !== undefined) ||
          outer.site?.position === "field";
        if (this.rigid.has(outer) || isFixed) this.rigid.add(inner);
        const variance = this.wild.get(inner);
        if (variance !== undefined && outer.role === "argument" && !this.wild.has(outer))
          this.wild.set(outer, variance);
      }
    }
  }

  /** Makes the parameters that are only read take subtypes too. */
  widen(holes: readonly Hole[]): void {
    for (const hole of holes) if (!this.rigid.has(hole) && !this.wild.has(hole)) this.wild.set(hole, "extends");
    this.spreadVariance();
  }

  /** Makes an `Object` site one of another hole's kind. */
  require(hole: Hole, other: Hole): void {
    this.needed.add(hole);
    this.unify(hole, other);
  }

  /** Whether an `Object` site is to stay one. */
  isPlain(hole: Hole): boolean {
    return this.isIdle(hole);
  }
}
