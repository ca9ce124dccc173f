// Reads what is staged, in three git processes however large the repository is.

import { basename, dirname, join } from "node:path";
import type { Overlay } from "../files/file-store.ts";
import { git, workTreeOf } from "./git.ts";
import { isSourceName, realPath } from "../paths.ts";
import { ProjectError } from "../project-error.ts";

export interface StagedEntry {
  /** As the index spells it. */
  readonly path: string;
  readonly mode: string;
  /** Whether it has a `working-tree-encoding`. The index then holds UTF-8, and git converts to and from that. */
  readonly isReencoded: boolean;
}

export interface StagedFiles {
  /** The top of the work tree. */
  readonly root: string;
  /** The staged sources, by their real paths. */
  readonly entries: ReadonlyMap<string, StagedEntry>;
  /** Makes the work tree look like the index. Files that git ignores stay, as they may be generated. */
  readonly overlay: Overlay;
  /** Whether a source is untracked, or has changes that are not staged. */
  readonly hasUnstaged: boolean;
}

/** An entry of `git status --porcelain=v2`: the staged and unstaged states, the index's mode and blob, and the path. */
const CHANGED_ENTRY = /^1 (.)(.) \S+ \d+ (\d+) \d+ \w+ (\w+) (.*)$/s;

/** @param folders those of the run's paths */
export function readStaged(folders: readonly string[]): StagedFiles {
  const [root, other] = new Set([...new Set(folders)].map((folder) => workTreeOf(folder, "--staged")));
  if (other !== undefined) throw new ProjectError(`--staged works on one repository, and not on ${root} and ${other}`);
  const flags = ["--porcelain=v2", "-z", "--untracked-files=all", "--no-renames", "--ignore-submodules"];
  const status = git(root, ["--no-optional-locks", "status", ...flags, "--no-ahead-behind"]).toString();
  const lines = status.split("\0").filter(isSourceName);
  // The index may spell a folder in another letter case than the disk does.
  const locate = (path: string): string => join(realPath(join(root, dirname(path))), basename(path));

  const changed = lines.flatMap((line) => {
    const [, staged, unstaged, mode, blob, path] = CHANGED_ENTRY.exec(line) ?? [];
    return path === undefined ? [] : [{ staged, unstaged, mode, blob, path, location: locate(path) }];
  });
  const untracked = lines.filter((line) => line.startsWith("? ")).map((line) => locate(line.slice(2)));
  const deleted = changed.filter(({ staged }) => staged === "D").map(({ location }) => location);
  const overlay = new Map<string, Buffer | null>([...untracked, ...deleted].map((location) => [location, null]));
  const entries = new Map<string, StagedEntry>();
  const files = changed.filter(({ mode }) => mode.startsWith("100"));
  if (files.some(({ staged }) => staged !== ".")) {
    const reencoded = withWorkingTreeEncoding(
      root,
      files.map(({ path }) => path),
    );
    const contents = readBlobs(
      root,
      files.map(({ blob }) => blob),
    );
    for (const [index, { staged, mode, blob, path, location }] of files.entries()) {
      const isReencoded = reencoded.has(path);
      overlay.set(
        location,
        isReencoded ? git(root, ["cat-file", "--filters", `--path=${path}`, blob]) : contents[index],
      );
      if (staged !== ".") entries.set(location, { path, mode, isReencoded });
    }
  }
  return {
    root,
    entries,
    overlay,
    hasUnstaged: untracked.length > 0 || changed.some(({ unstaged }) => unstaged !== "."),
  };
}

function withWorkingTreeEncoding(root: string, paths: readonly string[]): Set<string> {
  const answer = git(root, ["check-attr", "-z", "--stdin", "working-tree-encoding"], paths.join("\0")).toString();
  const values = answer.split("\0").filter((_, index) => index % 3 === 2);
  return new Set(paths.filter((_, index) => !["unspecified", "unset"].includes(values[index])));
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
