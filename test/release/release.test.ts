// What a release must keep, and what must agree within it.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { publicNames } from "../../scripts/public-names.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (path: string): string => readFileSync(join(root, path), "utf8");

test("the exports, flags, settings and JSON keys of the last release are all still there", () => {
  const built = mkdtempSync(join(root, "dist-test-"));
  onTestFinished(() => rmSync(built, { recursive: true }));
  execFileSync(process.execPath, [join(root, "scripts/build.mjs"), built]);
  // As a .json file that names `Library`, it would count as a reader of that class in a run on examples/.
  const released: Record<string, string[]> = JSON.parse(read("test/release/fixtures/public-names.txt"));
  const present = publicNames(root, built);
  for (const [kind, names] of Object.entries(released)) {
    expect(names.length).toBeGreaterThan(20);
    expect(
      names.filter((name) => !present[kind].includes(name)),
      `${kind} that are gone`,
    ).toEqual([]);
  }
});

test.for([
  ["CHANGELOG.md", /^## (\d\S*)/m],
  ["package-lock.json", /"version": "(.*)"/],
  ["editors/vscode/package.json", /"version": "(.*)"/],
  ["integrations/maven/pom.xml", /<version>(.*)<\/version>/],
] as const)("%s has the package's version", ([path, pattern]) => {
  expect(pattern.exec(read(path))?.[1]).toBe(manifest.version);
});

test("the install commands name the package's version", () => {
  const pages = ["install", "build-plugins"].map((name) => read(`docs/${name}.md`)).join();
  expect(new Set(pages.match(/(?<=version[>=]|version "|typeinsert-)\d+\.\d+\.\d+/g))).toEqual(
    new Set([manifest.version]),
  );
});
