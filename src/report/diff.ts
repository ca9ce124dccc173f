// Unified diffs. A plain one is a patch: `git apply` gives the same bytes as the edits. A coloured one is for reading.

import type { FileEdits } from "../engine/contract.ts";
import { hunksOf, type Hunk, type MarkedLine } from "./hunks.ts";
import { printable } from "./printable.ts";
import { colorsOf, joinLines, type Colors, type TextOptions } from "./style.ts";

const PATCH = { context: 3, lineEnd: /\n/g };
export const JAVA_LINE_END = /\r\n?|\n/g;

export interface FileDiffOptions extends TextOptions {
  /** The path to show, where it is not the source's own. */
  readonly path?: string;
}

export function renderDiff(files: readonly FileEdits[], options: TextOptions = {}): string {
  return files.map((file) => renderFileDiff(file, options)).join("");
}

/** Empty if nothing changes. A plain diff's header is ASCII, so the whole can be written in the file's own encoding. */
export function renderFileDiff({ source, edits }: FileEdits, options: FileDiffOptions = {}): string {
  if (edits.length === 0) return "";
  const hunks = hunksOf(source.text, edits, options.color ? { ...PATCH, lineEnd: JAVA_LINE_END } : PATCH);
  if (hunks.length === 0) return "";

  const colors = colorsOf(options);
  const path = (options.path ?? source.path).replace(/^(\.?\/)+/, "");
  const name = (side: string) => (options.color ? printable(`${side}/${path}`) : patchName(`${side}/${path}`));
  // No edit applies to an empty file, so one that gains text is new.
  const header = [`--- ${source.text === "" ? "/dev/null" : name("a")}`, `+++ ${name("b")}`];
  const body = hunks.flatMap((hunk) => [
    colors.cyan(hunkHeader(hunk)),
    ...(options.color ? readableLines(hunk, colors) : patchLines(hunk)),
  ]);
  return joinLines([...header.map((line) => colors.bold(line)), ...body]);
}

/** A hunk's lines for a terminal: no line ends or control characters, and with colours, the edits marked. */
export function readableLines(hunk: Hunk, colors: Colors): string[] {
  return hunk.blocks.flatMap(({ context, removed, added }) => [
    ...context.map((text) => ` ${readable(text)}`),
    ...removed.map((line) => colors.red(`-${markedText(line, colors)}`)),
    ...added.map((line) => colors.green(`+${markedText(line, colors)}`)),
  ]);
}

function markedText({ text, marks }: MarkedLine, colors: Colors): string {
  let output = "";
  let copied = 0;
  for (const { start, end } of marks) {
    output += readable(text.slice(copied, start)) + colors.inverse(readable(text.slice(start, end)));
    copied = end;
  }
  return output + readable(text.slice(copied));
}

function readable(text: string): string {
  return printable(text.replace(/^\ufeff|[\r\n]+$/g, ""));
}

function patchLines(hunk: Hunk): string[] {
  const line = (sign: string, text: string) =>
    text.endsWith("\n") ? sign + text.slice(0, -1) : `${sign}${text}\n\\ No newline at end of file`;
  return hunk.blocks.flatMap(({ context, removed, added }) => [
    ...context.map((text) => line(" ", text)),
    ...removed.map(({ text }) => line("-", text)),
    ...added.map(({ text }) => line("+", text)),
  ]);
}

function hunkHeader({ oldStart, newStart, blocks }: Hunk): string {
  const range = (start: number, side: "removed" | "added") => {
    const length = blocks.reduce((sum, block) => sum + block.context.length + block[side].length, 0);
    return `${length === 0 ? start : start + 1},${length}`;
  };
  return `@@ -${range(oldStart, "removed")} +${range(newStart, "added")} @@`;
}

/** As git writes it: unusual bytes in octal within quotes, and a tab to end a name that has a space. */
function patchName(path: string): string {
  const escaped = path.replace(/["\\]|[^ -~]/gu, (character) =>
    Array.from(new TextEncoder().encode(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join(""),
  );
  if (escaped !== path) return `"${escaped}"`;
  return path.includes(" ") ? `${path}\t` : path;
}
