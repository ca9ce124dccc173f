// A folder of Java sources, and the place where javac's answers about it are kept.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { SourceFile } from "../../src/source/source-file.ts";
import type { SourcePath } from "../../src/symbols/source-index.ts";
import { parse } from "../../src/syntax/parse.ts";
import type { CompilationUnit } from "../../src/syntax/tree.ts";
import { describePlace } from "./findings.ts";

export class SourceTree implements SourcePath {
  readonly root: string;
  /** Sorted, and relative to the root. */
  readonly paths: readonly string[];
  readonly files: readonly SourceFile[];
  private readonly units = new Map<string, CompilationUnit>();

  constructor(folder: string) {
    this.root = realpathSync(folder);
    const listing = readdirSync(this.root, { recursive: true, encoding: "utf8" });
    this.paths = listing.filter((path) => path.endsWith(".java")).sort();
    this.files = this.paths.map((path) => ({ path, text: readFileSync(join(this.root, path), "utf8") }));
  }

  unitAt(path: string): CompilationUnit {
    const unit = this.units.get(path) ?? parseFile(this.files[this.paths.indexOf(path)]);
    this.units.set(path, unit);
    return unit;
  }

  unitsMatching(filter: string): CompilationUnit[] {
    return this.paths.filter((path) => path.includes(filter)).map((path) => this.unitAt(path));
  }
}

export function parseFile(file: SourceFile): CompilationUnit {
  const { unit, diagnostics } = parse(file);
  if (unit === undefined) throw new Error(`${describePlace(diagnostics[0].place)}: ${diagnostics[0].message}`);
  return unit;
}

export function digest(parts: readonly string[]): string {
  const hash = createHash("sha1");
  for (const part of parts) hash.update(part).update("\0");
  return hash.digest("hex").slice(0, 20);
}

/** A folder in the user's cache that belongs to exactly this content. */
export function cacheFolder(files: readonly SourceFile[], salt: string): string {
  const key = digest([salt, ...files.flatMap((file) => [file.path, file.text])]);
  const folder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "typeinsert-bench", key);
  mkdirSync(folder, { recursive: true });
  return folder;
}
