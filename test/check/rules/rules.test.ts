// Each file in cases/ marks the lines that have an error with `//! code`, and javac must reject the same lines.
// A first line of `// release N` sets the language level, which is otherwise 17. One of `// not for javac` says that the
// file is in the dialect, or lacks a library.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { bodiesOf, checkBody } from "../../../src/check/check.ts";
import { openLibrary } from "../../../src/classpath/open.ts";
import type { Diagnostic } from "../../../src/source/diagnostic.ts";
import { positionAt, type SourceFile } from "../../../src/source/source-file.ts";
import { Program } from "../../../src/symbols/program.ts";
import { parse } from "../../../src/syntax/parse.ts";
import { hasJavac, jdkTool } from "../../support/java.ts";

const CASES = fileURLToPath(new URL("cases", import.meta.url));
/** javac 20 dropped release 7. */
const oldestReleaseOf = (javac: number): number => (javac < 20 ? 7 : 8);
const files = readdirSync(CASES).map((path) => ({ path, text: readFileSync(join(CASES, path), "utf8") }));

function releaseOf(file: SourceFile): number {
  return Number(/^\/\/ release (\d+)/.exec(file.text)?.[1] ?? 17);
}

function marksOf(file: SourceFile): [line: number, code: string][] {
  return [...file.text.matchAll(/\/\/! ([\w-]+)/g)].map((mark) => [positionAt(file, mark.index).line, mark[1]]);
}

function check(file: SourceFile): Diagnostic[] {
  const { unit, diagnostics } = parse(file);
  if (unit === undefined) return diagnostics;
  const release = releaseOf(file);
  const program = new Program({ units: [unit], library: openLibrary({ jdk: "embedded", release }).library, release });
  const found = bodiesOf(program, unit).flatMap((body) => checkBody(program, body).diagnostics);
  return found.filter(({ missing }) => missing === undefined).sort((a, b) => a.place.start - b.place.start);
}

test.each(files)("$path has the marked errors", (file) => {
  const found = check(file).map(({ place, code }) => `${positionAt(file, place.start).line} ${code}`);
  expect(found).toEqual(marksOf(file).map((mark) => mark.join(" ")));
});

test("the messages", async () => {
  const lines = files
    .flatMap(check)
    .flatMap(({ code, message, place, notes = [], help }) => [
      `${place.file.path}:${positionAt(place.file, place.start).line}: ${code}: ${message}`,
      ...notes.map((note) => `  note: ${note.message}`),
      ...(help ? [`  help: ${help}`] : []),
    ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("messages.txt");
});

describe.skipIf(!hasJavac)("javac", () => {
  const newest = hasJavac ? openLibrary().release : 0;
  const compilable = files.filter(
    (file) =>
      !file.text.startsWith("// not for javac") &&
      releaseOf(file) >= oldestReleaseOf(newest) &&
      releaseOf(file) <= newest,
  );

  test.each(compilable)(
    "rejects the marked lines of $path",
    (file) => {
      const classes = mkdtempSync(join(tmpdir(), "typeinsert-"));
      const flags = ["-J-XX:TieredStopAtLevel=1", "-XDrawDiagnostics", "-XDshould-stop.ifError=FLOW", "-d", classes];
      const args = [...flags, "--release", String(releaseOf(file)), join(CASES, file.path)];
      const { stderr } = spawnSync(jdkTool("javac"), args, { encoding: "utf8" });
      rmSync(classes, { recursive: true });
      const lines = new Set([...stderr.matchAll(/:(\d+):\d+: compiler\.err/g)].map((match) => Number(match[1])));
      expect([...lines].sort((a, b) => a - b)).toEqual(marksOf(file).map(([line]) => line));
    },
    120_000,
  );
});
