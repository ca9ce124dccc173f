// Runs typeinsert on real source trees, has javac judge the output, and sets each figure beside the recorded one.
// Exits 1 if one is worse. docs/benches.md describes the rows.

import { resolve } from "node:path";
import { Command } from "commander";
import { describe, type Figure, workFigures } from "./accuracy/figures.ts";
import { changeOf, isClean, readRecord, record } from "./accuracy/record.ts";
import { KINDS, type Row, selectRows } from "./accuracy/rows.ts";
import { totalsOf } from "./accuracy/totals.ts";
import { Workbench } from "./accuracy/workbench.ts";
import { hashOfTree, resultsFolder } from "./support/files.ts";
import { Product } from "./support/product.ts";
import { messageOf } from "./support/tools.ts";

interface Options {
  readonly record?: true;
  readonly same?: true;
  readonly list?: true;
  readonly product?: string;
  readonly out: string;
}

/** Prints a row's figures. `holds` is false if one is worse than the record. */
function measure(row: Row, workbench: Workbench, options: Options): { figures: Figure[]; holds: boolean } {
  const run = workbench.run(row.kind, row.tree);
  const figures: Figure[] = [
    { name: "exit", value: run.exit, better: "zero" },
    ...row.kind.measure(run),
    ...workFigures(run.work),
  ];
  const [hash, entry] = [hashOfTree(run.output), readRecord()[row.name]];
  const state = entry === undefined ? "not recorded" : entry.hash === hash ? "as recorded" : "CHANGED";
  console.log(`  output ${hash}, ${state}`);
  let holds = !options.same || entry?.hash === hash;
  for (const figure of figures) {
    const change = changeOf(figure, entry);
    if (change) console.log(`  ${describe(figure)}   ${change.worse ? "WORSE" : "better"} than ${change.recorded}`);
    else if (!isClean(figure)) console.log(`  ${describe(figure)}`);
    if (change?.worse) holds = false;
  }
  if (options.record) record(row.name, hash, figures);
  return { figures, holds: holds || options.record === true };
}

function main(filters: readonly string[], options: Options): void {
  if (options.list) return KINDS.forEach(({ name, trees }) => console.log(`${name.padEnd(18)} ${trees.join(" ")}`));
  const rows = selectRows(filters);
  const workbench = new Workbench(new Product(options.product), resolve(options.out));
  const measured = new Map<string, readonly Figure[]>();
  const failed: string[] = [];
  for (const row of rows) {
    console.log(row.name);
    try {
      const { figures, holds } = measure(row, workbench, options);
      measured.set(row.name, figures);
      if (!holds) failed.push(row.name);
    } catch (error) {
      console.log(`  FAILED: ${messageOf(error)}`);
      failed.push(row.name);
    }
  }
  console.log(["", ...totalsOf(measured), `Outputs and findings are in ${options.out}/KIND/TREE`].join("\n"));
  console.log(failed.length === 0 ? "No row is worse than recorded." : `Worse or failed: ${failed.join(" ")}`);
  if (failed.length > 0) process.exitCode = 1;
}

const command = new Command("npm run accuracy --")
  .argument("[rows...]", "a kind, a tree, or KIND/TREE; the default is all rows")
  .option("--list", "list the kinds and their trees")
  .option("--record", "make these rows' figures the recorded ones")
  .option("--same", "also fail where an output is not the recorded one, byte for byte")
  .option("--product <file>", "the typeinsert.js to run, instead of a new build of this checkout")
  .option("--out <folder>", "where outputs and findings are kept", resultsFolder("accuracy"))
  .parse();
try {
  main(command.args, command.opts<Options>());
} catch (error) {
  command.error(messageOf(error), { exitCode: 2 });
}
