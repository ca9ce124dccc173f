// Checks trees of valid Java. Prints our diagnostics, all of them false, grouped by code, and the CPU time.
//
//   npx tsx bench/check.ts TREE… [--files TEXT] [--cause TEXT] [--examples N]

import { describePlace, Findings } from "./checker/findings.ts";
import { readOptions } from "./checker/options.ts";
import { checkBodies, loadProgram } from "./checker/run-checker.ts";

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const options = readOptions();
for (const tree of options.trees) {
  const findings = new Findings();
  const started = cpuSeconds();
  const program = loadProgram(tree, options.files);
  const { units } = program;
  const parsed = cpuSeconds();
  for (const unit of units) {
    for (const facts of checkBodies(program, unit, findings)) {
      for (const { severity, code, place, message } of facts.diagnostics) {
        findings.add(`${severity} ${code}`, () => `${describePlace(place)}\n  ${message}`);
      }
    }
  }
  const times = `${(parsed - started).toFixed(2)} s to parse, ${(cpuSeconds() - parsed).toFixed(2)} s to check`;
  findings.print(options.examples, options.cause);
  console.log(`${tree.root}: ${units.length} files, ${findings.count} diagnostics and crashes; CPU ${times}`);
  if (findings.count > 0) process.exitCode = 1;
}
