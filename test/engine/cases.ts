// Reads the folders of test/cases, whose README gives the format.

import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { CodemodName, Options } from "../../src/index.ts";
import type { Sources } from "./javac.ts";

export interface Case {
  readonly name: string;
  readonly sources: Sources;
  readonly options: Options;
  /** Absent where the run should report errors. */
  readonly stdout: string | undefined;
  /** The rest of each line of `expect` that starts with a word. */
  expected(word: string): string[];
}

const ROOT = fileURLToPath(new URL("../cases", import.meta.url));

export const CASES: readonly Case[] = pathsBelow(ROOT)
  .filter((path) => basename(path) === "expect")
  .map((path) => readCase(dirname(path)));

function pathsBelow(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
}

function readCase(name: string): Case {
  const read = (...path: string[]): string => readFileSync(join(ROOT, name, ...path), "utf8").replaceAll("\r\n", "\n");
  const lines = read("expect").split("\n");
  const expected = (word: string): string[] =>
    lines.filter((line) => line.startsWith(`${word} `)).map((line) => line.slice(word.length + 1).trim());
  const paths = pathsBelow(join(ROOT, name, "in")).filter((path) => /\.java?$/.test(path));
  const args = expected("args").flatMap((line) => line.split(" "));
  return {
    name,
    sources: Object.fromEntries(paths.map((path) => [path, read("in", path)])),
    options: optionsOf(basename(dirname(name)) as CodemodName, args),
    stdout: expected("exit").includes("1") ? undefined : read("stdout"),
    expected,
  };
}

function optionsOf(codemod: CodemodName, args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      api: { type: "string" },
      class: { type: "string", multiple: true },
      codemod: { type: "string" },
      generics: { type: "string" },
      "narrow-overrides": { type: "boolean" },
      pick: { type: "string", multiple: true },
      release: { type: "string" },
    },
  });
  return {
    codemods: values.codemod?.split(",") ?? [codemod],
    api: values.api as Options["api"],
    classes: values.class,
    generics: values.generics === "always" ? "always" : "needed",
    narrowOverrides: values["narrow-overrides"],
    picks: Object.fromEntries((values.pick ?? []).map((pick) => pick.split("=") as [string, string])),
    release: values.release === undefined ? undefined : Number(values.release),
  };
}
