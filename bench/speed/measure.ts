// Runs a command in a fresh process under GNU time, which counts its threads and children too.

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface Command {
  readonly label: string;
  /** `output` is a path that does not exist yet, and is removed after the run. */
  readonly words: (output: string) => readonly string[];
  readonly cwd?: string;
  /** The exit code of a sound run. The default is 0. */
  readonly exitCode?: number;
  /** Finds the wall time in what the command prints, where only a part of its run counts. */
  readonly ownWallTime?: RegExp;
}

export interface Measurement {
  /** In seconds. */
  readonly cpu: number;
  readonly wall: number;
  /** The peak, in megabytes. */
  readonly memory: number;
  /** CPU seconds by stage. Empty for a peer. */
  readonly stages: ReadonlyMap<string, number>;
}

const GNU_TIME = "/usr/bin/time";

export function measure({ label, words, cwd, exitCode = 0, ownWallTime }: Command): Measurement {
  const scratch = mkdtempSync(join(tmpdir(), "typeinsert-measure-"));
  const [usageFile, stagesFile] = [join(scratch, "usage"), join(scratch, "stages")];
  try {
    const started = performance.now();
    const run = spawnSync(GNU_TIME, ["-q", "-f", "%U %S %M", "-o", usageFile, ...words(join(scratch, "output"))], {
      cwd,
      env: { ...process.env, TYPEINSERT_TIMINGS: stagesFile },
      stdio: ["ignore", ownWallTime ? "pipe" : "ignore", "pipe"],
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    const elapsed = (performance.now() - started) / 1000;
    if (run.error) throw new Error(`${GNU_TIME} (Debian's package "time") did not start: ${run.error.message}`);
    if (run.status !== exitCode) throw new Error(`${label} exited with ${run.status}:\n${run.stderr.slice(-1500)}`);
    const [user, system, kilobytes] = readFileSync(usageFile, "utf8").split(" ").map(Number);
    const wall = ownWallTime ? Number(ownWallTime.exec(run.stdout)?.[1]) : elapsed;
    return { cpu: user + system, wall, memory: kilobytes / 1024, stages: stagesIn(stagesFile) };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function stagesIn(file: string): Map<string, number> {
  const lines = existsSync(file) ? readFileSync(file, "utf8").matchAll(/(.+)\t(.+)/g) : [];
  return new Map(Array.from(lines, ([, stage, seconds]) => [stage, Number(seconds)]));
}

/** The median of each figure apart. */
export function medianOf(runs: readonly Measurement[]): Measurement {
  const median = (figureOf: (run: Measurement) => number): number => {
    const sorted = runs.map(figureOf).sort((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  };
  const stages = [...runs[0].stages.keys()].map((name) => [name, median((run) => run.stages.get(name) ?? 0)] as const);
  return {
    cpu: median((run) => run.cpu),
    wall: median((run) => run.wall),
    memory: median((run) => run.memory),
    stages: new Map(stages),
  };
}
