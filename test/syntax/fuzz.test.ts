import { expect, it } from "vitest";
import { parse } from "../../src/syntax/parse.ts";
import { commentsIn, skipTrivia } from "../../src/syntax/trivia.ts";
import { mutatedFile, RUNS } from "./mutations.ts";
import { checkSpans, fileOf, shape } from "./support.ts";

function check(text: string): void {
  const { unit, outline, diagnostics } = parse(fileOf(text));
  expect(diagnostics.some(({ severity }) => severity === "error")).toBe(unit === undefined);
  for (const { place, message } of diagnostics) {
    expect(0 <= place.start && place.start <= place.end && place.end <= text.length).toBe(true);
    expect(message).not.toMatch(/undefined|<EOF>|<missing|''$|\n/);
  }

  const deferred = parse(fileOf(text), { deferBodies: true }).unit;
  const deferredShape = deferred && shape(deferred);
  if (unit !== undefined) {
    checkSpans(unit);
    expect(deferredShape).toBe(shape(unit));
  } else expect(outline && shape(outline)).toBeTypeOf("string");

  commentsIn(text, 0, text.length);
  expect(skipTrivia(text, text.length >> 1)).toBeLessThanOrEqual(text.length);
}

it("gives a sound tree or a sound error for damaged files", { timeout: 5_000 + RUNS * 20 }, () => {
  for (let seed = 0; seed < RUNS; seed++) {
    try {
      check(mutatedFile(seed));
    } catch (cause) {
      throw new Error(`seed ${seed}`, { cause });
    }
  }
});
