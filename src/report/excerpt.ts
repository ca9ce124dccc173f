// Shows a place in a file: its `path:line:column`, and its line with the span marked below.

import { lineText, positionAt, type Place } from "../source/source-file.ts";
import { displayWidth, printable } from "./printable.ts";
import type { Colors } from "./style.ts";

const TAB = "    ";
/** A longer line is cut to this many characters, so that the marks stay below what they mark. */
const MAX_LINE = 120;
/** How much of a line that is cut stays in front of the span. */
const LEAD = 40;

export function locationOf(place: Place): string {
  const { line, column } = positionAt(place.file, place.start);
  return `${printable(place.file.path)}:${line}:${column}`;
}

/** Two lines: the source and the marks. A span over several lines is marked to the end of its first. */
export function excerptOf(place: Place, colors: Colors, paint: (marks: string) => string): string[] {
  const { line, column } = positionAt(place.file, place.start);
  const text = lineText(place.file, line);
  const start = Math.min(column - 1, text.length);
  const from = text.length <= MAX_LINE ? 0 : wholeCharacter(text, Math.min(start - LEAD, text.length - MAX_LINE));
  const to = wholeCharacter(text, from + MAX_LINE);
  const end = Math.min(start + place.end - place.start, to);

  const before = (from > 0 ? "..." : "") + shown(text.slice(from, start).replace(/^\ufeff/, ""));
  const marked = shown(text.slice(start, end));
  const after = shown(text.slice(end, to)) + (to < text.length ? "..." : "");
  const gutter = String(line).padStart(4);
  const marks = "^".repeat(Math.max(1, displayWidth(marked)));
  return [
    `${colors.dim(`${gutter} |`)} ${before}${marked}${after}`.trimEnd(),
    `${colors.dim(`${" ".repeat(gutter.length)} |`)} ${" ".repeat(displayWidth(before))}${paint(marks)}`,
  ];
}

function shown(text: string): string {
  return printable(text).replaceAll("\t", TAB);
}

/** The nearest offset within the text that does not split a surrogate pair. */
function wholeCharacter(text: string, offset: number): number {
  const within = Math.max(0, Math.min(offset, text.length));
  return (text.codePointAt(within - 1) ?? 0) > 0xffff ? within - 1 : within;
}
