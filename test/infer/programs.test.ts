// Ordinary programs without types, most of which define a container, a visitor or a result type of their own.
// A first line `// + TEXT` says what the output has. The programs and those lines are model-written.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compileAndRun, type Sources } from "../engine/javac.ts";
import { errorsOf, outputsOf, run } from "../engine/run.ts";
import { hasJavac } from "../support/java.ts";

const FOLDER = new URL("programs/", import.meta.url);
const EXPECTED = /^\/\/ \+ (.*)\r?\n/gm;

/** javac 17 has no patterns in a `switch`. */
const HAS_CASE_PATTERNS = /case [A-Z]\w*[ (]\w/;

describe("programs that define their own generics", () => {
  const outputs = new Map<string, Sources>();

  test.each(readdirSync(FOLDER))("%s", (name) => {
    const text = readFileSync(new URL(name, FOLDER), "utf8");
    const result = run(text.replace(EXPECTED, ""), { codemods: ["missing-types"] });
    expect(errorsOf(result)).toEqual([]);
    const output = outputsOf(result);
    for (const [, expected] of text.matchAll(EXPECTED)) expect(output["Main.jav"]).toContain(expected);
    if (!HAS_CASE_PATTERNS.test(text)) outputs.set(name, output);
  });

  test.skipIf(!hasJavac)("javac takes them without a warning, and they run", { timeout: 120_000 }, () => {
    const names = [...outputs.keys()];
    const faults = compileAndRun([...outputs.values()]).flatMap(({ errors, warnings, stdout }, i) =>
      [...errors, ...warnings, ...(/Exception/.exec(stdout) ?? [])].map((fault) => `${names[i]}: ${fault}`),
    );
    expect(faults).toEqual([]);
  });
});
