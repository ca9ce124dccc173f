// The JDK's tools, for the tests that need them: `describe.skipIf(!hasJavac)(…)`.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { findJdk } from "../../src/classpath/jdk.ts";

/** The JDK that typeinsert itself would use. */
export const jdkHome = findJdk(undefined, () => {});

export function jdkTool(name: string): string {
  return join(jdkHome ?? "", "bin", process.platform === "win32" ? `${name}.exe` : name);
}

export const hasJavac = jdkHome !== undefined && existsSync(jdkTool("javac"));

if (!hasJavac) console.warn("javac is not installed, so the tests that need it are skipped.");

/** Writes files, given by their relative paths, under a folder. Returns their full paths. */
export function writeFiles(folder: string, files: Readonly<Record<string, string | Uint8Array>>): string[] {
  return Object.entries(files).map(([name, content]) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  });
}

/** Compiles sources, given by their relative paths, into `classes`. Throws with javac's messages if it fails. */
export function compile(
  sources: Readonly<Record<string, string>>,
  classes: string,
  flags: readonly string[] = [],
): void {
  const folder = mkdtempSync(join(tmpdir(), "typeinsert-"));
  try {
    const processing = flags.includes("-processorpath") ? [] : ["-proc:none"];
    const args = ["-J-XX:TieredStopAtLevel=1", ...processing, "-encoding", "UTF-8", "-d", classes, ...flags];
    execFileSync(jdkTool("javac"), [...args, ...writeFiles(folder, sources)], { stdio: "pipe" });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Debian's. */
export const LOMBOK_JAR = "/usr/share/java/lombok.jar";

export const hasLombok = hasJavac && existsSync(LOMBOK_JAR);
