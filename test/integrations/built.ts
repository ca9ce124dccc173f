// Builds the single executable once for a test file, outside the checkout. TYPEINSERT_EXECUTABLE names one to test instead.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), "typeinsert-built-")));
export const executable = join(scratch, "alone", process.platform === "win32" ? "typeinsert.exe" : "typeinsert");

beforeAll(() => {
  const given = process.env.TYPEINSERT_EXECUTABLE;
  mkdirSync(dirname(executable));
  if (given) copyFileSync(given, executable);
  else execFileSync(process.execPath, [join(root, "scripts/executable.mjs"), dirname(executable)], { stdio: "pipe" });
});
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 }));
