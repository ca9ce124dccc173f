// Finds the abstract methods that anonymous classes implement, and whose result each call decides anew.
//
//     static left(x) { return new Either() { match(l, r) { return l.apply(x); } }; }
//
// `match` counts as a field, so its result would be a type parameter of `Either`. But that result comes out of an argument, and has
// nothing to do with what the anonymous class captures. So it is the `R` of `<R> R match(Function<T, R> l, …)`.

import type { Knowledge } from "./classes.ts";
import type { Hierarchies } from "./hierarchies.ts";
import { Round } from "./round.ts";
import { leavesOf, resolve, Slot, type Term } from "./terms.ts";

/** It goes first, as a call on `this` would else give the result the type of that one call. Each round shapes a slot, so it ends. */
export function learnPerCallResults(sources: Hierarchies, knowledge: Knowledge): void {
  for (let hasLearnt = sources.overriddenAnonymously.size > 0; hasLearnt;) {
    const round = new Round(sources, knowledge);
    const { unifier } = round;
    unifier.learnsFields = false;
    round.run();
    Object.assign(unifier, { learnsFields: true, hasLearnt: false });
    learnFrom(round);
    hasLearnt = unifier.hasLearnt;
  }
}

function learnFrom({ implementations, unifier, classes }: Round): void {
  for (const { declared, own, captured } of implementations) {
    const result = resolve(own[own.length - 1]);
    const slot = classes.perCall.get(declared[declared.length - 1]) ?? declared[declared.length - 1];
    const holdsResult = (term: Term): boolean =>
      resolve(term).kind === "applied" && leavesOf([term]).some((leaf) => leaf === result);
    if (!(slot instanceof Slot) || !own.slice(0, -1).some(holdsResult)) continue;
    if (leavesOf(captured).some((leaf) => leaf === result)) continue;
    unifier.hasLearnt ||= slot.shape === undefined;
    slot.shape ??= { kind: "per-call" };
    const link = (whole: Term, term: Term): void => {
      const [part, found] = [resolve(whole), resolve(term)];
      if (part.kind === "applied" && found.kind === "applied")
        part.args.forEach((each, i) => found.args[i] && link(each, found.args[i]));
      if (part.kind !== "slot" || part.shape !== undefined) return;
      if (holdsResult(found)) unifier.learn(part, found);
      if (found !== result) return;
      part.shape = { kind: "same", slot };
      unifier.hasLearnt = true;
    };
    declared.slice(0, -1).forEach((each, i) => link(each, own[i]));
  }
}
