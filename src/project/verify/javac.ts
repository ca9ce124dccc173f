// Runs javac once, and splits what it prints into errors.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { programOnPath, statOf } from "../paths.ts";
import { ProjectError, reasonOf } from "../project-error.ts";

export interface JavacError {
  /** Absent for one that is about no file. */
  readonly path: string | undefined;
  readonly message: string;
  /** What follows the path: the line number, the message and the quoted source. */
  readonly text: string;
}

export interface JavacCall {
  readonly jdkHome: string | undefined;
  readonly release: number | undefined;
  /** Whether the API is that of the release too, as with `--release`, and not that of the JDK. */
  readonly limitsApi: boolean;
  readonly args: readonly string[];
  /** For the argument file, as a command line may be too short. */
  readonly scratch: string;
}

/** An old error must not hide a new one: javac is to report all, and to go on after the phase that had the first. */
const ALL_ERRORS = ["-Xmaxerrs", "1000000", "-XDshould-stop.ifError=FLOW", "-XDshouldStopPolicyIfError=FLOW"];
/** The oldest levels that the javacs of today take. One that refuses a release gets the nearest of these. */
const OLDEST_LEVELS = [7, 8];
const REFUSED_FLAG_STATUS = 2;
const ERROR =
  /^(?:(.+\.java)(?=:\d+: ))?((?::\d+: )?error: (.*)(?:\r?\n(?!.+\.java:\d+: |error: |warning: |Note: |\d+ (?:error|warning)).*)*)/gm;

/** Returns no errors if it compiles. */
export function runJavac({ jdkHome, release, limitsApi, args, scratch }: JavacCall): JavacError[] {
  const listFile = join(scratch, "arguments");
  const words = ["-encoding", "UTF-8", "-nowarn", "-Xlint:none", ...ALL_ERRORS, ...args];
  writeFileSync(listFile, words.map(quoted).join("\n"));
  const javac = jdkProgram("javac", jdkHome);
  const attempt = (flags: string[]) =>
    spawnSync(javac, ["-J-Duser.language=en", ...flags, `@${listFile}`], {
      encoding: "utf8",
      maxBuffer: Infinity,
    });

  // A javac may not know the release, and one for Java 8 has only the older flags.
  const levels = release === undefined ? [] : [release, ...OLDEST_LEVELS.filter((level) => level > release)];
  const choices = levels.flatMap((level) => [
    ...(limitsApi ? [["--release", String(level)]] : []),
    ["-source", String(level), "-target", String(level)],
  ]);
  let outcome = attempt(choices.shift() ?? []);
  for (const flags of release === undefined ? [] : [...choices, []]) {
    if (outcome.status === REFUSED_FLAG_STATUS) outcome = attempt(flags);
  }
  if (outcome.status === 0) return [];
  const found = outcome.status === 1 ? [...(outcome.stdout + outcome.stderr).matchAll(ERROR)] : [];
  if (found.length === 0) {
    const [complaint] = (outcome.stderr?.trim() || reasonOf(outcome.error)).split(/\r?\n\s+at /);
    throw new ProjectError(`javac failed: ${complaint}`);
  }
  return found.map(([, path, text, message]) => ({ path, message, text: text.trimEnd() }));
}

/** In an argument file, a line end would close even a quoted word. */
function quoted(word: string): string {
  return `"${word.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
}

export function jdkProgram(program: "java" | "javac", jdkHome: string | undefined): string {
  const name = process.platform === "win32" ? `${program}.exe` : program;
  const homes = [jdkHome, process.env.JAVA_HOME].flatMap((home) => (home ? [join(home, "bin", name)] : []));
  const found = homes.find((path) => statOf(path)?.isFile()) ?? programOnPath(program);
  if (found !== undefined) return found;
  throw new ProjectError(`run, --verify and --class-dir need ${program}; install a JDK, or name one with --jdk`);
}
