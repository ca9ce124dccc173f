// The main job: infer, verify, write and report, in that order.

import { join } from "node:path";
import type { Result } from "../engine/contract.ts";
import { resolveTarget, withoutLinks } from "../project/files/inputs.ts";
import { JOURNAL_NAME } from "../project/write/journal-name.ts";
import { changedFiles, changeOf } from "../project/write/outputs.ts";
import { ancestors, commonFolder, statOf } from "../project/paths.ts";
import { ProjectError } from "../project/project-error.ts";
import type { Workspace } from "../project/workspace.ts";
import { renderDiagnostics, renderLeftList } from "../report/index.ts";
import { describeUnresolved, unresolvedToGroup } from "../report/unresolved.ts";
import type { Invocation } from "./flags.ts";
import { idleFlags } from "./idle-flags.ts";
import { passesJavac, uninterrupted } from "./javac-step.ts";
import { closingNotes, remedyFor, renderClosing, renderReport, say } from "./reporting.ts";
import type { Reviewed } from "./reviewed-run.ts";
import { Session, type Host, type Outcome } from "./session.ts";

export async function runCommand(host: Host, invocation: Invocation): Promise<0 | 1> {
  const { stdout, stderr } = host;
  const paths = invocation.paths.length > 0 ? invocation.paths : ["."];
  const given = paths.map((path) => resolveTarget(host.cwd, path));
  // git knows a file only by its real path.
  const targets = invocation.staged ? given.map(withoutLinks) : given;
  const folder = commonFolder(targets.map((target) => target.folder));
  await settleInterruptedWrite(host, invocation, folder);

  const session = await Session.open(host, invocation, targets);
  const { workspace, settings } = session;
  if (workspace.inputs.length === 0 && !invocation.staged) {
    throw new ProjectError([`no .java or .jav file in ${paths.join(", ")}`, ...workspace.warnings].join("; "));
  }
  if (invocation.check && workspace.unreadable.length > 0) throw new ProjectError(workspace.unreadable.join("; "));
  const isReviewed = invocation.interactive || invocation.reject || invocation.expect !== undefined;
  const outcome: Reviewed = isReviewed
    ? await (await import("./reviewed-run.ts")).runReviewed(session, invocation)
    : session.run();
  const { result } = outcome;
  if (invocation.write) demandDependencies(result, workspace);
  // Rendered first, as a wrong --solutions ID must stop the run before it writes.
  const report = await renderReport(result, {
    actions: invocation,
    answers: outcome.answers,
    format: settings.format ?? "text",
    workspace,
    stdout,
  });

  for (const warning of [...idleFlags(invocation, session), ...session.warnings()]) say(stderr, "warning", warning);
  const grouped = new Set(settings.listUnresolved ? [] : unresolvedToGroup(result.diagnostics));
  const single = result.diagnostics.filter((diagnostic) => !grouped.has(diagnostic));
  stderr.write(renderDiagnostics(single, stderr));
  const compiles = await passesJavac(host, invocation, session, outcome);
  const written = compiles && (await write(host, invocation, session, outcome, folder));
  stdout.write(report);
  // The other formats do not all show the sites that have failed the check.
  if (invocation.check && invocation.strict && (settings.format ?? "text") !== "text")
    stderr.write(renderLeftList(result.skipped, stderr));
  if (!invocation.quiet) for (const note of closingNotes(workspace, outcome.runs)) say(stderr, "note", note);
  stderr.write(renderClosing(result, invocation, written, stderr));
  if (grouped.size > 0) say(stderr, "warning", describeUnresolved([...grouped], remedyFor(workspace.layout)));

  const hasErrors = result.diagnostics.some(({ severity }) => severity === "error");
  const hasFindings = changedFiles(result.files).length > 0 || (invocation.strict && result.skipped.length > 0);
  return hasErrors || !compiles || (invocation.check && hasFindings) ? 1 : 0;
}

/** A dependency that the build declares is there for it, even if its jar is not yet on this machine. */
function demandDependencies({ diagnostics }: Result, { layout }: Workspace): void {
  const isDeclared = (packageName = ""): boolean =>
    layout?.missing?.some((coordinates) => packageName.startsWith(`${coordinates.split(":")[0]}.`)) ?? false;
  const lacking = diagnostics.find(({ code, missing }) => code === "missing-dependency" && !isDeclared(missing));
  if (lacking !== undefined) throw new ProjectError(`${lacking.message}; nothing was written. ${lacking.help}`);
}

/** A run that promises to change nothing only tells of it. */
async function settleInterruptedWrite({ stderr }: Host, invocation: Invocation, folder: string): Promise<void> {
  const interrupted = ancestors(folder).find((each) => statOf(join(each, JOURNAL_NAME)));
  if (interrupted === undefined) return;
  if (!invocation.write) {
    return say(stderr, "warning", `a --write in ${interrupted} has not ended; run it again to finish it`);
  }
  const { recover } = await import("../project/write/safe-write.ts");
  for (const message of recover(folder)) say(stderr, "note", message);
}

async function write(host: Host, invocation: Invocation, session: Session, outcome: Outcome, folder: string) {
  const { workspace, staged } = session;
  const files = changedFiles(outcome.result.files);
  if (invocation.outDir !== undefined) {
    (await import("../project/write/out-dir.ts")).writeOutDir(invocation.outDir, workspace, files);
  } else if (invocation.write && staged !== undefined && files.length > 0) {
    const { writeStaged } = await import("../project/git/staged-write.ts");
    const { carryToWorkTree } = await import("../project/git/work-tree-changes.ts");
    const carried = await carryToWorkTree(host.cwd, staged, outcome.result, () => session.inWorkTree(outcome));
    await uninterrupted(host, () => writeStaged(host.cwd, staged, files, carried.changes));
    for (const warning of carried.warnings) say(host.stderr, "warning", warning);
  } else if (invocation.write) {
    const { writeAll } = await import("../project/write/safe-write.ts");
    const changes = files.map((file) => changeOf(host.cwd, file));
    await uninterrupted(host, () => writeAll(folder, changes));
  }
  return invocation.write === true || invocation.outDir !== undefined;
}
