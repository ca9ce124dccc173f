// Runs the scripts of bench/bin and other programs.

import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface Outcome {
  readonly exit: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** The path of a script in bench/bin. */
export function tool(name: "corpus" | "jdk" | "judge"): string {
  return join(ROOT, "bench", "bin", name);
}

/** Runs a program to its end, whatever its exit code. */
export function execute([program, ...words]: readonly string[], options: SpawnSyncOptions = {}): Outcome {
  const run = spawnSync(program, words, { maxBuffer: Infinity, ...options, encoding: "utf8" });
  if (run.error) throw new Error(`${program} did not run: ${run.error.message}`);
  if (run.status === null) throw new Error(`${program} was ended by ${run.signal}:\n${run.stderr.slice(-1500)}`);
  return { exit: run.status, stdout: run.stdout, stderr: run.stderr };
}

/** What a program prints, where it has to succeed. */
export function outputOf(words: readonly string[], options: SpawnSyncOptions = {}): string {
  const { exit, stdout, stderr } = execute(words, options);
  if (exit !== 0) throw new Error(`${words.slice(0, 2).join(" ")} exited with ${exit}:\n${stderr.slice(-1500)}`);
  return stdout.trim();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
