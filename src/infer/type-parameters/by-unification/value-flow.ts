// Decides which `Object` sites join a group. One does if its values go where the group's type is wanted, or if all the values that
// it gets are of that group. Otherwise it stays `Object`.
//
//     void put(Object item) { items.add(item); }                  `item` joins the elements of `items`
//     boolean has(Object item) { return items.contains(item); }   `item` stays `Object`

import { Flag } from "../../../syntax/tree.ts";
import { isParameterized } from "../../../types/predicates.ts";
import { mentions } from "../../../types/substitute.ts";
import type { Type, VariableSymbol } from "../../../types/type.ts";
import { append, groupBy } from "../../../util/collections.ts";
import type { Cause } from "../../model/constraint.ts";
import { isPlaceholder, type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import { Equations, type ValueEdge } from "./equations.ts";
import type { EquivalenceClass } from "./unify.ts";

export abstract class ValueFlow extends Equations {
  /** A placeholder for the elements of each `Object[]` field. */
  readonly stores = new Map<VariableSymbol, Placeholder>();
  private readonly done = new Set<ValueEdge>();

  protected solve(): void {
    this.settle();
    for (const placeholder of this.carryingFields()) this.needed.add(placeholder);
    this.settle();
    this.passThrough();
    this.passOn();
    this.noteUncheckedCasts();
  }

  /** Marks the arguments of the casts that no equation has reached. In `(Stack) table.get(key)`, nothing says what the stack holds. */
  private noteUncheckedCasts(): void {
    for (const { from, to, cause } of this.values.filter((value) => !this.done.has(value))) {
      if (cause.kind !== "cast" || !isPlaceholder(from)) continue;
      if (this.groupOf(from).takesObjects) this.cast(this.object, to, cause);
      else for (const placeholder of placeholdersIn(to)) this.groupOf(placeholder).isUnchecked = true;
    }
  }

  /** Handles flows until none tells anything new. Those between placeholders go first, and only then those such as `add("a")`. */
  private settle(): void {
    for (let usesClasses = false, known = -1; ;) {
      const progress = this.steps + this.done.size;
      if (progress === known && usesClasses) return;
      [usesClasses, known] = [progress === known, progress];
      for (const value of this.values) if (!this.done.has(value) && this.pass(value, usesClasses)) this.done.add(value);
    }
  }

  /**
   * Turns one flow into equations. Returns false if it must wait until more is known of its two ends.
   *
   * @param usesClasses whether a value of a known class may now decide a group
   */
  private pass({ from, to, cause }: ValueEdge, usesClasses: boolean): boolean {
    if (this.staysObject(to)) return false;
    const [source, target] = [this.shallow(from), this.shallow(to)];
    if (cause.kind === "cast" || cause.kind === "view") {
      if (!isPlaceholder(source)) this.cast(source, target, cause);
      return !isPlaceholder(source);
    }
    if (target === this.object || (isPlaceholder(from) && this.fixed.has(from))) return true;
    if (isPlaceholder(source)) {
      if (this.staysObject(from) && !isPlaceholder(target) && target.kind !== "variable") return true;
      if (
        this.staysObject(from) &&
        (this.getsObjects(from as Placeholder) || isOnlyPassedToHelper(from as Placeholder, to))
      )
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

  private noteOwnValue(group: EquivalenceClass): void {
    group.hasOwnValues = true;
    if (!group.isErased && group.type === undefined) return;
    this.clashes++;
    this.ownValueClashes++;
  }

  /** Handles a value of a known type that goes into a placeholder. A `List<T>` may become the group's type. A `String` may not. */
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
      } else this.noteOwnValue(group);
    } else if (
      group.isLoose &&
      type.kind === "class" &&
      known.kind === "class" &&
      !this.world.asSuper(type, known.symbol)
    ) {
      if (this.world.asSuper(known, type.symbol) === undefined || !this.admits(group, type)) this.noteOwnValue(group);
      else this.link(known, (group.type = type), cause);
    } else this.link(type, known, cause);
  }

  /** The `Object` fields that carry values from a parameter to a result, and that nothing needs to be anything else. */
  private carryingFields(): Placeholder[] {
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

  /** Lets an `Object` local, field or result join the group that all its values come from: `Object first = items.get(0);`. */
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

  /** Whether it is a `?` or a `? super`, whose values are only known to be `Object`s. */
  private isUnreadable(type: Type): boolean {
    return isPlaceholder(type) && (this.wild.get(type.original ?? type) ?? "extends") !== "extends";
  }
}

/**
 * Whether an instance method's parameter only decides the type argument of a call. It then stays `Object`.
 *
 *     int count(Object item) { return Maps.getInt(counts, item); }
 */
function isOnlyPassedToHelper({ site }: Placeholder, to: Type): boolean {
  const isInferred = isPlaceholder(to) && to.site === undefined && to.original !== undefined;
  return isInferred && site?.position === "parameter" && (site.method!.flags & Flag.Static) === 0;
}

function isOpenField({ site }: Placeholder): boolean {
  return site?.position === "field" && (site.declaration!.flags & Flag.Private) === 0;
}
