// The passes of one run, for one set of picks.

import type { InferringCodemod, RetryResult, VisitingCodemod } from "../../codemod-api/api.ts";
import type { InferredTypes } from "../../infer/index.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { Choices } from "../choices/choices.ts";
import { LikelyChoices } from "../choices/likely-choices.ts";
import type { Skipped } from "../contract.ts";
import { editingPass, editsByPath, MAX_PASSES, printers, type PassResult, type Settings, skippedOf } from "../pass.ts";
import { gradeDiagnostics } from "../severity.ts";
import type { Snapshot } from "../snapshot.ts";
import { type Assumed, writeAssumed } from "./assumed-passes.ts";
import { InferencePass } from "./inference-pass.ts";
import { programPass } from "./program-pass.ts";
import { type Progress, repeatUntilDone, takeStep } from "./raw-passes.ts";
import { stepsOf } from "./steps.ts";
import { visitorPass } from "./visitor-pass.ts";

/** How many calls are read with two arguments exchanged, to see whether that ends all other errors. Each costs a pass. */
const MAX_SWAPS = 3;

/** Applies the user's picks, once the solver has found the default types. Returns whether it may have applied any. */
export type Picker = (choices: Choices) => boolean;

export interface Solved {
  readonly pass: InferencePass;
  readonly choices: Choices;
  readonly types: InferredTypes;
}

/** What a run that infers can say about the raw sites that it has no proof for. */
export interface RawSites {
  likely(): LikelyChoices;
  /** The same run with other picks for those sites. What is proven is not worked out again. */
  withPicks(picks: ReadonlyMap<string, string>): Outcome;
  readonly assumed: Assumed;
  /** By `siteKey`, why a pick was not written. */
  readonly refused: ReadonlyMap<string, string>;
  /** Where the passes that infer have ended. */
  readonly progress: Progress;
}

/** The places of its diagnostics and skipped sites are in the original text. */
export interface Outcome {
  readonly passes: readonly PassResult[];
  readonly after: Snapshot;
  readonly diagnostics: readonly Diagnostic[];
  readonly skipped: readonly Skipped[];
  /** The first pass of the first step, and that of each later one. */
  readonly solved: Solved | undefined;
  readonly laterSteps?: readonly InferencePass[];
  readonly raw?: RawSites;
}

export function runPasses(original: Snapshot, settings: Settings, pick: Picker): Outcome {
  const [first, ...others] = stepsOf(original, settings);
  const inferring = first.codemods.filter((codemod) => "infer" in codemod);
  if (inferring.length === 0) return finishRun(original, settings, { passes: [], skipped: [] }, undefined);
  const { passes, solved } = inferAndRetry(original, inferring, first, pick, MAX_PASSES);
  const reporting = passes[passes.length - 1];
  let proven = repeatUntilDone({ passes, skipped: skippedOf(reporting), last: solved.pass }, first);
  const laterSteps: InferencePass[] = [];
  for (const step of others) {
    const { pass, progress } = takeStep(proven, step, settings);
    laterSteps.push(pass);
    proven = progress;
  }
  let choices: LikelyChoices | undefined;
  const likely = (): LikelyChoices => (choices ??= new LikelyChoices(laterSteps.at(-1) ?? solved.pass, proven));
  const withPicks = (picks: ReadonlyMap<string, string>): Outcome => {
    const assumed = picks.size > 0 ? likely().assumed(picks) : picks;
    const { refused, ...progress } = writeAssumed(proven, assumed, settings);
    const raw = { likely, withPicks, assumed, refused, progress };
    return { ...finishRun(original, settings, progress, reporting), solved, laterSteps, raw };
  };
  return withPicks(settings.rawPicks ?? new Map());
}

/** Runs the codemods that do not infer. The errors that are reported are those of the `reporting` pass. */
function finishRun(
  original: Snapshot,
  settings: Settings,
  progress: Omit<Progress, "last">,
  reporting: PassResult | undefined,
): Outcome {
  const visiting = settings.codemods.filter((codemod) => "visit" in codemod);
  const passes = [...progress.passes];
  let { skipped } = progress;
  for (const isLast of [false, true]) {
    const codemods = visiting.filter(({ runsLast = false }) => runsLast === isLast);
    if (codemods.length === 0) continue;
    const visited = visitUntilDone(passes.at(-1)?.after ?? original, codemods, settings);
    passes.push(...visited.passes);
    skipped = [...skipped, ...visited.skipped];
  }
  const warnings: Diagnostic[] = [];
  for (const codemod of settings.codemods.filter((each) => "rewrite" in each)) {
    const result = programPass(passes.at(-1)?.after ?? original, codemod, settings);
    passes.push(result);
    skipped = [...skipped, ...skippedOf(result)];
    warnings.push(...diagnosticsOf({ ...result, diagnostics: result.warnings }));
  }
  const source = reporting ?? passes[0];
  const reported = source ? diagnosticsOf(source) : [];
  // One pass reports what the checker finds, but a bug of ours is reported wherever it first shows.
  const isFailure = ({ code }: Diagnostic): boolean => code === "internal-error";
  const failed = new Set(reported.filter(isFailure).map(({ place }) => place.file.path));
  const failures = passes
    .flatMap((pass) => diagnosticsOf({ ...pass, diagnostics: pass.diagnostics.filter(isFailure) }))
    .filter(({ place: { file } }) => !failed.has(file.path) && failed.add(file.path));
  const diagnostics = gradeDiagnostics(original, [...original.diagnostics, ...reported, ...warnings, ...failures]);
  return { passes, after: passes.at(-1)?.after ?? original, diagnostics, skipped, solved: undefined };
}

