// Carries edits of a file's staged text over to its text in the work tree.

import { diffArrays } from "diff";
import type { Edit } from "../../source/edit.ts";
import type { Span } from "../../source/source-file.ts";

/** Beyond this many differing tokens, the two texts are treated as unrelated. */
const MAX_DIFFERENCE = 4000;

/** Enough characters for the indentation and a name. */
const LOOK_AROUND = 200;

const LINES = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;
const TOKENS = /[\p{L}\p{N}_$]+|\r\n|[^]/gu;

/** A stretch that both texts have. */
interface Match {
  readonly start: number;
  readonly end: number;
  /** What to add to an offset in the first text to get the one in the second. */
  readonly shift: number;
}

/**
 * Returns a function that moves an edit of one text to its place in the other, unless the code there has changed.
 * The texts may differ in their line ends, as git converts those. New lines take the second text's.
 */
export function editCarrier(from: string, to: string): (edit: Edit) => Edit | undefined {
  if (from === to) return (edit) => edit;
  const matches = matchesOf(from, to);
  const lineEnd = /\r\n?|\n/.exec(to)?.[0] ?? "\n";
  const moved = (offset: number): number | undefined => {
    const match = matches.findLast(({ start }) => start <= offset);
    return match && offset <= match.end ? offset + match.shift : undefined;
  };
  return (edit) => {
    const [start, end] = [moved(edit.start), moved(edit.end)];
    if (start === undefined || end === undefined) return undefined;
    const isSameCode = codeAround(from, edit) === codeAround(to, { start, end });
    return isSameCode ? { start, end, text: edit.text.replace(/\r\n?|\n/g, lineEnd) } : undefined;
  };
}

/** A span with the token on each side of it in its line, where the user may have written the very type by hand. */
function codeAround(text: string, { start, end }: Span): string {
  const before = /(?:[\p{L}\p{N}_$]+|\S)?(?=[ \t]*$)/u.exec(text.slice(Math.max(start - LOOK_AROUND, 0), start));
  const after = /^[ \t]*([\p{L}\p{N}_$]+|\S)?/u.exec(text.slice(end, end + LOOK_AROUND));
  return [before?.[0], text.slice(start, end).replace(/\r\n?/g, "\n"), after?.[1]].join("\0");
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
