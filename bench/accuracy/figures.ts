// Turns the judge's counts into the figures that are printed and recorded.

import type { Verdict } from "../support/judge.ts";

export interface Figure {
  readonly name: string;
  readonly value: number;
  /** `zero` is a fault: it may be above 0 only where that is recorded. `neither` is only shown. */
  readonly better: "lower" | "higher" | "zero" | "neither";
  /** The same count in the input. */
  readonly before?: number;
  /** The count of which `value` is a part. */
  readonly of?: number;
  /** The part of the recorded value by which it may differ and still count as the same. */
  readonly tolerance?: number;
}

/** A rule may cost a little work. One that costs more than a twentieth has to be recorded on purpose. */
export function workFigures(work: Readonly<Record<string, number>>): Figure[] {
  return Object.entries(work).map(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    return { name, value, better: "lower", tolerance: 0.05 };
  });
}

export function figure({ counts }: Verdict, name: string, better: Figure["better"]): Figure {
  const count = counts[name];
  return typeof count === "number"
    ? { name, value: count, better }
    : { name, before: count[0], value: count[1], better };
}

export function figures(verdict: Verdict, names: readonly string[], better: Figure["better"]): Figure[] {
  return names.map((name) => figure(verdict, name, better));
}

/** What makes `compare` and `finished` fail. */
export function faults(verdict: Verdict): Figure[] {
  return figures(verdict, ["errors", "comments_lost", "files_rebound", "descriptors_lost"], "zero");
}

/** What is left of the legacy code, and how many of the type arguments written are `Object` or `?`. */
export function legacyFigures(verdict: Verdict): Figure[] {
  const [precise, object, unknown] = figures(
    verdict,
    ["arguments_precise", "arguments_object", "arguments_unknown"],
    "lower",
  ).map(({ value, before }) => value - before!);
  const of = precise + object + unknown;
  return [
    ...figures(verdict, ["raw_warnings", "unchecked_warnings", "casts", "element_casts"], "lower"),
    { name: "arguments_object", value: object, of, better: "lower" },
    { name: "arguments_unknown", value: unknown, of, better: "lower" },
  ];
}

/** A count as a part of the count called `whole`. */
export function share(verdict: Verdict, name: string, whole: string, better: Figure["better"]): Figure {
  return { ...figure(verdict, name, better), of: figure(verdict, whole, "neither").value };
}

export function percent(part: number): string {
  return `${(100 * part).toFixed(1)}%`;
}

/** The part of the input's count that is gone. */
export function partGone({ value, before }: Figure): number {
  return before ? 1 - value / before : 1;
}

/** `raw_warnings 507 → 1 (99.8% gone)`, `same 90 of 100 (90.0%)` or `errors 3`. */
export function describe(shown: Figure): string {
  const { name, value, before, of } = shown;
  if (before === undefined) return of ? `${name} ${value} of ${of} (${percent(value / of)})` : `${name} ${value}`;
  return `${name} ${before} → ${value}${value < before ? ` (${percent(partGone(shown))} gone)` : ""}`;
}
