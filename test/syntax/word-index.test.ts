import fc from "fast-check";
import { expect, test } from "vitest";
import { WordIndex } from "../../src/source/word-index.ts";
import { mentionTest } from "../../src/source/words.ts";

const word = fc.constantFrom("a", "ab", "Aa", "BB", "a$", "_1", "é", "aé");
const text = fc.array(fc.oneof(word, fc.constantFrom(" ", ".", "\\u0061", "\\u2028"))).map((parts) => parts.join(""));

test("a search finds the same texts before and after the index is built", () => {
  const searches = fc.array(fc.array(word, { maxLength: 2 }), { minLength: 30, maxLength: 40 });
  fc.assert(
    fc.property(fc.array(text), searches, (texts, all) => {
      const index = new WordIndex(texts, (each) => each);
      for (const words of all.map((each) => new Set(each)))
        expect(index.mentioning(words)).toEqual(texts.filter(mentionTest(words)));
    }),
    { seed: 1, numRuns: 50 },
  );
});
