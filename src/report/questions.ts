// What `--interactive` shows before each question.

import type { Alternative, Choice, FileEdits } from "../engine/contract.ts";
import { locationOf } from "./excerpt.ts";
import { printable } from "./printable.ts";
import { alternativeTitle, differenceLines, editLines } from "./solutions.ts";
import { colorsOf, count, joinLines, type TextOptions } from "./style.ts";

const CONTEXT_LINES = 2;

export function renderChangeQuestion(files: readonly FileEdits[], options: TextOptions): string {
  return joinLines(["", ...files.flatMap((file) => editLines(file, CONTEXT_LINES, colorsOf(options)))]);
}

export function renderAlternativeQuestion(
  { id, place }: Choice,
  alternative: Alternative,
  all: readonly Alternative[],
  options: TextOptions,
): string {
  const colors = colorsOf(options);
  const titles = all.map((other) => {
    const title = alternativeTitle({ ...other, taken: false }, colors);
    return `${other === alternative ? colors.green(">") : " "} ${title}  ${colors.dim(printable(other.reason))}`;
  });
  const heading = colors.bold(`${locationOf(place)}: ${printable(id)} has ${count(all.length, "typing")}`);
  return joinLines(["", heading, ...titles, ...differenceLines(alternative, all, colors)]);
}

/** Has no line end, so that the answer is typed beside it. */
export function renderPrompt(question: string, keys: readonly string[], options: TextOptions): string {
  const colors = colorsOf(options);
  return colors.bold(colors.blue(`${question} [${keys.join(",")}]? `));
}
