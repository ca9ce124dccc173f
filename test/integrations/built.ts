// Builds the single executable once for a test file, outside the checkout. TYPEINSERT_EXECUTABLE names one to test instead.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, vi } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), "typeinsert-built-")));
export const executable = join(scratch, "alone", process.platform === "win32" ? "typeinsert.exe" : "typeinsert");

const given = process.env.TYPEINSERT_EXECUTABLE;
const isShared = Object.entries(process.config.variables).some(
  ([name, value]) => /^node_shared/.test(name) && `${value}` === "true",
);
export const hasExecutable = Boolean(given) || !isShared;
if (!hasExecutable)
  console.warn("This Node links to shared libraries, so the tests of the executable and the plug-ins are skipped.");

beforeAll(() => {
  if (!hasExecutable) return;
  mkdirSync(dirname(executable));
  if (given) copyFileSync(given, executable);
  else execFileSync(process.execPath, [join(root, "scripts/executable.mjs"), dirname(executable)], { stdio: "pipe" });
});
// A Gradle daemon that has been told to stop may write into its caches for a moment longer.
afterAll(() => vi.waitFor(() => rmSync(scratch, { recursive: true, force: true }), { timeout: 60_000, interval: 500 }));
