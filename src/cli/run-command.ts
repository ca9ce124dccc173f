// The main job: infer, verify, write and report, in that order.

import { join } from "node:path";
import type { Result } from "../engine/contract.ts";
import { resolveTarget } from "../project/inputs.ts";
import { JOURNAL_NAME } from "../project/journal-name.ts";
import { changedFiles, changeOf } from "../project/outputs.ts";
import { ancestors, commonFolder, statOf } from "../project/paths.ts";
import { ProjectError } from "../project/project-error.ts";
import { renderDiagnostics } from "../report/index.ts";
import type { Invocation } from "./flags.ts";
import { renderClosing, renderReport, say } from "./reporting.ts";
import { Session, type Host, type Outcome } from "./session.ts";

export async function runCommand(host: Host, invocation: Invocation): Promise<0 | 1> {
  const { stdout, stderr } = host;
  const paths = invocation.paths.length > 0 ? invocation.paths : ["."];
  const targets = paths.map((path) => resolveTarget(host.cwd, path));
  const folder = commonFolder(targets.map((target) => target.folder));
  await settleInterruptedWrite(host, invocation, folder);

  const session = await Session.open(host, invocation, targets);
  const { workspace, settings } = session;
  if (workspace.inputs.length === 0 && !invocation.staged) {
    throw new ProjectError([`no .java or .jav file in ${paths.join(", ")}`, ...workspace.warnings].join("; "));
  }
  const outcome = invocation.interactive ? await runInteractively(session) : session.run();
  const { result } = outcome;
  // Rendered first, as a wrong --solutions ID must stop the run before it writes.
  const report = await renderReport(result, {
    actions: invocation,
    format: settings.format ?? "text",
    workspace,
    stdout,
  });

  for (const warning of session.warnings()) say(stderr, "warning", warning);
  stderr.write(renderDiagnostics(result.diagnostics, stderr));
  const compiles = await passesJavac(host, invocation, session, outcome);
  const written = compiles && (await write(host, invocation, session, result, folder));
  stdout.write(report);
  stderr.write(renderClosing(result, invocation, written, stderr));

  const hasErrors = result.diagnostics.some(({ severity }) => severity === "error");
  return hasErrors || !compiles || (invocation.check && changedFiles(result.files).length > 0) ? 1 : 0;
}

/** A run that promises to change nothing only tells of it. */
async function settleInterruptedWrite({ stderr }: Host, invocation: Invocation, folder: string): Promise<void> {
  const interrupted = ancestors(folder).find((each) => statOf(join(each, JOURNAL_NAME)));
  if (interrupted === undefined) return;
  if (!invocation.write) {
    return say(stderr, "warning", `a --write in ${interrupted} has not ended; run it again to finish it`);
  }
  const { recover } = await import("../project/safe-write.ts");
  for (const message of recover(folder)) say(stderr, "note", message);
}

async function runInteractively(session: Session): Promise<Outcome> {
  const { askInteractively } = await import("./interactive.ts");
  const first = session.run();
  const outcomes = new WeakMap([[first.result, first]]);
  const rerun: Parameters<typeof askInteractively>[1] = (options) => {
    const outcome = session.run(options);
    outcomes.set(outcome.result, outcome);
    return outcome.result;
  };
  const result = await askInteractively(first.result, rerun, session.options);
  return outcomes.get(result) ?? { runs: first.runs, result };
}

async function passesJavac(host: Host, { classDir }: Invocation, session: Session, outcome: Outcome): Promise<boolean> {
  if (!session.settings.verify && classDir === undefined) return true;
  const { verify } = await import("../project/verify.ts");
  const errors = verify(outcome.runs, { libraryOf: session.libraryOf, classDir });
  if (errors === undefined) return true;
  say(host.stderr, "error", `javac rejects the result, so nothing was written\n${errors}`);
  return false;
}

async function write(host: Host, invocation: Invocation, session: Session, result: Result, folder: string) {
  const { workspace, staged } = session;
  const files = changedFiles(result.files);
  if (invocation.outDir !== undefined) {
    (await import("../project/out-dir.ts")).writeOutDir(invocation.outDir, workspace, files);
  } else if (invocation.write && staged !== undefined) {
    const { writeStaged } = await import("../project/staged-write.ts");
    for (const warning of writeStaged(host.cwd, staged, files)) say(host.stderr, "warning", warning);
  } else if (invocation.write) {
    const changes = files.map((file) => changeOf(host.cwd, file));
    (await import("../project/safe-write.ts")).writeAll(folder, changes);
  }
  return invocation.write === true || invocation.outDir !== undefined;
}
