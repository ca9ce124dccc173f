// The recorded figures in bench/accuracy.json, and how a new measurement compares with them.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/tools.ts";
import type { Figure } from "./figures.ts";

export interface Entry {
  /** The hash of the row's output. */
  readonly hash: string;
  /** A fault that is left out is 0. */
  readonly figures: Readonly<Partial<Record<string, number>>>;
}

const FILE = join(ROOT, "bench", "accuracy.json");

export function readRecord(): Partial<Record<string, Entry>> {
  return JSON.parse(readFileSync(FILE, "utf8")) as Record<string, Entry>;
}

export function record(row: string, hash: string, figures: readonly Figure[]): void {
  const values = figures.filter((each) => !isClean(each)).map(({ name, value }) => [name, value] as const);
  const rows = Object.entries({ ...readRecord(), [row]: { hash, figures: Object.fromEntries(values) } });
  rows.sort(([a], [b]) => (a < b ? -1 : 1));
  writeFileSync(FILE, `${JSON.stringify(Object.fromEntries(rows), undefined, 2)}\n`);
}

/** Whether this is a fault that did not occur. */
export function isClean({ better, value }: Figure): boolean {
  return better === "zero" && value === 0;
}

/** How a figure differs from the recorded one, if it does. */
export function changeOf(
  { name, value, better, tolerance = 0 }: Figure,
  entry: Entry | undefined,
): { readonly worse: boolean; readonly recorded: number } | undefined {
  const recorded = entry?.figures[name] ?? (better === "zero" ? 0 : undefined);
  if (recorded === undefined || Math.abs(value - recorded) <= tolerance * recorded || better === "neither")
    return undefined;
  return { worse: better === "higher" ? value < recorded : value > recorded, recorded };
}
