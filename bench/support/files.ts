// Lists and hashes source trees, and keeps costly results in the user's cache.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { ROOT } from "./tools.ts";

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "typeinsert-bench");

/** The paths below `tree` that match, relative and sorted. */
export function filesIn(tree: string, pattern: RegExp): string[] {
  return readdirSync(tree, { recursive: true, encoding: "utf8" })
    .filter((path) => pattern.test(path))
    .sort();
}

export function javaFilesIn(tree: string): string[] {
  return filesIn(tree, /\.java$/);
}

function hashOf(parts: readonly (string | Buffer)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part).update("\0");
  return hash.digest("hex").slice(0, 16);
}

/** A hash of the names and bytes of a tree's sources. */
export function hashOfTree(tree: string): string {
  return hashOf(filesIn(tree, /\.java?$/).flatMap((path) => [path, readFileSync(join(tree, path))]));
}

/** The folder that `fill` has filled for this key, now or in an earlier run. One that throws leaves nothing behind. */
export function cachedFolder(kind: string, key: readonly string[], fill: (folder: string) => void): string {
  const folder = join(CACHE, kind, hashOf(key));
  if (existsSync(folder)) return folder;
  mkdirSync(join(CACHE, kind), { recursive: true });
  const scratch = mkdtempSync(`${folder}.`);
  try {
    fill(scratch);
    if (!existsSync(folder)) renameSync(scratch, folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return folder;
}

/** Where a bench keeps its results for reading. Each checkout has its own. */
export function resultsFolder(bench: string): string {
  return join(tmpdir(), `typeinsert-${bench}`, basename(ROOT));
}

export function emptyFolder(folder: string): string {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}
