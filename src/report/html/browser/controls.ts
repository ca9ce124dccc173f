// The parts that stand beside the code: the switch that accepts a change, a choice, and a message with its notes.

import { count, pickFlags } from "../../style.ts";
import type { PageChoice, PageData, PageMessage, PageNote, PageRemark } from "../page-data.ts";
import { hashFor } from "./address.ts";
import type { Answers } from "./answers.ts";
import { type Child, make, onClick, type PageElement } from "./dom.ts";

export interface Context {
  readonly data: PageData;
  readonly paths: ReadonlySet<string>;
  readonly answers: Answers;
  /** Draws the page again after an answer, and shows what else that has changed. */
  readonly answered: (notice: string) => void;
}

/** Messages quote code in backticks. */
export function prose(message: string): Child[] {
  return message.split(/`([^`]*)`/).map((part, index) => (index % 2 === 0 ? part : make("code", "quoted", [part])));
}

/** `key` is the same in each drawing, so that the focus can stay on it. */
export function verdictView({ data, answers, answered }: Context, change: number, key: string): PageElement {
  const isRejected = answers.rejected.has(change);
  const { length } = data.changes[change].files;
  const what = length > 1 ? `this change, which edits ${count(length, "file")}` : "this change";
  const button = make("button", "verdict", [], {
    role: "checkbox",
    "aria-checked": !isRejected,
    "aria-label": `Make ${what}`,
    title: `${isRejected ? "Accept" : "Reject"} ${what}`,
    "data-key": key,
    "data-change": change,
  });
  return onClick(button, () => {
    button.focus({ preventScroll: true });
    answered(isRejected ? answers.accept([change]) : answers.reject([change]));
  });
}

export function linkTo({ paths }: Context, path: string, line: number | undefined): PageElement {
  const text = `${path.slice(path.lastIndexOf("/") + 1)}:${line}`;
  return paths.has(path)
    ? make("a", "", [text], { href: hashFor({ path, line }), title: path })
    : make("small", "", [` ${text}`], { title: path });
}

export function notesView(context: Context, notes: readonly PageNote[]): PageElement {
  const items = notes.map(({ message, path, line }) =>
    make("li", "", [...prose(message), ...(path === undefined ? [] : [linkTo(context, path, line)])]),
  );
  return make("ul", "notes", items);
}

export function reasonView(context: Context, { message, notes }: PageMessage): PageElement {
  return make("div", "aside why", [...prose(message), notesView(context, notes)], { role: "status" });
}

export function remarkView(context: Context, { kind, message, notes }: PageRemark): PageElement {
  return make("div", "aside remark", [
    make("span", `badge ${kind}`, [kind]),
    ...prose(message),
    notesView(context, notes),
  ]);
}

/** A group of radio buttons, which the arrow keys work without any help. */
export function choiceView({ answers, answered }: Context, choice: PageChoice): PageElement {
  const { id, alternatives, likely } = choice;
  const picked = answers.picks.get(choice);
  const options = alternatives.map((alternative, rank) => {
    const isChecked = picked === undefined ? alternative.taken : picked === alternative;
    const radio = make("input", "", [], {
      type: "radio",
      name: id,
      "data-key": `${id}=${rank}`,
      ...(isChecked && { checked: "" }),
    });
    radio.addEventListener("change", () => {
      radio.focus({ preventScroll: true });
      answered(answers.pick(choice, alternative));
    });
    const title = make("span", "", [make("code", "", [alternative.written])]);
    if (alternative.taken || likely) title.append(make("span", "tag", [alternative.taken ? "default" : "not proven"]));
    return make("label", "", [radio, title, make("small", "", prose(alternative.reason))]);
  });
  const legend = make("legend", "", [make("code", "", [id])]);
  if (options.length > 0 || likely === undefined)
    return make("fieldset", "aside choice", [legend, make("div", "options", options)]);
  const advice =
    `It is likely a \`${likely}\`, which is not proven. This page has no preview of that: make it again with ` +
    `\`${pickFlags({ [id]: likely })}\`, or with \`--solutions\` for a switch at each such site.`;
  return make("fieldset", "aside choice", [legend, ...prose(advice)]);
}
