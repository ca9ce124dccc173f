// Runs a codemod that looks at the whole program at once. Its edits are annotations, which change no type and no call,
// so there is no second check of the bodies.

import { checkBody, checkUnit } from "../../check/check.ts";
import type { ProgramCodemod } from "../../codemod-api/api.ts";
import { isIgnored } from "../../codemod-api/ignored.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { placeOf, type SourceFile } from "../../source/source-file.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import type { Skipped } from "../contract.ts";
import { editsByPath, groupId, type PassResult, type Settings } from "../pass.ts";
import { parseSafely, type Snapshot } from "../snapshot.ts";
import { FirstCheck } from "./first-check.ts";

export interface ProgramPassResult extends PassResult {
  /** The codemod's own. `diagnostics` has the checker's, which an earlier pass may have reported. */
  readonly warnings: readonly Diagnostic[];
}

export function programPass(start: Snapshot, codemod: ProgramCodemod, settings: Settings): ProgramPassResult {
  const program = start.program();
  const { units } = start;
  const editable = new Set(units);
  const declined = new Set(settings.options.declined);
  const first = new FirstCheck();
  const skipped: Skipped[] = [];
  const warnings: Diagnostic[] = [];
  const created = new Set<SourceFile>();
  const proposed: Fix[] = [];
  const checked = new Set<CompilationUnit>();
  const paths = [...start.files.keys(), ...start.context.paths].sort();

  for (const unit of units) first.guard(unit, unit, () => void first.diagnostics.push(...checkUnit(program, unit)));
  const explain = codemod.rewrite({
    program,
    options: settings.codemodOptions,
    units,
    paths,
    unitAt: (path) => start.unitAt(path),
    isEditable: (unit) => editable.has(unit),
    check(body) {
      const { unit, node } = body;
      if (editable.has(unit) && !checked.has(unit))
        settings.onProgress("check", checked.add(unit).size - 1, units.length);
      settings.poll?.();
      let facts: ReturnType<typeof checkBody> | undefined;
      first.guard(unit, node, () => (facts = checkBody(program, body)));
      if (facts !== undefined && editable.has(unit)) first.diagnostics.push(...facts.diagnostics);
      return facts;
    },
    guard: ({ unit, node }, work) => first.guard(unit, node, work),
    newFile(path) {
      const file = { path, text: "" };
      created.add(file);
      return parseSafely(file, "parsed").unit!;
    },
    add(fix) {
      if (!isIgnored(fix.unit, fix.span.start, false) && !declined.has(groupId(start, fix))) proposed.push(fix);
    },
    skip(unit, span, why) {
      if (!isIgnored(unit, span.start, false))
        skipped.push({ place: placeOf(unit.file, span), codemod: codemod.name, ...why });
    },
    warn: (warning) => void (start.files.has(warning.place.file.path) && warnings.push(warning)),
  });

  const fixes = proposed.filter(({ unit }) => !first.crashed.has(unit));
  const before = start.withFiles(
    fixes
      .filter(({ unit }) => created.has(unit.file))
      .map(({ unit }) => ({
        original: unit.file,
        edits: [],
        present: unit.file,
        parsed: parseSafely(unit.file, "parsed"),
      })),
  );
  const after = before.after(editsByPath(fixes), "deferred");
  const groups = (): ReturnType<PassResult["groups"]> =>
    fixes.map((fix) => ({ id: groupId(before, fix), fixes: [fix], choices: [] }));
  return { before, after, fixes, diagnostics: first.diagnostics, warnings, skipped, retreats: 0, groups, explain };
}
