// Runs git, for `--staged` and `--since`.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { programOnPath, realPath, repositoryOf } from "../paths.ts";
import { ProjectError, reasonOf } from "../project-error.ts";

/** By these a hook is told which repository and index to use. They hold only for the repository that it runs in. */
const HOOK_VARIABLES = ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_PREFIX"];

/** Runs git and returns its output. */
export function git(cwd: string, args: readonly string[], input?: Buffer | string): Buffer {
  const program = programOnPath("git");
  if (program === undefined) throw new ProjectError("--staged and --since need git on the PATH");
  const env = { ...process.env };
  if (!env.GIT_WORK_TREE && repositoryOf(cwd) !== repositoryOf(realPath(process.cwd()))) {
    for (const name of HOOK_VARIABLES) delete env[name];
  }
  const { error, status, stdout, stderr } = spawnSync(program, args, { cwd, env, input, maxBuffer: Infinity });
  if (status === 0) return stdout;
  const reason =
    stderr
      ?.toString()
      .trim()
      .replace(/^fatal: /, "") || reasonOf(error);
  throw new ProjectError(`git ${args.find((arg) => !arg.startsWith("-"))} failed: ${reason}`);
}

/** For a question to which git answers "there is none" by failing. */
export function gitLine(cwd: string, args: readonly string[]): string | undefined {
  try {
    return git(cwd, args).toString().trim();
  } catch {
    return undefined;
  }
}

/** The real path of the top of the work tree that holds a folder. The flag is named in the error where there is none. */
export function workTreeOf(folder: string, flag: string): string {
  const root = process.env.GIT_WORK_TREE
    ? join(git(folder, ["rev-parse", "--show-toplevel"]).toString().trimEnd())
    : repositoryOf(realPath(folder));
  if (root === undefined)
    throw new ProjectError(`${flag} works only inside a git repository, and ${folder} is in none`);
  return root;
}
