// Holds Ctrl-C back while files are written, and lets it end the process once no temporary file is left.
// Only the main thread hears signals, so the larger thread asks it by a message.

import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { parentPort, type Worker } from "node:worker_threads";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function uninterrupted<Value>(work: () => Value): Promise<Value> {
  const toggle = parentPort === null ? signalHold() : askMainThread;
  await toggle();
  try {
    return work();
  } finally {
    await toggle();
  }
}

export function holdSignalsFor(worker: Worker): Worker {
  const toggle = signalHold();
  return worker.on("message", () => void toggle().then(() => worker.postMessage("done")));
}

async function askMainThread(): Promise<void> {
  parentPort!.postMessage("toggle");
  await once(parentPort!, "message");
}

/** The first call holds the signals back. The next lets them through again, with one that came meanwhile. */
function signalHold(): () => Promise<void> {
  let isHolding = false;
  let heard: NodeJS.Signals | undefined;
  const hear = (signal: NodeJS.Signals): void => void (heard = signal);
  return async () => {
    isHolding = !isHolding;
    if (isHolding) return SIGNALS.forEach((signal) => process.on(signal, hear));
    // Listeners run when the event loop polls, which it is sure to do between two of these.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hear);
    if (heard !== undefined) process.kill(process.pid, heard);
  };
}
