// What the page's script is given: the texts and edits, and each alternative as a difference from the taken edits.

import type { Alternative, Result } from "../../engine/contract.ts";
import type { Edit } from "../../source/edit.ts";
import { positionAt, type Place, type SourceFile } from "../../source/source-file.ts";
import { editsWithout } from "../edits.ts";
import { printable } from "../printable.ts";
import { pickFlags } from "../style.ts";

export interface PageData {
  readonly files: readonly PageFile[];
  readonly choices: readonly PageChoice[];
}

export interface PageFile {
  readonly path: string;
  /** Empty where no alternative edits the file. */
  text: string;
  /** No two have the same span. */
  readonly edits: readonly Edit[];
  /** The choices that are declared in the file or change it, by their index. */
  readonly choices: number[];
  readonly remarks: PageRemark[];
}

/** A diagnostic, or a site that stays as it was. */
export interface PageRemark {
  readonly kind: "error" | "warning" | "note" | "left";
  readonly line: number;
  readonly message: string;
  readonly details: readonly string[];
}

export interface PageChoice {
  readonly id: string;
  readonly path: string;
  readonly line: number;
  readonly alternatives: readonly PageAlternative[];
}

export interface PageAlternative extends Omit<Alternative, "files" | "picks"> {
  readonly flag: string;
  readonly differences: readonly Difference[];
}

export interface Difference {
  readonly path: string;
  readonly add: readonly Edit[];
  readonly drop: readonly Edit[];
}

export function pageDataOf(result: Result): PageData {
  const files = new Map<string, PageFile>();
  const fileOf = (source: SourceFile, edits: readonly Edit[] = []): PageFile => {
    const text = edits.length > 0 ? source.text : "";
    const file = files.get(source.path) ?? { path: source.path, text, edits, choices: [], remarks: [] };
    files.set(source.path, file);
    return file;
  };
  for (const { source, edits } of result.files) if (edits.length > 0) fileOf(source, joinInsertions(edits));

  const choices = result.choices.map(({ id, place }, index): PageChoice => {
    const touched = new Set([fileOf(place.file)]);
    const alternatives = result.alternatives(id).map(({ rank, written, reason, taken, picks, files: versions }) => {
      const differences = versions.map((version) => {
        const file = fileOf(version.source);
        const edits = joinInsertions(version.edits);
        file.text = version.source.text;
        touched.add(file);
        return { path: file.path, add: editsWithout(edits, file.edits), drop: editsWithout(file.edits, edits) };
      });
      return { rank, written, reason, taken, flag: pickFlags(picks), differences };
    });
    for (const file of touched) file.choices.push(index);
    return { id, path: place.file.path, line: lineOf(place), alternatives };
  });

  for (const { place, severity, message, notes = [], help } of result.diagnostics) {
    const said = notes.map(
      (note) => (note.place ? `${note.place.file.path}:${lineOf(note.place)}: ` : "") + note.message,
    );
    const details = help === undefined ? said : [...said, help];
    fileOf(place.file).remarks.push({ kind: severity, line: lineOf(place), message: printable(message), details });
  }
  for (const { place, message, next } of result.skipped) {
    const details = next === undefined ? [] : [`\`${next}\` may open it`];
    fileOf(place.file).remarks.push({ kind: "left", line: lineOf(place), message: printable(message), details });
  }
  return { files: [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1)), choices };
}

function lineOf({ file, start }: Place): number {
  return positionAt(file, start).line;
}

/** Makes the insertions at one offset a single edit, so that sorting by span restores the order of any mix. */
function joinInsertions(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const { start, end, text } of edits) {
    const before = joined.at(-1)?.start === end ? joined.pop() : undefined;
    joined.push({ start, end, text: (before?.text ?? "") + text });
  }
  return joined;
}
