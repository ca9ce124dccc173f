// Prints the names that users' programs may rely on, as a built checkout has them: exports, flags, settings and JSON keys.
//
//   npx tsx scripts/public-names.ts [CHECKOUT] > test/release/fixtures/public-names.txt

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** Between them, these fill each part of the JSON report. */
const SAMPLES = {
  "Choice.jav": "class Choice { static twice(x) { return x + x; } }",
  "Conflict.jav": "class Conflict { f() { var x = 1; x.length(); } }",
  "Version.java":
    "class Version implements Comparable { int n; public int compareTo(Object o) { return n - ((Version) o).n; } }",
  "Store.java": `import java.util.*;
    public class Store {
      public List names() { List names = new ArrayList(); names.add("a"); return names; }
      public Map unknown;
      private List given = Missing.list();
    }`,
};

interface Schema {
  readonly properties: Record<string, { enum?: string[]; items?: { anyOf?: { const?: string }[] } }>;
}

export type PublicNames = Record<"exports" | "flags" | "settings" | "jsonKeys", string[]>;

/** @param bundles the checkout's `dist` */
export function publicNames(checkout: string, bundles = join(checkout, "dist")): PublicNames {
  const folder = mkdtempSync(join(tmpdir(), "typeinsert-"));
  const run = (...args: string[]): string =>
    spawnSync(process.execPath, [join(bundles, "typeinsert.js"), ...args], { cwd: folder, encoding: "utf8" }).stdout;
  const keysOf = (name: string, ...args: string[]): string[] =>
    keysIn(JSON.parse(run(...args, "--format=json", "--jdk=embedded")), name);
  const sorted = (names: readonly string[]): string[] => [...new Set(names)].sort();
  try {
    for (const [name, text] of Object.entries(SAMPLES)) writeFileSync(join(folder, name), text);
    return {
      exports: sorted(exportsOf(checkout)),
      flags: sorted(run("--help").match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+|(?<=^ {2}typeinsert )[a-z]+/gm) ?? []),
      settings: sorted(settingsOf(checkout)),
      jsonKeys: sorted([...keysOf("report", "--solutions"), ...keysOf("explain", "explain", "Store.java:3")]),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Values and types of the API, and the package's entry points. */
function exportsOf(checkout: string): string[] {
  const entry = join(checkout, "src/index.ts");
  const program = ts.createProgram([entry], { noResolve: true, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!);
  const manifest = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8")) as { exports: object };
  return [...symbols.map(({ name }) => name), ...Object.keys(manifest.exports)];
}

/** Each key, and each word that it takes, as in `api=closed`. */
function settingsOf(checkout: string): string[] {
  const schema = JSON.parse(readFileSync(join(checkout, "typeinsertrc.schema.json"), "utf8")) as Schema;
  return Object.entries(schema.properties).flatMap(([key, rule]) => {
    const words = rule.enum ?? rule.items?.anyOf?.flatMap((each) => each.const ?? []) ?? [];
    return [key, ...words.map((word) => `${key}=${word}`)];
  });
}

/** As in `report.files[].path`. */
function keysIn(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => keysIn(item, `${path}[]`));
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [`${path}.${key}`, ...keysIn(inner, `${path}.${key}`)]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(JSON.stringify(publicNames(resolve(process.argv[2] ?? ".")), undefined, 2));
}
