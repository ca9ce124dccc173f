import { spawnSync } from "node:child_process";
import { errorCode, ProjectError, reasonOf } from "./project-error.ts";

/** Runs git and gives its output. It inherits the environment, in which a hook is told which index to use. */
export function git(cwd: string, args: readonly string[], input?: Buffer | string): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", args, { cwd, input, maxBuffer: Infinity });
  if (errorCode(error) === "ENOENT") throw new ProjectError("--staged needs git on the PATH");
  if (status === 0) return stdout;
  const reason =
    stderr
      ?.toString()
      .trim()
      .replace(/^fatal: /, "") || reasonOf(error);
  throw new ProjectError(`git ${args.find((arg) => !arg.startsWith("-"))} failed: ${reason}`);
}
