// What the work tree gets of the changes that `--staged --write` makes to the index.
//
// Unstaged code may contradict a staged type: `names().add(7)` beside a new `List<String> names()`. So where there is
// any, the engine runs on the work tree too, and writes only those of its changes that agree with the index's.

import type { Change, Options, Result } from "../../engine/contract.ts";
import type { Edit } from "../../source/edit.ts";
import { positionAt } from "../../source/source-file.ts";
import { editCarrier } from "./carry-edits.ts";
import { editedBytes } from "../encoding/encoded-text.ts";
import { changedFiles, changeOf } from "../write/outputs.ts";
import { ProjectFile } from "../files/project-file.ts";
import type { FileChange } from "../write/safe-write.ts";
import { keepingOnly, writesType } from "./since.ts";
import type { StagedFiles } from "./staged.ts";

export interface Carried {
  readonly changes: readonly FileChange[];
  /** One for each file with a change that only the index gets. */
  readonly warnings: readonly string[];
}

/** Runs the engine on the staged files as the work tree has them. */
export type WorkTreeRun = (options: Pick<Options, "declined">) => Result;

export async function carryToWorkTree(
  cwd: string,
  staged: StagedFiles,
  result: Result,
  openWorkTree: () => Promise<WorkTreeRun>,
): Promise<Carried> {
  const files = changedFiles(result.files).map((file) => {
    const current = file.source instanceof ProjectFile ? file.source.readAgain() : undefined;
    const carry = editCarrier(file.source.text, current?.text ?? file.source.text);
    return { file, current, carry, edits: file.edits.flatMap((edit) => carry(edit) ?? []) };
  });
  if (!staged.hasUnstaged && files.every(({ file, edits }) => edits.length === file.edits.length)) {
    const changes = files.map(({ file, current, edits }) =>
      current
        ? { location: current.location, before: current.encoded.bytes, after: editedBytes(current.encoded, edits) }
        : changeOf(cwd, file),
    );
    return { changes, warnings: [] };
  }

  const carriers = new Map(files.map(({ file, carry }) => [file.source.path, carry]));
  const staging = result.changes().map((change) => ({
    change,
    keys: keysOf(change, (path, edit) => carriers.get(path)?.(edit)),
  }));
  const counterpartsOf = (change: Change): Change[] => {
    const own = new Set(keysOf(change, (_, edit) => edit));
    return staging
      .filter(({ keys }) => keys.length > 0 && keys.every((key) => own.has(key)))
      .map((each) => each.change);
  };
  const inWorkTree = keepingOnly((change) => counterpartsOf(change).length > 0, await openWorkTree());
  const carried = new Set(inWorkTree.changes().flatMap(counterpartsOf));
  const warnings = new Map<string, string>();
  for (const { change } of staging.filter((each) => !carried.has(each.change))) {
    const { source, edits } = change.files.find((file) => file.edits.some(writesType)) ?? change.files[0];
    const { line } = positionAt(source, (edits.find(writesType) ?? edits[0]).start);
    const warning = `${source.path}: unstaged changes touch line ${line} or its uses, so only the staged copy was given types`;
    if (!warnings.has(source.path)) warnings.set(source.path, warning);
  }
  return {
    changes: changedFiles(inWorkTree.files).map((file) => changeOf(cwd, file)),
    warnings: [...warnings.values()],
  };
}

/** The edits by which a change is known: those that write a type, or all if none does. Imports may differ. */
function keysOf({ files }: Change, place: (path: string, edit: Edit) => Edit | undefined): string[] {
  const all = files.flatMap(({ source, edits }) => edits.map((edit) => ({ path: source.path, edit })));
  const types = all.filter(({ edit }) => writesType(edit));
  return (types.length > 0 ? types : all).map(({ path, edit }) => {
    const placed = place(path, edit);
    return placed ? `${path}:${placed.start}:${placed.end}:${placed.text}` : `${path}: nowhere`;
  });
}
