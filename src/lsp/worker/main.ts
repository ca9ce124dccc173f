// The worker thread. It takes one job at a time, and ends each with one message.

import { parentPort, workerData } from "node:worker_threads";
import { LibraryError } from "../../classpath/open.ts";
import { CancelledError } from "../../engine/project.ts";
import { ProjectError } from "../../project/project-error.ts";
import { MAX_FILE_BYTES } from "../../project/files/project-file.ts";
import { askForReport } from "../../source/bug-report.ts";
import { OptionError } from "../../source/option-error.ts";
import { type Ending, type Job, type Notice, type Question, type Questions, Wish } from "../messages.ts";
import { changesOf } from "./changes.ts";
import { completionsAt } from "./completion.ts";
import { offersAt } from "./offers.ts";
import { OpenFile } from "./open-file.ts";
import { offsetOf } from "./positions.ts";
import { ModuleChanged, Projects } from "./projects.ts";

type Answer = ReturnType<Questions[keyof Questions]>;

const PROGRESS_MILLISECONDS = 200;

const port = parentPort!;
const wish = workerData as Int32Array;
const tell = (notice: Notice): void => port.postMessage(notice);
const tooLarge = new Set<string>();
let current: OpenFile | undefined;
let lastProgress = 0;

const projects = new Projects({
  poll() {
    const wished = Atomics.load(wish, 0);
    if (wished === Wish.Stop || (wished === Wish.StopIfDraftIsPossible && current?.project.mayDraft(current.unit)))
      throw new CancelledError();
  },
  onLoading(message) {
    if (Date.now() - lastProgress < PROGRESS_MILLISECONDS) return;
    lastProgress = Date.now();
    tell({ kind: "progress", message });
  },
  onDiskChange: () => tell({ kind: "disk-changed" }),
});

async function answer(open: OpenFile, question: Question): Promise<Answer> {
  switch (question.name) {
    case "hints":
      return open.hints();
    case "explain":
      return open.explain(question.operands[1]);
    case "definition":
      return open.definition(question.operands[1]);
    case "completions":
      return completionsAt(open, offsetOf(open.file, question.operands[1]));
    case "problems":
      return open.problems();
    case "offers": {
      const [, { start, end }, kinds, isAutomatic] = question.operands;
      return offersAt(open, { start: offsetOf(open.file, start), end: offsetOf(open.file, end) }, kinds, isAutomatic);
    }
    case "changes":
      return changesOf(open, question.operands[1]);
    case "previews":
      return open.previews(question.operands[1]);
  }
}

async function work({ question, environment, texts }: Job): Promise<Answer> {
  projects.setEnvironment(environment);
  for (const [location, text] of texts) {
    // The command line reads such a file as empty too.
    if (text !== undefined && text.length > MAX_FILE_BYTES) tooLarge.add(location);
    else tooLarge.delete(location);
    projects.setText(location, tooLarge.has(location) ? "" : text);
  }
  const [location] = question.operands;
  if (tooLarge.has(location))
    throw new ProjectError(`${location} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
  const project = await projects.of(location);
  const path = project.pathOf(location);
  const unit = project.unitOf(path);
  if (unit === undefined) return question.name === "explain" ? undefined : [];
  try {
    return await answer((current = new OpenFile(project, unit, project.fileAt(path)!)), question);
  } finally {
    current = undefined;
    for (const message of project.warnings) tell({ kind: "warning", message });
  }
}

function endingOf(error: unknown): Ending {
  if (error instanceof CancelledError) return { kind: "stopped" };
  if (error instanceof ModuleChanged) return { kind: "outdated" };
  if (error instanceof ProjectError || error instanceof OptionError || error instanceof LibraryError)
    return { kind: "failure", message: error.message, isBug: false };
  const request = askForReport("this message, with the file that was open");
  const cause = error instanceof Error ? error.stack : String(error);
  return {
    kind: "failure",
    message: `this is a bug in typeinsert, not in your code: ${cause}\n${request}`,
    isBug: true,
  };
}

port.on("message", (job: Job) => {
  lastProgress = 0;
  void work(job)
    .then((value): Ending => ({ kind: "answer", value }), endingOf)
    .then((ending) => port.postMessage(ending));
});
