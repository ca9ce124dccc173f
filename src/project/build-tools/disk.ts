// Looks at the disk without failing: to discovery, what cannot be read is not there.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { statOf } from "../paths.ts";

/** Build files are UTF-8 unless a byte-order mark says UTF-16, or they are not valid as that: then Latin-1. */
export function readText(path: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return undefined;
  }
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? bytes.toString("latin1") : text;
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
