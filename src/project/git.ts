// Runs git, for `--staged` and `--since`.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { enclosingFolders, isRepositoryRoot } from "./paths.ts";
import { errorCode, ProjectError, reasonOf } from "./project-error.ts";

/** Runs git and gives its output. It inherits the environment, in which a hook is told which index to use. */
export function git(cwd: string, args: readonly string[], input?: Buffer | string): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", args, { cwd, input, maxBuffer: Infinity });
  if (errorCode(error) === "ENOENT") throw new ProjectError("--staged and --since need git on the PATH");
  if (status === 0) return stdout;
  const reason =
    stderr
      ?.toString()
      .trim()
      .replace(/^fatal: /, "") || reasonOf(error);
  throw new ProjectError(`git ${args.find((arg) => !arg.startsWith("-"))} failed: ${reason}`);
}

/** The top of the work tree that holds a folder. The flag is named in the error where there is none. */
export function workTreeOf(folder: string, flag: string): string {
  const root = process.env.GIT_WORK_TREE
    ? join(git(folder, ["rev-parse", "--show-toplevel"]).toString().trimEnd())
    : enclosingFolders(folder).find(isRepositoryRoot);
  if (root === undefined) throw new ProjectError(`${flag} works only inside a git repository`);
  return root;
}
