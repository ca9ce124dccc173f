// The command line that the checker's benches share.

import { parseArgs } from "node:util";
import { MUTATION_KINDS, type Plan } from "./mutations.ts";
import { SourceTree } from "./source-tree.ts";

const USAGE = `Usage: npx tsx bench/{check,differential,mutation}.ts TREE… [options]
  --files TEXT    only the files whose path contains TEXT; the others are still read
  --cause TEXT    show only the groups whose cause contains TEXT
  --examples N    examples for each group (3)
  --count N       mutations for each tree (500)
  --seed N        of the mutations (1)
  --kinds A,B     of the mutations: type-argument,declared-type,cast (the default) and raw-type`;

export interface BenchOptions extends Plan {
  readonly trees: readonly SourceTree[];
  readonly files: string;
  readonly cause: string;
  readonly examples: number;
}

export function readOptions(): BenchOptions {
  const text = (value: string) => ({ type: "string", default: value }) as const;
  const options = {
    files: text(""),
    cause: text(""),
    examples: text("3"),
    count: text("500"),
    seed: text("1"),
    kinds: text("type-argument,declared-type,cast"),
  };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [examples, count, seed] = [values.examples, values.count, values.seed].map(Number);
    if (![examples, count, seed].every(Number.isInteger)) throw new Error("N must be a whole number");
    const names = values.kinds.split(",");
    const kinds = MUTATION_KINDS.filter((kind) => names.includes(kind));
    if (kinds.length < names.length) throw new Error(`${values.kinds} is not a list of kinds`);
    if (positionals.length === 0) throw new Error("Name a folder of Java sources");
    return {
      trees: positionals.map((folder) => new SourceTree(folder)),
      files: values.files,
      cause: values.cause,
      examples,
      count,
      seed,
      kinds,
    };
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : String(error)}\n${USAGE}`);
    process.exit(2);
  }
}
