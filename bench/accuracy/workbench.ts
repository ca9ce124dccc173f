// Gives each row its folder, and runs the product at most once for each.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyFolder } from "../support/files.ts";
import type { Verdict } from "../support/judge.ts";
import type { Product } from "../support/product.ts";
import { type Tree, treeNamed } from "../support/trees.ts";

/** One way to run the product on a tree. */
export interface Step {
  readonly name: string;
  readonly flags: readonly string[];
  /** The folder that it rewrites. The default is the tree itself. */
  readonly input?: (tree: Tree, outputOf: (earlier: Step) => string) => string;
}

export interface Run {
  readonly treeName: string;
  readonly tree: Tree;
  readonly input: string;
  readonly output: string;
  readonly exit: number;
  /** The counts of work, such as `bodiesChecked`. An older product has none. */
  readonly work: Readonly<Record<string, number>>;
  /** The output of another kind of run on the same tree. */
  outputOf(other: Step): string;
  /** Saves the verdict's findings beside the output, as `NAME.txt`. */
  keep(name: string, verdict: Verdict): Verdict;
}

export class Workbench {
  private readonly runs = new Map<string, Run>();
  private readonly trees = new Map<string, Tree>();

  constructor(
    private readonly product: Product,
    private readonly results: string,
  ) {}

  run(step: Step, treeName: string): Run {
    const folder = join(this.results, step.name, treeName.replaceAll("/", "_"));
    if (!this.runs.has(folder)) this.runs.set(folder, this.runIn(folder, step, treeName));
    return this.runs.get(folder)!;
  }

  private runIn(folder: string, step: Step, treeName: string): Run {
    const tree = this.trees.get(treeName) ?? treeNamed(treeName);
    this.trees.set(treeName, tree);
    const outputOf = (other: Step): string => this.run(other, treeName).output;
    const input = step.input?.(tree, outputOf) ?? tree.folder;
    const output = join(emptyFolder(folder), "out");
    const flags = [...tree.productFlags, ...step.flags];
    const countsFile = join(folder, "work.json");
    const { exit, stdout, stderr } = this.product.rewrite(input, output, flags, { TYPEINSERT_COUNTS: countsFile });
    const work = existsSync(countsFile) ? (JSON.parse(readFileSync(countsFile, "utf8")) as Run["work"]) : {};
    writeFileSync(join(folder, "run.txt"), `In ${input}: typeinsert . ${flags.join(" ")}\n\n${stdout}${stderr}`);
    const keep = (name: string, verdict: Verdict): Verdict => {
      writeFileSync(join(folder, `${name}.txt`), `${JSON.stringify(verdict.counts)}\n${verdict.findings}`);
      return verdict;
    };
    return { treeName, tree, input, output, exit, work, outputOf, keep };
  }
}
