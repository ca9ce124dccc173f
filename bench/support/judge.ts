// Asks bench/bin/judge, and caches each answer by the contents of the trees that it is about.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder, hashOfTree } from "./files.ts";
import { execute, outputOf, ROOT, tool } from "./tools.ts";
import type { Tree } from "./trees.ts";

export type Level = "raw" | "var" | "locals" | "private" | "all";

export interface Verdict {
  /** Counts, and pairs of the counts before and after. */
  readonly counts: Readonly<Record<string, number | readonly [number, number]>>;
  /** One line for each fault, and for each type that is not the author's. */
  readonly findings: string;
}

function environmentFor({ jdk }: Tree): NodeJS.ProcessEnv {
  return { ...process.env, JAVA: jdk?.version ?? "", JUDGE_SHOW: "100000" };
}

/** The javac of the tree's JDK, or another of its tools. */
export function jdkTool({ jdk }: Tree, name: "javac" | "javap"): string {
  return jdk ? join(jdk.home, "bin", name) : name;
}

const versions = new Map<string, string>();

/** All that an answer about this tree depends on, besides the sources. */
export function settingOf(tree: Tree): string[] {
  const javap = jdkTool(tree, "javap");
  if (!versions.has(javap)) versions.set(javap, outputOf([javap, "-version"]));
  return [versions.get(javap)!, hashOfTree(join(ROOT, "bench", "judge")), ...tree.javacFlags];
}

/** `operands` are folders, or for `authors` also a jar. */
export function judge(
  command: "compare" | "finished" | "recovered" | "authors",
  operands: readonly string[],
  tree: Tree,
): Verdict {
  const contents = operands.map((path) => (path.endsWith(".jar") ? path : hashOfTree(path)));
  const folder = cachedFolder("verdicts", [command, ...contents, ...settingOf(tree)], (scratch) => {
    const words = [tool("judge"), command, ...operands, ...tree.javacFlags];
    const { stdout, stderr } = execute(words, { env: environmentFor(tree) });
    if (!stdout.startsWith("{")) throw new Error(`judge ${command}: ${stderr.split("\n")[0]}`);
    writeFileSync(join(scratch, "verdict.json"), JSON.stringify({ counts: JSON.parse(stdout), findings: stderr }));
  });
  return JSON.parse(readFileSync(join(folder, "verdict.json"), "utf8")) as Verdict;
}

/** The folder that holds the tree with its types taken out. */
export function erased(tree: Tree, level: Level): string {
  return cachedFolder("erased", [level, hashOfTree(tree.folder), ...settingOf(tree)], (scratch) => {
    outputOf([tool("judge"), "erase", level, tree.folder, scratch, ...tree.javacFlags], { env: environmentFor(tree) });
  });
}
