// The `typeinsert` executable. It sets V8 up, loads the bundle, and moves the run to a larger thread on request.

import { setFlagsFromString } from "node:v8";
import type * as Lsp from "../lsp/main.ts";
import { loadOwn, startThread } from "../project/own-code.ts";
import { enableCodeCache } from "./code-cache.ts";
import type * as Cli from "./main.ts";

/** The argument that marks the larger thread. No shell can pass it. */
const IN_THREAD = "\0thread";

/**
 * Most runs end within seconds, and their time is spread over thousands of functions. V8's optimiser would then take
 * more CPU time than the run itself, so it is told to wait for the hottest functions and to compile them singly.
 * The language server gains as much, also over many edits.
 * The young generation is too small to be worth collecting on several threads.
 */
function engineFlags(major: number): string[] {
  const always = ["--no-turbo-inlining", "--no-parallel-scavenge"];
  // V8 complains of a flag that it lacks, so the others go only to the versions that they were measured on.
  if (major === 20) return [...always, "--interrupt-budget=600000"];
  const patient = ["--invocation-count-for-maglev=2000", "--invocation-count-for-turbofan=20000"];
  return major === 24 ? [...always, "--no-maglev-inlining", ...patient] : always;
}

async function launch(): Promise<number> {
  const inThread = process.argv[2] === IN_THREAD;
  const args = process.argv.slice(inThread ? 3 : 2);
  if (!inThread) for (const flag of engineFlags(parseInt(process.versions.node))) setFlagsFromString(flag);
  if (args[0] === "lsp") return (loadOwn("./lsp.js") as typeof Lsp).serve(args.slice(1));
  enableCodeCache(process.env);
  const { main, processTerminal } = loadOwn("./cli.bundle") as typeof Cli;
  const ending = await main(args, {
    ...processTerminal(),
    cwd: process.cwd(),
    canRelaunch: !inThread,
    uninterrupted: async (work) => (await import("./interrupts.ts")).uninterrupted(work),
  });
  return ending === "relaunch" ? relaunch(args) : ending;
}

async function relaunch(args: readonly string[]): Promise<number> {
  const resourceLimits = (await import("../project/thread-limits.ts")).largeThreadLimits();
  const { holdSignalsFor } = await import("./interrupts.ts");
  return new Promise((resolve, reject) => {
    holdSignalsFor(startThread("typeinsert.js", { argv: [IN_THREAD, ...args], resourceLimits }))
      .on("exit", resolve)
      .on("error", reject);
  });
}

launch().then(
  (code) => (process.exitCode = code),
  (error: NodeJS.ErrnoException) => {
    const isOutOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
    const message = isOutOfMemory ? "out of memory; give it one module or package at a time" : error.message;
    process.stderr.write(`typeinsert: error: ${message}\n`);
    process.exitCode = 2;
  },
);
