// The passes of one run, for one set of picks.

import type { SolvingCodemod } from "../../codemods/codemod.ts";
import { copyMethod } from "../../codemods/copies.ts";
import { CODEMODS } from "../../codemods/index.ts";
import type { Solution } from "../solve/solution.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { Choices } from "./choices.ts";
import type { Skipped } from "./contract.ts";
import { editsByPath, groupId, type PassResult, printers, type Settings } from "./pass.ts";
import type { Snapshot } from "./snapshot.ts";
import { SolvingPass } from "./solving-pass.ts";
import { spellingPass } from "./spelling-pass.ts";
import { triage } from "./triage.ts";

/** A pass that leaves sites may have opened the way for them, and a copied method may call another that needs copies. */
const MAX_PASSES = 6;

/** Takes alternatives, once the solver has found what the rules give. Gives whether it may have taken any. */
export type Picker = (choices: Choices, hasCopies?: boolean) => boolean;

export interface Solved {
  readonly pass: SolvingPass;
  readonly choices: Choices;
  readonly solution: Solution;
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
  const names = settings.options.codemods ?? ["missing-types", "raw-types"];
  const chosen = CODEMODS.filter(({ name }) => names.includes(name));
  const solving = chosen.filter((codemod) => codemod.kind === "solving");
  const spelling = chosen.filter((codemod) => codemod.kind === "spelling");
  const first = solving.length > 0 ? solveWithCopies(original, solving, settings, pick, MAX_PASSES) : undefined;
  const passes = [...(first?.passes ?? [])];
  const reporting = passes.at(-1);
  let skipped = reporting ? skippedOf(reporting) : [];
  const raw = solving.filter(({ name }) => name === "raw-types");
  // What one pass leaves raw, the next run would look at again. So that it changes nothing, this run does.
  for (let pass = first?.solved.pass, n = 0; pass && raw.length > 0 && n < MAX_PASSES; n++) {
    const last = passes[passes.length - 1];
    const bodies =
      last.fixes.length === 0 || settings.options.declined?.length ? undefined : pass.bodiesWithSitesLeft();
    if (bodies === undefined || bodies.size === 0) break;
    pass = new SolvingPass(last.after, raw, settings, bodies);
    const result = pass.finish();
    if (result.fixes.length === 0) break;
    passes.push(result);
    const left = new Set(skippedOf(result).map(({ place }) => `${place.file.path}:${place.start}`));
    skipped = skipped.filter(
      ({ codemod, place }) => codemod !== "raw-types" || left.has(`${place.file.path}:${place.start}`),
    );
  }
  for (let n = 0; spelling.length > 0 && n < MAX_PASSES; n++) {
    const result = spellingPass(passes.at(-1)?.after ?? original, spelling, settings);
    if (n === 0 || result.fixes.length > 0) passes.push(result);
    if (result.fixes.length > 0 && result.skipped.length > 0 && n < MAX_PASSES - 1) continue;
    skipped = [...skipped, ...skippedOf(result)];
    break;
  }
  const source = reporting ?? passes[0];
  const diagnostics = triage(original, [...original.diagnostics, ...(source ? diagnosticsOf(source) : [])]);
  return { passes, after: passes.at(-1)?.after ?? original, diagnostics, skipped, solved: first?.solved };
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

/** Solves. Where uses conflict in a method's parameters it tries copies of the method, and keeps them if that helps. */
function solveWithCopies(
  before: Snapshot,
  codemods: readonly SolvingCodemod[],
  settings: Settings,
  pick: Picker,
  attempts: number,
): { passes: PassResult[]; solved: Solved } {
  const pass = new SolvingPass(before, codemods, settings);
  const first = pass.settle();
  const choices = new Choices(pass, first);
  pass.choicesAt = (site) => choices.idsAt(site);
  const result = pass.finish(pick(choices) ? undefined : first);
  const plain = { passes: [result], solved: { pass, choices, solution: pass.solver.previous! } };
  const printerOf = printers(pass.solver.program);
  const failed = [...pass.retreat.left.keys()].filter(
    (site) => site.opens === "type" && site.position === "parameter" && pass.editable.has(site.unit),
  );
  const methods = new Map(
    errorCount(result) > 0 && attempts > 0 ? failed.map((site) => [site.method!, site.unit]) : [],
  );
  const fixes = [...methods].flatMap(([node, unit]) => copyMethod(pass.solver, unit, node, printerOf(unit)) ?? []);
  if (fixes.length === 0) return plain;
  const after = before.after(editsByPath(fixes), true);
  const copied = solveWithCopies(after, codemods, settings, (later) => pick(later, true), attempts - 1);
  if (errorCount(copied.passes[copied.passes.length - 1]) >= errorCount(result)) return plain;
  const groups = (): ReturnType<PassResult["groups"]> =>
    fixes.map((fix) => ({ id: groupId(before, fix), fixes: [fix], choices: [] }));
  return {
    ...copied,
    passes: [{ before, after, fixes, diagnostics: [], skipped: [], retreats: 0, groups }, ...copied.passes],
  };
}
