// A progress bar on one line of the terminal, for runs that last long enough to need it.

import { printable } from "../report/printable.ts";
import type { Stream } from "./terminal.ts";

const QUIET_MILLISECONDS = 700;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

type Update = (stage: string, done: number, total: number) => void;

export interface ProgressBar {
  readonly update: Update;
  /** An `update` that also names a module, and its place among all. */
  about(module: string, index: number, count: number): Update;
  clear(): void;
}

/** Draws nothing where the stream takes no colour: in a pipe, on a dumb terminal, or under NO_COLOR. */
export function progressBar(stream: Stream, now: () => number = Date.now): ProgressBar {
  let nextDraw = now() + QUIET_MILLISECONDS;
  let isShown = false;
  return {
    update(stage, done, total) {
      if (!stream.color || now() < nextDraw) return;
      nextDraw = now() + REDRAW_MILLISECONDS;
      isShown = true;
      const filled = total > 0 ? Math.round(BAR_WIDTH * Math.min(done / total, 1)) : 0;
      stream.write(`${CLEAR_LINE}${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${stage} ${done}/${total}`);
    },
    about(module, index, count) {
      const label = module && `${printable(module)}${count > 1 ? ` (${index + 1} of ${count})` : ""}: `;
      return (stage, done, total) => this.update(label + stage, done, total);
    },
    clear() {
      if (isShown) stream.write(CLEAR_LINE);
      isShown = false;
    },
  };
}
