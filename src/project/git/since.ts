// `--since REF`: keeps the changes that write a type on a changed line, each with all the edits that it needs.

import type { Change, Options, Result } from "../../engine/contract.ts";
import type { RunRequest } from "../../engine/project.ts";
import type { Edit } from "../../source/edit.ts";
import { positionAt, type SourceFile } from "../../source/source-file.ts";
import type { LineRange } from "./changed-lines.ts";
import type { KeptProject } from "../units/run-units.ts";

/** An import or a removed cast only follows from a type. */
export function writesType({ text }: Edit): boolean {
  return !/^\s*(?:$|import\s)/.test(text);
}

/** A declined change may leave room for a smaller one, so this declines until only wanted ones are left. */
export function keepingOnly(
  isWanted: (change: Change) => boolean,
  run: (options: Options) => Result,
  options: Options = {},
): Result {
  const declined = new Set(options.declined);
  for (;;) {
    const result = run({ ...options, declined: [...declined] });
    const unwanted = result.changes().filter((change) => !isWanted(change) && !declined.has(change.id));
    if (unwanted.length === 0) return result;
    for (const { id } of unwanted) declined.add(id);
  }
}

export function onChangedLines(
  project: KeptProject,
  linesOf: (file: SourceFile) => readonly LineRange[] | undefined,
): KeptProject {
  const isNew = (file: SourceFile, offset: number): boolean =>
    linesOf(file)?.some(({ first, last }) => first <= gitLineAt(file, offset) && gitLineAt(file, offset) <= last) ??
    false;
  const isWanted = ({ files }: Change): boolean =>
    files.some(({ source, edits }) => edits.some((edit) => writesType(edit) && isNew(source, edit.start)));
  const run = (request: RunRequest = {}): Result => {
    const result = keepingOnly(isWanted, (options) => project.run({ ...request, options }), request.options);
    const skipped = result.skipped.filter(({ place }) => isNew(place.file, place.start));
    const choices = result.choices.filter(({ place }) => isNew(place.file, place.start));
    return {
      ...result,
      skipped,
      choices,
      roots: () => result.roots().filter(({ place }) => isNew(place.file, place.start)),
      diagnostics: result.diagnostics.filter(({ place }) => linesOf(place.file) !== undefined),
      stats: { ...result.stats, sitesLeft: skipped.length, choicesOpen: choices.length },
    };
  };
  return { run, update: (path, text) => project.update(path, text) };
}

const asGitSeesIt = new WeakMap<SourceFile, SourceFile>();

/** To git, a CR ends no line. */
function gitLineAt(file: SourceFile, offset: number): number {
  if (!asGitSeesIt.has(file)) asGitSeesIt.set(file, { path: file.path, text: file.text.replaceAll("\r", " ") });
  return positionAt(asGitSeesIt.get(file)!, offset).line;
}
