// What the code of one scope says about its own holes. Callers have no say in it, and what is not yet known about other
// scopes says nothing. The surest equations go first: overriding, then type arguments, then the values passed around.

import { withPlans } from "./apply.ts";
import type { Facts } from "../../check/facts.ts";
import { ancestorsOf } from "../../syntax/ancestors.ts";
import { type Expression, Flag, type Node } from "../../syntax/tree.ts";
import { isParameterized } from "../../types/predicates.ts";
import { allArguments, mapType, mentions } from "../../types/substitute.ts";
import type { Type, VariableSymbol, WildcardType } from "../../types/type.ts";
import type { World } from "../graph/world.ts";
import type { Cause, Constraint, Flow, Instance } from "../model/constraint.ts";
import { type Hole, holesIn, isHole, newHole, type Site } from "../model/hole.ts";
import { type Kind, Unifier } from "./unifier.ts";

export interface Code {
  readonly constraints: readonly Constraint[];
  readonly facts: Facts;
}

interface Value {
  readonly from: Type;
  readonly to: Type;
  readonly cause: Cause;
}

export class Sketch extends Unifier {
  /** The uses, in overriding methods, of holes above that have no plan yet. */
  readonly inherited: { readonly use: Instance; readonly own: Hole[] }[] = [];
  /** The holes that must equal something unknown. */
  readonly pinned = new Set<Hole>();
  /** The holes that must be `Object`. */
  readonly fixed = new Set<Hole>();
  /** The holes that are as the method above has them. */
  readonly equal = new Set<Hole>();
  /** The holes through which things are put in. */
  readonly rigid = new Set<Hole>();
  readonly wild = new Map<Hole, WildcardType["variance"]>();
  /** A hole for the elements of each `Object[]` field. */
  readonly stores = new Map<VariableSymbol, Hole>();
  private readonly world: World;
  private readonly object: Type;
  private readonly isOwn: (site: Site) => boolean;
  private readonly uses = new Map<Hole, Instance>();
  private readonly values: Value[] = [];
  private readonly containments: (readonly [inner: Hole, outer: Hole])[] = [];
  /** The `Object` sites that something needs to be a variable. The others take anything, and pass nothing on. */
  private readonly needed = new Set<Hole>();
  private readonly done = new Set<Value>();

  constructor(world: World, code: readonly Code[], isOwn: (site: Site) => boolean) {
    super();
    this.world = world;
    this.object = world.program.types.object;
    this.isOwn = isOwn;
    const all = code.flatMap(({ constraints }) => constraints);
    for (const each of all) if (each.kind === "instance") this.uses.set(each.proxy, each);
    for (const each of all) if (isOverriding(each)) this.add(each);
    for (const { constraints, facts } of code) {
      for (const each of constraints) if (!isOverriding(each)) this.add(this.withStores(each, facts));
    }
    this.settle();
    for (const hole of this.carriers()) this.needed.add(hole);
    this.settle();
    this.passOn();
    this.spreadVariance();
  }

  private isForeign(type: Type): type is Hole {
    if (!isHole(type)) return false;
    const hole = type.original ?? type;
    return this.uses.has(hole) || (hole.site !== undefined && !this.isOwn(hole.site));
  }

  /** A stranger's hole is a new one at each use, so that two uses do not meet in it. Its `Object` is just that. */
  private local(type: Type): Type {
    return mapType(withPlans(type, this.world.plans), (part) => {
      if (!this.isForeign(part)) return undefined;
      const { site } = this.uses.get(part)?.of ?? part;
      if (site?.opens === "object" || site?.opens === "override") return this.object;
      const stranger = newHole("instance");
      this.kindOf(stranger).takesObjects = true;
      this.rigid.add(stranger);
      return stranger;
    });
  }

  private add(constraint: Constraint): void {
    switch (constraint.kind) {
      case "same":
        if (isHole(constraint.a) && constraint.a.site?.reifiable) return;
        if (this.inherit(constraint.a, constraint.b, true)) return;
        return this.equate(this.local(constraint.a), this.local(constraint.b));
      case "flow": {
        const { from, to } = constraint;
        if (makesAnother(constraint)) return;
        // An inherited method's result can take no cast.
        if (
          constraint.span === constraint.body.node &&
          isHole(to) &&
          !this.uses.has(from as Hole) &&
          this.local(from) === this.object
        )
          this.kindOf(to).isMixed = true;
        if (isOverriding(constraint) && (this.inherit(from, to, false) || from === this.object || this.isForeign(from)))
          return;
        return this.flow(this.local(from), this.local(to), constraint);
      }
      case "view":
        return void this.values.push({ from: this.local(constraint.hole), to: constraint.as, cause: constraint });
      case "cast": {
        const [from, to] = [this.local(constraint.from), this.local(constraint.to)];
        if (this.isIdle(from)) this.cast(this.object, to, constraint);
        if (isHole(from)) return void this.values.push({ from, to, cause: constraint });
        return this.cast(from, to, constraint);
      }
      case "demand":
        if (constraint.demand.kind === "cast") this.kindOf(constraint.hole).isCast = true;
        return;
      default:
    }
  }

