// Imports belong to no one change: a new one stays while any edit that is made names its class.

import type { Edit } from "../source/edit.ts";

const IMPORTS = /^(?:\s*import\s[^;]+;)+\s*$/;

export function importsIn(text: string): string[] {
  return text.match(/import\s[^;]+;/g) ?? [];
}

/** Whether some code has the simple name of the class that a statement imports. */
export function usesImport(code: string, statement: string): boolean {
  const name = /[\p{ID_Continue}$]*(?=\s*;)/u.exec(statement)![0].replaceAll("$", "\\$");
  return new RegExp(`(?<![\\p{ID_Continue}$.])${name}(?![\\p{ID_Continue}$])`, "u").test(code);
}

export function writtenBy(edits: readonly Edit[]): string {
  return edits.map(({ text }) => text).join(" ");
}

export function removedBy(text: string, edits: readonly Edit[]): string {
  return edits.map(({ start, end }) => text.slice(start, end)).join(" ");
}

/** The edits that add the imports of classes that the other edits name, or remove those of classes that they cease to name. */
export function importEdits<E extends Edit>(text: string, edits: readonly E[]): Set<E> {
  const statementsOf = (edit: Edit): string =>
    edit.start === edit.end ? edit.text : edit.text === "" ? text.slice(edit.start, edit.end) : "";
  const candidates = new Set(edits.filter((edit) => IMPORTS.test(statementsOf(edit))));
  if (candidates.size === 0) return candidates;
  const others = edits.filter((edit) => !candidates.has(edit));
  const [written, removed] = [writtenBy(others), removedBy(text, others)];
  const follows = (edit: Edit): boolean =>
    importsIn(statementsOf(edit)).every((each) => usesImport(edit.text === "" ? removed : written, each));
  return new Set([...candidates].filter(follows));
}
