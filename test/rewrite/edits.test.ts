import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits, composeEdits, offsetAfter, offsetBefore } from "../../src/rewrite/edits.ts";
import type { Edit } from "../../src/source/edit.ts";

const SEEDED = { seed: 1, numRuns: 2_000 };
const texts = fc.string({ unit: fc.constantFrom("a", "b", "c", "\n"), maxLength: 30 });
const steps = fc.array(fc.tuple(fc.nat(4), fc.nat(3), fc.constantFrom("", "X", "YZ")), { maxLength: 8 });

/** Ordered edits from steps of: characters to keep, characters to drop, text to add. They may touch. */
function editsIn(text: string, all: readonly (readonly [number, number, string])[]): Edit[] {
  let end = 0;
  return all.map(([kept, dropped, added]) => {
    const start = Math.min(end + kept, text.length);
    end = Math.min(start + dropped, text.length);
    return { start, end, text: added };
  });
}

function spliced(text: string, edits: readonly Edit[]): string {
  return edits.reduceRight((rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end), text);
}

test("applying edits is splicing them in, in their order", () => {
  const property = fc.property(texts, steps, (text, all) => {
    expect(applyEdits(text, editsIn(text, all))).toBe(spliced(text, editsIn(text, all)));
  });
  fc.assert(property, SEEDED);
});

test("composed edits do what two rounds of edits do, and do not overlap", () => {
  const property = fc.property(texts, steps, steps, (text, early, late) => {
    const first = editsIn(text, early);
    const middle = spliced(text, first);
    const second = editsIn(middle, late);
    const composed = composeEdits(first, middle, second);
    expect(applyEdits(text, composed)).toBe(spliced(middle, second));
    const bounds = composed.flatMap(({ start, end }) => [start, end]);
    expect(bounds).toEqual([...bounds].sort((a, b) => a - b));
  });
  fc.assert(property, SEEDED);
});

test("a character that no edit touches is found again in both directions", () => {
  const property = fc.property(texts, steps, (text, all) => {
    const edits = editsIn(text, all);
    const edited = spliced(text, edits);
    for (let offset = 0; offset < text.length; offset++) {
      if (edits.some(({ start, end }) => start <= offset && offset <= end)) continue;
      expect(edited[offsetAfter(edits, offset)]).toBe(text[offset]);
      expect(offsetBefore(edits, offsetAfter(edits, offset))).toBe(offset);
    }
  });
  fc.assert(property, SEEDED);
});