  /** Notes where a type must match one with holes that belong to a supertype. Gives whether there are any. */
  private inherit(own: Type, above: Type, mustEqual: boolean): boolean {
    if (!holesIn(above).some((hole) => this.isForeign(hole))) return false;
    const seen = own.kind === "class" && above.kind === "class" ? this.world.asSuper(own, above.symbol) : own;
    const [ours, theirs] =
      above.kind === "class" && seen?.kind === "class" ? [seen, above].map(allArguments) : [[own], [above]];
    theirs.forEach((part, i) => {
      const use = isHole(part) ? this.uses.get(part) : undefined;
      const pinned = mustEqual && ours[i] ? holesIn(ours[i]) : [];
      for (const hole of pinned) this.pinned.add(hole);
      if (use === undefined || ours[i] === undefined) return;
      this.inherited.push({ use, own: pinned });
      this.counterparts.set(use, ours[i]);
    });
    return true;
  }

  /** What an overriding method has in the place of an inherited hole. */
  readonly counterparts = new Map<Instance, Type>();

  private withStores(constraint: Constraint, facts: Facts): Constraint {
    if (constraint.kind !== "flow" || !("kind" in constraint.span)) return constraint;
    const store = (node: Node | undefined): Hole | undefined => {
      const array = node?.kind === "index" ? node.array : undefined;
      const field = array?.kind === "name" || array?.kind === "select" ? facts.variables.get(array) : undefined;
      if (field?.owner === undefined || field.flags & Flag.Static) return undefined;
      if (!this.stores.has(field)) this.stores.set(field, newHole("element"));
      return this.stores.get(field);
    };
    const node = constraint.span as Expression;
    const [parent] = constraint.to === this.object ? ancestorsOf(constraint.body.unit, node) : [];
    const from = constraint.from === this.object ? store(node) : undefined;
    const to = parent?.kind === "assign" ? store(parent.target) : undefined;
    return from || to
      ? ({ ...constraint, from: from ?? constraint.from, to: to ?? constraint.to } as Flow)
      : constraint;
  }

