// Plants one wrong use in each of many files that lack types, seeded, and counts how often the error points at it.
// Each planted file is the one source of a run, with the typed originals of the others as its context.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Diagnostic, insertTypes, openLibrary, positionAt, type SourceFile } from "../src/index.ts";
import { renderDiagnostics } from "../src/report/index.ts";
import { lineText } from "../src/source/source-file.ts";
import { seededRandom } from "../test/support/random.ts";
import { percent } from "./checker/findings.ts";
import { parseFile, SourceTree } from "./checker/source-tree.ts";
import { type Plant, plant } from "./planted/plant.ts";

const USAGE = `Usage: npx tsx bench/planted-errors.ts ORIGINAL ERASED [ORIGINAL ERASED…] [options]
  --count N      files to plant in (200)
  --seed N       of the choice of files and uses (1)
  --files TEXT   of those, run only the ones whose path contains TEXT
  --all          show every error, and not only the misses`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: "string", default: "200" },
    seed: { type: "string", default: "1" },
    files: { type: "string", default: "" },
    all: { type: "boolean", default: false },
  },
});
if (positionals.length === 0 || positionals.length % 2 !== 0) {
  console.error(USAGE);
  process.exit(2);
}

const random = seededRandom(Number(values.seed));
const trials: (Plant & { context: readonly SourceFile[]; order: number })[] = [];
for (let i = 0; i < positionals.length; i += 2) {
  const original = new SourceTree(positionals[i]);
  for (const path of original.paths) {
    const dialect = path.replace(/\.java$/, ".jav");
    const erased = join(positionals[i + 1], dialect);
    if (!existsSync(erased)) continue;
    const unit = parseFile({ path: dialect, text: readFileSync(erased, "utf8") });
    const planted = plant(unit, original.unitAt(path), random);
    const context = original.files.filter((file) => file.path !== path);
    if (planted) trials.push({ ...planted, context, order: random.below(2 ** 30) });
  }
}

function pointsAt({ file, line }: Plant, { place, notes = [] }: Diagnostic): boolean {
  const places = [place, ...notes.flatMap((note) => note.place ?? [])];
  return places.some((each) => each.file.path === file.path && positionAt(each.file, each.start).line === line);
}

const { library } = openLibrary({});
const chosen = trials
  .sort((a, b) => a.order - b.order)
  .slice(0, Number(values.count))
  .filter(({ file }) => file.path.includes(values.files));
const totals = { located: 0, alone: 0, noted: 0 };
for (const trial of chosen) {
  const { file, context, line, kind } = trial;
  const { diagnostics } = insertTypes({ sources: [file], context, library, options: { codemods: ["missing-types"] } });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const found = errors.find((error) => pointsAt(trial, error));
  if (found) totals.located++;
  if (found?.notes?.some(({ place }) => place !== undefined)) totals.noted++;
  if (errors.length === 1) totals.alone++;
  if (values.all || !found || errors.length !== 1) {
    const verdict = errors.length === 0 ? "no error" : !found ? "elsewhere" : `${errors.length} errors`;
    console.log(`== ${verdict}: ${file.path}:${line}: ${kind}: ${lineText(file, line).trim()}`);
    console.log(renderDiagnostics(errors.slice(0, 3)));
  }
}
console.log(`An error or its note is on the planted line in ${percent(totals.located, chosen.length)} files`);
console.log(`There is just one error in ${percent(totals.alone, chosen.length)}`);
console.log(`The error also shows a second place in ${percent(totals.noted, chosen.length)}`);
