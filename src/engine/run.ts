// One run on a snapshot of the sources: edits, choices and diagnostics.

import { comparePlaces } from "../source/source-file.ts";
import { changesOf } from "./changes.ts";
import { Alternatives, filesOf } from "./choices/alternatives.ts";
import type { LeftSite } from "./choices/left-sites.ts";
import type { Choice, Result } from "./contract.ts";
import { explain, explainWritten } from "./explanation.ts";
import type { Settings } from "./pass.ts";
import type { Outcome } from "./passes/pipeline.ts";
import { changedSignatures } from "./signature-changes.ts";
import type { Snapshot } from "./snapshot.ts";
import { warningsLeft } from "./warnings-left.ts";

/** A run's result, with what the engine itself can ask further questions of. */
export interface Analysis {
  readonly result: Result;
  readonly original: Snapshot;
  readonly settings: Settings;
  readonly alternatives: Alternatives;
  readonly outcome: Outcome;
}

export function analyze(original: Snapshot, settings: Settings): Analysis {
  const alternatives = new Alternatives(original, settings);
  return { result: resultOf(alternatives, settings), original, settings, alternatives, outcome: alternatives.outcome };
}

function resultOf(alternatives: Alternatives, settings: Settings): Result {
  const { outcome } = alternatives;
  const { passes, solved, diagnostics } = outcome;
  const files = filesOf(outcome.after);
  const picked = alternatives.pickedDeclarations();
  const choices: Choice[] = (solved?.choices.list(solved.types) ?? [])
    .filter(({ id }) => !picked.has(solved!.choices.find(id)))
    .map((choice) => ({ ...choice, place: solved!.pass.before.originalPlace(choice.place) }));
  const skipped = [...outcome.skipped].sort((a, b) => comparePlaces(a.place, b.place));
  const left = new Set(skipped.map(({ place }) => `${place.file.path}:${place.start}`));
  const isLeft = ({ place }: LeftSite): boolean => left.has(`${place.file.path}:${place.start}`);
  const raw = left.size > 0 ? outcome.raw : undefined;
  // Under `--likely`, what is still left has no typing that compiles.
  if (raw && !settings.options.likely) choices.push(...raw.likely().list(isLeft, new Set(raw.assumed.keys())));
  const fixes = passes.flatMap((pass) => pass.fixes);
  const signatures = changedSignatures(passes);
  return {
    files,
    choices,
    skipped,
    diagnostics,
    stats: {
      files: files.length,
      filesChanged: files.filter(({ edits }) => edits.length > 0).length,
      typesWritten: fixes.reduce((sum, fix) => sum + fix.typesWritten, 0),
      castsRemoved: fixes.reduce((sum, fix) => sum + (fix.castsRemoved ?? 0), 0),
      cleanups: fixes.reduce((sum, fix) => sum + (fix.cleanups ?? 0), 0),
      annotationsWritten: fixes.reduce((sum, fix) => sum + (fix.annotationsWritten ?? 0), 0),
      signaturesChanged: signatures.length,
      sitesLeft: skipped.length,
      choicesOpen: choices.length,
      retreats: passes.reduce((sum, pass) => sum + pass.retreats, 0),
    },
    signatures: () => signatures.map((describe) => describe()),
    changes: () => passes.flatMap(changesOf),
    alternatives: (id) => alternatives.of(id),
    roots: () => raw?.likely().roots(isLeft) ?? [],
    warningsLeft: () => warningsLeft(outcome),
    explain: (path, line, column) => explain(outcome, path, line, column),
    explanations: (path) => explainWritten(outcome, path),
  };
}
