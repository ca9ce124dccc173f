// The sentences that the reports for CI share.

import type { Choice, Skipped } from "../engine/contract.ts";
import { shellWord } from "./style.ts";

/** Generated code has lines of any length, and CI services cut or refuse long messages. */
const MAX_QUOTED = 300;

export function lineMessage(replacement: string): string {
  if (replacement === "") return "Remove this line";
  const characters = Array.from(replacement.slice(0, 2 * MAX_QUOTED + 1).replace(/\r\n?/g, "\n"));
  return `Write \`${characters.slice(0, MAX_QUOTED).join("")}${characters.length > MAX_QUOTED ? "..." : ""}\``;
}

export function choiceMessage({ id, written, likely }: Choice): string {
  if (likely !== undefined)
    return `${id} stays raw, and is likely a \`${likely}\`. --solutions=${shellWord(id)} says why.`;
  return `Several typings work for ${id}, and \`${written}\` was taken. --solutions=${shellWord(id)} shows the rest.`;
}

export function skippedMessage({ message, next }: Skipped): string {
  return next === undefined ? message : `${message}\n\`${next}\` may open this site.`;
}
