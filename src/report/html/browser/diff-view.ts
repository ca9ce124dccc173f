// Draws one file as the answers leave it. Each change, choice, error and site left stands at its line.

import { positionAt } from "../../../source/source-file.ts";
import { distinct, groupBy } from "../../../util/collections.ts";
import { count } from "../../style.ts";
import { choiceView, type Context, reasonView, remarkView, verdictView } from "./controls.ts";
import { make, onClick, type PageElement, window } from "./dom.ts";
import { layOut, type Row } from "./rows.ts";

const CONTEXT_LINES = 3;

/** Beyond the first rows, they come in groups, and the browser lays out only the groups in view. */
const [PLAIN_ROWS, GROUP_SIZE] = [600, 50];

export interface Extent {
  readonly wholeFile: boolean;
  /** Lines of the original to show, though nothing happens there. */
  readonly lines: ReadonlySet<number>;
  readonly unfold: (lines: readonly number[]) => void;
}

export function diffView(context: Context, index: number, extent: Extent): PageElement {
  const { data, answers } = context;
  const file = data.files[index];
  const { before, after, rows } = layOut(file, answers.editsOf(index));
  const within = (line: number): number => Math.min(line, before.lineCount);
  const lineOf = ({ start }: { start: number }): number => within(positionAt(file, start).line);
  const editsAt = groupBy(file.edits, lineOf);
  const choicesAt = groupBy(file.choices, ({ line }) => within(line));
  const picked = new Set(answers.differencesIn(index).flatMap(({ add }) => add.map(lineOf)));
  const remarks = file.remarks.filter(({ kind, line }) => kind !== "left" || !picked.has(line));
  const remarksAt = groupBy(remarks, ({ line }) => within(line));
  const changesAt = (line: number): number[] =>
    distinct((editsAt.get(line) ?? []).flatMap(({ change }) => change ?? []));

  const matters = ({ before: old }: Row): boolean =>
    old === undefined ||
    old.marks !== undefined ||
    changesAt(old.line).length > 0 ||
    [choicesAt, remarksAt, extent.lines].some((lines) => lines.has(old.line));
  const isShown = new Uint8Array(rows.length).fill(Number(extent.wholeFile));
  for (const [at, row] of rows.entries())
    if (matters(row)) isShown.fill(1, Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1);

  function draw(row: Row): PageElement[] {
    const line = row.before?.line ?? 0;
    const verdicts = changesAt(line).map((change) => verdictView(context, change, `${line}:${change}`));
    const cells = [...before.draw(row.before), ...after.draw(row.after), make("span", "verdicts", verdicts)];
    return [
      make("div", row.before && !row.before.marks ? "row same" : "row", cells, line > 0 ? { "data-line": line } : {}),
      ...(remarksAt.get(line) ?? []).map((remark) => remarkView(context, remark)),
      ...(choicesAt.get(line) ?? []).map(({ choice }) => choiceView(context, data.choices[choice])),
    ];
  }

  const elements: PageElement[] = [];
  for (let at = 0; at < rows.length;) {
    const folded: number[] = [];
    while (at < rows.length && !isShown[at]) folded.push(rows[at++].before!.line);
    if (folded.length === 0) elements.push(...draw(rows[at++]));
    else
      elements.push(
        onClick(make("button", "gap", [`Show ${count(folded.length, "line")}`], { tabindex: -1 }), () =>
          extent.unfold(folded),
        ),
      );
  }

  const sides = make("div", "sides", [make("span", "", ["Before"]), make("span", "", ["After"])]);
  const view = make("div", "card diff", [sides, ...elements.slice(0, PLAIN_ROWS)]);
  for (let at = PLAIN_ROWS; at < elements.length; at += GROUP_SIZE)
    view.append(make("div", "rows", elements.slice(at, at + GROUP_SIZE)));

  // A selection stays on the side on which it starts.
  view.addEventListener("mousedown", ({ target }) => {
    view.dataset.side = ["before", "after"].find((side) => target.closest(`.${side}`)) ?? "";
  });
  let explained: PageElement | undefined;
  view.addEventListener("click", ({ target }) => {
    const mark = target.closest(".explained");
    if (mark === null || !window.getSelection().isCollapsed) return;
    view.querySelector(".why")?.remove();
    explained = mark === explained ? undefined : mark;
    explained?.closest(".row")!.after(reasonView(context, data.reasons[Number(mark.dataset.reason)]));
  });
  return view;
}
