// Carries edits of a file's staged text over to its text in the work tree.

import { diffArrays } from "diff";
import type { Edit } from "../source/edit.ts";

/** Beyond this many differing tokens, the two texts are treated as unrelated. */
const MAX_DIFFERENCE = 4000;

const LINES = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;
const TOKENS = /[\p{L}\p{N}_$]+|\r\n|[^]/gu;

/** A stretch that both texts have. */
interface Match {
  readonly start: number;
  readonly end: number;
  /** What to add to an offset in the first text to get the one in the second. */
  readonly shift: number;
}

export interface CarriedEdits {
  readonly edits: readonly Edit[];
  /** The edits of code that the second text has changed. */
  readonly dropped: readonly Edit[];
}

/** The texts may differ in their line ends, as git converts those. New lines take the second text's. */
export function carryEdits(edits: readonly Edit[], from: string, to: string): CarriedEdits {
  const matches = matchesOf(from, to);
  const lineEnd = /\r\n?|\n/.exec(to)?.[0] ?? "\n";
  const carried: Edit[] = [];
  const dropped: Edit[] = [];
  for (const edit of edits) {
    const places = placesOf(edit, from, matches);
    if (places === undefined) dropped.push(edit);
    else carried.push({ ...places, text: edit.text.replace(/\r\n?|\n/g, lineEnd) });
  }
  return { edits: carried, dropped };
}

/** An edit needs the code on both sides of it unchanged: the user may have written the very type by hand. */
function placesOf(
  { start, end }: Edit,
  from: string,
  matches: readonly Match[],
): Pick<Edit, "start" | "end"> | undefined {
  const first = matches.findLastIndex((match) => match.start <= start);
  const last = matches.findLastIndex((match) => match.start <= end);
  if (first < 0 || start > matches[first].end || end > matches[last].end) return undefined;
  const touchesChange = (offset: number, match: Match): boolean =>
    (offset === match.start && offset > 0 && !/[\r\n]/.test(from[offset - 1])) ||
    (offset === match.end && offset < from.length && !/[\r\n]/.test(from[offset]) && !/[\r\n]/.test(from[offset - 1]));
  if (touchesChange(start, matches[first]) || touchesChange(end, matches[last])) return undefined;
  if (first !== last && matches.slice(first, last).some((match) => !/[\r\n]/.test(from[match.end]))) return undefined;
  return { start: start + matches[first].shift, end: end + matches[last].shift };
}

/** Matches whole lines first, and then tokens within the lines that differ. */
function matchesOf(from: string, to: string): Match[] {
  const matches: Match[] = [];
  const add = (start: number, length: number, shift: number): void => {
    const previous = matches.at(-1);
    const continues = previous?.end === start && previous.shift === shift;
    if (continues) matches.pop();
    matches.push({ start: continues ? previous.start : start, end: start + length, shift });
  };
  const compare = (pattern: RegExp, a: number, aEnd: number, b: number, bEnd: number): void => {
    const [old, current] = [from.slice(a, aEnd), to.slice(b, bEnd)].map((text) => [...(text.match(pattern) ?? [])]);
    const bare = (piece: string): string => piece.replace(/\r\n?|\n/, "\n");
    const parts = diffArrays(old.map(bare), current.map(bare), { maxEditLength: MAX_DIFFERENCE }) ?? [];
    let [i, j, gapA, gapB] = [0, 0, a, b];
    const closeGap = (): void => {
      if (pattern === LINES && a > gapA && b > gapB) compare(TOKENS, gapA, a, gapB, b);
    };
    for (const { added, removed, count } of parts) {
      if (!added && !removed) closeGap();
      for (let left = count; left > 0; left--) {
        if (!added && !removed) add(a, old[i] === current[j] ? old[i].length : bare(old[i]).length - 1, b - a);
        if (!added) a += old[i++].length;
        if (!removed) b += current[j++].length;
      }
      if (!added && !removed) [gapA, gapB] = [a, b];
    }
    closeGap();
  };
  compare(LINES, 0, from.length, 0, to.length);
  return matches;
}
