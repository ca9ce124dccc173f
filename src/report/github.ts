// Annotations for GitHub Actions, as workflow commands. Text from the sources is escaped, so it can start no command.

import type { Result } from "../engine/contract.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Place } from "../source/source-file.ts";
import { changedLines } from "./edits.ts";
import { locationOf } from "./excerpt.ts";
import { rangeOf } from "./json.ts";
import { printable } from "./printable.ts";
import { joinLines } from "./style.ts";
import { choiceMessage, lineMessage } from "./wording.ts";

type Level = "error" | "warning" | "notice";

export interface PathOptions {
  /** Returns a file's path from the top of the repository. The default is its own path. */
  readonly pathOf?: (path: string) => string;
}

interface Annotation {
  readonly level: Level;
  readonly place: Place;
  readonly code: string;
  readonly message: string;
}

/** GitHub shows only the first few of each level, so findings come before other warnings, and skipped sites not at all. */
export function renderGithub({ diagnostics, files, choices }: Result, { pathOf = String }: PathOptions = {}): string {
  const changes = files.flatMap((file) =>
    changedLines(file).map(({ edits, replacement }): Annotation => {
      const place = { file: file.source, start: edits[0].start, end: edits[edits.length - 1].end };
      return { level: "warning", place, code: "insert-types", message: lineMessage(replacement) };
    }),
  );
  const annotations = [
    ...diagnostics.filter(({ severity }) => severity === "error").map(diagnosticAnnotation),
    ...changes,
    ...diagnostics.filter(({ severity }) => severity !== "error").map(diagnosticAnnotation),
    ...choices
      .filter(({ likely }) => likely === undefined)
      .map((choice): Annotation => ({
        level: "notice",
        place: choice.place,
        code: "open-choice",
        message: choiceMessage(choice),
      })),
  ];
  return joinLines(annotations.map((each) => commandFor(each, pathOf(each.place.file.path))));
}

function diagnosticAnnotation({ code, severity, message, place, notes = [], help }: Diagnostic): Annotation {
  const lines = [
    message,
    ...notes.map((note) => `${note.place ? `${locationOf(note.place)}: ` : ""}note: ${note.message}`),
    ...(help === undefined ? [] : [`help: ${help}`]),
  ];
  return { level: severity === "note" ? "notice" : severity, place, code, message: lines.join("\n") };
}

function commandFor({ level, place, code, message }: Annotation, path: string): string {
  const { line, column, endLine, endColumn } = rangeOf(place);
  // GitHub takes columns only within one line, and its last column is inclusive.
  const extent = line === endLine ? `col=${column},endColumn=${Math.max(column, endColumn - 1)}` : `endLine=${endLine}`;
  const file = escapeProperty(path);
  return `::${level} file=${file},line=${line},${extent},title=${escapeProperty(`typeinsert ${code}`)}::${escapeData(message)}`;
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
