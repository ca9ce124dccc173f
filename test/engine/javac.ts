// Compiles and runs many small programs in one JVM, as starting one costs more than all of them.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { jdkTool, writeFiles } from "../support/java.ts";

/** From a relative path to its text. */
export type Sources = Readonly<Record<string, string>>;

export interface Verdict {
  readonly errors: readonly string[];
  /** Of raw types and unchecked operations. */
  readonly warnings: readonly string[];
  /** What `Main` prints, if there is one. */
  readonly stdout: string;
}

const RUNNER = fileURLToPath(new URL("RunAll.java", import.meta.url));

export function compileAndRun(programs: readonly Sources[]): Verdict[] {
  const root = mkdtempSync(join(tmpdir(), "typeinsert-"));
  try {
    programs.forEach((sources, i) => {
      const renamed = Object.entries(sources).map(([path, text]) => [path.replace(/\.jav$/, ".java"), text] as const);
      writeFiles(join(root, `${i}`, "src"), Object.fromEntries(renamed));
    });
    execFileSync(jdkTool("java"), ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", RUNNER, root], { stdio: "pipe" });
    return programs.map((_, i) => {
      const read = (name: string): string => readFileSync(join(root, `${i}`, name), "utf8").replaceAll("\r\n", "\n");
      const lines = (name: string): string[] => read(name).split("\n").slice(0, -1);
      return { errors: lines("errors"), warnings: lines("warnings"), stdout: read("stdout") };
    });
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
