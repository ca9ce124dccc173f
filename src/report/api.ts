// `--format api`: the public and protected signatures that change, as Markdown for the reviewer of a library.

import type { SignatureChange } from "../engine/contract.ts";
import type { Note } from "../source/diagnostic.ts";
import { type Place, positionAt } from "../source/source-file.ts";
import { groupBy } from "../util/collections.ts";
import { printable } from "./printable.ts";

export function renderApi(changes: readonly SignatureChange[]): string {
  const marked = changes.filter(({ noticeable }) => noticeable.length > 0).length;
  const count = changes.length === 1 ? "1 signature changes" : `${changes.length} signatures change`;
  const lead = changes.length === 0 ? "No signature changes." : `${count}. A client could notice ${marked}.`;
  const classes = [...groupBy(changes, ({ owner }) => owner)].map(
    ([owner, own]) => `## ${code(owner)}\n\n${own.map(item).join("\n")}`,
  );
  return `${["# Public and protected signatures", lead, ...classes].join("\n\n")}\n`;
}

function item({ place, before, after, evidence, noticeable }: SignatureChange): string {
  return [
    `- ${before === undefined ? "New:" : `${code(before)} →`} ${code(after)} (${where(place)})`,
    ...noticeable.map((how) => `  - **A client could notice:** ${how}`),
    ...evidence.map((note) => `  - Evidence: ${sentence(note)}`),
  ].join("\n");
}

/** A message has names in backticks already. What stands between them must not be read as Markdown or HTML. */
function sentence({ message, place }: Note): string {
  const parts = message
    .split("`")
    .map((part, i) => (i % 2 === 1 ? code(part) : printable(part).replace(/[\\*_<>[\]&~|]/g, "\\$&")));
  return parts.join("") + (place ? ` (${where(place)})` : "");
}

function where({ file, start }: Place): string {
  return code(`${file.path}:${positionAt(file, start).line}`);
}

/** A code span, whose fence is longer than any run of backticks in it. */
function code(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, space] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return `${fence}${space}${printable(text)}${space}${fence}`;
}
