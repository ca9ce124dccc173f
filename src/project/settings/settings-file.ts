// Reads one settings file, with the files that its `$import` names: JSON with comments, YAML, or a JavaScript module.

import { readFileSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { decodeText } from "../encoding/encoded-text.ts";
import { parseJsonWithComments } from "../json.ts";
import { loadPackage } from "../own-code.ts";
import { displayPath } from "../paths.ts";
import { ProjectError, reasonOf } from "../project-error.ts";
import { isRecord } from "./setting-rules.ts";
import { defaultExportOf } from "./user-module.ts";

export interface Reading {
  readonly cwd: string;
  /** Is asked before each module is run. One that may not run counts as empty. */
  readonly mayRun: (module: string) => boolean;
}

export function isModuleName(file: string): boolean {
  return /\.[cm]?js$/i.test(file);
}

/** The file's own keys win over imported ones. Lists are joined, and so are `picks`. */
export async function readSettingsFile(
  file: string,
  reading: Reading,
  importers: readonly string[] = [],
): Promise<Record<string, unknown>> {
  const shown = displayPath(reading.cwd, file);
  if (importers.includes(file)) throw new ProjectError(`${shown} imports itself through "$import"`);
  let content: unknown;
  try {
    content = (isModuleName(file) ? (reading.mayRun(file) ? await defaultExportOf(file) : {}) : dataIn(file)) ?? {};
  } catch (error) {
    throw new ProjectError(`cannot read ${shown}: ${reasonOf(error).replace(/^\w+ Error in .*:\n/, "")}`);
  }
  if (!isRecord(content)) throw new ProjectError(`${shown} must hold an object, such as { "release": 17 }`);
  const { $import = [], ...own } = content;
  const layers: Record<string, unknown>[] = [];
  for (const name of [$import].flat()) {
    if (typeof name !== "string") throw new ProjectError(`${shown}: "$import" must name a file, or a list of files`);
    layers.push(await readSettingsFile(resolve(dirname(file), name), reading, [...importers, file]));
  }
  return [...layers, own].reduce(merged);
}

function merged(base: Record<string, unknown>, over: Record<string, unknown>): Record<string, unknown> {
  const entries = Object.entries(over).map(([key, value]): [string, unknown] => {
    const old = base[key];
    if (Array.isArray(old) && Array.isArray(value)) return [key, [...old, ...value]];
    return [key, isRecord(old) && isRecord(value) ? { ...old, ...value } : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** Of a `package.json`, only the key `typeinsert`. A file without an ending is JSON, or else YAML. */
export function dataIn(file: string): unknown {
  const { text } = decodeText(readFileSync(file));
  try {
    const data = parseJsonWithComments({ path: file, text });
    return basename(file) === "package.json" && isRecord(data) ? data.typeinsert : data;
  } catch (error) {
    if (/^\.jsonc?$/i.test(extname(file))) throw error;
    return loadPackage("cosmiconfig").defaultLoaders[".yaml"](file, text);
  }
}
