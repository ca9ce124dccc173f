// Asks javac, through the programs in java/, and caches its answers by the content of the tree.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findJdk } from "../../src/classpath/jdk.ts";
import type { Edit } from "../../src/source/edit.ts";
import type { SourceFile } from "../../src/source/source-file.ts";
import { cacheFolder, digest, type SourceTree } from "./source-tree.ts";

const PROGRAMS = fileURLToPath(new URL("java", import.meta.url));
const EXPORTS = ["api", "code", "tree", "util"].map(
  (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
);
/** These runs are short, so the quick compiler and the simple collector cost the least. */
const JVM_FLAGS = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xss16m"];

/** The JDK whose signatures the checker reads too. */
function jdkHome(): string {
  const home = findJdk(undefined, console.warn);
  if (home === undefined) throw new Error("The comparison with javac needs a JDK, 17 or later");
  return home;
}

/** Fills a folder once. It gets its name only when complete, so an interrupted run leaves nothing half done. */
function ensureFolder(path: string, fill: (folder: string) => void): string {
  if (existsSync(path)) return path;
  const partial = mkdtempSync(`${path}-`);
  try {
    fill(partial);
    if (!existsSync(path)) renameSync(partial, path);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return path;
}

function programs(): SourceFile[] {
  return readdirSync(PROGRAMS).map((path) => ({ path, text: readFileSync(join(PROGRAMS, path), "utf8") }));
}

function runJava(main: string, args: readonly string[]): void {
  const home = jdkHome();
  const classes = ensureFolder(join(cacheFolder(programs(), home), "classes"), (folder) => {
    const sources = programs().map((file) => join(PROGRAMS, file.path));
    execFileSync(join(home, "bin/javac"), [...EXPORTS, "-d", folder, ...sources], { stdio: "inherit" });
  });
  execFileSync(join(home, "bin/java"), [...JVM_FLAGS, ...EXPORTS, "-cp", classes, main, ...args], { stdio: "inherit" });
}

/** Gives, for a file of the tree, the types by `START:END` and the call targets by `END`. */
export function javacFacts(tree: SourceTree): (file: SourceFile) => ReadonlyMap<string, string> {
  const version = digest(programs().flatMap((file) => (/Dump|TypeText/.test(file.path) ? file.text : [])));
  const path = join(cacheFolder(tree.files, jdkHome()), `dump-${version}`);
  const folder = ensureFolder(path, (out) => runJava("Dump", [tree.root, out]));
  return (file) => {
    const facts = new Map<string, string>();
    for (const [key, text] of readRows(join(folder, `${file.path}.tsv`))) if (!facts.has(key)) facts.set(key, text);
    return facts;
  };
}

export interface Change {
  readonly file: SourceFile;
  readonly edit: Edit;
}

/** javac's first error in a changed file. */
export interface Rejection {
  readonly line: number;
  readonly code: string;
  readonly message: string;
}

/** For each change on its own: why javac rejects the changed file, if it does. */
export function javacVerdicts(tree: SourceTree, changes: readonly Change[]): (Rejection | undefined)[] {
  const folder = cacheFolder(tree.files, jdkHome());
  const path = join(folder, "verdicts.tsv");
  const known = (): Map<string, string[]> => new Map(readRows(path).map(([key, ...verdict]) => [key, verdict]));
  const jobs = changes.map(({ file, edit }) => [file.path, edit.start, edit.end, edit.text].join("\t"));
  let verdicts = known();
  const open = [...new Set(jobs)].filter((job) => !verdicts.has(digest([job])));
  if (open.length > 0) {
    const jobsPath = join(folder, `jobs-${process.pid}.tsv`);
    writeFileSync(jobsPath, open.map((job) => `${digest([job])}\t${job}\n`).join(""));
    runJava("Verdicts", [tree.root, join(folder, "classes"), jobsPath, path]);
    rmSync(jobsPath);
    verdicts = known();
  }
  return jobs.map((job) => {
    const [line, code, message] = verdicts.get(digest([job])) ?? [];
    return code ? { line: Number(line), code, message } : undefined;
  });
}

function readRows(path: string): string[][] {
  const lines = existsSync(path) ? readFileSync(path, "utf8").split("\n") : [];
  return lines.filter(Boolean).map((line) => line.split("\t"));
}
