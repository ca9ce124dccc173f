// Finds source roots by looking: in a folder of generated code, which each generator lays out in its own way, and
// behind a copy that the build compiles.

import { dirname, join } from "node:path";
import { isWithin, pathBelow } from "../paths.ts";
import { sourceRootOf } from "../files/source-roots.ts";
import { foldersIn, namesIn, readText } from "./disk.ts";
import type { SourceRoot } from "./layout.ts";

/** Deeper than any package. It ends links that loop. */
const MAX_DEPTH = 20;

export function generatedRoots(folder: string): SourceRoot[] {
  return rootsBelow(folder).map((directory) => ({ directory, generated: true }));
}

/**
 * A source set whose own folder is build output may compile a filtered copy of its sources. The originals are then taken
 * to be the roots in the module's `src`, and they replace the copy.
 */
export function withOriginals(roots: readonly SourceRoot[], module: string, isTest: boolean): readonly SourceRoot[] {
  const [copy] = roots;
  if (!copy?.generated) return roots;
  const originals = rootsBelow(join(module, "src")).filter((directory) => {
    const path = pathBelow(module, directory);
    return /test/i.test(path) === isTest && !/\/(?:it|resources|examples?|samples?)(?:\/|$)/.test(path);
  });
  if (originals.length === 0) return roots;
  const others = roots.filter(({ directory }) => !isWithin(copy.directory, directory));
  return [...originals.map((directory) => ({ directory })), ...others];
}

function rootsBelow(folder: string): string[] {
  const roots = new Set<string>();
  const visit = (directory: string, depth: number) => {
    const source = namesIn(directory).find((name) => name.endsWith(".java"));
    if (source !== undefined) roots.add(rootOf(join(directory, source)));
    else if (depth < MAX_DEPTH) for (const child of foldersIn(directory)) visit(child, depth + 1);
  };
  visit(folder, 0);
  return [...roots];
}

function rootOf(location: string): string {
  return sourceRootOf({ location, text: readText(location) ?? "" }) ?? dirname(location);
}
