// Runs questions in the worker thread, one at a time. A worker that dies or hangs costs the question that it was on.

import type { Worker } from "node:worker_threads";
import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { startThread } from "../project/own-code.ts";
import { largeThreadLimits } from "../project/thread-limits.ts";
import {
  type Ending,
  type Environment,
  type Job,
  type Notice,
  type Question,
  type Questions,
  Wish,
} from "./messages.ts";

/** How long a job that is no longer wanted may take to stop. */
const PATIENCE_MILLISECONDS = 10_000;

/** Hints come first, as they are on the screen all the time. Diagnostics come last, as nobody waits for them. */
const URGENCY: Record<Question["name"], number> = {
  hints: 2,
  explain: 1,
  definition: 1,
  completions: 1,
  offers: 1,
  changes: 1,
  previews: 1,
  problems: 0,
};

export interface Listener {
  environment(): Environment;
  hear(notice: Notice): void;
  onJobEnd(): void;
}

/** A question that could not be answered, for a reason that the user should see. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly isBug: boolean,
  ) {
    super(message);
  }
}

interface Task {
  readonly question: Question;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
}

interface Running {
  readonly task: Task;
  /** Whether the texts have changed since it began. */
  isStale: boolean;
  /** Whether its question has had an error for an answer already. */
  isDropped: boolean;
  watchdog?: NodeJS.Timeout;
}

export class Scheduler {
  private readonly wish = new Int32Array(new SharedArrayBuffer(4));
  private readonly texts = new Map<string, string>();
  private unsent = new Map<string, string | undefined>();
  private waiting: Task[] = [];
  private running: Running | undefined;
  private worker: Worker | undefined;

  constructor(
    private readonly script: string,
    private readonly listener: Listener,
  ) {}

  /** Without a text, the file was closed. Questions about its old text end with "content modified". */
  setText(location: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(location);
    else this.texts.set(location, text);
    this.unsent.set(location, text);
    const modified = new ResponseError(LSPErrorCodes.ContentModified, "the text has changed");
    this.drop(({ question }) => question.operands[0] === location, modified);
    this.startOver();
  }

  /** The running job begins again, as something that it has read may have changed. */
  startOver(): void {
    if (this.running === undefined) return;
    this.running.isStale = true;
    this.stop(this.running);
  }

  ask<Name extends keyof Questions>(
    name: Name,
    operands: Parameters<Questions[Name]>,
    token?: CancellationToken,
  ): Promise<ReturnType<Questions[Name]>> {
    return new Promise((resolve, reject) => {
      const task: Task = { question: { name, operands } as Question, resolve: resolve as Task["resolve"], reject };
      const cancelled = new ResponseError(LSPErrorCodes.RequestCancelled, "the request was cancelled");
      if (token?.isCancellationRequested) return reject(cancelled);
      token?.onCancellationRequested(() => this.drop((each) => each === task, cancelled));
      this.waiting.push(task);
      // Hints that need the whole run gain nothing by stopping a job that is making it. The worker knows which is so.
      if (name === "hints" && this.running?.task.question.name === "problems")
        Atomics.compareExchange(this.wish, 0, Wish.GoOn, Wish.StopIfDraftIsPossible);
      this.next();
    });
  }

  private drop(isUnwanted: (task: Task) => boolean, error: Error): void {
    for (const task of this.waiting.filter(isUnwanted)) task.reject(error);
    this.waiting = this.waiting.filter((task) => !isUnwanted(task));
    if (this.running === undefined || !isUnwanted(this.running.task)) return;
    this.running.isDropped = true;
    this.running.task.reject(error);
    this.stop(this.running);
  }

  private stop(running: Running): void {
    Atomics.store(this.wish, 0, Wish.Stop);
    running.watchdog ??= setTimeout(() => this.end({ kind: "outdated" }), PATIENCE_MILLISECONDS);
  }

  private next(): void {
    if (this.running !== undefined) return;
    const task = this.waiting.sort((a, b) => URGENCY[b.question.name] - URGENCY[a.question.name]).shift();
    if (task === undefined) return;
    this.running = { task, isStale: false, isDropped: false };
    Atomics.store(this.wish, 0, Wish.GoOn);
    const worker = (this.worker ??= this.spawn());
    worker.postMessage({
      question: task.question,
      environment: this.listener.environment(),
      texts: this.unsent,
    } satisfies Job);
    this.unsent = new Map();
  }

  private spawn(): Worker {
    this.unsent = new Map(this.texts);
    // What a plug-in prints must stay out of the protocol's stream.
    const worker = startThread(this.script, {
      workerData: this.wish,
      resourceLimits: largeThreadLimits(),
      stdout: true,
    });
    worker.stdout.pipe(process.stderr, { end: false });
    const onDeath = (cause: string): void => {
      if (worker !== this.worker) return;
      this.worker = undefined;
      this.end({ kind: "failure", message: `the analysis has ended early: ${cause}`, isBug: true });
    };
    worker.on("error", (error) => onDeath(error.message)).on("exit", (code) => onDeath(`exit code ${code}`));
    return worker.on("message", (message: Ending | Notice) => {
      if (worker !== this.worker) return;
      if (message.kind === "progress" || message.kind === "warning" || message.kind === "disk-changed")
        this.listener.hear(message);
      else this.end(message);
    });
  }

  private end(ending: Ending): void {
    const { running } = this;
    if (running === undefined) return;
    this.running = undefined;
    clearTimeout(running.watchdog);
    if (ending.kind === "outdated") {
      void this.worker?.terminate();
      this.worker = undefined;
    }
    const { task, isStale, isDropped } = running;
    if (ending.kind === "answer" && !isStale) task.resolve(ending.value);
    else if (ending.kind === "failure" && !isStale) task.reject(new Failure(ending.message, ending.isBug));
    else if (!isDropped) this.waiting.unshift(task);
    this.listener.onJobEnd();
    this.next();
  }
}
