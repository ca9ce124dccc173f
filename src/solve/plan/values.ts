// Follows single values. An `Object` site joins a kind where something after it needs that, or where all that it gets is
// of that kind. Otherwise it stays `Object`, and links nothing.

import { Flag } from "../../syntax/tree.ts";
import { isParameterized } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { Type, VariableSymbol } from "../../types/type.ts";
import type { Cause } from "../model/constraint.ts";
import { type Hole, isHole, type Site } from "../model/hole.ts";
import { Equations, type Value } from "./equations.ts";
import type { Kind } from "./unifier.ts";

export abstract class Values extends Equations {
  /** A hole for the elements of each `Object[]` field. */
  readonly stores = new Map<VariableSymbol, Hole>();
  private readonly done = new Set<Value>();

  protected solve(): void {
    this.settle();
    for (const hole of this.carriers()) this.needed.add(hole);
    this.settle();
    this.passOn();
    this.spreadVariance();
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
}

function isOpenField({ site }: Hole): boolean {
  return site?.position === "field" && (site.declaration!.flags & Flag.Private) === 0;
}
