// Every repair, by the problem that it is for, in the order in which they are tried. Each name has a test in
// test/infer that fails without that repair. An error of the checker gets the moves of moves/moves.ts.

import type { Round } from "../solve/rounds.ts";
import { addMissingBounds } from "../type-parameters/by-component/variable-bounds.ts";
import { adoptTypeParameters } from "../type-parameters/by-unification/erased-overrides.ts";
import { generalizeMethods } from "../type-parameters/by-unification/generic-methods.ts";
import { markUncheckedVariables } from "../type-parameters/by-unification/unchecked-flow.ts";
import { dropUnusedVariables } from "../type-parameters/by-unification/unused-variables.ts";
import {
  dropWeakLowerBounds,
  joinArraysToObject,
  occursCheck,
  splitFalseOverrides,
  unboxMixedNumbers,
  useSuperWildcards,
  widenToBounds,
} from "./conflicts.ts";
import {
  castToRaw,
  excludeBlamed,
  excludeCauses,
  excludeWithoutBlame,
  type FaultContext,
  leaveUnproven,
  loosenArguments,
  type UnblamedFaults,
  undoShortcuts,
  unplanCreations,
} from "./faults.ts";
import {
  excludeConflicting,
  excludeExhausted,
  excludeUnsettled,
  excludeNearErrors,
  type LastingErrors,
  type Unfinished,
  withdrawUnusedParameters,
  withholdSuspects,
  withholdUncertain,
} from "./give-up.ts";
import { narrowHiddenResults } from "./inherited-results.ts";
import { widenForBoxes } from "./meaning/boxed-numbers.ts";
import { keepMeaning } from "./meaning/misreadings.ts";
import type { Repair } from "./protocol.ts";
import {
  awaitsTypeParameter,
  comparesUnknownValues,
  containsItself,
  excluding,
  extendsAtObject,
  feedsRawVariable,
  hidesEvidence,
  meetsMissingCode,
  type SiteContext,
  writesToRawValue,
} from "./uninformative.ts";
import { hidesUnprovenSite, isAssumed, lacksProof, postponing } from "./unproven.ts";

/** For the solution of each round, stable or not. */
export const ROUND_REPAIRS: readonly Repair<Round>[] = [
  { name: "exclude-exhausted", propose: excludeExhausted },
  { name: "exclude-unsettled", input: "untyped", propose: excludeUnsettled },
];

/**
 * For a solution that checking again no longer changes. The first that proposes anything starts another round. Those
 * that only undo a doubtful assumption come before those that add something to a signature.
 */
export const CONFLICT_REPAIRS: readonly Repair<Round>[] = [
  { name: "occurs-check", propose: occursCheck },
  { name: "spread-type-parameter", input: "untyped", propose: (round, { generalizer }) => generalizer.complete(round) },
  { name: "split-false-override", input: "untyped", propose: splitFalseOverrides },
  { name: "drop-weak-bound", input: "untyped", propose: dropWeakLowerBounds },
  { name: "narrow-hidden-result", input: "untyped", propose: narrowHiddenResults },
  { name: "join-arrays-to-object", input: "untyped", propose: joinArraysToObject },
  { name: "unbox-mixed-numbers", input: "untyped", propose: unboxMixedNumbers },
  { name: "widen-for-box", input: "untyped", propose: widenForBoxes },
  { name: "add-missing-bound", input: "untyped", propose: addMissingBounds },
  { name: "generalize", input: "untyped", propose: (round, { generalizer }) => generalizer.propose(round) },
  { name: "widen-to-bound", input: "untyped", propose: widenToBounds },
  { name: "use-super-wildcard", input: "untyped", propose: useSuperWildcards },
  { name: "adopt-type-parameters", input: "valid-java", propose: adoptTypeParameters },
  { name: "generalize-method", input: "valid-java", propose: generalizeMethods },
  { name: "drop-unused-variable", input: "valid-java", propose: dropUnusedVariables },
  { name: "mark-unchecked-variable", input: "valid-java", propose: markUncheckedVariables },
];

/** For the conflicts that are left in the last phase. */
export const FINAL_REPAIRS: readonly Repair<Round>[] = [{ name: "exclude-conflict", propose: excludeConflicting }];

/** For the errors that no move ends. These change no type, so no round follows. */
export const SUSPECT_REPAIRS: readonly Repair<LastingErrors>[] = [
  { name: "withhold-suspect", propose: withholdSuspects },
];

/** For the same errors. Another round follows. */
export const ERROR_REPAIRS: readonly Repair<LastingErrors>[] = [
  { name: "exclude-near-error", propose: excludeNearErrors },
];

/** For the final solution, before it is written. The first that proposes anything starts another round. */
export const WRITING_REPAIRS: readonly Repair<Unfinished>[] = [
  { name: "keep-meaning", input: "untyped", propose: keepMeaning },
  { name: "withhold-uncertain", input: "untyped", propose: withholdUncertain },
  { name: "withdraw-unused-parameter", input: "untyped", propose: withdrawUnusedParameters },
];

/** For each raw type that is about to get arguments. The first that applies has the reason that the user sees. */
export const SITE_REPAIRS: readonly Repair<SiteContext>[] = [
  { name: "is-assumed", input: "valid-java", propose: isAssumed },
  { name: "meets-missing-code", input: "valid-java", propose: excluding(meetsMissingCode) },
  { name: "contains-itself", input: "valid-java", propose: excluding(containsItself) },
  { name: "compares-unknown-values", input: "valid-java", propose: excluding(comparesUnknownValues) },
  { name: "hides-evidence", input: "valid-java", propose: excluding(hidesEvidence) },
  { name: "feeds-raw-variable", propose: excluding(feedsRawVariable) },
  { name: "extends-at-object", input: "valid-java", propose: postponing(extendsAtObject) },
  { name: "awaits-type-parameter", input: "valid-java", propose: postponing(awaitsTypeParameter) },
  { name: "writes-to-raw-value", input: "valid-java", propose: excluding(writesToRawValue) },
  { name: "lacks-proof", input: "valid-java", propose: lacksProof },
  { name: "hides-unproven-site", input: "valid-java", propose: excluding(hidesUnprovenSite) },
];

/** For each fault of the second check. The first that applies is taken, so they go from least to most given up. */
export const FAULT_REPAIRS: readonly Repair<FaultContext>[] = [
  { name: "undo-shortcut", propose: undoShortcuts },
  { name: "leave-unproven", propose: leaveUnproven },
  { name: "loosen-argument", propose: loosenArguments },
  { name: "unplan-creation", propose: unplanCreations },
  { name: "cast-to-raw", propose: castToRaw },
  { name: "exclude-blamed", propose: excludeBlamed },
];

/** For a check whose faults none of those repairs has a proposal for. */
export const CHECK_REPAIRS: readonly Repair<UnblamedFaults>[] = [
  { name: "exclude-cause", propose: excludeCauses },
  { name: "exclude-without-blame", propose: excludeWithoutBlame },
];