/** A file that has changed is visited again, as one fix can make another possible. Its last visit says what is left. */
function visitUntilDone(
  start: Snapshot,
  codemods: readonly VisitingCodemod[],
  settings: Settings,
): Pick<Outcome, "passes" | "skipped"> {
  const passes: PassResult[] = [];
  const repeats = codemods.some((codemod) => codemod.repeats);
  let skipped: Skipped[] = [];
  for (let n = 0, units = start.units; n === 0 || (n < MAX_PASSES && units.length > 0); n++) {
    const result = visitorPass(passes.at(-1)?.after ?? start, units, codemods, settings);
    if (n === 0 || result.fixes.length > 0) passes.push(result);
    const visited = new Set(units.map(({ file }) => file.path));
    skipped = [...skipped.filter(({ place }) => !visited.has(place.file.path)), ...skippedOf(result)];
    const changed = new Set(result.fixes.map(({ unit }) => unit.file.path));
    const unfinished = new Set(result.skipped.map(({ place }) => place.file.path));
    units = result.after.units.filter(({ file: { path } }) => changed.has(path) && (repeats || unfinished.has(path)));
  }
  return { passes, skipped };
}

function diagnosticsOf({ diagnostics, before }: PassResult): Diagnostic[] {
  return diagnostics.map((each) => before.originalDiagnostic(each));
}

function errorCount({ diagnostics }: PassResult): number {
  return diagnostics.filter(({ severity }) => severity === "error").length;
}

/** Infers. If errors are left, it makes the edits that the codemods offer for that, and keeps them if they help. */
function inferAndRetry(
  before: Snapshot,
  codemods: readonly InferringCodemod[],
  settings: Settings,
  pick: Picker,
  attempts: number,
): { passes: PassResult[]; solved: Solved } {
  const pass = new InferencePass(before, codemods, settings);
  const first = pass.solve();
  // The types that a swapped call leads to would be wrong once it is mended.
  if (first.swappedCalls.length > 0 && settings.swappedCalls === undefined)
    return inferAndRetry(before, codemods, { ...settings, swappedCalls: first.swappedCalls }, pick, attempts);
  const choices = new Choices(pass, first);
  const result = pass.finish(pick(choices) ? undefined : first, (site) => choices.idsAt(site));
  const { types } = pass;
  const plain = { passes: [result], solved: { pass, choices, types } };
  const isTooLarge = result.diagnostics.some(({ code }) => code === "too-many-linked-types");
  if (errorCount(result) === 0 || attempts === 0 || isTooLarge) return plain;
  const context = {
    types,
    printerOf: printers(types.program),
    writtenProgram: () => before.program(),
    isEditable: (unit: CompilationUnit) => pass.editable.has(unit),
  };
  const retries = codemods.flatMap(({ infer }) => infer.afterErrors ?? []);
  const inferAfter = (fixes: readonly Fix[]) => {
    const after = before.after(editsByPath(fixes), "parsed");
    const retried = inferAndRetry(after, codemods, settings, pick, attempts - 1);
    return { fixes, after, retried, last: retried.passes[retried.passes.length - 1] };
  };
  let best = plain;
  for (const retry of retries.filter(({ isWhole }) => !isWhole || attempts === MAX_PASSES)) {
    const fewest = errorCount(best.passes[best.passes.length - 1]);
    const proposed = fewest === 0 ? [] : retry.propose(context);
    if (proposed.length === 0) continue;
    const tried = inferAfter(proposed);
    const typed = tried.last.after;
    const outcome: RetryResult = { program: typed.program(), originalPlace: (place) => typed.originalPlace(place) };
    const added = errorCount(tried.last) === 0 ? (retry.amend?.(context, outcome) ?? []) : [];
    const { fixes, after, retried, last } = added.length > 0 ? inferAfter([...added, ...proposed]) : tried;
    settings.trace?.(`retry: ${fixes.length} edits leave ${errorCount(last)} errors of ${fewest}`);
    // A `new` that stays raw under the new signatures hides a conflict from javac, and fails when it runs.
    const hidesConflict =
      retry.isWhole && errorCount(last) === 0 && last.skipped.some(({ reason }) => reason === "conflict");
    if (errorCount(last) >= fewest || hidesConflict) continue;
    // The errors that are left are the real ones, though the edits that have shown this are not written.
    best =
      retry.isWhole && errorCount(last) > 0
        ? { ...plain, passes: [{ ...result, diagnostics: diagnosticsOf(last) }] }
        : { ...retried, passes: [editingPass(before, after, fixes), ...retried.passes] };
  }
  if (attempts < MAX_PASSES || settings.swappedCalls || errorCount(best.passes[best.passes.length - 1]) === 0)
    return best;
  for (const swap of types.possibleSwaps().slice(0, MAX_SWAPS)) {
    const swapped = inferAndRetry(before, codemods, { ...settings, swappedCalls: [swap] }, pick, 0);
    const [last] = swapped.passes;
    if (errorCount(last) === 1 && last.diagnostics.includes(swap.error)) return swapped;
  }
  return best;
}
