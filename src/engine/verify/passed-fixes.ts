// The fixes that have passed the second check, so that an alternative needs it only for those that differ.

import type { Snapshot } from "../snapshot.ts";
import type { Written } from "../writing.ts";

export class PassedFixes {
  constructor(
    private readonly written: readonly Written[],
    readonly after: Snapshot,
  ) {}

  /** The fixes that are new, and those that are gone. */
  changedIn(others: readonly Written[]): Written[] {
    const [before, after] = [this.written, others].map((all) => new Map(all.map((each) => [textOf(each), each])));
    return [...after, ...before].filter(([text]) => !before.has(text) || !after.has(text)).map(([, each]) => each);
  }
}

function textOf({ fix: { unit, edits, imports } }: Written): string {
  return JSON.stringify([unit.file.path, edits, imports]);
}
