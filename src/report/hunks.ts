// Turns a file's edits into the hunks of a diff. The edits say where the changes are, so nothing is searched for.

import type { Edit } from "../source/edit.ts";
import type { Span } from "../source/source-file.ts";

/** A line with its line end, and the spans in it that the edits remove or insert. */
export interface MarkedLine {
  readonly text: string;
  readonly marks: readonly Span[];
}

/** Unchanged lines, then the lines that go and those that take their place. */
export interface Block {
  readonly context: readonly string[];
  readonly removed: MarkedLine[];
  readonly added: MarkedLine[];
}

/** Blocks that are near each other. The last has only context. Lines count from 0. */
export interface Hunk {
  readonly oldStart: number;
  readonly newStart: number;
  readonly blocks: Block[];
}

export interface HunkOptions {
  /** How many unchanged lines to keep around a change. */
  readonly context: number;
  /** A global pattern. Java ends a line at a lone CR, and git does not. */
  readonly lineEnd: RegExp;
}

export function hunksOf(text: string, edits: readonly Edit[], { context, lineEnd }: HunkOptions): Hunk[] {
  const startsIn = (part: string) => [0, ...Array.from(part.matchAll(lineEnd), (end) => end.index + end[0].length)];
  const starts = startsIn(text);
  const lineCount = starts.at(-1) === text.length ? starts.length - 1 : starts.length;

  function linesBetween(from: number, to: number): string[] {
    return starts.slice(from, Math.min(to, lineCount)).map((start, at) => text.slice(start, starts[from + at + 1]));
  }

  function split(part: string, marks: readonly Span[]): MarkedLine[] {
    const lines = startsIn(part).map((start, at, all) => {
      const end = all[at + 1] ?? part.length;
      const within = marks
        .map((mark) => ({ start: Math.max(mark.start, start) - start, end: Math.min(mark.end, end) - start }))
        .filter((mark) => mark.start < mark.end);
      return { text: part.slice(start, end), marks: within };
    });
    return lines.filter((line) => line.text !== "");
  }

  function rewrite(first: number, last: number, group: readonly Edit[]) {
    const [from, to] = [starts[first], starts[last + 1] ?? text.length];
    const insertions: Span[] = [];
    let output = "";
    let copied = from;
    for (const edit of group) {
      output += text.slice(copied, edit.start) + edit.text;
      insertions.push({ start: output.length - edit.text.length, end: output.length });
      copied = edit.end;
    }
    const removals = group.map((edit) => ({ start: edit.start - from, end: edit.end - from }));
    const removed = split(text.slice(from, to), removals);
    const added = split(output + text.slice(copied, to), insertions);
    // An edit that adds or removes whole lines touches a neighbour without changing it.
    while (removed.length > 0 && removed.at(-1)?.text === added.at(-1)?.text) {
      removed.pop();
      added.pop();
    }
    let same = 0;
    while (same < removed.length && removed[same].text === added[same]?.text) same++;
    return { start: first + same, removed: removed.slice(same), added: added.slice(same) };
  }

  let cursor = 0;
  function advanceTo(offset: number): number {
    while (starts[cursor + 1] <= offset) cursor++;
    return cursor;
  }

  const hunks: Hunk[] = [];
  let shown = 0;
  let growth = 0;
  const close = () =>
    hunks.at(-1)?.blocks.push({ context: linesBetween(shown, shown + context), removed: [], added: [] });
  for (let next = 0; next < edits.length;) {
    const from = next;
    const first = advanceTo(edits[next].start);
    let last = advanceTo(edits[next++].end);
    while (next < edits.length && advanceTo(edits[next].start) === last) last = advanceTo(edits[next++].end);
    const { start, removed, added } = rewrite(first, last, edits.slice(from, next));
    if (removed.length + added.length === 0) continue;

    if (hunks.length === 0 || start - shown > 2 * context) {
      close();
      shown = Math.max(0, start - context);
      hunks.push({ oldStart: shown, newStart: shown + growth, blocks: [] });
    }
    const { blocks } = hunks[hunks.length - 1];
    const previous = blocks.at(-1);
    // Neighbouring lines that each change in place read best as one block.
    if (start === shown && previous !== undefined && previous.removed.length === previous.added.length) {
      for (const line of removed) previous.removed.push(line);
      for (const line of added) previous.added.push(line);
    } else {
      blocks.push({ context: linesBetween(shown, start), removed, added });
    }
    shown = start + removed.length;
    growth += added.length - removed.length;
  }
  close();
  return hunks;
}
