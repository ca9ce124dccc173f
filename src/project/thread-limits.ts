// The stack and heap of a thread that works on a large project.

import { totalmem } from "node:os";
import type { ResourceLimits } from "node:worker_threads";

const STACK_MEGABYTES = 256;
const MIN_HEAP_MEGABYTES = 4096;

export function largeThreadLimits(): ResourceLimits {
  return {
    stackSizeMb: STACK_MEGABYTES,
    maxOldGenerationSizeMb: Math.max(MIN_HEAP_MEGABYTES, totalmem() / 2 / 2 ** 20),
  };
}
