// The edits of a code action.

import type { FileResult } from "../../engine/contract.ts";
import { hintsIn } from "../../engine/editor/hints.ts";
import { changedIn, fixesAt, select, selectAlternative, type Selection } from "../../engine/editor/selection.ts";
import type { Outcome } from "../../engine/passes/pipeline.ts";
import { CLASS_CODEMODS } from "../../project/settings/codemod-names.ts";
import type { Edit } from "../../source/edit.ts";
import type { FileChange, Plan } from "../messages.ts";
import type { OpenFile } from "./open-file.ts";
import { rangeOf } from "./positions.ts";

const NOTHING = "there is nothing to write here";

/** A text says why there is nothing to change. */
export async function changesOf(open: OpenFile, plan: Plan): Promise<FileChange[] | string> {
  const files = open.isBroken ? NOTHING : await filesOf(open, plan);
  if (typeof files === "string") return files;
  const changes = files
    .filter(({ edits }) => edits.length > 0)
    .map(({ source, edits }) => ({
      location: open.project.locationOf(source.path),
      edits: joined(edits).map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })),
    }));
  return changes.length > 0 ? changes : NOTHING;
}

async function filesOf(open: OpenFile, plan: Plan): Promise<readonly FileResult[] | string> {
  const { project, unit, file } = open;
  switch (plan.kind) {
    case "write":
      return withEarlierUnits(open, (earlier) => {
        const { outcome } = open.run().analysis;
        const fixes = hintsIn(outcome, file.path).flatMap(({ offset, fix }) => (offset === plan.offset ? fix : []));
        return fixes.length > 0 ? select(outcome, fixes, earlier) : undefined;
      });
    case "alternative":
      return withEarlierUnits(open, (earlier) => selectAlternative(open.run().analysis, plan.id, plan.rank, earlier));
    case "parameterize": {
      const { result } = project.runAlone(unit, { codemods: CLASS_CODEMODS, classes: [plan.className], picks: {} });
      const own = result.skipped.filter(({ place }) => place.file.path === file.path);
      const refusal = own.find(({ message }) => message.includes("gains no type parameter")) ?? own.at(0);
      return result.stats.filesChanged > 0 ? result.files : (refusal?.message ?? NOTHING);
    }
    case "codemod": {
      const { outcome } = project.visit(unit, file.path, plan.name);
      const fixes = fixesAt(outcome.passes[0], file.path, plan);
      // At a cursor inside `f(g())`, it is the inner call.
      const chosen =
        plan.start < plan.end
          ? fixes
          : fixes.sort((a, b) => b.span.start - a.span.start || a.span.end - b.span.end).slice(0, 1);
      return chosen.length > 0 ? select(outcome, chosen, []).files : NOTHING;
    }
    case "file": {
      const alone = await project.ofOneFile(project.locationOf(file.path));
      const own = alone.unitOf(file.path);
      return own === undefined ? NOTHING : alone.run(own).result.files;
    }
  }
}

/** A module's run has seen what the runs of the modules that it uses would write, and a type may depend on that. */
function withEarlierUnits(
  open: OpenFile,
  choose: (earlier: readonly Outcome[]) => Selection | undefined,
): readonly FileResult[] | string {
  const runs = new Set(open.run().earlier);
  for (const run of runs) for (const before of run.earlier) runs.add(before);
  const earlier = [...runs].map(({ analysis }) => analysis.outcome);
  const selection = choose(earlier);
  if (selection === undefined) return NOTHING;
  return [...(selection.needsContextEdits ? earlier.flatMap(({ after }) => changedIn(after)) : []), ...selection.files];
}

/** Clients differ in the order in which they apply edits that touch, so those become one. */
function joined(edits: readonly Edit[]): Edit[] {
  const all: Edit[] = [];
  for (const edit of edits) {
    const last = all.at(-1);
    if (last?.end === edit.start)
      all[all.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
    else all.push(edit);
  }
  return all;
}
