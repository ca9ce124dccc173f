// Finds the source roots within a folder of generated code, which each generator lays out in its own way.

import { dirname, join, sep } from "node:path";
import { foldersIn, namesIn, readText } from "./disk.ts";
import type { SourceRoot } from "./layout.ts";

/** Deeper than any package. It ends links that loop. */
const MAX_DEPTH = 20;

export function generatedRoots(folder: string): SourceRoot[] {
  const roots = new Set<string>();
  const visit = (directory: string, depth: number) => {
    const source = namesIn(directory).find((name) => name.endsWith(".java"));
    if (source !== undefined) roots.add(rootOf(join(directory, source)));
    else if (depth < MAX_DEPTH) for (const child of foldersIn(directory)) visit(child, depth + 1);
  };
  visit(folder, 0);
  return [...roots].map((directory) => ({ directory, generated: true }));
}

/** The file's folder without the folders of its package. */
function rootOf(source: string): string {
  const directory = dirname(source);
  const name = /^\s*package\s+([^\s;]+)\s*;/m.exec(readText(source) ?? "")?.[1];
  const suffix = name === undefined ? undefined : sep + name.replaceAll(".", sep);
  return suffix !== undefined && directory.endsWith(suffix) ? directory.slice(0, -suffix.length) : directory;
}
