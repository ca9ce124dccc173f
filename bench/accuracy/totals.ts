// Figures over several rows.

import { type Figure, partGone, percent } from "./figures.ts";
import { EIGHT_PROJECTS } from "./rows.ts";

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const meanGone = (figures: readonly Figure[]): number => sum(figures.map(partGone)) / figures.length;
const leastGone = (figures: readonly Figure[]): number => Math.min(...figures.map(partGone));
const pooled = (figures: readonly Figure[]): number =>
  sum(figures.map(({ value }) => value)) / sum(figures.map(({ of }) => of!));

const EIGHT = { kind: "default", trees: EIGHT_PROJECTS };
const FOUR = { kind: "finish", trees: ["digester", "jdepend", "jxpath", "log4j"] };

const TOTALS = [
  { ...EIGHT, figure: "element_casts", label: "gone, mean", total: meanGone },
  { ...EIGHT, figure: "raw_warnings", label: "gone, at worst", total: leastGone },
  { ...EIGHT, figure: "arguments_object", label: "among all arguments written", total: pooled },
  { ...FOUR, figure: "has_next_calls", label: "gone, mean", total: meanGone },
  { ...FOUR, figure: "boxing_calls", label: "gone, mean", total: meanGone },
];

/** A line for each total whose rows have all been measured. */
export function totalsOf(measured: ReadonlyMap<string, readonly Figure[]>): string[] {
  return TOTALS.flatMap(({ kind, trees, figure, label, total }) => {
    const figures = trees.flatMap((tree) => measured.get(`${kind}/${tree}`)?.find(({ name }) => name === figure) ?? []);
    if (figures.length < trees.length) return [];
    return `${kind}/{${trees.join(",")}}: ${figure} ${label}: ${percent(total(figures))}`;
  });
}
