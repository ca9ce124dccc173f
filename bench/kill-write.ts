// Kills `typeinsert --write` at random moments, and checks what it leaves and what the next run makes of that.
//
//   npx tsx bench/kill-write.ts [KILLS] [FILES]
//
// Inference takes most of a run and writes nothing, so each kill is timed within one of the two phases of writing.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { JOURNAL_NAME } from "../src/project/write/journal-name.ts";

const [kills = 50, fileCount = 500] = process.argv.slice(2).map(Number);
const executable = process.env.TYPEINSERT_BIN ?? fileURLToPath(new URL("../dist/typeinsert.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "typeinsert-kill-"));

/** Each file's type comes from the one before, so a half-done write changes what the next run sees. */
const ORIGINAL = new Map(
  Array.from({ length: fileCount }, (_, n) => [
    `C${n}.java`,
    `class C${n} {\n    static value = ${n === 0 ? "1L" : `C${n - 1}.value`};\n}\n`,
  ]),
);

function reset(): void {
  rmSync(folder, { recursive: true });
  mkdirSync(folder);
  for (const [name, text] of ORIGINAL) writeFileSync(join(folder, name), text);
}

function contents(): Map<string, string> {
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

interface Phases {
  /** Milliseconds from the journal appearing to the first rename. */
  readonly preparing: number;
  readonly renaming: number;
}

async function write(kill?: { phase: keyof Phases; delay: number }): Promise<Phases> {
  const starts: Partial<Record<keyof Phases | "end", number>> = {};
  const child = spawn(process.execPath, [executable, "--write", "--jdk", "embedded", folder], { stdio: "ignore" });
  const watcher = watch(folder, (_, name) => {
    const phase = name === JOURNAL_NAME ? "preparing" : ORIGINAL.has(name ?? "") ? "renaming" : undefined;
    if (phase === undefined) return;
    starts.end = performance.now();
    if (starts[phase] !== undefined) return;
    starts[phase] = starts.end;
    if (kill?.phase === phase) setTimeout(() => child.kill("SIGKILL"), kill.delay);
  });
  await once(child, "exit");
  watcher.close();
  const { preparing = 0, renaming = 0, end = 0 } = starts;
  return { preparing: renaming - preparing, renaming: end - renaming };
}

reset();
const lasting = await write();
const finished = contents();
if ([...ORIGINAL].some(([name, text]) => finished.get(name) === text)) throw new Error("a file was not rewritten");

const tally = { allOld: 0, mixed: 0, allNew: 0, tornFiles: 0, wrongAfterRerun: 0 };
for (let round = 0; round < kills; round++) {
  reset();
  const phase = round % 2 === 0 ? "preparing" : "renaming";
  await write({ phase, delay: Math.random() * lasting[phase] });
  const left = contents();
  const countOf = (state: Map<string, string>) => [...state].filter(([name, text]) => left.get(name) === text).length;
  const [old, renewed] = [countOf(ORIGINAL), countOf(finished)];
  tally[renewed === 0 ? "allOld" : old === 0 ? "allNew" : "mixed"]++;
  tally.tornFiles += fileCount - old - renewed;
  await write();
  if (!isDeepStrictEqual(contents(), finished)) tally.wrongAfterRerun++;
}
rmSync(folder, { recursive: true });
console.log(JSON.stringify({ files: fileCount, kills, ...tally }));
process.exitCode = tally.tornFiles + tally.wrongAfterRerun > 0 ? 1 : 0;
