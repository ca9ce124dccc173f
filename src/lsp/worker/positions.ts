// Between the engine's offsets and the protocol's positions. Both count UTF-16 units, and end lines at CR, LF and CRLF.

import type { Position, Range } from "vscode-languageserver";
import type { Note } from "../../source/diagnostic.ts";
import { lineStarts, lineText, positionAt, type SourceFile, type Span } from "../../source/source-file.ts";
import type { Remark } from "../messages.ts";
import type { OpenProject } from "./open-project.ts";

export function positionOf(file: SourceFile, offset: number): Position {
  const { line, column } = positionAt(file, offset);
  return { line: line - 1, character: column - 1 };
}

export function rangeOf(file: SourceFile, { start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}

/** A position beyond the end of its line means that end. */
export function offsetOf(file: SourceFile, { line, character }: Position): number {
  const start = lineStarts(file).at(Math.max(line, 0));
  return start === undefined ? file.text.length : start + Math.min(character, lineText(file, line + 1).length);
}

/** A place in a file that the engine has made up, or that an earlier unit's run has rewritten, is left out. */
export function remarkOf(project: OpenProject, { message, place }: Note): Remark {
  if (place === undefined || project.fileAt(place.file.path)?.text !== place.file.text) return { message };
  return { message, at: { location: project.locationOf(place.file.path), range: rangeOf(place.file, place) } };
}
