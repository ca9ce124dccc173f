// The process's output. Writes are synchronous, so they keep their order and work in a worker thread too.

import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { errorCode, ProjectError, reasonOf } from "../project/project-error.ts";
import { sleep } from "../project/sleep.ts";

export interface Stream {
  readonly isTerminal: boolean;
  readonly color: boolean;
  write(data: string | Buffer): void;
}

export interface Terminal {
  readonly stdout: Stream;
  readonly stderr: Stream;
}

export function processTerminal(): Terminal {
  return { stdout: streamOf(1), stderr: streamOf(2) };
}

export function wantsColor(isTerminal: boolean, environment: NodeJS.ProcessEnv): boolean {
  return isTerminal && !environment.NO_COLOR && environment.TERM !== "dumb";
}

const FULL_PIPE_PAUSE_MILLISECONDS = 2;

function streamOf(descriptor: 1 | 2): Stream {
  const isTerminal = isatty(descriptor);
  let isClosed = false;
  return {
    isTerminal,
    color: wantsColor(isTerminal, process.env),
    write(data) {
      // A Windows console reads plain bytes in its code page. Node's own stream converts them.
      if (isTerminal && process.platform === "win32") {
        (descriptor === 1 ? process.stdout : process.stderr).write(data);
        return;
      }
      const bytes = typeof data === "string" ? Buffer.from(data) : data;
      for (let written = 0; written < bytes.length && !isClosed;) {
        try {
          written += writeSync(descriptor, bytes, written);
        } catch (error) {
          const code = errorCode(error);
          if (code === "EAGAIN") sleep(FULL_PIPE_PAUSE_MILLISECONDS);
          // The reader has seen enough, as `head` does. The run still ends with its own exit code.
          else if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET" || descriptor === 2) isClosed = true;
          else throw new ProjectError(`cannot write the report: ${reasonOf(error)}`);
        }
      }
    },
  };
}
