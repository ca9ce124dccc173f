import { expect, test } from "vitest";
import { hasJavac } from "../support/java.ts";
import { compileAndRun } from "./javac.ts";
import { generateProgram } from "./programs.ts";
import { rewritten } from "./run.ts";

const SEEDS = Array.from({ length: Number(process.env.ROUND_TRIPS ?? 30) }, (_, i) => i + 1);

test.skipIf(!hasJavac)("a program prints the same once its stripped type arguments are restored", () => {
  const restored = SEEDS.map((seed) => rewritten("Main.java", generateProgram(seed, "raw")));
  const texts = [...SEEDS.map((seed) => generateProgram(seed, "typed")), ...restored];
  const verdicts = compileAndRun(texts.map((text) => ({ "Main.java": text })));
  const [before, after] = [verdicts.slice(0, SEEDS.length), verdicts.slice(SEEDS.length)];
  SEEDS.forEach((seed, i) => {
    expect(before[i], `seed ${seed}`).toEqual({
      errors: [],
      warnings: [],
      stdout: expect.not.stringContaining("threw"),
    });
    expect(after[i], `seed ${seed}\n${restored[i]}`).toMatchObject({ errors: [], stdout: before[i].stdout });
  });
  // Leaving everything raw would pass the above. Some sites must stay, as their true type selects another overload.
  expect(after.filter(({ warnings }) => warnings.length === 0).length).toBeGreaterThan(SEEDS.length / 2);
});
