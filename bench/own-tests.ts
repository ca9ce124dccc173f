// Rewrites a library, and runs its own tests, left raw, against it. Exits 1 if one does not compile or has another result.

import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Argument, Command } from "commander";
import { PROJECTS } from "./own-tests/projects.ts";
import { Suite, type SuiteRun } from "./own-tests/suite.ts";
import { emptyFolder, resultsFolder } from "./support/files.ts";
import { Product } from "./support/product.ts";
import { messageOf } from "./support/tools.ts";
import { treeNamed } from "./support/trees.ts";

/** Findings of each kind that are printed. The rest are in `findings.txt`. */
const SHOWN = 15;

interface Options {
  readonly run?: readonly string[];
  readonly product?: string;
  readonly out: string;
}

function differences(before: SuiteRun["results"], after: SuiteRun["results"]): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((test) => {
    const [old, now] = [before, after].map((results) => results.get(test)?.result ?? "does not run");
    return old === now ? [] : `${test}: ${old}, now ${now}\n    ${after.get(test)?.detail ?? ""}`;
  });
}

/** Returns whether all is as before. */
function check(name: string, product: Product, { run = [""], out }: Options): boolean {
  const tree = treeNamed(name);
  const suite = new Suite(name, tree, PROJECTS[name]);
  const folder = emptyFolder(resolve(out, name));
  const library = run.reduce((input, flags, i) => {
    const output = join(folder, `run-${i + 1}`);
    product.rewrite(input, output, [...tree.productFlags, ...flags.split(" ").filter(Boolean)]);
    return output;
  }, tree.folder);
  const before = suite.before();
  const { errors, results } = suite.after(library, folder);
  const differing = results.size === 0 ? [] : differences(before, results);
  const passing = [...before.values()].filter(({ result }) => result === "passes").length;
  const outcome = results.size === 0 ? "the library does not compile" : `${differing.length} results differ`;
  console.log(`${name}: ${before.size} tests, ${passing} pass before; ${errors.length} compile errors, ${outcome}`);
  for (const finding of [...errors.slice(0, SHOWN), ...differing.slice(0, SHOWN)]) console.log(`  ${finding}`);
  writeFileSync(join(folder, "findings.txt"), [...errors, ...differing, ""].join("\n"));
  return errors.length + differing.length === 0;
}

const command = new Command("npm run own-tests --")
  .addArgument(new Argument("[projects...]", "the default is all").choices(Object.keys(PROJECTS)))
  .option("--run <flags>", "the flags of a run; may repeat", (flags, earlier: string[] = []) => [...earlier, flags])
  .option("--product <file>", "the typeinsert.js to run, instead of a new build of this checkout")
  .option("--out <folder>", "where outputs and findings are kept", resultsFolder("own-tests"))
  .parse();
try {
  const options = command.opts<Options>();
  const product = new Product(options.product);
  for (const name of command.args.length > 0 ? command.args : Object.keys(PROJECTS)) {
    if (!check(name, product, options)) process.exitCode = 1;
  }
  console.log(`Outputs and all findings are in ${options.out}/PROJECT`);
} catch (error) {
  command.error(messageOf(error), { exitCode: 2 });
}
