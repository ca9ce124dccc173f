import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import type { FileResult } from "../../src/engine/contract.ts";
import { renderDiff } from "../../src/report/index.ts";
import { edited, withEdits } from "./results.ts";

function expectGitToApply(files: readonly FileResult[]): void {
  const folder = mkdtempSync(join(tmpdir(), "typeinsert-diff-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { source } of files.filter(({ source }) => source.text !== "")) {
    mkdirSync(dirname(join(folder, source.path)), { recursive: true });
    writeFileSync(join(folder, source.path), source.text);
  }
  execFileSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], {
    cwd: folder,
    input: renderDiff(files),
  });
  for (const { source, output } of files) expect(readFileSync(join(folder, source.path), "utf8")).toBe(output);
}

test("shows an added import as one line, and neighbouring changes as one block", () => {
  const file = edited("A.java", "package a;«\nimport b.B;»\n1\n2\n3\n4\n5\n6\n7\n«B »x;\n«int »y;\n}\n");
  expect(renderDiff([file])).toBe(
    "--- a/A.java\n+++ b/A.java\n" +
      "@@ -1,4 +1,5 @@\n package a;\n+import b.B;\n 1\n 2\n 3\n" +
      "@@ -6,6 +7,6 @@\n 5\n 6\n 7\n-x;\n-y;\n+B x;\n+int y;\n }\n",
  );
});

test("is empty where nothing changes", () => {
  expect(renderDiff([edited("A.java", "a\n"), edited("B.java", "«b→b»\n")])).toBe("");
});

test("git applies it whatever the line ends and the name", () => {
  expectGitToApply([
    edited("crlf.java", "a\r\n«import x;\r\n»b «c»\r\n"),
    edited("cr.java", "a\r«int »b\rc\r"),
    edited("bom.java", "\ufeff«import x;\n»class A {}\n"),
    edited("no-end.java", "a\nb«c»"),
    edited("gains-end.java", "a\nb«\ninterface F {}\n»"),
    edited("with space/a b.java", "«int »a;\n"),
    edited('naïve/名 "𝒳".java', "«int »𝒳;\n"),
    edited("fresh/Fun1.java", "«interface Fun1 {}\n»"),
  ]);
});

test("git applies it for any edits", () => {
  const piece = fc.constantFrom("a", "b;", "\n", "\n", "\n\n\n\n", "\r\n", "\r", "-- ", "\\", "é");
  const text = (maxLength: number) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(""));
  const marked = fc.array(fc.tuple(text(8), text(2), text(3), text(2)), { minLength: 1, maxLength: 6 });
  const files = fc
    .sample(marked, { seed: 1, numRuns: 400 })
    .map((edits, index) =>
      edited(`F${index}.java`, edits.map(([a, old, fresh, b]) => `${a}«${old}→${fresh}»${b}`).join("")),
    );
  expectGitToApply(files.filter(({ source }) => source.text !== ""));
});

test("in colour, marks the edits and lets no control character through", () => {
  const diff = renderDiff([edited("A.java", "«int »a = «(int) →»b; // \x1b[2J\r\n")], { color: true });
  expect(diff).toContain("\x1b[7mint \x1b[27m");
  expect(diff).toContain("\x1b[7m(int) \x1b[27m");
  expect(diff).toContain("\\u001b[2J");
  expect(diff).not.toContain("\r");
});

test("takes 50,000 changed lines", () => {
  const source = { path: "A.java", text: "x;\n".repeat(50_000) };
  const edits = Array.from({ length: 50_000 }, (_, line) => ({ start: line * 3, end: line * 3, text: "int " }));
  expect(renderDiff([{ ...withEdits(source, []), edits }]).match(/^\+int x;$/gm)).toHaveLength(50_000);
});
