// The command line that the checker's benches share.

import { parseArgs } from "node:util";
import { SourceTree } from "./source-tree.ts";

const USAGE = `Usage: npx tsx bench/{check,differential,mutation}.ts TREE… [options]
  --files TEXT    only the files whose path contains TEXT; the others are still read
  --cause TEXT    show only the groups whose cause contains TEXT
  --examples N    examples for each group (3)
  --count N       mutations for each tree (500)
  --seed N        of the mutations (1)`;

export interface BenchOptions {
  readonly trees: readonly SourceTree[];
  readonly files: string;
  readonly cause: string;
  readonly examples: number;
  readonly count: number;
  readonly seed: number;
}

export function readOptions(): BenchOptions {
  const text = (value: string) => ({ type: "string", default: value }) as const;
  const options = { files: text(""), cause: text(""), examples: text("3"), count: text("500"), seed: text("1") };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [examples, count, seed] = [values.examples, values.count, values.seed].map(Number);
    if (![examples, count, seed].every(Number.isInteger)) throw new Error("N must be a whole number");
    if (positionals.length === 0) throw new Error("Name a folder of Java sources");
    return {
      trees: positionals.map((folder) => new SourceTree(folder)),
      files: values.files,
      cause: values.cause,
      examples,
      count,
      seed,
    };
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : String(error)}\n${USAGE}`);
    process.exit(2);
  }
}
