// Sets what `javap -protected` prints for a rewritten tree beside what it prints for the original.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder, filesIn, hashOfTree } from "../support/files.ts";
import { compile } from "../support/javac.ts";
import { jdkTool, settingOf, type Verdict } from "../support/judge.ts";
import { outputOf } from "../support/tools.ts";
import type { Tree } from "../support/trees.ts";

/** The lines that javap prints for each class, by binary name. The first is the class's header. */
function listingOf(folder: string, tree: Tree): Map<string, string[]> {
  const cache = cachedFolder("javap", [hashOfTree(folder), ...settingOf(tree)], (scratch) => {
    const classes = join(scratch, "classes");
    const { exit, stderr } = compile([jdkTool(tree, "javac"), "-nowarn", ...tree.javacFlags], folder, classes);
    if (exit !== 0) throw new Error(`${folder} does not compile: ${stderr.split("\n")[0]}`);
    const javap = [jdkTool(tree, "javap"), "-protected", ...filesIn(classes, /\.class$/)];
    writeFileSync(join(scratch, "listing"), outputOf(javap, { cwd: classes }));
    rmSync(classes, { recursive: true });
  });
  const classes = readFileSync(join(cache, "listing"), "utf8").matchAll(/^.*?(?:class|interface) ([\w.$]+).*{$[^}]*/gm);
  return new Map(Array.from(classes, ([text, name]) => [name, text.trim().split("\n")]));
}

/** Whether the class, and each class around it, is public or protected. */
function isExported(name: string, listing: ReadonlyMap<string, readonly string[]>): boolean {
  const outer = name.replace(/\$[^$]*$/, "");
  return (
    listing.get(name)![0].startsWith("public") && (outer === name || !listing.has(outer) || isExported(outer, listing))
  );
}

/** Counts the lines that changed: `api_changed` in classes that other packages can name, `internal_changed` in the rest. */
export function compareApi(tree: Tree, output: string): Verdict {
  const [before, after] = [listingOf(tree.folder, tree), listingOf(output, tree)];
  const counts = { api_changed: 0, internal_changed: 0 };
  let findings = "";
  for (const [name, lines] of before) {
    const kind = isExported(name, before) ? "api_changed" : "internal_changed";
    const now = after.get(name) ?? [];
    const lost = lines.filter((line) => !now.includes(line));
    const gained = now.filter((line) => !lines.includes(line));
    counts[kind] += Math.max(lost.length, gained.length);
    for (const line of lost) findings += `${kind}: ${name} had ${line.trim()}\n`;
    for (const line of gained) findings += `${kind}: ${name} has ${line.trim()}\n`;
  }
  return { counts, findings };
}
