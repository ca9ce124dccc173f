// The one place where these tests call the API.

import { expect } from "vitest";
import { insertTypes, openLibrary, type Options, positionAt, type Place, type Result } from "../../src/index.ts";
import type { Sources } from "./javac.ts";

const { library } = openLibrary({ jdk: "embedded" });

/** A plain string is the text of `Main.jav`. */
export function run(sources: Sources | string, options: Options = {}, context: Sources = {}): Result {
  const filesOf = (all: Sources) => Object.entries(all).map(([path, text]) => ({ path, text }));
  const named = typeof sources === "string" ? { "Main.jav": sources } : sources;
  return insertTypes({ sources: filesOf(named), context: filesOf(context), library, options });
}

export function outputsOf({ files }: Pick<Result, "files">): Sources {
  return Object.fromEntries(files.map(({ source, output }) => [source.path, output]));
}

/** The new text of one file that has no errors. A second run must change nothing. */
export function rewritten(path: string, text: string, options: Options = {}): string {
  const result = run({ [path]: text }, options);
  expect(errorsOf(result)).toEqual([]);
  const outputs = outputsOf(result);
  expect(outputsOf(run(outputs, { ...options, picks: {} }))).toEqual(outputs);
  return outputs[path];
}

export function errorsOf({ diagnostics }: Result): string[] {
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ place, code, message }) => `${lineOf(place)} ${code}: ${message}`);
}

export function reasonsOf({ skipped }: Result): string[] {
  return skipped.map(({ place, reason }) => `${lineOf(place)} ${reason}`);
}

export function lineOf({ file, start }: Place): number {
  return positionAt(file, start).line;
}

export function lines(...all: string[]): string {
  return all.map((line) => `${line}\n`).join("");
}
