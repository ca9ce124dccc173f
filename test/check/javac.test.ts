// The verdicts in cases.ts are javac's.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { compile, hasJavac } from "../support/java.ts";
import { ACCEPTED, REJECTED, TARGETS, TYPES } from "./cases.ts";
import { wrap } from "./snippet.ts";

describe.skipIf(!hasJavac)("javac", () => {
  const classes = mkdtempSync(join(tmpdir(), "typeinsert-"));
  afterAll(() => rmSync(classes, { recursive: true, force: true }));

  /** The rules of the snippets in which javac finds an error. Each snippet has a package of its own. */
  function rejectedOf(cases: readonly (readonly string[])[]): string[] {
    const sources = Object.fromEntries(cases.map(([, code], i) => [`p${i}/Main.java`, `package p${i}; ${wrap(code)}`]));
    let messages = "";
    try {
      compile(sources, classes, ["-Xmaxerrs", "1000", "-XDshould-stop.ifError=FLOW"]);
    } catch (error) {
      messages = String(error);
    }
    return cases.filter((_, i) => new RegExp(`p${i}.Main\\.java:\\d+: error`).test(messages)).map(([rule]) => rule);
  }

  test("accepts what the checker accepts", () => {
    expect(rejectedOf([...TYPES, ...TARGETS, ...ACCEPTED])).toEqual([]);
  });

  test("rejects what the checker rejects", () => {
    expect(rejectedOf(REJECTED)).toEqual(REJECTED.map(([rule]) => rule));
  });
});
