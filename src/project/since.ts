// `--since REF`: keeps the changes that write a type on a changed line, each with all the edits that it needs.

import type { Change, Request, Result } from "../engine/contract.ts";
import { positionAt, type SourceFile } from "../source/source-file.ts";
import type { LineRange } from "./changed-lines.ts";

/** Wraps a run of the engine. A declined change may leave room for a smaller one, so it declines until none is left. */
export function onChangedLines(
  run: (request: Request) => Result,
  linesOf: (file: SourceFile) => readonly LineRange[] | undefined,
): (request: Request) => Result {
  const isNew = (file: SourceFile, offset: number): boolean => {
    const { line } = positionAt(file, offset);
    return linesOf(file)?.some(({ first, last }) => first <= line && line <= last) ?? false;
  };
  // An import or a removed cast only follows from a type.
  const isWanted = ({ files }: Change): boolean =>
    files.some(({ source, edits }) =>
      edits.some(({ start, text }) => !/^\s*(?:$|import\s)/.test(text) && isNew(source, start)),
    );
  return (request) => {
    const declined = new Set(request.options?.declined);
    for (;;) {
      const result = run({ ...request, options: { ...request.options, declined: [...declined] } });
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
}
