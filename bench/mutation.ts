// Changes one type at a time in valid code, seeded, and compares our verdict on the changed file with javac's.
//
//   npx tsx bench/mutation.ts TREE… [--count N] [--seed N] [--kinds A,B] [--files TEXT] [--cause TEXT] [--examples N]

import type { Diagnostic } from "../src/source/diagnostic.ts";
import { lineText, positionAt, type SourceFile } from "../src/source/source-file.ts";
import { describePlace, Findings, percent } from "./checker/findings.ts";
import { javacVerdicts } from "./checker/javac.ts";
import { applyChange, chooseChanges } from "./checker/mutations.ts";
import { readOptions } from "./checker/options.ts";
import { checkBodies, programOf } from "./checker/run-checker.ts";
import { parseFile, type SourceTree } from "./checker/source-tree.ts";

const options = readOptions();
const findings = new Findings();

/** The class path is complete here, so a warning about an unresolved name is a rejection too. */
function firstDiagnostic(changed: SourceFile, tree: SourceTree): Diagnostic | undefined {
  const unit = parseFile(changed);
  const facts = checkBodies(programOf([unit], tree), unit, findings);
  return facts.flatMap(({ diagnostics }) => diagnostics).find(({ severity }) => severity !== "note");
}

const totals = { all: 0, agreed: 0, rejected: 0 };
for (const tree of options.trees) {
  const changes = chooseChanges(tree.unitsMatching(options.files), options);
  javacVerdicts(tree, changes).forEach((theirs, index) => {
    const { file, edit } = changes[index];
    const changed = applyChange(changes[index]);
    const ours = firstDiagnostic(changed, tree);
    const line = (number: number): string => `${number}: ${lineText(changed, number).trim()}`;
    const change = (): string =>
      `${describePlace({ file, ...edit })} → ${edit.text}\n  ${line(positionAt(changed, edit.start).line)}`;
    totals.all++;
    if (theirs) totals.rejected++;
    if (theirs && !ours) {
      findings.add(`missed: ${theirs.code}`, () => `${change()}\n  javac: ${theirs.message}\n  ${line(theirs.line)}`);
    } else if (ours && !theirs) {
      findings.add(`false: ${ours.code}`, () => `${change()}\n  ours: ${ours.message}\n  ${describePlace(ours.place)}`);
    } else totals.agreed++;
  });
}
findings.print(options.examples, options.cause);
console.log(`Verdicts agree on ${percent(totals.agreed, totals.all)} mutations; javac rejects ${totals.rejected}`);
