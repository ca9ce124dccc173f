// Decides when a run needs more stack or heap than Node's main thread has.
// A thread with larger limits takes some 40 ms to start, which a small run should not pay. The limits cannot be raised
// in place: V8 ignores the flags once it has started, and only a thread's own stack is sure to be as large as asked.

import type { Result } from "../engine/contract.ts";
import { statOf } from "../project/paths.ts";
import type { ProjectFile } from "../project/files/project-file.ts";
import type { Diagnostic } from "../source/diagnostic.ts";

/** Thrown before anything is printed or written, so that the run can start again. */
export class NeedsRoom extends Error {}

/** Up to here, the heap that Node gives the main thread is ample even on a small machine. */
const LARGE_RUN_BYTES = 4_000_000;

export function demandRoomFor(files: readonly ProjectFile[]): void {
  let bytes = 0;
  for (const { location } of files) {
    bytes += statOf(location)?.size ?? 0;
    if (bytes > LARGE_RUN_BYTES) throw new NeedsRoom();
  }
}

export function demandRoomAfter({ diagnostics }: Result): void {
  const ranOutOfStack = ({ code, message }: Diagnostic): boolean =>
    code === "too-deep" || (code === "internal-error" && message.includes("call stack"));
  if (diagnostics.some(ranOutOfStack)) throw new NeedsRoom();
}
