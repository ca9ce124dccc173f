// `--solutions`: the ranked alternatives of each choice, as diffs of only the lines in which they differ.

import type { Alternative, FileEdits, Result } from "../engine/contract.ts";
import { positionAt } from "../source/source-file.ts";
import { JAVA_LINE_END, readableLines } from "./diff.ts";
import { changedLines, editKey } from "./edits.ts";
import { locationOf } from "./excerpt.ts";
import { hunksOf } from "./hunks.ts";
import { printable } from "./printable.ts";
import { colorsOf, count, joinLines, pickFlags, type Colors, type TextOptions } from "./style.ts";

export interface SolutionsOptions extends TextOptions {
  /** The one declaration to show, which need not be an open choice. A wrong ID throws OptionError. */
  readonly id?: string;
}

export function renderSolutions(result: Result, options: SolutionsOptions = {}): string {
  const colors = colorsOf(options);
  const ids = options.id === undefined ? result.choices.map(({ id }) => id) : [options.id];
  if (ids.length === 0) return "No choice is open. --solutions=ID shows the other typings of any declaration.\n";
  const places = new Map(result.choices.map(({ id, place }) => [id, `${locationOf(place)}: `]));
  const sections = ids.map((id) => {
    const alternatives = result.alternatives(id);
    const heading = `${places.get(id) ?? ""}${printable(id)} has ${count(alternatives.length, "typing")}`;
    const lines = alternatives.flatMap((alternative) => [
      "",
      `  ${alternativeTitle(alternative, colors)}`,
      `     ${printable(alternative.reason)}`,
      `     ${colors.cyan(printable(pickFlags(alternative.picks)))}`,
      ...differenceLines(alternative, alternatives, colors).map((line) => `     ${line}`),
    ]);
    return joinLines([colors.bold(heading), ...lines]);
  });
  return sections.join("\n");
}

export function alternativeTitle({ rank, written, taken }: Alternative, colors: Colors): string {
  return colors.bold(`${rank}. ${printable(written)}`) + (taken ? colors.green(" (taken)") : "");
}

/** The lines of one alternative that are not the same in all. */
export function differenceLines(alternative: Alternative, all: readonly Alternative[], colors: Colors): string[] {
  return alternative.files.flatMap((file) => {
    const { source } = file;
    const versions = all.map(({ files }) => files.find((other) => other.source.path === source.path)?.edits ?? []);
    const keys = versions.map((edits) => new Set(edits.map(editKey)));
    const differing = new Set(versions.flat().filter((edit) => keys.some((version) => !version.has(editKey(edit)))));
    const lines = new Set([...differing].map((edit) => positionAt(source, edit.start).line));
    // A line is shown with all its edits, or it would read as code that no alternative writes.
    const edits = changedLines(file)
      .filter((group) => lines.has(group.firstLine) || group.edits.some((edit) => differing.has(edit)))
      .flatMap((group) => group.edits);
    return editLines({ source, edits }, 0, colors);
  });
}

/** A diff for a reader: each hunk under its `path:line`. */
export function editLines({ source, edits }: FileEdits, context: number, colors: Colors): string[] {
  return hunksOf(source.text, edits, { context, lineEnd: JAVA_LINE_END }).flatMap((hunk) => [
    colors.dim(`@@ ${printable(source.path)}:${hunk.oldStart + 1}`),
    ...readableLines(hunk, colors),
  ]);
}
