// `--since REF`: keeps the changes that write a type on a changed line, each with all the edits that it needs.

import type { Change, Result } from "../engine/contract.ts";
import type { RunRequest } from "../engine/project.ts";
import { positionAt, type SourceFile } from "../source/source-file.ts";
import type { LineRange } from "./changed-lines.ts";
import type { KeptProject } from "./run-units.ts";

/** Wraps a project. A declined change may leave room for a smaller one, so it declines until none is left. */
export function onChangedLines(
  project: KeptProject,
  linesOf: (file: SourceFile) => readonly LineRange[] | undefined,
): KeptProject {
  const isNew = (file: SourceFile, offset: number): boolean => {
    const { line } = positionAt(file, offset);
    return linesOf(file)?.some(({ first, last }) => first <= line && line <= last) ?? false;
  };
  // An import or a removed cast only follows from a type.
  const isWanted = ({ files }: Change): boolean =>
    files.some(({ source, edits }) =>
      edits.some(({ start, text }) => !/^\s*(?:$|import\s)/.test(text) && isNew(source, start)),
    );
  const run = (request: RunRequest = {}): Result => {
    const declined = new Set(request.options?.declined);
    for (;;) {
      const result = project.run({ ...request, options: { ...request.options, declined: [...declined] } });
      const unwanted = result.changes().filter((change) => !isWanted(change) && !declined.has(change.id));
      for (const { id } of unwanted) declined.add(id);
      if (unwanted.length > 0) continue;
      const skipped = result.skipped.filter(({ place }) => isNew(place.file, place.start));
      const choices = result.choices.filter(({ place }) => isNew(place.file, place.start));
      return {
        ...result,
        skipped,
        choices,
        diagnostics: result.diagnostics.filter(({ place }) => linesOf(place.file) !== undefined),
        stats: { ...result.stats, sitesLeft: skipped.length, choicesOpen: choices.length },
      };
    }
  };
  return { run, update: (path, text) => project.update(path, text) };
}
