// Sets typeinsert beside its peers: cold processes that take turns, and the median of several runs.
// Exits 1 if a row fails or misses a target.
//
//   npm run bench -- [--runs N] [--rows A,B] [--eclipse SCRIPT]
//
// `SCRIPT TREE OUT` runs Eclipse's Infer Generic Type Arguments, and prints `refactoring_seconds N`.

import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Inputs } from "./speed/inputs.ts";
import { measure, medianOf, type Measurement } from "./speed/measure.ts";
import { ROWS, typeinsert, type Contest, type Figure } from "./speed/rows.ts";

const FIGURES: readonly Figure[] = ["cpu", "wall", "memory"];

function printLine(label: string, cells: readonly string[], remark = ""): void {
  console.log(`  ${label.padEnd(16)}${cells.map((cell) => cell.padStart(10)).join("")}   ${remark}`.trimEnd());
}

function printFigures(label: string, { cpu, wall, memory }: Measurement, remark = ""): void {
  printLine(label, [`${cpu.toFixed(2)} s`, `${wall.toFixed(2)} s`, `${memory.toFixed(0)} MB`], remark);
}

function verdict(figure: Figure, value: number, limit: number): string {
  if (!(value <= limit)) process.exitCode = 1;
  return `${figure} at most ${limit}: ${value <= limit ? "met" : "MISSED"}`;
}

function runContest({ ours, peers, maxMegabytes }: Contest, runs: number): void {
  const commands = [ours, ...peers];
  // Taking turns spreads any other load over all of them.
  const rounds = Array.from({ length: runs }, () => commands.map(measure));
  const [own, ...others] = commands.map((_, index) => medianOf(rounds.map((round) => round[index])));

  printLine("", ["CPU", "wall", "memory"]);
  printFigures(ours.label, own, maxMegabytes === undefined ? "" : verdict("memory", own.memory, maxMegabytes));
  peers.forEach(({ label, targets, ownWallTime }, index) => {
    const ratioOf = (figure: Figure) => own[figure] / others[index][figure];
    const ratios = FIGURES.map((figure) => ratioOf(figure).toFixed(2));
    const verdicts = FIGURES.flatMap((figure) => {
      const limit = targets[figure];
      return limit === undefined ? [] : [verdict(figure, ratioOf(figure), limit)];
    });
    printFigures(label, others[index], ownWallTime ? "wall time of the refactoring alone" : "");
    printLine("  ratio", ratios, verdicts.join("; "));
  });
  const stages = Array.from(own.stages, ([stage, seconds]) => `${stage} ${seconds.toFixed(2)}`);
  console.log(`  CPU seconds by stage: ${stages.join(", ") || "not reported"}`);
}

const { values } = parseArgs({
  options: { runs: { type: "string", default: "5" }, rows: { type: "string" }, eclipse: { type: "string" } },
});
const known = ROWS.map(({ name }) => name);
const names = values.rows?.split(",") ?? known;
const runs = Number(values.runs);
if (!Number.isInteger(runs) || runs < 1 || names.some((name) => !known.includes(name))) {
  console.error(`usage: npm run bench -- [--runs N] [--rows ${known.join(",")}] [--eclipse SCRIPT]`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "typeinsert-bench-"));
try {
  const inputs = new Inputs(values.eclipse && resolve(values.eclipse), scratch);
  console.log(`Median of ${runs}; Node ${process.versions.node}; ${availableParallelism()} cores, ${cpus()[0]?.model}`);
  // The first run after a build fills the code cache, which a user pays for once.
  measure(typeinsert(inputs.smallFile()));
  for (const row of ROWS.filter(({ name }) => names.includes(name))) {
    console.log(`\n${row.name}: ${row.work}`);
    try {
      runContest(row.prepare(inputs), runs);
    } catch (error) {
      console.log(`  FAILED: ${error instanceof Error ? error.message : String(error)}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
