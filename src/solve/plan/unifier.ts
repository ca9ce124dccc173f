// Sorts holes into kinds: the sets that must have one type. It is lenient. An equation that would contradict earlier
// ones is dropped, and later costs one cast or one raw type, where a join would turn a whole hierarchy into `Object`.

import { allArguments, mentions } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { type Hole, isHole } from "../model/hole.ts";

export class Kind {
  readonly holes: Hole[];
  /** What it is, unless it is free. */
  type: Type | undefined = undefined;
  /** Whether the type is only that of a value put in, so that a wider one may replace it. */
  isLoose = false;
  /** Whether an `Object` in a signature belongs to it: no class could stand there. */
  isErased: boolean;
  /** Whether its own code puts values of a certain class in. */
  isMixed = false;
  /** Whether a plain `Object` is put in. */
  takesObjects = false;
  /** Whether its values are cast to a class. */
  isCast = false;

  constructor(hole: Hole) {
    this.holes = [hole];
    this.isErased = hole.site?.opens === "object";
  }
}

export class Unifier {
  private readonly kinds = new Map<Hole, Kind>();
  /** How many equations have told something new. */
  steps = 0;
  /** How many have been dropped. */
  clashes = 0;
  /** How many of those only put a certain class into a kind, which can live with that by being `Object`. */
  mixtures = 0;

  kindOf(of: Hole): Kind {
    const hole = of.original ?? of;
    let kind = this.kinds.get(hole);
    if (kind === undefined) this.kinds.set(hole, (kind = new Kind(hole)));
    return kind;
  }

  /** The type of a hole's kind, or the first hole of a free one. */
  shallow(type: Type): Type {
    if (!isHole(type)) return type;
    const kind = this.kindOf(type);
    return kind.type ?? kind.holes[0];
  }

  unify(a: Type, b: Type): void {
    if (a === b) return;
    if (isHole(a)) return isHole(b) ? this.merge(this.kindOf(a), this.kindOf(b)) : this.bind(this.kindOf(a), b);
    if (isHole(b)) return this.bind(this.kindOf(b), a);
    if (a.kind === "array" && b.kind === "array") return this.unify(a.element, b.element);
    if (a.kind === "wildcard" && b.kind === "wildcard") return a.bound && b.bound && this.unify(a.bound, b.bound);
    if (a.kind !== "class" || b.kind !== "class" || a.symbol !== b.symbol) return void this.clashes++;
    const others = allArguments(b);
    allArguments(a).forEach((argument, i) => others[i] && this.unify(argument, others[i]));
  }

  bind(kind: Kind, type: Type): void {
    if (kind.type !== undefined) return this.unify(kind.type, type);
    if (!this.admits(kind, type)) return void this.clashes++;
    kind.type = type;
    this.steps++;
  }

  admits(kind: Kind, type: Type): boolean {
    if (type.kind === "variable") return type.captured === undefined;
    return (type.kind === "class" || type.kind === "array") && !kind.isErased && !this.occurs(kind, type);
  }

  private merge(a: Kind, b: Kind): void {
    if (a === b) return;
    if (areApart(a, b)) return void this.clashes++;
    if (a.type !== undefined && b.type !== undefined) return this.unify(a.type, b.type);
    if ((a.type && !this.admits(b, a.type)) || (b.type && !this.admits(a, b.type))) return void this.clashes++;
    const [kept, gone] = a.holes.length < b.holes.length ? [b, a] : [a, b];
    for (const hole of gone.holes) {
      kept.holes.push(hole);
      this.kinds.set(hole, kept);
    }
    kept.type ??= gone.type;
    for (const flag of ["isLoose", "isErased", "isMixed", "takesObjects", "isCast"] as const) kept[flag] ||= gone[flag];
    this.steps++;
  }

  private occurs(kind: Kind, type: Type): boolean {
    return mentions(type, (part) => {
      const other = isHole(part) ? this.kindOf(part) : undefined;
      return other === kind || (other?.type !== undefined && this.occurs(kind, other.type));
    });
  }
}

/** The keys and the values of a map stay two things, even if some code treats them alike. */
function areApart(a: Kind, b: Kind): boolean {
  const headers = (kind: Kind): Hole[] => kind.holes.filter(({ site }) => site?.position === "supertype");
  const theirs = headers(b);
  return theirs.length > 0 && headers(a).some(({ site }) => theirs.some((other) => other.site === site));
}
