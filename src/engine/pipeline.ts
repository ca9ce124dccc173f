// The passes of one run, for one set of picks.

import type { InferringCodemod, VisitingCodemod } from "../codemod/api.ts";
import type { InferredTypes } from "../infer/index.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import { Choices } from "./choices/choices.ts";
import type { Skipped } from "./contract.ts";
import { InferencePass } from "./inference-pass.ts";
import { editsByPath, groupId, printers, type PassResult, type Settings } from "./pass.ts";
import { gradeDiagnostics } from "./severity.ts";
import type { Snapshot } from "./snapshot.ts";
import { visitorPass } from "./visitor-pass.ts";

/** A pass that leaves sites may have opened the way for them, and a copied method may call another that needs copies. */
const MAX_PASSES = 6;

/** Takes alternatives, once the solver has found what the rules give. Gives whether it may have taken any. */
export type Picker = (choices: Choices) => boolean;

export interface Solved {
  readonly pass: InferencePass;
  readonly choices: Choices;
  readonly types: InferredTypes;
}

/** Its places are in the original. */
export interface Outcome {
  readonly passes: readonly PassResult[];
  readonly after: Snapshot;
  readonly diagnostics: readonly Diagnostic[];
  readonly skipped: readonly Skipped[];
  readonly solved: Solved | undefined;
}

export function runPasses(original: Snapshot, settings: Settings, pick: Picker): Outcome {
  const inferring = settings.codemods.filter((codemod) => "infer" in codemod);
  const visiting = settings.codemods.filter((codemod) => "visit" in codemod);
  const first = inferring.length > 0 ? inferAndRetry(original, inferring, settings, pick, MAX_PASSES) : undefined;
  const passes = [...(first?.passes ?? [])];
  const reporting = passes.at(-1);
  let skipped = reporting ? skippedOf(reporting) : [];
  const repeating = inferring.filter(({ infer }) => infer.repeats);
  // What one pass leaves raw, the next run would look at again. So that it changes nothing, this run does.
  for (let pass = first?.solved.pass, n = 0; pass && repeating.length > 0 && n < MAX_PASSES; n++) {
    const last = passes[passes.length - 1];
    const bodies =
      last.fixes.length === 0 || settings.options.declined?.length ? undefined : pass.bodiesWithSitesLeft();
    if (bodies === undefined || bodies.size === 0) break;
    pass = new InferencePass(last.after, repeating, settings, bodies, pass);
    const result = pass.finish();
    if (result.fixes.length === 0) break;
    passes.push(result);
    const left = new Set(skippedOf(result).map(({ place }) => `${place.file.path}:${place.start}`));
    skipped = skipped.filter(
      ({ codemod, place }) =>
        !repeating.some(({ name }) => name === codemod) || left.has(`${place.file.path}:${place.start}`),
    );
  }
  if (visiting.length > 0) {
    const visited = visitUntilDone(passes.at(-1)?.after ?? original, visiting, settings);
    passes.push(...visited.passes);
    skipped = [...skipped, ...visited.skipped];
  }
  const source = reporting ?? passes[0];
  const diagnostics = gradeDiagnostics(original, [...original.diagnostics, ...(source ? diagnosticsOf(source) : [])]);
  return { passes, after: passes.at(-1)?.after ?? original, diagnostics, skipped, solved: first?.solved };
}

/** A file is visited again if it has changed and that may have opened the way for a fix. Its last visit says what is left. */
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

function skippedOf({ skipped, before }: PassResult): Skipped[] {
  return skipped.map((each) => ({ ...each, place: before.originalPlace(each.place) }));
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
  pass.choicesAt = (site) => choices.idsAt(site);
  const result = pass.finish(pick(choices) ? undefined : first);
  const { types } = pass;
  const plain = { passes: [result], solved: { pass, choices, types } };
  if (errorCount(result) === 0 || attempts === 0) return plain;
  const context = {
    types,
    printerOf: printers(types.program),
    isEditable: (unit: CompilationUnit) => pass.editable.has(unit),
  };
  const fixes = codemods.flatMap(({ infer }) => infer.afterErrors?.(context) ?? []);
  if (fixes.length === 0) return plain;
  const after = before.after(editsByPath(fixes), "parsed");
  const copied = inferAndRetry(after, codemods, settings, pick, attempts - 1);
  if (errorCount(copied.passes[copied.passes.length - 1]) >= errorCount(result)) return plain;
  const groups = (): ReturnType<PassResult["groups"]> =>
    fixes.map((fix) => ({ id: groupId(before, fix), fixes: [fix], choices: [] }));
  return {
    ...copied,
    passes: [{ before, after, fixes, diagnostics: [], skipped: [], retreats: 0, groups }, ...copied.passes],
  };
}
