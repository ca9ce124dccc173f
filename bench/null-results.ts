// Annotates a library that never had nullness annotations, runs its own tests, and counts how many of the methods that
// return null there have got `@Nullable`. Exits 1 below the goal.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Argument, Command } from "commander";
import { PROJECTS } from "./own-tests/projects.ts";
import { Suite } from "./own-tests/suite.ts";
import { emptyFolder, resultsFolder } from "./support/files.ts";
import { Product } from "./support/product.ts";
import { messageOf, outputOf, ROOT } from "./support/tools.ts";
import { debianJar, treeNamed } from "./support/trees.ts";

const SOURCES = join(ROOT, "bench", "null-results");
const GOAL = 0.95;

/** Returns the agent's jar. */
function buildAgent(folder: string): string {
  const asm = debianJar("libasm-java", "asm");
  const [classes, manifest, jar] = ["classes", "manifest.txt", "agent.jar"].map((name) => join(folder, name));
  outputOf(["javac", "-d", classes, "-cp", asm, join(SOURCES, "NullResults.java")]);
  writeFileSync(manifest, `Premain-Class: NullResults\nClass-Path: ${asm}\n`);
  outputOf(["jar", "cfm", jar, manifest, "-C", classes, "."]);
  return jar;
}

function share(part: number, whole: number): string {
  return `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;
}

/** Returns whether it meets the goal. */
function measure(name: string, product: Product, agent: string, folder: string): boolean {
  const tree = treeNamed(name);
  const library = join(folder, "annotated");
  const flags = ["--codemod", "nullable", "--nullable-annotation", "marker.Nullable", "--sourcepath", SOURCES];
  product.rewrite(tree.folder, library, [...tree.productFlags, ...flags]);
  copyFileSync(join(SOURCES, "marker", "Nullable.java"), join(library, "Nullable.java"));
  const { errors, results } = new Suite(name, tree, PROJECTS[name]).after(library, folder, [
    `-javaagent:${agent}=${folder}`,
  ]);
  if (results.size === 0) throw new Error(`${name} does not compile:\n${errors[0]}`);
  const methods = readFileSync(join(folder, "null-results.txt"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  const annotated = methods.filter(([, isAnnotated]) => isAnnotated === "true");
  const seen = methods.filter(([, , isSeen]) => isSeen === "true");
  const missed = seen.filter(([, isAnnotated]) => isAnnotated === "false");
  console.log(
    `${name}: annotated are ${share(seen.length - missed.length, seen.length)} methods seen to return null, ` +
      `and ${share(annotated.length, methods.length)} methods that return a reference`,
  );
  writeFileSync(join(folder, "missed.txt"), missed.map(([method]) => `${method}\n`).join(""));
  return missed.length <= (1 - GOAL) * seen.length;
}

const command = new Command("npx tsx bench/null-results.ts")
  .addArgument(new Argument("[projects...]", "the default is lang, jxpath and digester"))
  .option("--product <file>", "the typeinsert.js to run, instead of a new build of this checkout")
  .option("--out <folder>", "where outputs and findings are kept", resultsFolder("null-results"))
  .parse();
try {
  const { product: script, out } = command.opts<{ product?: string; out: string }>();
  const [product, agent] = [new Product(script), buildAgent(emptyFolder(resolve(out, "agent")))];
  for (const name of command.args.length > 0 ? command.args : ["lang", "jxpath", "digester"])
    if (!measure(name, product, agent, emptyFolder(resolve(out, name)))) process.exitCode = 1;
  console.log(`The methods without an annotation are in ${out}/PROJECT/missed.txt`);
} catch (error) {
  command.error(messageOf(error), { exitCode: 2 });
}
