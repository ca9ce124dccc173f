// Rewrites all of a set of files, or none.
//
// 1. A journal lists the files.  2. Each new text is written beside its file.  3. The journal is marked committed.
// 4. Each new text is renamed over its file.  5. The journal goes.
// Invariant: wherever the process dies, each source is wholly old or wholly new, and `recover` undoes the run if it
// died before step 3 and finishes it if after.

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { ancestors, isSourceName, statOf } from "../paths.ts";
import { errorCode, ProjectError, reasonOf } from "../project-error.ts";
import { JOURNAL_NAME } from "./journal-name.ts";
import { sleep } from "../sleep.ts";

export interface FileChange {
  readonly location: string;
  /** What was read. Absent for a new file. */
  readonly before?: Buffer;
  readonly after: Buffer;
}

interface Entry {
  /** Relative to the journal, so that the project may move. */
  readonly file: string;
  /** The digest of the old content; empty for a new file. */
  readonly before: string;
  /** A file with several hard links is overwritten, as a rename would part it from the others. */
  readonly inPlace: boolean;
}

interface Journal {
  readonly pid: number;
  readonly entries: readonly Entry[];
}

/** Appended to the journal in step 3. */
const COMMITTED = "\ncommitted\n";

/** After this long, a live process with the journal's ID is taken to be another program. */
const MAX_WRITE_MILLISECONDS = 10 * 60 * 1000;

const RENAME_PAUSES_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800, 1600];

/** @param folder where the journal goes */
export function writeAll(folder: string, changes: readonly FileChange[]): void {
  if (changes.length === 0) return;
  const journalFile = join(folder, JOURNAL_NAME);
  const steps = changes.map((change) => {
    const stats = statOf(change.location);
    const target = stats ? fs.realpathSync(change.location) : change.location;
    const entry = { file: relative(folder, target), before: digest(change.before), inPlace: (stats?.nlink ?? 1) > 1 };
    return { ...change, stats, target, entry };
  });
  const journal: Journal = { pid: process.pid, entries: steps.map(({ entry }) => entry) };
  try {
    writeDurably(journalFile, Buffer.from(JSON.stringify(journal)));
  } catch (error) {
    if (errorCode(error) === "EEXIST") throw new ProjectError(`another typeinsert is writing in ${folder}`);
    fs.rmSync(journalFile, { force: true });
    throw new ProjectError(`cannot write in ${folder}: ${reasonOf(error)}; no file was changed`);
  }

  let current = folder;
  let replaced = 0;
  try {
    for (const { target, stats, after } of steps) {
      current = target;
      if (stats) fs.accessSync(target, fs.constants.W_OK);
      fs.rmSync(besideOf(target), { force: true });
      writeDurably(besideOf(target), after, stats);
    }
    for (const { target, entry } of steps) {
      current = target;
      if (digestOnDisk(target) !== entry.before) throw new Error("it changed after it was read; run again");
    }
    writeDurably(journalFile, Buffer.from(COMMITTED), undefined, "a");
    for (const { target, entry } of steps) {
      current = target;
      replace(target, entry);
      replaced++;
    }
  } catch (error) {
    for (const { target, entry, before, stats } of steps.slice(0, replaced)) {
      if (before === undefined) fs.rmSync(target);
      else {
        writeDurably(besideOf(target), before, stats);
        replace(target, entry);
      }
    }
    for (const { target } of steps) fs.rmSync(besideOf(target), { force: true });
    fs.rmSync(journalFile);
    throw new ProjectError(`cannot write ${current}: ${reasonOf(error)}; no file was changed`);
  }
  fs.rmSync(journalFile);
}

/** Finishes or undoes the interrupted runs whose journals lie in or above the folder. Says what it did. */
export function recover(folder: string): string[] {
  return ancestors(folder).flatMap((each) => {
    const journalFile = join(each, JOURNAL_NAME);
    const stats = statOf(journalFile);
    if (stats === undefined) return [];
    const text = fs.readFileSync(journalFile, "utf8");
    const journal = parseJournal(text.split("\n")[0]);
    if (journal && isRunning(journal.pid) && Date.now() - stats.mtimeMs < MAX_WRITE_MILLISECONDS) {
      throw new ProjectError(`another typeinsert (process ${journal.pid}) is writing in ${each}`);
    }
    const isCommitted = text.endsWith(COMMITTED);
    const messages = [`${isCommitted ? "finished" : "undid"} an interrupted --write in ${each}`];
    for (const entry of journal?.entries ?? []) {
      const target = resolve(each, entry.file);
      if (statOf(besideOf(target)) === undefined) continue;
      if (isCommitted && isUnedited(target, entry)) replace(target, entry);
      else {
        fs.rmSync(besideOf(target));
        if (isCommitted) messages.push(`kept ${target}, which was edited since`);
      }
    }
    fs.rmSync(journalFile);
    return messages;
  });
}

function isUnedited(target: string, entry: Entry): boolean {
  // A journal names real files. One that names a link came with the repository, and the link may lead out of it.
  if (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  if (digestOnDisk(target) === entry.before) return true;
  // Overwritten, but not yet cut to its new length.
  const after = fs.readFileSync(besideOf(target));
  return (
    entry.inPlace && statOf(target) !== undefined && after.equals(fs.readFileSync(target).subarray(0, after.length))
  );
}

/** A journal that was cut short is from step 1, before anything else was written. */
function parseJournal(text: string): Journal | undefined {
  try {
    const journal = JSON.parse(text) as Journal;
    return { pid: journal.pid, entries: journal.entries.filter(({ file }) => isSourceName(file)) };
  } catch {
    return undefined;
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

function besideOf(target: string): string {
  return join(dirname(target), `.${basename(target)}.typeinsert`);
}

function replace(target: string, { inPlace }: Entry): void {
  if (!inPlace) return renamePatiently(besideOf(target), target);
  const bytes = fs.readFileSync(besideOf(target));
  writeDurably(target, bytes, undefined, "r+");
  fs.truncateSync(target, bytes.length);
  fs.rmSync(besideOf(target));
}

/** On Windows a rename fails while a virus scanner, an indexer or an editor has either file open. */
function renamePatiently(from: string, to: string): void {
  for (const pause of RENAME_PAUSES_MILLISECONDS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!["EPERM", "EACCES", "EBUSY"].includes(errorCode(error) ?? "")) throw error;
      sleep(pause);
    }
  }
  fs.renameSync(from, to);
}

/** @param like the file whose mode and owner to take */
function writeDurably(file: string, bytes: Buffer, like?: fs.Stats, flags = "wx"): void {
  const descriptor = fs.openSync(file, flags, like?.mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (like !== undefined) {
      keepOwner(descriptor, like);
      fs.fchmodSync(descriptor, like.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. It then belongs to whoever saved it, as with an editor.
  }
}

function digest(bytes: Buffer | undefined): string {
  return bytes === undefined ? "" : createHash("sha256").update(bytes).digest("hex");
}

function digestOnDisk(file: string): string {
  return digest(statOf(file) && fs.readFileSync(file));
}
