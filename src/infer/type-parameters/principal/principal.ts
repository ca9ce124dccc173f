// Finds the generic signatures that must be found together, as Hindley–Milner inference does.
//
//     static cons(x, xs) { return new Seq(x, xs); }
//     static fold(f, acc, xs) { return xs == null ? acc : fold(f, f.apply(acc, xs.head), xs.tail); }
//
// The solver would settle `cons` on its first caller. Here each method first gets its most general type, and callers
// specialise a type parameter only where they all agree. ML has its data types declared, and the dialect has not, so
// rounds refine the fields: each starts as a type parameter, and takes the shape that the class's own code or all its
// users give it. Subtyping, overloads and numbers are only approximated. So the result is a proposal: the signatures that
// mention a type variable. The solver types the rest, and the checker decides.

import type { Program } from "../../../symbols/program.ts";
import { type CompilationUnit, Flag } from "../../../syntax/tree.ts";
import type { ClassSymbol } from "../../../types/type.ts";
import { Knowledge } from "./classes.ts";
import { Hierarchies } from "./hierarchies.ts";
import { learnPerCallResults } from "./per-call.ts";
import { Round } from "./round.ts";
import { type GenericSignatures, signaturesOf } from "./signatures.ts";
import { areAlwaysEqual, copyOf, evidenceFor, SHARED, type Term, Variable } from "./terms.ts";

/** Each round infers the whole program, so a larger one is not tried. */
const MAX_CHARACTERS = 200_000;
const MAX_ROUNDS = 40;
/** How many supertypes are tried apart from their subclasses. Each costs all rounds again. */
const MAX_SUPERTYPES = 6;

/**
 * @param program has no assumed types
 * @param subclasses says whether they all share the type parameters of their supertypes, as the variants of a data type do. If some
 * are to be `apart`, as visitors are, there is a result only where that ends a clash.
 */
export function principalSignatures(
  program: Program,
  units: readonly CompilationUnit[],
  subclasses: "together" | "apart",
): GenericSignatures | undefined {
  if (units.reduce((size, { file }) => size + file.text.length, 0) > MAX_CHARACTERS) return undefined;
  const sources = new Hierarchies(program, units);
  let best = attempt(sources, []);
  if (subclasses === "together") return best.signatures;
  for (const supertype of abstractRootsIn(sources).slice(0, MAX_SUPERTYPES)) {
    const other = best.clashes > 0 ? attempt(sources, [...best.apart, supertype]) : best;
    if (other.clashes < best.clashes) best = other;
  }
  return best.apart.length > 0 ? best.signatures : undefined;
}

interface Trial {
  readonly apart: readonly ClassSymbol[];
  readonly signatures: GenericSignatures | undefined;
  readonly clashes: number;
}

function abstractRootsIn({ classes }: Hierarchies): ClassSymbol[] {
  return classes.filter(
    (symbol) =>
      symbol.flags & Flag.Abstract &&
      !symbol.superSymbols.some((each) => classes.includes(each)) &&
      classes.some(({ superSymbols }) => superSymbols.includes(symbol)),
  );
}

function attempt(sources: Hierarchies, apart: readonly ClassSymbol[]): Trial {
  sources.group(apart);
  const knowledge = new Knowledge();
  learnPerCallResults(sources, knowledge);
  for (let n = 0; n < MAX_ROUNDS; n++) {
    const round = new Round(sources, knowledge);
    round.run();
    if (round.unifier.hasMisguessed) {
      knowledge.slots.clear();
      learnPerCallResults(sources, knowledge);
    }
    if (!round.unifier.hasLearnt) specializeFields(round);
    if (!round.unifier.hasLearnt) mergeFields(round);
    if (!round.unifier.hasLearnt) return { apart, signatures: signaturesOf(round), clashes: round.unifier.clashes };
  }
  return { apart, signatures: undefined, clashes: Infinity };
}

/**
 * A class's type parameter for which all users have one class is that class, and one that no user fills is no parameter.
 * Each such step may link more users to the other parameters. So a round takes one kind of step, the surest first.
 */
function specializeFields({ classes, unifier, sources }: Round): void {
  const steps = [...classes.owners].flatMap(([slot, hierarchy]) => {
    const [first, ...others] = evidenceFor(slot);
    if (first === undefined) return { slot, rank: 3, term: new Variable(SHARED) as Term };
    if (first.kind !== "applied" || others.some((each) => each.kind !== "applied" || each.head !== first.head))
      return [];
    const isRecursive = typeof first.head !== "string" && sources.of(first.head) === hierarchy;
    // Its parts are looked at in later rounds.
    const term = copyOf(
      first,
      first.args.map(() => new Variable(Infinity)),
      first.source,
    );
    return { slot, rank: isRecursive ? 0 : first.args.length > 0 ? 1 : 2, term };
  });
  const surest = Math.min(...steps.map(({ rank }) => rank));
  for (const { slot, rank, term } of steps) if (rank === surest) unifier.learn(slot, term);
}

/**
 * Two parts of a class's functions for which each user has one type are one type parameter.
 *
 *     class Lens { get(whole) { … }   set(whole, part) { … } }   // `Lens<S, A>`, though its own code would allow four
 *
 * Two plain fields stay apart: a `Pair<A, B>` is meant as such even if all its pairs are of equal types.
 */
function mergeFields({ classes, unifier, sources }: Round): void {
  for (const hierarchy of sources.all) {
    const slots = classes.gainedBy(hierarchy).filter(({ isWholeField }) => !isWholeField);
    slots.forEach((slot, i) => {
      const earlier = slots.slice(0, i).find((each) => areAlwaysEqual(each, slot));
      if (earlier) unifier.learn(slot, earlier);
    });
  }
}
