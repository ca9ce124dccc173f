// Sorts placeholders into groups that must have one type, by unification. An equation that would contradict earlier ones is
// dropped, and later costs one cast or one raw type, where a join would turn a whole hierarchy into `Object`.
//
//   List<α> keys; List<β> copy = keys; copy.add(name);   α and β are one group, whose type is `String`

import { hasKeysAndValues } from "../../../jdk/typing.ts";
import { allArguments, mentions } from "../../../types/substitute.ts";
import type { Type } from "../../../types/type.ts";
import { isPlaceholder, type Placeholder } from "../../model/placeholder.ts";

export class EquivalenceClass {
  readonly placeholders: Placeholder[];
  /** The type of all its placeholders. A group without one is free, and may become a type parameter. */
  type: Type | undefined = undefined;
  /** Whether the type is only that of a value put in, so that a supertype may replace it: `add(circle)`, then `add(shape)`. */
  isLoose = false;
  /** Whether a written `Object` belongs to it. Only a type variable can stand there, as a class would change the descriptor. */
  isErased: boolean;
  /** Whether the scope's own code puts in values of some class, as `items.add("")` does, so that no variable can stand for it. */
  hasOwnValues = false;
  /** Whether a plain `Object` is put in, or a value whose type another scope has yet to decide. */
  takesObjects = false;
  /** Whether the scope's own code puts in a plain `Object`, or an element of one that it has cast: `(List) value`. */
  isUnchecked = false;
  /** Whether its values are cast to a class: `(String) items.get(0)`. */
  isCast = false;
  /** The name that its role in an interface suggests. */
  name: string | undefined = undefined;

  constructor(placeholder: Placeholder) {
    this.placeholders = [placeholder];
    this.isErased = placeholder.site?.opens === "object";
  }
}

export class Unifier {
  private readonly groups = new Map<Placeholder, EquivalenceClass>();
  /** How many equations have merged two groups, or given one its type. */
  steps = 0;
  /** How many have been dropped, as they contradict earlier ones. */
  clashes = 0;
  /** How many of those only put a value of some class into a group, which can then still be `Object`. */
  ownValueClashes = 0;

  groupOf(of: Placeholder): EquivalenceClass {
    const placeholder = of.original ?? of;
    let group = this.groups.get(placeholder);
    if (group === undefined) this.groups.set(placeholder, (group = new EquivalenceClass(placeholder)));
    return group;
  }

  /** The type of a placeholder's group, or the first placeholder of a free one. */
  shallow(type: Type): Type {
    if (!isPlaceholder(type)) return type;
    const group = this.groupOf(type);
    return group.type ?? group.placeholders[0];
  }

  unify(a: Type, b: Type): void {
    if (a === b) return;
    if (isPlaceholder(a))
      return isPlaceholder(b) ? this.merge(this.groupOf(a), this.groupOf(b)) : this.bind(this.groupOf(a), b);
    if (isPlaceholder(b)) return this.bind(this.groupOf(b), a);
    if (a.kind === "array" && b.kind === "array") return this.unify(a.element, b.element);
    if (a.kind === "wildcard" && b.kind === "wildcard") return a.bound && b.bound && this.unify(a.bound, b.bound);
    if (a.kind !== "class" || b.kind !== "class" || a.symbol !== b.symbol) return void this.clashes++;
    const others = allArguments(b);
    allArguments(a).forEach((argument, i) => others[i] && this.unify(argument, others[i]));
  }

  bind(group: EquivalenceClass, type: Type): void {
    if (group.type !== undefined) return this.unify(group.type, type);
    if (!this.admits(group, type)) return void this.clashes++;
    group.type = type;
    this.steps++;
  }

  /** Whether a free group can take a type. It must be one that can be written there, and must not contain the group itself. */
  admits(group: EquivalenceClass, type: Type): boolean {
    if (type.kind === "variable") return type.captured === undefined;
    return (type.kind === "class" || type.kind === "array") && !group.isErased && !this.occurs(group, type);
  }

  private merge(a: EquivalenceClass, b: EquivalenceClass): void {
    if (a === b) return;
    if (areApart(a, b)) return void this.clashes++;
    if (a.type !== undefined && b.type !== undefined) return this.unify(a.type, b.type);
    if ((a.type && !this.admits(b, a.type)) || (b.type && !this.admits(a, b.type))) return void this.clashes++;
    const [kept, gone] = a.placeholders.length < b.placeholders.length ? [b, a] : [a, b];
    for (const placeholder of gone.placeholders) {
      kept.placeholders.push(placeholder);
      this.groups.set(placeholder, kept);
    }
    kept.type ??= gone.type;
    for (const flag of ["isLoose", "isErased", "hasOwnValues", "takesObjects", "isUnchecked", "isCast"] as const)
      kept[flag] ||= gone[flag];
    this.steps++;
  }

  private occurs(group: EquivalenceClass, type: Type): boolean {
    return mentions(type, (part) => {
      const other = isPlaceholder(part) ? this.groupOf(part) : undefined;
      return other === group || (other?.type !== undefined && this.occurs(group, other.type));
    });
  }
}

/** The keys and the values of a map stay two things, even if some code treats them alike. */
function areApart(a: EquivalenceClass, b: EquivalenceClass): boolean {
  const headers = (group: EquivalenceClass): Placeholder[] =>
    group.placeholders.filter(
      ({ site }) => site?.position === "supertype" && site.type.kind === "class" && hasKeysAndValues(site.type.symbol),
    );
  const theirs = headers(b);
  return theirs.length > 0 && headers(a).some(({ site }) => theirs.some((other) => other.site === site));
}
