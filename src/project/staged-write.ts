// `--staged --write`: puts the edits into the index, and into the work tree beside any unstaged changes.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FileResult } from "../engine/contract.ts";
import { positionAt } from "../source/source-file.ts";
import { carryEdits } from "./carry-edits.ts";
import { decodeText, editedBytes } from "./encoded-text.ts";
import { git } from "./git.ts";
import { changeOf } from "./outputs.ts";
import { pathBelow, statOf } from "./paths.ts";
import { ProjectFile } from "./project-file.ts";
import { writeAll, type FileChange } from "./safe-write.ts";
import type { StagedFiles } from "./staged.ts";

/** Gives a warning for each file whose work-tree copy could not take all the edits. */
export function writeStaged(cwd: string, staged: StagedFiles, files: readonly FileResult[]): string[] {
  if (files.length === 0) return [];
  const warnings: string[] = [];
  const inIndex = files.map((file) => changeOf(cwd, file));
  const inWorkTree = files.flatMap(({ source, edits }, index): FileChange[] => {
    if (!(source instanceof ProjectFile)) return [inIndex[index]];
    if (statOf(source.location) === undefined) return [];
    const before = readFileSync(source.location);
    if (before.equals(source.encoded.bytes)) return [inIndex[index]];
    const current = decodeText(before, source.encoded.charset);
    const carried = carryEdits(edits, source.text, current.text);
    if (carried.kind === "conflict") {
      const { line } = positionAt(source, carried.edit.start);
      warnings.push(`${source.path}: unstaged changes touch line ${line}, so only the staged copy was given types`);
      return [];
    }
    return [{ location: source.location, before, after: editedBytes(current, carried.edits) }];
  });

  const blobs = storeBlobs(staged.root, inIndex);
  const entries = inIndex.map(
    ({ location }, index) =>
      `${staged.entries.get(location) ?? "100644"} ${blobs[index]}\t${pathBelow(staged.root, location)}\0`,
  );
  writeAll(staged.root, inWorkTree);
  try {
    git(staged.root, ["update-index", "-z", "--index-info"], entries.join(""));
  } catch (error) {
    undo(staged.root, inWorkTree);
    throw error;
  }
  return warnings;
}

function undo(root: string, changes: readonly FileChange[]): void {
  for (const { location, before } of changes) if (before === undefined) rmSync(location);
  writeAll(
    root,
    changes.flatMap(({ location, before, after }) => (before ? [{ location, before: after, after: before }] : [])),
  );
}

/** Goes through files so that one git process takes them all. The content is the index's, so no filter applies. */
function storeBlobs(root: string, changes: readonly FileChange[]): string[] {
  const scratch = mkdtempSync(join(tmpdir(), "typeinsert-"));
  try {
    const paths = changes.map((_, index) => join(scratch, String(index)));
    changes.forEach(({ after }, index) => writeFileSync(paths[index], after));
    const output = git(root, ["hash-object", "-w", "--no-filters", "--stdin-paths"], `${paths.join("\n")}\n`);
    return output.toString().trim().split(/\s+/);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
