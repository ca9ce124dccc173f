// `--staged --write`: updates the index and the work tree, or neither.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { FileResult } from "../../engine/contract.ts";
import { git } from "./git.ts";
import { changeOf } from "../write/outputs.ts";
import { pathBelow } from "../paths.ts";
import { writeAll, type FileChange } from "../write/safe-write.ts";
import type { StagedFiles } from "./staged.ts";

/** @param files what the index gets */
export function writeStaged(
  cwd: string,
  staged: StagedFiles,
  files: readonly FileResult[],
  inWorkTree: readonly FileChange[],
): void {
  const inIndex = files.map((file) => changeOf(cwd, file));
  const blobs = storeBlobs(staged.root, inIndex);
  const entries = inIndex.map(({ location, after }, index) => {
    const {
      mode = "100644",
      path = pathBelow(staged.root, location),
      isReencoded,
    } = staged.entries.get(location) ?? {};
    const blob = isReencoded
      ? git(staged.root, ["hash-object", "-w", "--stdin", `--path=${path}`], after)
      : blobs[index];
    return `${mode} ${blob.toString().trim()}\t${path}\0`;
  });
  writeAll(staged.root, inWorkTree);
  try {
    git(staged.root, ["update-index", "-z", "--index-info"], entries.join(""));
  } catch (error) {
    undo(staged.root, inWorkTree);
    throw error;
  }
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
