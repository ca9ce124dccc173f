// Lays out a file's two versions as rows, and draws their lines with Java's tokens coloured and the edits marked.

import { lineStarts, type SourceFile, type Span } from "../../../source/source-file.ts";
import { hunksOf } from "../../hunks.ts";
import { printable } from "../../printable.ts";
import type { PageEdit } from "../page-data.ts";
import { textAfter } from "./compose.ts";
import { type Child, make, type PageElement } from "./dom.ts";
import { highlight } from "./highlight.ts";

/** Lines count from 1. `marks` is absent on a line that stays. */
export interface Cell {
  readonly line: number;
  readonly marks?: readonly Span[];
}

export interface Row {
  readonly before: Cell | undefined;
  readonly after: Cell | undefined;
}

export class Side {
  readonly starts: readonly number[];
  readonly lineCount: number;
  private readonly kinds: Uint8Array;

  /** `edits` have their spans in this version's text. */
  constructor(
    private readonly name: "before" | "after",
    private readonly file: SourceFile,
    private readonly edits: readonly PageEdit[],
  ) {
    this.starts = lineStarts(file);
    this.lineCount = Math.max(1, this.starts.length - Number(this.starts.at(-1) === file.text.length));
    this.kinds = highlight(file.text);
  }

  /** The line's number and its code. */
  draw(cell: Cell | undefined): PageElement[] {
    if (cell === undefined) return [make("span", "number blank"), make("code", "blank")];
    const { text } = this.file;
    const start = this.starts[cell.line - 1];
    const end = start + text.slice(start, this.starts[cell.line]).replace(/[\r\n]+$/, "").length;
    const tag = this.name === "before" ? "del" : "ins";
    const pieces: Child[][] = [];
    let copied = start;
    for (const mark of cell.marks ?? []) {
      const [from, to] = [Math.min(start + mark.start, end), Math.min(start + mark.end, end)];
      const reason = this.edits.find((edit) => edit.start <= from && from < edit.end)?.reason;
      const why: Record<string, string | number> = reason === undefined ? {} : { "data-reason": reason, title: "Why?" };
      const marked = make(tag, reason === undefined ? "" : "explained", this.tokens(from, to), why);
      pieces.push(this.tokens(copied, from), from < to ? [marked] : []);
      copied = to;
    }
    pieces.push(this.tokens(copied, end));
    const className = cell.marks ? `${this.name} ${tag}` : this.name;
    return [make("span", `number ${className}`, [String(cell.line)]), make("code", className, pieces.flat())];
  }

  private tokens(from: number, to: number): Child[] {
    const { kinds } = this;
    const runs: Child[] = [];
    for (let start = from, end = from; start < to; start = end) {
      while (end < to && kinds[end] === kinds[start]) end++;
      const run = printable(this.file.text.slice(start, end).replace(/^\ufeff/, ""));
      runs.push(kinds[start] === 0 ? run : make("span", `t${kinds[start]}`, [run]));
    }
    return runs;
  }
}

export function layOut(file: SourceFile, edits: readonly PageEdit[]): { before: Side; after: Side; rows: Row[] } {
  let growth = 0;
  const moved = edits.map((edit) => {
    const start = edit.start + growth;
    growth += edit.text.length - (edit.end - edit.start);
    return { ...edit, start, end: start + edit.text.length };
  });
  const before = new Side("before", file, edits);
  const after = new Side("after", { path: file.path, text: textAfter(file.text, edits) }, moved);

  const rows: Row[] = [];
  let [old, now] = [1, 1];
  const keepUntil = (line: number): void => {
    while (old < line) rows.push({ before: { line: old++ }, after: { line: now++ } });
  };
  for (const { oldStart, blocks } of hunksOf(file.text, edits, { context: 0, lineEnd: /\r\n?|\n/g })) {
    keepUntil(oldStart + 1);
    for (const { removed, added } of blocks)
      for (let at = 0; at < Math.max(removed.length, added.length); at++)
        rows.push({
          before: at < removed.length ? { line: old++, marks: removed[at].marks } : undefined,
          after: at < added.length ? { line: now++, marks: added[at].marks } : undefined,
        });
  }
  keepUntil(before.lineCount + 1);
  return { before, after, rows };
}
