// Picks, and the alternatives of a declaration. An alternative is a whole run with one candidate taken, so each one
// offered is consistent in every file and has passed the second check.

import type { Choices } from "./choices.ts";
import { type Alternative, type FileResult, OptionError } from "./contract.ts";
import type { Settings } from "./pass.ts";
import { type Outcome, runPasses } from "./pipeline.ts";
import type { Snapshot } from "./snapshot.ts";

/** From an ID to the index of a candidate, or to a type that names one. */
type Picks = ReadonlyMap<string, number | string>;

interface Typing {
  readonly index: number;
  readonly written: string;
  readonly reason: string;
  readonly after: Snapshot;
}

export function filesOf(snapshot: Snapshot): FileResult[] {
  return [...snapshot.files.values()].map(({ original, edits, present }) => ({
    source: original,
    edits,
    output: present.text,
  }));
}

export class Alternatives {
  /** The run with the user's picks. */
  readonly outcome: Outcome;
  private readonly original: Snapshot;
  private readonly settings: Settings;
  private readonly picks = new Map<string, number | string>();
  private readonly typings = new Map<string, Typing[]>();

  constructor(original: Snapshot, settings: Settings) {
    this.original = original;
    this.settings = settings;
    const given = Object.entries(settings.options.picks ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [id, pick] of given) {
      const rank = /^\d+$/.test(String(pick)) ? Number(pick) : undefined;
      const index = rank === undefined ? String(pick) : rank === 1 ? 0 : this.typingsOf(id)[rank - 1]?.index;
      if (index === undefined) throw this.noSuch(id, `there is no alternative ${rank}`);
      this.picks.set(id, index);
    }
    this.outcome = this.checked();
  }

  /** Runs with the picks, and makes sure that each one holds. */
  private checked(): Outcome {
    const unmatched: string[] = [];
    const outcome = this.runWith(this.picks, this.settings, (id) => unmatched.push(id));
    if (this.picks.size > 0 && outcome.solved === undefined)
      throw new OptionError("a pick needs a codemod that solves, such as missing-types");
    if (unmatched.length === 0 && (this.picks.size === 0 || faultsOf(outcome) === 0)) return outcome;
    const isSound = (id: string): boolean => this.typingsOf(id).some(({ after }) => isSameText(after, outcome.after));
    const wrong =
      unmatched[0] ??
      (faultsOf(outcome) > faultsOf(this.runWith(new Map()))
        ? [...this.picks.keys()].find((id) => !isSound(id))
        : undefined);
    if (wrong !== undefined)
      throw this.noSuch(wrong, `${this.settings.options.picks![wrong]} is no type that works there`);
    return outcome;
  }

  private noSuch(id: string, problem: string): OptionError {
    const known = this.typingsOf(id).map(({ written }, i) => `\n  ${i + 1}. ${written}`);
    return new OptionError(`cannot pick for ${id}: ${problem}. The alternatives are:${known.join("")}`);
  }

  private runWith(
    picks: Picks,
    settings = { ...this.settings, onProgress: () => undefined } as Settings,
    onUnmatched?: (id: string) => void,
  ): Outcome {
    return runPasses(this.original, settings, (choices, hasCopies) => {
      for (const [id, pick] of picks) {
        if (hasCopies && !choices.declarations.has(id)) continue;
        const candidates = choices.candidatesOf(choices.find(id));
        const name = String(pick).replace(/(?<=\w)<.*/, "");
        const candidate =
          typeof pick === "number" ? candidates[pick] : candidates.find(({ names }) => names.includes(name));
        if (candidate === undefined) onUnmatched?.(id);
        candidate?.apply();
      }
    });
  }

  /** The typings that work and differ, with the other picks as they are. */
  private typingsOf(id: string): Typing[] {
    const known = this.typings.get(id);
    if (known !== undefined) return known;
    const runAt = (index: number): Outcome => this.runWith(new Map(this.picks).set(id, index));
    const first = (this.outcome as Outcome | undefined) !== undefined && !this.picks.has(id) ? this.outcome : runAt(0);
    if (first.solved === undefined)
      throw new OptionError("alternatives need a codemod that solves, such as missing-types");
    const typings: Typing[] = [];
    first.solved.choices.candidatesOf(first.solved.choices.find(id)).forEach(({ reason }, index) => {
      const outcome = index === 0 ? first : runAt(index);
      if (
        faultsOf(outcome) > faultsOf(first) ||
        !outcome.solved!.choices.declarations.has(id) ||
        typings.some(({ after }) => isSameText(after, outcome.after))
      )
        return;
      typings.push({ index, reason, written: writtenIn(outcome.solved!.choices, outcome, id), after: outcome.after });
    });
    this.typings.set(id, typings);
    return typings;
  }

  of(id: string): Alternative[] {
    const typings = this.typingsOf(id);
    const differs = (path: string): boolean =>
      new Set(typings.map(({ after }) => after.files.get(path)!.present.text)).size > 1;
    return typings.map(({ written, reason, after }, i) => ({
      rank: i + 1,
      written,
      reason,
      taken: isSameText(after, this.outcome.after),
      files: filesOf(after).filter(({ source }) => differs(source.path)),
    }));
  }
}

function writtenIn(choices: Choices, { solved }: Outcome, id: string): string {
  return choices.written(choices.find(id), solved!.solution);
}

function faultsOf({ diagnostics, skipped }: Outcome): number {
  return diagnostics.filter(({ severity }) => severity === "error").length + skipped.length;
}

function isSameText(a: Snapshot, b: Snapshot): boolean {
  return [...a.files].every(([path, { present }]) => present.text === b.files.get(path)!.present.text);
}
