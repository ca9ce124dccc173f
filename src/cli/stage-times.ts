// With TYPEINSERT_TIMINGS=FILE, appends to FILE the CPU seconds of each stage, as lines of `stage<TAB>seconds`.
// "start" is all before the engine's first stage, and the engine's last stage includes the report.
// With TYPEINSERT_COUNTS=FILE, writes the counts of work to FILE as JSON.

import { appendFileSync, writeFileSync } from "node:fs";
import type { Request } from "../engine/contract.ts";
import { work } from "../util/work.ts";

type OnProgress = NonNullable<Request["onProgress"]>;

const seconds = new Map<string, number>();
let current = "start";
let spent = 0;

export function withStageTimes(onProgress: OnProgress): OnProgress {
  if (process.env.TYPEINSERT_COUNTS) process.off("exit", writeCounts).on("exit", writeCounts);
  if (!process.env.TYPEINSERT_TIMINGS) return onProgress;
  process.off("exit", writeTimes).on("exit", writeTimes);
  return (stage, done, total) => {
    if (stage !== current) enter(stage);
    onProgress(stage, done, total);
  };
}

function enter(stage: string): void {
  const { user, system } = process.cpuUsage();
  const now = (user + system) / 1e6;
  seconds.set(current, (seconds.get(current) ?? 0) + now - spent);
  [current, spent] = [stage, now];
}

function writeTimes(): void {
  enter("exit");
  const lines = Array.from(seconds, ([stage, time]) => `${stage}\t${time.toFixed(3)}\n`);
  appendFileSync(process.env.TYPEINSERT_TIMINGS ?? "", lines.join(""));
}

function writeCounts(): void {
  writeFileSync(process.env.TYPEINSERT_COUNTS ?? "", JSON.stringify(work));
}