  private equate(a: Type, b: Type): void {
    if (isHole(a)) this.equal.add(a);
    if (isHole(a) && b.kind === "wildcard") return this.takeWildcard(a, b);
    if (a.kind === "class" && b.kind === "class" && a.symbol === b.symbol) {
      const others = allArguments(b);
      return allArguments(a).forEach((argument, i) => others[i] && this.equate(argument, others[i]));
    }
    if (isHole(a) && isHole(b) && this.isIdle(a) && this.isIdle(b)) {
      this.values.push(
        ...[
          [a, b],
          [b, a],
        ].map(([from, to]) => ({ from, to, cause: NO_CAUSE })),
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

  private flow(source: Type, target: Type, cause: Cause): void {
    const from = source.kind === "variable" && source.captured ? source.upper : source;
    const to = target.kind === "variable" && target.captured ? target.lower : target;
    if (to === undefined || from.kind === "null" || from === to) return;
    if (isHole(to) && to === target) this.rigid.add(to.original ?? to);
    if (isHole(from) || isHole(to)) this.values.push({ from, to, cause });
    else this.link(from, to, cause);
  }

  private link(from: Type, to: Type, cause: Cause): void {
    if (from.kind === "array" && to.kind === "array") return this.flow(from.element, to.element, cause);
    if (to.kind !== "class" || !isParameterized(to)) return;
    const seen = this.world.asSuper(from, to.symbol);
    const targets = allArguments(to);
    if (seen !== undefined)
      allArguments(seen).forEach((each, i) => targets[i] && this.contain(this.local(each), targets[i], cause));
  }

  private cast(from: Type, to: Type, cause: Cause): void {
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

  private isIdle(type: Type): boolean {
    if (!isHole(type) || this.needed.has(type)) return false;
    return (
      type.site?.opens === "object" || (type.site === undefined && type.role !== "argument" && type.role !== "instance")
    );
  }

  /** Values of a known class decide a kind only once nothing else is left to. */
  private settle(): void {
    for (let bold = false, known = -1; ;) {
      const progress = this.steps + this.done.size;
      if (progress === known && bold) return;
      [bold, known] = [progress === known, progress];
      for (const value of this.values) if (!this.done.has(value) && this.pass(value, bold)) this.done.add(value);
    }
  }

  /** Gives whether the flow has been dealt with. */
  private pass({ from, to, cause }: Value, bold: boolean): boolean {
    if (this.isIdle(to)) return false;
    const [source, target] = [this.shallow(from), this.shallow(to)];
    const asks =
      "kind" in cause && cause.kind === "cast" ? "cast" : "kind" in cause && cause.kind === "view" ? "view" : "flow";
    if (asks !== "flow") {
      if (!isHole(source)) this.cast(source, target, cause);
      return !isHole(source);
    }
    if (target === this.object || (isHole(from) && this.fixed.has(from))) return true;
    if (isHole(source)) {
      if (this.isIdle(from) && !isHole(target) && target.kind !== "variable") return true;
      if (this.isIdle(from) && this.getsObjects(from as Hole)) return true;
      if (!isHole(to) && target.kind === "class" && !isParameterized(target)) return true;
      this.needed.add(from as Hole);
      this.unify(from, to);
    } else if (!isHole(to)) this.link(source, target, cause);
    else if (source.kind === "variable" || !bold) {
      if (source.kind !== "variable" && isHole(target)) return false;
      if (source.kind === "variable") this.unify(source, to);
      else this.put(source, to, cause);
    } else this.put(source, to, cause);
    return true;
  }

  /** Whether several callers pass a plain `Object` for a parameter, so that one cast in the method is cheaper. */
  private getsObjects(hole: Hole): boolean {
    if (hole.site?.position !== "parameter" || hole.site.method!.form !== "method") return false;
    const stores = new Set<Type>(this.stores.values());
    const isPlain = (type: Type): boolean => type === this.object || stores.has(type) || this.fixed.has(type as Hole);
    return this.values.filter(({ from, to }) => to === hole && isPlain(from)).length > 1;
  }

  private mix(kind: Kind): void {
    kind.isMixed = true;
    if (!kind.isErased && kind.type === undefined) return;
    this.clashes++;
    this.mixtures++;
  }

  private put(type: Type, hole: Hole, cause: Cause): void {
    const kind = this.kindOf(hole);
    const known = kind.type;
    if (type === this.object) kind.takesObjects = true;
    else if (known === undefined) {
      // A class that fills another one's places is only its user.
      const owner = hole.site?.owner;
      if (hole.site?.opens === "object" && hole.site.position === "parameter" && owner !== cause.body.owner) return;
      if (this.admits(kind, type) && mentions(type, (part) => isHole(part) || part.kind === "variable")) {
        this.bind(kind, type);
        kind.isLoose = true;
      } else this.mix(kind);
    } else if (
      kind.isLoose &&
      type.kind === "class" &&
      known.kind === "class" &&
      !this.world.asSuper(type, known.symbol)
    ) {
      if (this.world.asSuper(known, type.symbol) === undefined || !this.admits(kind, type)) this.mix(kind);
      else this.link(known, (kind.type = type), cause);
    } else this.link(type, known, cause);
  }

  /** The `Object` fields that carry values from a parameter to a result, and that nothing needs to be anything else. */
  private carriers(): Hole[] {
    const along = (start: Hole, near: "from" | "to", far: "from" | "to"): Hole[] => {
      const found = new Set([start]);
      for (const hole of found) {
        for (const value of this.values)
          if (value[near] === hole && isHole(value[far]) && this.isIdle(value[far])) found.add(value[far]);
      }
      return [...found];
    };
    const has = (holes: Hole[], position: Site["position"]): boolean =>
      holes.some(({ site }) => site?.position === position);
    const targets = new Set(this.values.flatMap(({ to }) => (isHole(to) && this.isIdle(to) ? [to] : [])));
    const stores = new Set(this.stores.values());
    return [...targets].filter(
      (hole) =>
        (hole.site?.position === "field" || stores.has(hole)) &&
        has(along(hole, "to", "from"), "parameter") &&
        (has(along(hole, "from", "to"), "result") || isOpenField(hole)),
    );
  }

  /** An `Object` that gets values of one kind only is of that kind. A parameter may get anything. */
  private passOn(): void {
    const inflows = new Map<Hole, Type[]>();
    for (const { from, to } of this.values) {
      if (!isHole(to) || !this.isIdle(to) || to.site?.position === "parameter") continue;
      if (inflows.get(to)?.push(from) === undefined) inflows.set(to, [from]);
    }
    for (let known = -1; known < this.needed.size;) {
      known = this.needed.size;
      for (const [hole, sources] of inflows) {
        const first = this.shallow(sources[0]);
        const isSure = (each: Type): boolean =>
          !this.isIdle(each) && this.shallow(each) === first && !this.isUnreadable(each);
        if (this.needed.has(hole) || !sources.every(isSure) || !(isHole(first) || first.kind === "variable")) continue;
        this.needed.add(hole);
        this.unify(hole, first);
      }
    }
  }

  private isUnreadable(type: Type): boolean {
    return isHole(type) && (this.wild.get(type.original ?? type) ?? "extends") !== "extends";
  }

  /** Wildcards go the way of the values, and the need to put things in goes back. */
  private spreadVariance(): void {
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

function isOpenField({ site }: Hole): boolean {
  return site?.position === "field" && (site.declaration!.flags & Flag.Private) === 0;
}

/** In `new Pair(second, first)` a class makes one of its own kind, which has arguments of its own. */
function makesAnother({ to, body }: Flow): boolean {
  const site = isHole(to) ? to.site : undefined;
  const isCalled = body.node.kind === "method" && body.node.form === "method" && site?.method?.form === "constructor";
  return isCalled && site.opens === "object" && site.owner === body.owner;
}

const NO_CAUSE = {} as Cause;

/** Overriding is stated at a method's name, which is no node. */
function isOverriding({ kind, span, body }: Constraint): boolean {
  if (kind === "same") return true;
  return kind === "flow" && !("kind" in span) && /^[\w$]+$/.test(body.unit.file.text.slice(span.start, span.end));
}
