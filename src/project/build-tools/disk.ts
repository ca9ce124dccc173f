// Looks at the disk without failing: to discovery, what cannot be read is not there.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../encoding/encoded-text.ts";
import { statOf } from "../paths.ts";

export function readText(path: string): string | undefined {
  try {
    return decodeText(readFileSync(path)).text;
  } catch {
    return undefined;
  }
}

export function exists(path: string): boolean {
  return statOf(path) !== undefined;
}

export function isDirectory(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** Sorted, so that the answer does not depend on the file system. */
export function namesIn(directory: string): string[] {
  try {
    return readdirSync(directory).sort();
  } catch {
    return [];
  }
}

export function foldersIn(directory: string): string[] {
  return namesIn(directory)
    .map((name) => join(directory, name))
    .filter(isDirectory);
}

/** Library folders are shallow. The limit also ends links that loop. */
const MAX_JAR_DEPTH = 4;

export function jarsBelow(directory: string, depth = MAX_JAR_DEPTH): string[] {
  return namesIn(directory).flatMap((name) => {
    const path = join(directory, name);
    if (/\.[ja]ar$/.test(name)) return /-(sources|javadoc)\.jar$/.test(name) ? [] : [path];
    return depth > 0 && isDirectory(path) ? jarsBelow(path, depth - 1) : [];
  });
}
