// Finds out which rules of inference real code needs. It runs accuracy rows with each rule switched off, and counts the
// lines of the output that change. A rule that the trace of a row does not name cannot change that row, so it is not tried there.
//
//   npx tsx bench/ablation.ts [ROWS…]     # default/bsh, all, xerces: as for `npm run accuracy`
//   npx tsx bench/ablation.ts programs    # the cases and the programs of the tests, each as a row

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { diffLines } from "diff";
import { CODEMODS } from "../codemods/index.ts";
import type { Options, Request, Result } from "../src/engine/contract.ts";
import { Project } from "../src/engine/project.ts";
import { openLibrary } from "../src/index.ts";
import { MOVE_NAMES } from "../src/infer/repair/moves/moves.ts";
import * as REPAIRS from "../src/infer/repair/strategies.ts";
import { STAGE_NAMES } from "../src/infer/type-parameters/by-component/generalize.ts";
import { PLANNING_RULES } from "../src/infer/type-parameters/by-unification/select-parameters.ts";
import { CASES } from "../test/engine/cases.ts";
import { type Row, selectRows } from "./accuracy/rows.ts";
import { filesIn } from "./support/files.ts";
import { ROOT } from "./support/tools.ts";
import { treeNamed } from "./support/trees.ts";

const DEFAULT_ROWS = ["default", "parameterize", "raw", "all"];

const REPAIR_NAMES = Object.values(REPAIRS).flatMap((table) => table.map(({ name }) => name));
const RULES = [...REPAIR_NAMES, ...MOVE_NAMES, ...STAGE_NAMES, ...PLANNING_RULES];

type Runner = (without: readonly string[], trace?: (line: string) => void) => Result;

function runnerFor({ kind, tree: name }: Row): Runner {
  const tree = treeNamed(name);
  const text = { type: "string" } as const;
  const { values } = parseArgs({
    args: [...tree.productFlags, ...kind.flags],
    options: { release: text, classpath: text, jdk: text, codemod: text, api: text },
  });
  const folder =
    kind.input?.(tree, () => {
      throw new Error(`The kind ${kind.name} starts from another's output, which this bench does not make`);
    }) ?? tree.folder;
  const sources = filesIn(folder, /\.java?$/).map((path) => ({
    path,
    text: readFileSync(join(folder, path), "latin1"),
  }));
  const { library } = openLibrary({ jdk: values.jdk, classpath: values.classpath?.split(":") });
  const options = {
    codemods: values.codemod?.split(","),
    release: values.release && Number(values.release),
    api: values.api,
  } as Options;
  return runnerOf({ sources, library }, options);
}

/** Small whole programs, which use features that few libraries do. */
function programRunners(): [name: string, runner: () => Runner][] {
  const { library } = openLibrary({ jdk: "embedded" });
  const folder = join(ROOT, "test", "infer", "programs");
  const programs = filesIn(folder, /\.jav$/).map((name) => ({
    name,
    sources: { "Main.jav": readFileSync(join(folder, name), "utf8") },
    options: {},
  }));
  return [...programs, ...CASES].map(({ name, sources, options }) => {
    const files = Object.entries(sources).map(([path, text]) => ({ path, text }));
    return [name, () => runnerOf({ sources: files, library }, options)];
  });
}

function runnerOf(setup: Pick<Request, "sources" | "library">, options: Options): Runner {
  return (without, trace) => new Project({ ...setup, trace }, CODEMODS, without).run({ options });
}

function changedLines(one: Result, other: Result): number {
  return one.files
    .flatMap(({ output }, i) => (output === other.files[i].output ? [] : diffLines(output, other.files[i].output)))
    .reduce((sum, { removed, count }) => sum + (removed ? count : 0), 0);
}

const filters = process.argv.length > 2 ? process.argv.slice(2) : DEFAULT_ROWS;
const rows =
  filters[0] === "programs"
    ? programRunners()
    : selectRows(filters).map((row) => [row.name, () => runnerFor(row)] as const);
const usedIn = new Map(RULES.map((name) => [name, 0]));
/** For each rule, the first row whose output it changes. Later rows do not try it. */
const needs = new Map<string, string>();
for (const [row, open] of rows) {
  console.error(row);
  const run = open();
  const traced = new Set<string | undefined>();
  const whole = run([], (line) => traced.add(/^ {2}([a-z-]+): /.exec(line)?.[1]));
  for (const name of RULES.filter((each) => traced.has(each))) {
    usedIn.set(name, usedIn.get(name)! + 1);
    if (needs.has(name)) continue;
    const result = run([name]);
    const [lines, retreats] = [changedLines(whole, result), result.stats.retreats - whole.stats.retreats];
    if (lines > 0) needs.set(name, `${lines} lines of ${row} change`);
    else if (retreats > 0) needs.set(name, `${retreats} more retreats in ${row}`);
  }
}
console.log(`| Rule | Used in, of ${rows.length} rows | Without it |\n|---|---|---|`);
for (const [name, count] of usedIn) console.log(`| ${name} | ${count} | ${needs.get(name) ?? "no change"} |`);
