// Parses every source under the given folders, and prints what that took.
// Usage: npx tsx bench/parse.ts [--defer] TREE…

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { positionAt, type SourceFile } from "../src/source/source-file.ts";
import { parse } from "../src/syntax/parse.ts";

const MAX_ERRORS_SHOWN = 10;

function sourcesIn(tree: string): SourceFile[] {
  const paths = statSync(tree).isFile()
    ? [tree]
    : readdirSync(tree, { recursive: true, encoding: "utf8" }).map((name) => join(tree, name));
  return paths.filter((path) => /\.java?$/.test(path)).map((path) => ({ path, text: readFileSync(path, "utf8") }));
}

const deferBodies = process.argv.includes("--defer");
for (const tree of process.argv.slice(2).filter((argument) => argument !== "--defer")) {
  const files = sourcesIn(tree);
  const before = process.cpuUsage();
  const results = files.map((file) => parse(file, { deferBodies }));
  const { user, system } = process.cpuUsage(before);

  const errors = results.flatMap((result) => result.diagnostics).filter(({ severity }) => severity === "error");
  for (const { place, message } of errors.slice(0, MAX_ERRORS_SHOWN)) {
    const { line, column } = positionAt(place.file, place.start);
    console.error(`${place.file.path}:${line}:${column}: error: ${message}`);
  }
  const lines = files.reduce((sum, file) => sum + file.text.split("\n").length - 1, 0);

  const seconds = ((user + system) / 1e6).toFixed(3);
  console.log(`${tree}: ${files.length} files, ${lines} lines, ${errors.length} errors, ${seconds} CPU s`);
  if (errors.length > 0) process.exitCode = 1;
}
