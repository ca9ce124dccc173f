// Keeps a unit's last whole run as the baseline of drafts, and the files that have changed since.

import { type Baseline, baselineOf } from "../../engine/editor/baseline.ts";
import { draft, type HintsByFile } from "../../engine/editor/draft.ts";
import type { Analysis } from "../../engine/run.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { ParseResult } from "../../syntax/parse.ts";

export class Drafts {
  private baseline: Baseline | undefined;
  private readonly changed = new Map<string, SourceFile>();
  /** The draft for the present texts, once it has been tried. */
  private tried: { readonly hints: HintsByFile | undefined } | undefined;

  constructor(private readonly treeOf: (file: SourceFile) => ParseResult) {}

  /** A run that has met half-typed code leaves the baseline as it is, since the next edit may well mend that. */
  startFrom(analysis: Analysis): void {
    const isNewlyBroken = (file: SourceFile): boolean =>
      this.treeOf(file).unit === undefined && this.baseline?.original.files.get(file.path)?.parsed.unit !== undefined;
    if ([...this.changed.values()].some(isNewlyBroken)) return;
    this.baseline = baselineOf(analysis);
    this.changed.clear();
    this.tried = undefined;
  }

  update(file: SourceFile): void {
    this.changed.set(file.path, file);
    this.tried = undefined;
  }

  get mayDraft(): boolean {
    return this.baseline !== undefined && (this.tried === undefined || this.tried.hints !== undefined);
  }

  /** Absent where it takes a whole run. */
  hints(): HintsByFile | undefined {
    if (this.baseline === undefined || this.tried !== undefined) return this.tried?.hints;
    const units = [...this.changed.values()].map((file) => this.treeOf(file).unit);
    const hints = units.every((unit) => unit !== undefined) ? draft(this.baseline, units) : undefined;
    this.tried = { hints };
    return hints;
  }
}
