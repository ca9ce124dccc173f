// `typeinsert run FILE [-- ARG…]`: types a program, compiles it into a temporary folder, and runs it.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { resolveTarget } from "../project/files/inputs.ts";
import { displayPath } from "../project/paths.ts";
import { ProjectError, reasonOf } from "../project/project-error.ts";
import { jdkProgram } from "../project/verify/javac.ts";
import { filesOfProgram, mainClassOf, restoreSourceLines } from "../project/verify/program.ts";
import { renderDiagnostics } from "../report/index.ts";
import type { Invocation } from "./flags.ts";
import { passesJavac, uninterrupted } from "./javac-step.ts";
import { say } from "./reporting.ts";
import { type Host, Session } from "./session.ts";

/** As a shell reports a program that a signal has ended. */
const SIGNAL_BASE = 128;

/** Returns the program's exit code, or 1 if it could not be typed or compiled. */
export async function programCommand(
  host: Host,
  invocation: Invocation,
  path: string,
  args: readonly string[],
): Promise<number> {
  const { cwd, stderr } = host;
  const target = resolveTarget(cwd, path);
  if (target.kind !== "file") throw new ProjectError(`${path} is not a .java or .jav file`);
  const targets = filesOfProgram(target.path).map((each) => resolveTarget(cwd, each));
  const session = await Session.open(
    host,
    { ...invocation, settings: { codemod: ["missing-types"], ...invocation.settings } },
    targets,
  );
  const outcome = session.run();
  const { files, diagnostics } = outcome.result;
  for (const warning of session.warnings()) say(stderr, "warning", warning);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  stderr.write(renderDiagnostics(errors, stderr));
  if (errors.length > 0) return 1;
  const own = files.find(({ source }) => source.path === displayPath(cwd, target.path));
  if (own === undefined)
    throw new ProjectError(`${path} is left as it is: it is generated, or the settings exclude it`);
  const mainClass = mainClassOf(own.source);

  const classDir = mkdtempSync(join(tmpdir(), "typeinsert-run-"));
  try {
    if (!(await passesJavac(host, { ...invocation, classDir }, session, outcome))) return 1;
    restoreSourceLines(classDir, files);
    const sets = outcome.runs.flatMap(({ unit }) => unit.sourceSets);
    const classpath = [classDir, ...new Set(sets.flatMap((set) => set.classpath))].join(delimiter);
    const java = jdkProgram("java", session.libraries.of(sets[0]).jdkHome);
    // Ctrl-C reaches the program too, and the folder is removed once it has ended.
    return await uninterrupted(host, () => {
      const { status, signal, error } = spawnSync(java, ["-cp", classpath, mainClass, ...args], {
        cwd,
        stdio: "inherit",
      });
      rmSync(classDir, { recursive: true, force: true });
      if (error !== undefined) throw new ProjectError(`cannot start ${java}: ${reasonOf(error)}`);
      return status ?? SIGNAL_BASE + constants.signals[signal!];
    });
  } finally {
    rmSync(classDir, { recursive: true, force: true });
  }
}
