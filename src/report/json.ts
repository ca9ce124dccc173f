// The JSON report. Scripts rely on its shape, which docs/reports.md gives: add keys, and rename none.

import type { Alternative, Explanation, FileEdits, Result, Stats } from "../engine/contract.ts";
import type { Note, Severity } from "../source/diagnostic.ts";
import { placeOf, positionAt, type Place } from "../source/source-file.ts";
import { editsWithout } from "./edits.ts";

/** Changes only when a key is removed or changes its meaning. */
const VERSION = 1;

/** Lines and columns count from 1, columns in UTF-16 units. The end is exclusive. */
export interface JsonRange {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface JsonPlace extends JsonRange {
  readonly path: string;
}

export interface JsonEdit extends JsonRange {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface JsonFile {
  readonly path: string;
  readonly edits: readonly JsonEdit[];
}

export interface JsonNote extends Partial<JsonPlace> {
  readonly message: string;
}

export interface JsonAlternative extends Omit<Alternative, "files"> {
  /** How its edits differ from those in the report's `files`. */
  readonly files: readonly { path: string; add: readonly JsonEdit[]; drop: readonly JsonEdit[] }[];
}

export interface JsonChoice extends Partial<JsonPlace> {
  readonly id: string;
  readonly written?: string;
  readonly likely?: string;
  readonly alternatives?: readonly JsonAlternative[];
}

export interface JsonReport {
  readonly version: number;
  readonly files: readonly JsonFile[];
  readonly choices: readonly JsonChoice[];
  readonly skipped: readonly (JsonPlace & { codemod: string; reason: string; message: string; next?: string })[];
  readonly diagnostics: readonly (JsonPlace & {
    code: string;
    severity: Severity;
    message: string;
    notes: readonly JsonNote[];
    help?: string;
  })[];
  readonly signatures: readonly (JsonPlace & {
    class: string;
    before?: string;
    after: string;
    evidence: readonly JsonNote[];
    noticeable: readonly string[];
  })[];
  readonly stats: Stats;
}

export interface JsonOptions {
  /** Lists the alternatives of every open choice, or of the declaration with this ID. Each costs a solve. */
  readonly solutions?: boolean | string;
}

export function renderJson(result: Result, options: JsonOptions = {}): string {
  const report: JsonReport = {
    version: VERSION,
    files: result.files
      .filter(({ edits }) => edits.length > 0)
      .map((file) => ({ path: file.source.path, edits: jsonEdits(file) })),
    choices: jsonChoices(result, options),
    skipped: result.skipped.map(({ place, codemod, reason, message, next }) => ({
      ...jsonPlace(place),
      codemod,
      reason,
      message,
      next,
    })),
    diagnostics: result.diagnostics.map(({ place, code, severity, message, notes = [], help }) => ({
      ...jsonPlace(place),
      code,
      severity,
      message,
      notes: notes.map(jsonNote),
      help,
    })),
    signatures: result.signatures().map(({ place, owner, before, after, evidence, noticeable }) => ({
      ...jsonPlace(place),
      class: owner,
      before,
      after,
      evidence: evidence.map(jsonNote),
      noticeable,
    })),
    stats: result.stats,
  };
  return printJson(report);
}

export function renderExplanationJson({ place, summary, steps }: Explanation): string {
  return printJson({ version: VERSION, ...jsonPlace(place), summary, steps: steps.map(jsonNote) });
}

export function printJson(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

export function rangeOf({ file, start, end }: Place): JsonRange {
  const last = positionAt(file, end);
  return { ...positionAt(file, start), endLine: last.line, endColumn: last.column };
}

function jsonChoices(result: Result, { solutions }: JsonOptions): JsonChoice[] {
  const open: JsonChoice[] = result.choices.map(({ id, place, written, likely }) => ({
    id,
    ...jsonPlace(place),
    written,
    likely,
  }));
  if (!solutions) return open;
  const taken = new Map(result.files.map(({ source, edits }) => [source.path, edits]));
  const difference = ({ source, edits }: FileEdits) => ({
    path: source.path,
    add: jsonEdits({ source, edits: editsWithout(edits, taken.get(source.path) ?? []) }),
    drop: jsonEdits({ source, edits: editsWithout(taken.get(source.path) ?? [], edits) }),
  });
  const asked = solutions === true ? open : [open.find(({ id }) => id === solutions) ?? { id: solutions }];
  return asked.map((choice) => ({
    ...choice,
    alternatives: result.alternatives(choice.id).map(({ rank, written, reason, picks, taken, files }) => ({
      rank,
      written,
      reason,
      picks,
      taken,
      files: files.map(difference).filter(({ add, drop }) => add.length + drop.length > 0),
    })),
  }));
}

function jsonEdits({ source, edits }: FileEdits): JsonEdit[] {
  return edits.map((edit) => ({
    ...rangeOf(placeOf(source, edit)),
    start: edit.start,
    end: edit.end,
    text: edit.text,
  }));
}

function jsonPlace(place: Place): JsonPlace {
  return { path: place.file.path, ...rangeOf(place) };
}

function jsonNote({ message, place }: Note): JsonNote {
  return { ...(place && jsonPlace(place)), message };
}
