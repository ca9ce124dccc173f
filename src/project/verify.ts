// `--verify` and `--class-dir`: compiles a copy of the result with javac.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, posix } from "node:path";
import type { OpenedLibrary } from "../classpath/open.ts";
import type { SourceFile } from "../source/source-file.ts";
import { asJavaName, statOf } from "./paths.ts";
import { errorCode, ProjectError, reasonOf } from "./project-error.ts";
import type { UnitResult } from "./run-units.ts";
import { declaredPackage } from "./source-roots.ts";
import type { Unit } from "./units.ts";

export interface VerifyOptions {
  readonly libraryOf: (unit: Unit) => OpenedLibrary;
  /** Gets the class files, if all units compile. */
  readonly classDir?: string;
}

/** Gives javac's errors, with the sources' own paths, or nothing if all compiles. */
export function verify(runs: readonly UnitResult[], { libraryOf, classDir }: VerifyOptions): string | undefined {
  const scratch = mkdtempSync(join(tmpdir(), "typeinsert-"));
  try {
    const classes = join(scratch, "classes");
    mkdirSync(classes);
    for (const [index, run] of runs.entries()) {
      const errors = compile(run, libraryOf(run.unit), join(scratch, String(index)), classes);
      if (errors !== undefined) return errors;
    }
    if (classDir !== undefined) keepClasses(classes, classDir);
    return undefined;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function keepClasses(classes: string, classDir: string): void {
  try {
    cpSync(classes, classDir, { recursive: true });
  } catch (error) {
    throw new ProjectError(`cannot write the classes to ${classDir}: ${reasonOf(error)}`);
  }
}

function compile(run: UnitResult, opened: OpenedLibrary, scratch: string, classes: string): string | undefined {
  // The copies are UTF-8 and lie in their packages' folders, whatever the originals are like.
  const originals = new Map<string, string>();
  const sourcePath = join(scratch, "sources");
  const copy = ({ path, text }: SourceFile, root = sourcePath): string[] => {
    const name = asJavaName(posix.basename(path));
    if (name === "module-info.java") return [];
    const target = join(root, ...declaredPackage(text).filter(Boolean), name);
    if (originals.has(target)) return copy({ path, text }, join(scratch, `duplicate-${originals.size}`));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
    originals.set(target, path);
    return [target];
  };
  const outputs = run.result.files.map(({ source, output }) => ({ path: source.path, text: output }));
  const sources = outputs.flatMap((file) => copy(file));
  if (sources.length === 0) return undefined;
  for (const file of run.context) copy(file);

  const packages = outputs.map(({ text }) => declaredPackage(text).join("/"));
  const jdkModule = packages.map((name) => opened.library.moduleOf(name)).find((module) => module !== undefined);
  const { release } = run.unit;
  const listing = [
    ...["-d", classes, "-encoding", "UTF-8", "-proc:none", "-nowarn", "-Xlint:none"],
    ...(jdkModule ? ["--patch-module", `${jdkModule.name}=${sourcePath}`] : ["-sourcepath", sourcePath]),
    ...sources,
  ];
  const listFile = join(scratch, "arguments");
  writeFileSync(listFile, listing.map((word) => `"${word.replace(/["\\]/g, "\\$&")}"`).join("\n"));
  // javac expands `lib/*` in the environment but not in an argument file, and a command line may be too short.
  const env = { ...process.env, CLASSPATH: [...run.unit.classpath, sourcePath].join(delimiter) };
  const javac = javacOf(opened.jdkHome);
  const attempt = (flags: string[]) =>
    spawnSync(javac, [...flags, `@${listFile}`], { env, encoding: "utf8", maxBuffer: Infinity });

  let outcome = attempt(release === undefined ? [] : ["--release", String(release)]);
  // Status 2 is a refused flag: this javac does not know that release.
  if (outcome.status === 2 && release !== undefined) outcome = attempt([]);
  if (errorCode(outcome.error) === "ENOENT") {
    throw new ProjectError("--verify and --class-dir need javac; install a JDK, or name one with --jdk");
  }
  if (outcome.status === 0) return undefined;
  if (outcome.status !== 1)
    throw new ProjectError(`javac failed: ${outcome.stderr?.trim() || reasonOf(outcome.error)}`);
  return (outcome.stdout + outcome.stderr).replace(/^.*?\.java(?=:\d+: )/gm, (path) => originals.get(path) ?? path);
}

function javacOf(jdkHome: string | undefined): string {
  const name = process.platform === "win32" ? "javac.exe" : "javac";
  const homes = [jdkHome, process.env.JAVA_HOME].flatMap((home) => (home ? [join(home, "bin", name)] : []));
  return homes.find((path) => statOf(path)?.isFile()) ?? "javac";
}
