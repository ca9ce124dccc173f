// Follows single values. An `Object` site joins a group where something after it needs that, or where all that it gets is
// of that group. Otherwise it stays `Object`, and links nothing.
//
//   void put(Object item) { items.add(item); }        `item` joins the elements of `items`
//   boolean has(Object item) { return items.contains(item); }   `item` stays `Object`

import { Flag } from "../../../syntax/tree.ts";
import { isParameterized } from "../../../types/predicates.ts";
import { mentions } from "../../../types/substitute.ts";
import type { Type, VariableSymbol } from "../../../types/type.ts";
import { append, groupBy } from "../../../util/collections.ts";
import type { Cause } from "../../model/constraint.ts";
import { isPlaceholder, type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import { Equations, type Value } from "./equations.ts";
import type { EquivalenceClass } from "./unify.ts";

export abstract class ValueFlow extends Equations {
  /** A placeholder for the elements of each `Object[]` field. */
  readonly stores = new Map<VariableSymbol, Placeholder>();
  private readonly done = new Set<Value>();

  protected solve(): void {
    this.settle();
    for (const placeholder of this.carriers()) this.needed.add(placeholder);
    this.settle();
    this.passThrough();
    this.passOn();
    this.noteUncheckedCasts();
  }

  /** In `(Stack) table.get(key)`, nothing in this scope says what the stack holds. */
  private noteUncheckedCasts(): void {
    for (const { from, to, cause } of this.values.filter((value) => !this.done.has(value))) {
      if (cause.kind !== "cast" || !isPlaceholder(from)) continue;
      if (this.groupOf(from).takesObjects) this.cast(this.object, to, cause);
      else for (const placeholder of placeholdersIn(to)) this.groupOf(placeholder).isUnchecked = true;
    }
  }

  /** Links placeholders with each other first. Only then may a value of a known class, as in `add("a")`, decide a group. */
  private settle(): void {
    for (let usesClasses = false, known = -1; ;) {
      const progress = this.steps + this.done.size;
      if (progress === known && usesClasses) return;
      [usesClasses, known] = [progress === known, progress];
      for (const value of this.values) if (!this.done.has(value) && this.pass(value, usesClasses)) this.done.add(value);
    }
  }

  /** Returns whether the flow has been dealt with. */
  private pass({ from, to, cause }: Value, usesClasses: boolean): boolean {
    if (this.staysObject(to)) return false;
    const [source, target] = [this.shallow(from), this.shallow(to)];
    if (cause.kind === "cast" || cause.kind === "view") {
      if (!isPlaceholder(source)) this.cast(source, target, cause);
      return !isPlaceholder(source);
    }
    if (target === this.object || (isPlaceholder(from) && this.fixed.has(from))) return true;
    if (isPlaceholder(source)) {
      if (this.staysObject(from) && !isPlaceholder(target) && target.kind !== "variable") return true;
      if (this.staysObject(from) && (this.getsObjects(from as Placeholder) || isLent(from as Placeholder, to)))
        return true;
      if (!isPlaceholder(to) && target.kind === "class" && !isParameterized(target)) return true;
      this.needed.add(from as Placeholder);
      this.unify(from, to);
    } else if (!isPlaceholder(to)) this.link(source, target, cause);
    else if (source.kind === "variable" || !usesClasses) {
      if (source.kind !== "variable" && isPlaceholder(target)) return false;
      if (source.kind === "variable") this.unify(source, to);
      else this.put(source, to, cause);
    } else this.put(source, to, cause);
    return true;
  }

  /** Whether several callers pass a plain `Object` for a parameter, so that one cast in the method is cheaper. */
  private getsObjects(placeholder: Placeholder): boolean {
    if (placeholder.site?.position !== "parameter" || placeholder.site.method!.form !== "method") return false;
    const stores = new Set<Type>(this.stores.values());
    const isPlain = (type: Type): boolean =>
      type === this.object || stores.has(type) || this.fixed.has(type as Placeholder);
    return this.values.filter(({ from, to }) => to === placeholder && isPlain(from)).length > 1;
  }

  private mix(group: EquivalenceClass): void {
    group.isMixed = true;
    if (!group.isErased && group.type === undefined) return;
    this.clashes++;
    this.mixtures++;
  }

  private put(type: Type, placeholder: Placeholder, cause: Cause): void {
    const group = this.groupOf(placeholder);
    const known = group.type;
    if (type === this.object) Object.assign(group, { takesObjects: true, isUnchecked: true });
    else if (known === undefined) {
      // A class that fills another one's places is only its user.
      const owner = placeholder.site?.owner;
      if (
        placeholder.site?.opens === "object" &&
        placeholder.site.position === "parameter" &&
        owner !== cause.body.owner
      )
        return;
      if (this.admits(group, type) && mentions(type, (part) => isPlaceholder(part) || part.kind === "variable")) {
        this.bind(group, type);
        group.isLoose = true;
      } else this.mix(group);
    } else if (
      group.isLoose &&
      type.kind === "class" &&
      known.kind === "class" &&
      !this.world.asSuper(type, known.symbol)
    ) {
      if (this.world.asSuper(known, type.symbol) === undefined || !this.admits(group, type)) this.mix(group);
      else this.link(known, (group.type = type), cause);
    } else this.link(type, known, cause);
  }

  /** The `Object` fields that carry values from a parameter to a result, and that nothing needs to be anything else. */
  private carriers(): Placeholder[] {
    const along = (start: Placeholder, near: "from" | "to", far: "from" | "to"): Placeholder[] => {
      const found = new Set([start]);
      for (const placeholder of found) {
        for (const value of this.values)
          if (value[near] === placeholder && isPlaceholder(value[far]) && this.staysObject(value[far]))
            found.add(value[far]);
      }
      return [...found];
    };
    const has = (placeholders: Placeholder[], position: Site["position"]): boolean =>
      placeholders.some(({ site }) => site?.position === position);
    const targets = new Set(this.values.flatMap(({ to }) => (isPlaceholder(to) && this.staysObject(to) ? [to] : [])));
    const stores = new Set(this.stores.values());
    return [...targets].filter(
      (placeholder) =>
        (placeholder.site?.position === "field" || stores.has(placeholder)) &&
        has(along(placeholder, "to", "from"), "parameter") &&
        (has(along(placeholder, "from", "to"), "result") || isOpenField(placeholder)),
    );
  }

  /** A static method that only returns its `Object` parameters, as `defaultIfNull` does, returns the type that it is passed. */
  private passThrough(): void {
    const inflows = groupBy(this.values, ({ to }) => to);
    for (const result of inflows.keys()) {
      const site = isPlaceholder(result) && this.staysObject(result) ? result.site : undefined;
      if (site?.position !== "result" || (site.method!.flags & Flag.Static) === 0) continue;
      const sources = new Set([result]);
      for (const each of sources) for (const { from } of inflows.get(each) ?? []) sources.add(from);
      const all = [...sources].filter(isPlaceholder).filter((each) => this.staysObject(each));
      if (all.length < sources.size || !all.some((each) => each.site?.position === "parameter")) continue;
      for (const each of all) this.require(each, result as Placeholder);
    }
    this.settle();
  }

  /** An `Object` that gets values of one group only joins that group. A parameter may get anything. */
  private passOn(): void {
    const inflows = new Map<Placeholder, Type[]>();
    for (const { from, to } of this.values) {
      if (!isPlaceholder(to) || !this.staysObject(to) || to.site?.position === "parameter") continue;
      append(inflows, to, from);
    }
    for (let known = -1; known < this.needed.size;) {
      known = this.needed.size;
      for (const [placeholder, sources] of inflows) {
        const first = this.shallow(sources[0]);
        const isSure = (each: Type): boolean =>
          !this.staysObject(each) && this.shallow(each) === first && !this.isUnreadable(each);
        if (
          this.needed.has(placeholder) ||
          !sources.every(isSure) ||
          !(isPlaceholder(first) || first.kind === "variable")
        )
          continue;
        this.needed.add(placeholder);
        this.unify(placeholder, first);
      }
    }
  }

  private isUnreadable(type: Type): boolean {
    return isPlaceholder(type) && (this.wild.get(type.original ?? type) ?? "extends") !== "extends";
  }
}

/** `count(Object item) { return Maps.getInt(counts, item); }` takes anything, though the generic helper has a type for `item`. */
function isLent({ site }: Placeholder, to: Type): boolean {
  const isInferred = isPlaceholder(to) && to.site === undefined && to.original !== undefined;
  return isInferred && site?.position === "parameter" && (site.method!.flags & Flag.Static) === 0;
}

function isOpenField({ site }: Placeholder): boolean {
  return site?.position === "field" && (site.declaration!.flags & Flag.Private) === 0;
}
