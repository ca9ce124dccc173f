// Combines the alternatives that the reader has switched to. Each was solved with every other choice as it was taken.

import type { Edit } from "../../../source/edit.ts";
import type { Difference } from "../page-data.ts";

export interface Composition {
  readonly edits: Edit[];
  /** Whether two alternatives rewrite the same code, so that only a new run can tell what they give together. */
  readonly clash: boolean;
}

export function composeEdits(taken: readonly Edit[], differences: readonly Difference[]): Composition {
  const lineEnd = /\r\n?|\n/;
  const spanOf = (edit: Edit) => `${edit.start}:${edit.end}`;

  /** A three-way merge of inserted lines, as when two alternatives each need an import. */
  function mergeLines(base: string, ours: string, theirs: string): string {
    const [baseLines, theirLines] = [base.split(lineEnd), theirs.split(lineEnd)];
    const merged = ours
      .split(lineEnd)
      .filter((line) => line === "" || theirLines.includes(line) || !baseLines.includes(line));
    let position = 0;
    for (const line of theirLines) {
      if (merged.includes(line)) position = merged.indexOf(line) + 1;
      else if (!baseLines.includes(line)) merged.splice(position++, 0, line);
    }
    return merged.join(lineEnd.exec(ours)?.[0]);
  }

  const original = new Map(taken.map((edit) => [spanOf(edit), edit]));
  const composed = new Map(original);
  for (const { drop } of differences) for (const edit of drop) composed.delete(spanOf(edit));

  let clash = false;
  for (const edit of differences.flatMap(({ add }) => add)) {
    const span = spanOf(edit);
    const rival = composed.get(span)?.text ?? edit.text;
    if (rival === edit.text) composed.set(span, edit);
    else if (!lineEnd.test(rival) || !lineEnd.test(edit.text)) clash = true;
    else composed.set(span, { ...edit, text: mergeLines(original.get(span)?.text ?? "", rival, edit.text) });
  }

  const edits: Edit[] = [];
  for (const edit of [...composed.values()].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < (edits.at(-1)?.end ?? 0)) clash = true;
    else edits.push(edit);
  }
  return { edits, clash };
}
