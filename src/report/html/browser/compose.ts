// The edits of one file after a review's answers.

import type { Edit } from "../../../source/edit.ts";
import { groupBy } from "../../../util/collections.ts";
import { editsWithout } from "../../edits.ts";
import { importsIn, removedBy, usesImport, writtenBy } from "../../import-edits.ts";
import type { Difference, PageEdit, PageFile } from "../page-data.ts";

/** The differences are those of picks that rewrite no code twice. */
export function composeEdits(
  { text, edits }: Pick<PageFile, "text" | "edits">,
  rejected: ReadonlySet<number>,
  differences: readonly Difference[],
): PageEdit[] {
  const added = differences.flatMap(({ add }) => add);
  const dropped = differences.flatMap(({ drop }) => drop);
  const kept = [...editsWithout(edits, dropped), ...added];
  const isRejected = ({ change }: PageEdit): boolean => change !== undefined && rejected.has(change);
  const code = kept.filter((edit) => !edit.isImport && !isRejected(edit));

  const staying = removedBy(text, kept.filter(isRejected));
  const isUnused = (edit: Edit): boolean =>
    !importsIn(removedBy(text, [edit])).some((each) => usesImport(staying, each));
  const removals = kept.filter((edit) => edit.isImport && edit.text === "" && isUnused(edit));
  const offers = [...edits, ...added].filter((edit) => edit.isImport && edit.text !== "");
  const written = writtenBy(code);
  const insertions = [...groupBy(offers, ({ start }) => start).values()].flatMap((rivals) =>
    importsFor(written, rivals),
  );
  const once = new Map(removals.map((edit) => [edit.start, edit]));
  return [...insertions, ...once.values(), ...code].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Of the imports that some edits insert at one offset, those that the code needs, in the layout of the first edit. */
function importsFor(code: string, rivals: readonly PageEdit[]): PageEdit[] {
  const lists = rivals.map(({ text }) => importsIn(text).filter((each) => usesImport(code, each)));
  const needed = [...new Set(lists.flat())];
  if (needed.length === 0) return [];
  const nameOf = (statement: string): string => statement.slice(0, -1);
  const ordered =
    lists.find(({ length }) => length === needed.length) ?? needed.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  const [first] = rivals;
  const spaces = first.text.split(/import\s[^;]+;/);
  const [lead, tail] = [spaces[0], spaces[spaces.length - 1]];
  const between =
    spaces.length > 2
      ? spaces[1]
      : (/\r\n?|\n/.exec(tail)?.[0] ?? "") + /[ \t]*$/.exec(lead + tail.replace(/[\r\n]/g, ""))![0];
  return [{ ...first, text: lead + ordered.join(between) + tail }];
}

export function textAfter(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map((edit, at) => text.slice(edits[at - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join("") + text.slice(edits.at(-1)?.end ?? 0);
}
