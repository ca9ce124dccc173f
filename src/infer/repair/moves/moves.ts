// The one generator of the moves that are tried for an error of the checker in untyped code. A move changes one thing near
// the error. search.ts checks again, and retracts the move if the error stays.

import type { Attempt, ErrorContext } from "../error-context.ts";
import type { RepairState } from "../protocol.ts";
import {
  keepRawCreations,
  useAnyWildcards,
  useExtendsWildcards,
  useRawTypes,
  useSuperWildcardsAtError,
  withdrawTypeParameters,
} from "./arguments.ts";
import { banClass, keepVar, narrowResults, pinClass, pinElement, useGenericSupertypes } from "./classes.ts";

/** By the name that the trace shows, the most promising first. Each has a test in test/infer/repairs.test.ts. */
const MOVES = {
  "pin-class": pinClass,
  "pin-element": pinElement,
  "ban-class": banClass,
  "use-generic-supertype": useGenericSupertypes,
  "keep-raw-creation": keepRawCreations,
  "use-any-wildcard": useAnyWildcards,
  "narrow-result": narrowResults,
  "use-extends-wildcard": useExtendsWildcards,
  "accept-supertypes": useSuperWildcardsAtError,
  "withdraw-type-parameter": withdrawTypeParameters,
  "use-raw-type": useRawTypes,
  "keep-var": keepVar,
};

export const MOVE_NAMES = Object.keys(MOVES);

export interface Move extends Attempt {
  readonly name: string;
}

/** @param without the names of moves to leave out, to see what each is good for */
export function* movesFor(error: ErrorContext, state: RepairState, without: readonly string[]): Generator<Move> {
  for (const [name, attemptsFor] of Object.entries(MOVES))
    for (const attempt of without.includes(name) ? [] : attemptsFor(error, state)) yield { ...attempt, name };
}
