// Draws one file's edits side by side, with Java's tokens coloured and the edits marked.

import type { Edit } from "../../../source/edit.ts";
import type { Span } from "../../../source/source-file.ts";
import type { Parts } from "../script.ts";
import type { Child, MakeElement, PageElement } from "./dom.ts";

export interface DiffContent {
  readonly text: string;
  readonly edits: readonly Edit[];
  readonly wholeFile: boolean;
}

export function diffView(parts: Parts, make: MakeElement, { text, edits, wholeFile }: DiffContent): PageElement {
  const lineEnd = /\r\n?|\n/g;
  /** Rows come in groups of this many, and the browser lays out only the groups in view. */
  const groupSize = 50;

  /** Draws the lines of one version in turn, from the line given to `seek`. */
  function sideOf(version: string) {
    const kinds = parts.highlight(version);
    const starts = [0, ...Array.from(version.matchAll(lineEnd), (end) => end.index + end[0].length)];
    let line = 0;

    function tokens(from: number, to: number): Child[] {
      const runs: Child[] = [];
      for (let start = from, end = from; start < to; start = end) {
        while (end < to && kinds[end] === kinds[start]) end++;
        const run = version
          .slice(start, end)
          .replace(
            /(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
            (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
          );
        runs.push(kinds[start] === 0 ? run : make("span", `t${kinds[start]}`, [run]));
      }
      return runs;
    }

    function cells(content: string, marks: readonly Span[], tag: "del" | "ins" | ""): PageElement[] {
      const start = starts[line++];
      const end = start + content.replace(/[\r\n]+$/, "").length;
      const pieces: Child[][] = [];
      let copied = start;
      for (const mark of marks) {
        const [from, to] = [Math.min(start + mark.start, end), Math.min(start + mark.end, end)];
        pieces.push(tokens(copied, from), from < to ? [make(tag, "", tokens(from, to))] : []);
        copied = to;
      }
      pieces.push(tokens(copied, end));
      return [make("span", `number ${tag}`, [String(line)]), make("code", tag, pieces.flat())];
    }

    return { cells, seek: (to: number) => void (line = to) };
  }

  const output = edits.map((edit, at) => text.slice(edits[at - 1]?.end ?? 0, edit.start) + edit.text).join("");
  const before = sideOf(text);
  const after = sideOf(output + text.slice(edits.at(-1)?.end ?? 0));
  const blank = () => [make("span", "number blank"), make("code", "blank")];

  const rows: PageElement[] = [];
  for (const hunk of parts.hunksOf(text, edits, { context: wholeFile ? Infinity : 3, lineEnd })) {
    if (hunk.oldStart > 0) rows.push(make("div", "gap", [`Line ${hunk.oldStart + 1}`]));
    before.seek(hunk.oldStart);
    after.seek(hunk.newStart);
    for (const { context, removed, added } of hunk.blocks) {
      for (const line of context)
        rows.push(make("div", "row", [...before.cells(line, [], ""), ...after.cells(line, [], "")]));
      for (let at = 0; at < Math.max(removed.length, added.length); at++) {
        const left = at < removed.length ? before.cells(removed[at].text, removed[at].marks, "del") : blank();
        const right = at < added.length ? after.cells(added[at].text, added[at].marks, "ins") : blank();
        rows.push(make("div", "row", [...left, ...right]));
      }
    }
  }
  if (rows.length === 0) return make("p", "empty", ["This file stays as it is."]);

  const view = make("div", "card diff", [
    make("div", "sides", [make("span", "", ["Before"]), make("span", "", ["After"])]),
  ]);
  for (let at = 0; at < rows.length; at += groupSize) {
    view.append(make("div", at === 0 ? "" : "rows", rows.slice(at, at + groupSize)));
  }
  return view;
}
