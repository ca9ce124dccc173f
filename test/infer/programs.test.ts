// Ordinary programs without types, most of which define a container, a visitor or a result type of their own.
// A first line `// + TEXT` says what the output has. The programs and those lines are model-written.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Result } from "../../src/index.ts";
import { cached } from "../../src/util/collections.ts";
import { compileAndRun } from "../engine/javac.ts";
import { errorsOf, outputsOf, run } from "../engine/run.ts";
import { hasJavac } from "../support/java.ts";

const FOLDER = new URL("programs/", import.meta.url);
const EXPECTED = /^\/\/ \+ (.*)\r?\n/gm;

/** javac 17 has no patterns in a `switch`. */
const HAS_CASE_PATTERNS = /case [A-Z]\w*[ (]\w/;

const NAMES = readdirSync(FOLDER).filter((name) => name.endsWith(".jav"));
const results = new Map<string, Result>();

const textOf = (name: string): string => readFileSync(new URL(name, FOLDER), "utf8");
const resultOf = (name: string): Result =>
  cached(results, name, () => run(textOf(name).replace(EXPECTED, ""), { codemods: ["missing-types"] }));

describe("programs that define their own generics", () => {
  test.each(NAMES)("%s", (name) => {
    expect(errorsOf(resultOf(name))).toEqual([]);
    for (const [, expected] of textOf(name).matchAll(EXPECTED))
      expect(resultOf(name).files[0].output).toContain(expected);
  });

  test.skipIf(!hasJavac)("javac takes them without a warning, and they print what printed.txt has", async () => {
    const names = NAMES.filter((name) => !HAS_CASE_PATTERNS.test(textOf(name)));
    const verdicts = compileAndRun(names.map((name) => outputsOf(resultOf(name))));
    const faults = verdicts.flatMap(({ errors, warnings }, i) =>
      [...errors, ...warnings].map((fault) => `${names[i]}: ${fault}`),
    );
    expect(faults).toEqual([]);
    const printed = verdicts.map(({ stdout }, i) => `== ${names[i]}\n${stdout}`).join("");
    await expect(printed).toMatchFileSnapshot("programs/printed.txt");
  });
});
