// The types of the Hindley–Milner inference. Unification links them in place. Primitives count as their boxes, wildcards
// as their bounds, and all the JDK's functional interfaces as one type of function.

import type { Node } from "../../../syntax/tree.ts";
import type { ClassSymbol, TypeVariable } from "../../../types/type.ts";

export type Term = Variable | Applied | Slot;

/** A type that is not known yet. Once its method is done it may be generic, and each call then gets a copy. */
export class Variable {
  readonly kind = "variable";
  link: Term | undefined = undefined;
  isGeneric = false;
  isComparable = false;
  /** The copies that calls have got. */
  readonly instances: Term[] = [];

  /** @param level is the depth of the method that may generalize it. At `SHARED`, it is one type for all calls. */
  constructor(
    public level: number,
    readonly written?: TypeVariable,
  ) {}
}

export const SHARED = 0;

/** The arguments of a `function` are its parameters, and then its result. `any` is `Object`, or the wildcard `?`. */
export type Head = ClassSymbol | "array" | "function" | "void" | "any";

export class Applied {
  readonly kind = "applied";
  link: Term | undefined = undefined;
  /** For a function, the JDK's interface that the code uses it as. */
  via: ClassSymbol | undefined = undefined;
  /** The lambdas and member uses from which the head was guessed. */
  guessedAt: readonly Node[] = [];

  /**
   * @param source says whether the head is `declared`, and so stays; is that of the `values` which flow in, and so may
   * widen; or is what some `use` asks for, and so may narrow
   */
  constructor(
    public head: Head,
    public args: readonly Term[],
    public source: "declared" | "values" | "use",
  ) {}
}

/**
 * A part of a field's type. While nothing is known of it, it is a type parameter of its class. What one round learns of
 * it lasts for the later ones: in `class Gen { run; at(seed) { return run.apply(seed); } }`, the first round finds that
 * `run` is a function, whose two parts are then slots.
 */
export class Slot {
  readonly kind = "slot";
  readonly link = undefined;
  shape: Shape | undefined = undefined;
  isComparable = false;
  isWholeField = false;
  /** The arguments that the class has for it, in this round. */
  instances: Term[] = [];
  private readonly parts = new Map<Slot | number, Slot>();

  /** @param written is the type parameter, where the class declares it */
  constructor(
    readonly depth = 0,
    readonly written?: TypeVariable,
  ) {}

  partFor(key: Slot | number): Slot {
    if (!this.parts.has(key)) this.parts.set(key, new Slot(this.depth + 1));
    return this.parts.get(key)!;
  }
}

export type Shape =
  | { readonly kind: "same"; readonly slot: Slot }
  /** One type for all instances of the class. */
  | { readonly kind: "shared" }
  /** A type parameter of the method that it is in. */
  | { readonly kind: "per-call" }
  | { readonly kind: "applied"; readonly like: Applied };

export function resolve(term: Term): Term {
  let found = term;
  while (found.link !== undefined) found = found.link;
  return found;
}

/** The variables and slots in some terms, in order, each as often as it occurs. */
export function leavesOf(terms: readonly Term[]): (Variable | Slot)[] {
  return terms.map(resolve).flatMap((term) => (term.kind === "applied" ? leavesOf(term.args) : term));
}

/** A copy with some leaves replaced. What has none of them is not copied. */
export function replaceLeaves(whole: Term, replace: (leaf: Variable | Slot) => Term): Term {
  const term = resolve(whole);
  if (term.kind !== "applied") return replace(term);
  const args = term.args.map((each) => replaceLeaves(each, replace));
  return args.every((each, i) => each === resolve(term.args[i])) ? term : copyOf(term, args, term.source);
}

export function copyOf(term: Applied, args: readonly Term[], source: Applied["source"]): Applied {
  return Object.assign(new Applied(term.head, args, source), { via: term.via, guessedAt: term.guessedAt });
}

export function lowerTo(level: number, terms: readonly Term[]): void {
  for (const leaf of leavesOf(terms)) if (leaf.kind === "variable") leaf.level = Math.min(leaf.level, level);
}

/** The types that a term stands for in the whole program. A generic variable or a slot stands for all its instances. */
export function evidenceFor(start: Term): (Applied | Slot)[] {
  const found: (Applied | Slot)[] = [];
  const seen = new Set([resolve(start)]);
  for (const term of seen) {
    if (term.kind === "applied" || (term.kind === "slot" && term.written)) found.push(term);
    else for (const instance of term.instances) seen.add(resolve(instance));
  }
  return found;
}

/** Whether two terms stand for one type in each of their instances. An instance that nothing constrains fits any. */
export function areAlwaysEqual(first: Term, second: Term, assumed: [Term, Term][] = []): boolean {
  const [a, b] = [resolve(first), resolve(second)];
  const isFree = (term: Term): boolean => term.kind === "variable" && !term.written && term.instances.length === 0;
  if (a === b || isFree(a) || isFree(b) || assumed.some(([left, right]) => left === a && right === b)) return true;
  assumed.push([a, b]);
  const areEqual = (own: readonly Term[], others: readonly Term[]): boolean =>
    own.length === others.length && own.every((each, i) => areAlwaysEqual(each, others[i], assumed));
  if (a.kind === "applied" && b.kind === "applied") return a.head === b.head && areEqual(a.args, b.args);
  if (a.kind !== "applied" && b.kind === a.kind) return a.instances.length > 0 && areEqual(a.instances, b.instances);
  // A class's parameter and a method's have no instances in step. Some class that both stand for must do.
  const headsOf = (term: Term): unknown[] =>
    evidenceFor(term).map((each) => (each.kind === "applied" ? each.head : each));
  return a.kind !== "applied" && b.kind !== "applied" && headsOf(a).some((head) => headsOf(b).includes(head));
}
