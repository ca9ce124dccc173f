// The short reports that close a run: what would change, what was done, and what was left.

import type { FileEdits, Result, Skipped } from "../engine/contract.ts";
import { changedLines } from "./edits.ts";
import { locationOf } from "./excerpt.ts";
import { printable } from "./printable.ts";
import { colorsOf, count, joinLines, pickFlags, someOf, type TextOptions } from "./style.ts";

// These limits keep the summaries on one screen. The JSON report has everything.
const MAX_LINE_NUMBERS = 8;
const MAX_NAMED_CHOICES = 3;
const MAX_REASONS = 6;
const MAX_NEXT_STEPS = 4;
const MAX_ROOTS = 3;

export interface SummaryOptions extends TextOptions {
  /** Whether the changes were written, and not only shown. */
  readonly written?: boolean;
}

/** For `--check`: a line for each file that would change. */
export function renderCheckList(files: readonly FileEdits[], options: TextOptions = {}): string {
  const colors = colorsOf(options);
  const lines = files
    .filter((file) => file.edits.length > 0)
    .map((file) => {
      const numbers = changedLines(file).map(({ firstLine }) => String(firstLine));
      const where = `${numbers.length === 1 ? "line" : "lines"} ${someOf(numbers, MAX_LINE_NUMBERS)}`;
      return `${colors.bold(printable(file.source.path))}: would change at ${where}`;
    });
  return joinLines(lines);
}

/** For `--check --strict`: a line for each site that is left. */
export function renderLeftList(skipped: readonly Skipped[], options: TextOptions = {}): string {
  const colors = colorsOf(options);
  return joinLines(
    skipped.map(
      ({ place, reason, message }) =>
        `${colors.bold(locationOf(place))}: is left, as ${printable(message)} [${reason}]`,
    ),
  );
}

export function renderSummary({ stats, choices, diagnostics }: Result, options: SummaryOptions = {}): string {
  const colors = colorsOf(options);
  const several = choices.filter(({ likely }) => likely === undefined);
  const figure = (amount: number, noun: string, state = "") =>
    amount === 0 ? [] : [`${count(amount, noun)} ${state}`.trimEnd()];
  const withSeverity = (severity: string) => diagnostics.filter((found) => found.severity === severity).length;
  const figures = [
    ...figure(stats.typesWritten, "type", options.written ? "written" : "to write"),
    ...figure(stats.castsRemoved, "cast", options.written ? "removed" : "to remove"),
    ...figure(stats.cleanups, "cleanup", options.written ? "made" : "to make"),
    ...figure(stats.annotationsWritten, "annotation", options.written ? "written" : "to write"),
    ...figure(stats.signaturesChanged, "public signature", options.written ? "changed" : "to change"),
    ...figure(stats.sitesLeft, "site", "left"),
    ...figure(several.length, "choice", "open"),
    ...figure(withSeverity("error"), "error").map((text) => colors.red(text)),
    ...figure(withSeverity("warning"), "warning").map((text) => colors.yellow(text)),
  ];
  const files = count(stats.files, "file");
  const outcome =
    stats.filesChanged === 0
      ? `No changes in ${files}`
      : `${options.written ? "Changed" : "Would change"} ${count(stats.filesChanged, "of", "of")} ${files}`;
  const lines = [`${colors.bold(outcome)}${figures.length > 0 ? `: ${figures.join(", ")}` : ""}.`];
  const likely = choices.filter((choice) => choice.likely !== undefined).map(({ id }) => printable(id));
  if (likely.length > 0) {
    const flags = `${colors.cyan("--solutions")} shows why, and ${colors.cyan("--likely")} writes them`;
    lines.push(`There are likely types for ${someOf(likely, MAX_NAMED_CHOICES)}; ${flags}.`);
  }
  if (several.length > 0) {
    const ids = several.map(({ id }) => printable(id));
    lines.push(
      `Several typings work for ${someOf(ids, MAX_NAMED_CHOICES)}; ${colors.cyan("--solutions")} shows the rest.`,
    );
  }
  return joinLines(lines);
}

/** The sites that stay, by reason, the commonest first; then the declarations and the flags that bear on the most. */
export function renderSkipped(
  result: Pick<Result, "skipped" | "roots" | "warningsLeft">,
  options: TextOptions = {},
): string {
  const { skipped } = result;
  if (skipped.length === 0) return "";
  const colors = colorsOf(options);
  const reasons = largestGroups(skipped, (site) => site.reason);
  const width = String(reasons[0][1].length).length;
  const lines = [colors.bold(`${count(skipped.length, "site")} left unchanged:`)];
  for (const [reason, sites] of reasons.slice(0, MAX_REASONS)) {
    const [example] = sites;
    const where = `${sites.length > 1 ? "such as " : ""}${locationOf(example.place)}`;
    lines.push(
      `  ${String(sites.length).padStart(width)}  ${colors.yellow(reason)}, ${where}`,
      `  ${" ".repeat(width)}  ${colors.dim(printable(example.message))}`,
    );
  }
  const others = reasons.slice(MAX_REASONS).map(([reason, sites]) => `${sites.length} ${reason}`);
  if (others.length > 0) lines.push(`  Also ${someOf(others, MAX_REASONS)}.`);
  for (const [flags, sites] of largestGroups(skipped, (site) => site.next).slice(0, MAX_NEXT_STEPS)) {
    lines.push(`  Try \`${colors.cyan(printable(flags))}\` for ${count(sites.length, "site")}.`);
  }
  const roots = result.roots().slice(0, MAX_ROOTS);
  if (roots.length > 0)
    lines.push("  Type these first. Each is shown with the number of sites that share its collections:");
  for (const { id, place, sites, likely } of roots) {
    const guess = likely === undefined ? "" : `, likely ${colors.cyan(printable(pickFlags({ [id]: likely })))}`;
    lines.push(
      `  ${String(sites).padStart(String(roots[0].sites).length)}  ${printable(id)}, ${locationOf(place)}${guess}`,
    );
  }
  const { rawtypes, unchecked } = result.warningsLeft();
  if (rawtypes + unchecked > 0)
    lines.push(
      `  Around them, javac will still give about ${count(rawtypes, "raw type warning")} and ${count(unchecked, "unchecked warning")}.`,
    );
  lines.push(colors.dim("  `typeinsert explain FILE:LINE` tells why of any site, and `--format json` lists them all."));
  return joinLines(lines);
}

/** Ties go by key, so the order of the files does not matter. */
function largestGroups(
  skipped: readonly Skipped[],
  keyOf: (site: Skipped) => string | undefined,
): [string, Skipped[]][] {
  const groups = new Map<string, Skipped[]>();
  for (const site of skipped) {
    const key = keyOf(site);
    if (key === undefined) continue;
    const group = groups.get(key) ?? [];
    group.push(site);
    groups.set(key, group);
  }
  return [...groups].sort(([keyA, a], [keyB, b]) => b.length - a.length || (keyA < keyB ? -1 : 1));
}
