// Edits as values: making, ordering, applying and composing them.

import MagicString from "magic-string";
import type { Edit } from "../source/edit.ts";
import type { Span } from "../source/source-file.ts";
import { cached, countWhile } from "../util/collections.ts";

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function replace(start: number, end: number, text: string): Edit {
  return { start, end, text };
}

export function remove(start: number, end: number): Edit {
  return { start, end, text: "" };
}

/** Sorts by position. Insertions at one offset keep their order, and precede a replacement that starts there. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  return [...edits].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The edits are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  if (edits.length === 0) return text;
  const result = new MagicString(text);
  for (const { start, end, text: replacement } of edits) {
    if (start === end) result.appendLeft(start, replacement);
    else result.update(start, end, replacement);
  }
  return result.toString();
}

/** The text of a span after edits that lie in it. */
export function applyEditsWithin(text: string, { start, end }: Span, edits: readonly Edit[]): string {
  const shifted = edits.map((edit) => replace(edit.start - start, edit.end - start, edit.text));
  return applyEdits(text.slice(start, end), inOrder(shifted));
}

/** Where an offset of the edited text was before the edits. Inside new text, it is where that edit starts. */
export function offsetBefore(edits: readonly Edit[], offset: number): number {
  const starts = cached(startsAfter, edits, () => {
    let growth = 0;
    return edits.map(({ start, end, text }) => {
      const moved = start + growth;
      growth += text.length - (end - start);
      return moved;
    });
  });
  const index = countWhile(starts, (start) => start <= offset) - 1;
  if (index < 0) return offset;
  const beyond = offset - starts[index] - edits[index].text.length;
  return beyond < 0 ? edits[index].start : edits[index].end + beyond;
}

/** Where each edit's text starts once all are made. */
const startsAfter = new WeakMap<readonly Edit[], readonly number[]>();

/** The edit that replaces the character at an offset. */
export function editAt(edits: readonly Edit[], offset: number): Edit | undefined {
  const edit = edits[countWhile(edits, ({ start }) => start <= offset) - 1];
  return edit !== undefined && offset < edit.end ? edit : undefined;
}

/** Where an offset is after the edits. It stays ahead of text inserted right at it. */
export function offsetAfter(edits: readonly Edit[], offset: number): number {
  let growth = 0;
  for (const edit of edits) {
    if (offset <= edit.start) break;
    if (offset < edit.end) return edit.start + growth;
    growth += edit.text.length - (edit.end - edit.start);
  }
  return offset + growth;
}

/** The edits of the original that do `first`, which gave `middle`, and then `second`, which edits `middle`. */
export function composeEdits(first: readonly Edit[], middle: string, second: readonly Edit[]): readonly Edit[] {
  if (first.length === 0) return second;
  const composed: Edit[] = [];
  let growth = 0;
  let i = 0;
  let j = 0;
  const nextFirst = (): number => (i < first.length ? first[i].start + growth : Infinity);
  const nextSecond = (): number => (j < second.length ? second[j].start : Infinity);
  while (i < first.length || j < second.length) {
    // Gathers the edits of both lists that touch one stretch of the middle text.
    const start = Math.min(nextFirst(), nextSecond());
    const originalStart = start - growth;
    let end = start;
    let copied = start;
    let text = "";
    while (Math.min(nextFirst(), nextSecond()) <= end) {
      if (nextFirst() <= nextSecond()) {
        end = Math.max(end, nextFirst() + first[i].text.length);
        growth += first[i].text.length - (first[i].end - first[i].start);
        i++;
      } else {
        text += middle.slice(copied, second[j].start) + second[j].text;
        copied = second[j].end;
        end = Math.max(end, copied);
        j++;
      }
    }
    composed.push(replace(originalStart, end - growth, text + middle.slice(copied, end)));
  }
  return composed;
}
