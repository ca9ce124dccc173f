// Compares and describes lists of edits to one file.

import type { FileEdits } from "../engine/contract.ts";
import type { Edit } from "../source/edit.ts";
import { lineStarts, positionAt, type Span } from "../source/source-file.ts";

export function editKey({ start, end, text }: Edit): string {
  return `${start}:${end}:${text}`;
}

/** Unlike an overlap, this holds for two insertions at one offset. */
export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The edits that `others` lacks. */
export function editsWithout<E extends Edit>(edits: readonly E[], others: readonly Edit[]): E[] {
  const keys = new Set(others.map(editKey));
  return edits.filter((edit) => !keys.has(editKey(edit)));
}

/** The edits of a run of lines, which are one finding to a reader. */
export interface ChangedLines {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly edits: readonly Edit[];
  /** The lines as they will be, without the indent and the last line end. */
  readonly replacement: string;
}

/** Groups the edits that share a line. */
export function changedLines({ source, edits }: FileEdits): ChangedLines[] {
  const groups: { firstLine: number; lastLine: number; edits: Edit[] }[] = [];
  for (const edit of edits) {
    const firstLine = positionAt(source, edit.start).line;
    const lastLine = positionAt(source, edit.end).line;
    const previous = groups.at(-1);
    if (previous?.lastLine === firstLine) {
      previous.lastLine = lastLine;
      previous.edits.push(edit);
    } else {
      groups.push({ firstLine, lastLine, edits: [edit] });
    }
  }
  const starts = lineStarts(source);
  return groups.map((group) => {
    let replacement = "";
    let copied = starts[group.firstLine - 1];
    for (const edit of group.edits) {
      replacement += source.text.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    return { ...group, replacement: (replacement + source.text.slice(copied, starts[group.lastLine])).trim() };
  });
}
