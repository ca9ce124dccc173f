// Reads what is staged, in two git processes however large the repository is.

import { join } from "node:path";
import type { Overlay } from "./file-store.ts";
import { git, workTreeOf } from "./git.ts";
import { isSourceName } from "./paths.ts";

export interface StagedFiles {
  /** The top of the work tree. */
  readonly root: string;
  /** From the absolute path of each staged source to its mode in the index. */
  readonly entries: ReadonlyMap<string, string>;
  /** Makes the work tree look like the index. Untracked files stay, as context. */
  readonly overlay: Overlay;
}

/** An entry of `git status --porcelain=v2`: the staged state, the mode and blob in the index, and the path. */
const CHANGED_ENTRY = /^1 (.). \S+ \d+ (\d+) \d+ \w+ (\w+) (.*)$/s;

export function readStaged(cwd: string): StagedFiles {
  const root = workTreeOf(cwd, "--staged");
  const flags = ["--porcelain=v2", "-z", "--untracked-files=no", "--no-renames", "--ignore-submodules"];
  const status = git(root, ["--no-optional-locks", "status", ...flags, "--no-ahead-behind"]).toString();

  const entries = new Map<string, string>();
  const overlay = new Map<string, Buffer | null>();
  const blobs = new Map<string, string>();
  for (const line of status.split("\0")) {
    const [, state, mode, blob, path] = CHANGED_ENTRY.exec(line) ?? [];
    if (path === undefined || !isSourceName(path)) continue;
    const location = join(root, path);
    if (state === "D") overlay.set(location, null);
    if (!mode.startsWith("100")) continue;
    blobs.set(location, blob);
    if (state !== ".") entries.set(location, mode);
  }
  const contents = entries.size === 0 ? [] : readBlobs(root, [...blobs.values()]);
  const locations = [...blobs.keys()];
  contents.forEach((bytes, index) => overlay.set(locations[index], bytes));
  return { root, entries, overlay };
}

function readBlobs(root: string, ids: readonly string[]): Buffer[] {
  const output = git(root, ["cat-file", "--batch"], `${ids.join("\n")}\n`);
  let at = 0;
  return ids.map(() => {
    const start = output.indexOf("\n", at) + 1;
    const size = Number(output.toString("latin1", at, start).split(" ")[2]);
    at = start + size + 1;
    return output.subarray(start, start + size);
  });
}
