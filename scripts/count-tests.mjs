// Prints the closing line of .ci/run, from vitest's JSON report and the number of checks that failed.

import { readFileSync } from "node:fs";

const [reportFile, failedChecks] = process.argv.slice(2);
const {
  numPassedTests = 0,
  numFailedTests = 0,
  numPendingTests = 0,
} = JSON.parse(readFileSync(reportFile, "utf8") || "{}");
const failed = Math.max(numFailedTests, Number(failedChecks));
console.log(`${numPassedTests} passed, ${failed} failed${numPendingTests > 0 ? `, ${numPendingTests} skipped` : ""}`);
