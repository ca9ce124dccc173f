// Generates legacy programs, rewrites each, and runs it before and after. Exits 1 if one differs, and then keeps the
// smallest program for each cause. docs/benches.md describes the families.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { CODEMODS } from "../codemods/index.ts";
import { Project } from "../src/engine/project.ts";
import { openLibrary, type InsertTypesRequest, type Result } from "../src/index.ts";
import { seededRandom } from "../test/support/random.ts";
import { BOXING } from "./programs/boxes.ts";
import { causesOf, reportOf } from "./programs/causes.ts";
import { Jvm } from "./programs/jvm.ts";
import { LOOPING } from "./programs/loops.ts";
import { MIXING } from "./programs/mixing.ts";
import { NUMBERS } from "./programs/numbers.ts";
import { randomProgram } from "./programs/plan.ts";
import { type Trial, Trials } from "./programs/trial.ts";
import { emptyFolder, resultsFolder } from "./support/files.ts";
import { Product } from "./support/product.ts";
import { messageOf, outputOf, tool } from "./support/tools.ts";

const FAMILIES = { mixing: MIXING, loops: LOOPING, boxes: BOXING, numbers: NUMBERS };

/** The sources of this checkout, as no build offers the switch. */
const WITHOUT_TAINT = {
  openLibrary,
  insertTypes: (request: InsertTypesRequest): Result =>
    new Project({ ...request, library: request.library! }, CODEMODS, ["taint"]).run(),
};

/** Programs for each call of javac. */
const BATCH = 250;

interface Options {
  readonly count: number;
  readonly seed: number;
  readonly family: keyof typeof FAMILIES;
  readonly shrink: number;
  readonly withoutTaint?: boolean;
  readonly java?: number;
  readonly product?: string;
  readonly out: string;
}

/** Tries programs until `count` valid ones have run. Returns those that fail. */
async function findFailures(trials: Trials, { count, seed, family }: Options, out: string): Promise<Trial[]> {
  const random = seededRandom(seed);
  const failures: Trial[] = [];
  const invalid: string[] = [];
  let [valid, edited] = [0, 0];
  while (valid < count) {
    const length = Math.min(BATCH, count - valid);
    const programs = Array.from({ length }, () => randomProgram(FAMILIES[family], trials.release, random));
    for (const trial of await trials.run(programs)) {
      if (trial.invalid !== undefined) {
        invalid.push(`${trial.invalid.split("\n")[0]} ${JSON.stringify(trial.program.plan)}\n`);
        continue;
      }
      valid++;
      if (trial.output !== trial.program.text) edited++;
      if (trial.fault) failures.push(trial);
    }
    if (invalid.length > BATCH + 2 * valid) throw new Error(`javac rejects most programs: ${invalid[0]}`);
    if (process.stderr.isTTY) process.stderr.write(`${valid} programs, ${failures.length} fail\r`);
  }
  writeFileSync(join(out, "invalid.txt"), invalid.join(""));
  console.log(
    `${valid} programs, ${edited} edited, ${failures.length} fail; ${invalid.length} more were not valid Java`,
  );
  return failures;
}

async function main(options: Options): Promise<void> {
  const api = options.withoutTaint ? WITHOUT_TAINT : await new Product(options.product).api();
  const jdk = options.java === undefined ? undefined : outputOf([tool("jdk"), String(options.java)]);
  const out = emptyFolder(join(options.out, `${options.family}-${options.seed}`));
  const jvm = new Jvm(jdk === undefined ? "java" : join(jdk, "bin", "java"));
  try {
    const trials = new Trials(api, jvm, jdk, options.java ?? 17);
    const failures = await findFailures(trials, options, out);
    if (failures.length === 0) return;
    process.exitCode = 1;
    const causes = await causesOf(failures, trials, options.shrink);
    for (const { name, count, smallest } of causes) {
      console.log(`${String(count).padStart(6)}  ${name}`);
      writeFileSync(join(emptyFolder(join(out, name.replaceAll(" ", "+"))), "Main.java"), reportOf(smallest));
    }
    const unsorted = causes.reduce((rest, { count }) => rest - count, failures.length);
    if (unsorted > 0) console.log(`${String(unsorted).padStart(6)}  not sorted: raise --shrink`);
    if (causes.length > 0) console.log(`The smallest program for each of these ${causes.length} causes is in ${out}`);
  } finally {
    jvm.close();
  }
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

const command = new Command("npm run programs --")
  .option("--count <n>", "how many programs to run", wholeNumber, 1000)
  .option("--seed <n>", "which programs", wholeNumber, 1)
  .addOption(new Option("--family <name>", "what they exercise").choices(Object.keys(FAMILIES)).default("mixing"))
  .option("--shrink <n>", "how many failing programs to shrink, at most", wholeNumber, 40)
  .option("--java <n>", "the JDK to use, and the language level; the default is the installed one, at 17", wholeNumber)
  .option("--without-taint", "switch the solver's taint off, so that the second check alone keeps the meaning")
  .option("--product <file>", "the typeinsert.js of a build, instead of a new build of this checkout")
  .option("--out <folder>", "failing programs go to its subfolder FAMILY-SEED", resultsFolder("programs"))
  .parse();
await main(command.opts<Options>()).catch((error: unknown) => command.error(messageOf(error), { exitCode: 2 }));
