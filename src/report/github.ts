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

/** GitHub shows only the first few annotations of each level, so diagnostics come first and skipped sites not at all. */
export function renderGithub({ diagnostics, files, choices }: Result): string {
  const changes = files.flatMap((file) =>
    changedLines(file).map(({ edits, replacement }) => {
      const place = { file: file.source, start: edits[0].start, end: edits[edits.length - 1].end };
      return annotation("warning", place, "insert-types", lineMessage(replacement));
    }),
  );
  return joinLines([
    ...diagnostics.map(diagnosticAnnotation),
    ...changes,
    ...choices.map((choice) => annotation("notice", choice.place, "open-choice", choiceMessage(choice))),
  ]);
}

function diagnosticAnnotation({ code, severity, message, place, notes = [], help }: Diagnostic): string {
  const lines = [
    message,
    ...notes.map((note) => `${note.place ? `${locationOf(note.place)}: ` : ""}note: ${note.message}`),
    ...(help === undefined ? [] : [`help: ${help}`]),
  ];
  return annotation(severity === "note" ? "notice" : severity, place, code, lines.join("\n"));
}

function annotation(level: Level, place: Place, code: string, message: string): string {
  const { line, column, endLine, endColumn } = rangeOf(place);
  // GitHub takes columns only within one line, and its last column is inclusive.
  const extent = line === endLine ? `col=${column},endColumn=${Math.max(column, endColumn - 1)}` : `endLine=${endLine}`;
  const file = escapeProperty(place.file.path);
  return `::${level} file=${file},line=${line},${extent},title=${escapeProperty(`typeinsert ${code}`)}::${escapeData(message)}`;
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
