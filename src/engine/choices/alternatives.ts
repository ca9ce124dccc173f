// Picks, and the alternatives of a declaration. An alternative is solved, written and checked again with one candidate
// taken, so each one offered is consistent in every file. That costs only the components that the candidate changes.

import { OptionError } from "../../source/option-error.ts";
import { describe } from "../../types/describe.ts";
import { mentions } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import type { Alternative, FileResult } from "../contract.ts";
import type { Settings } from "../pass.ts";
import { runPasses, type Outcome } from "../passes/pipeline.ts";
import { gradeDiagnostics } from "../severity.ts";
import type { Snapshot } from "../snapshot.ts";
import { JointTrial } from "./joint-trial.ts";
import { faultsOf, type Trial, trialOf } from "./trial.ts";

/** From an ID to the index of a candidate, or to a type that names one. */
type Picks = ReadonlyMap<string, number | string>;

/** From this many open choices on, they share their trial runs. */
const MANY_CHOICES = 3;

interface Typing {
  readonly index: number;
  readonly written: string;
  readonly reason: string;
  /** One for each source. */
  readonly files: readonly FileResult[];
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
  private readonly trials = new Map<number, JointTrial>();
  private base: Trial | undefined;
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
      throw new OptionError("a pick needs a codemod that infers types");
    unmatched.push(...[...this.picks].flatMap(([id, pick]) => (isKept(outcome, id, pick) ? [] : [id])));
    if (unmatched.length === 0 && (this.picks.size === 0 || faultsOf(outcome) === 0)) return outcome;
    const isSound = (id: string): boolean =>
      this.typingsOf(id).some(({ files }) => isSameText(files, filesOf(outcome.after)));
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
    // An ID may be that of a method before it is copied, or that of one of its copies.
    const unknown = new Set(picks.keys());
    const outcome = runPasses(this.original, settings, (choices) => {
      for (const [id, pick] of picks) {
        if (!choices.declarations.has(id)) continue;
        unknown.delete(id);
        const candidates = choices.candidatesOf(choices.find(id));
        const name = String(pick).replace(/(?<=\w)<.*/, "");
        const candidate =
          typeof pick === "number" ? candidates[pick] : candidates.find(({ names }) => names.includes(name));
        if (candidate === undefined) onUnmatched?.(id);
        else choices.take(candidate);
      }
      return picks.size > 0;
    });
    // This throws, and says which IDs there are.
    for (const id of unknown) outcome.solved?.choices.find(id);
    return outcome;
  }

  /** The typings that work and differ, with the other picks as they are. */
  private typingsOf(id: string): Typing[] {
    const known = this.typings.get(id);
    if (known !== undefined) return known;
    const isBase = (this.outcome as Outcome | undefined) !== undefined && !this.picks.has(id);
    const first = isBase ? this.outcome : this.runWith(new Map(this.picks).set(id, 0));
    if (first.solved === undefined) throw new OptionError("alternatives need a codemod that infers types");
    const typings: Typing[] = [];
    const { choices } = first.solved;
    const plain = trialOf(first, [id], false);
    const isShared = isBase && choices.open.has(id) && choices.open.size >= MANY_CHOICES;
    const typingAt = (index: number): Pick<Typing, "files" | "written"> | undefined => {
      const joint = isShared && index > 0 ? this.jointTrialAt(index) : undefined;
      const changed = joint?.filesFor(id);
      if (changed === "fails") return undefined;
      const trial = index === 0 ? plain : changed === undefined ? this.tryCandidates(first, [id], index) : joint!.trial;
      const written = trial.declarations.get(id);
      if (written === undefined || (changed === undefined && trial.faults > plain.faults)) return undefined;
      const files = filesOf((changed ? plain : trial).after).map(
        (file) => changed?.find(({ source }) => source === file.source) ?? file,
      );
      return { files, written };
    };
    choices.candidatesOf(choices.find(id)).forEach(({ reason }, index) => {
      const typing = typingAt(index);
      if (typing && !typings.some(({ files }) => isSameText(files, typing.files)))
        typings.push({ ...typing, index, reason });
    });
    this.typings.set(id, typings);
    return typings;
  }

  /** Takes the candidate at an index for each of some declarations. A run of one pass goes on from where it is. */
  private tryCandidates(base: Outcome, ids: readonly string[], index: number, isJoint = false): Trial {
    const { pass, choices } = base.solved!;
    if (base.passes.length > 1 || this.settings.codemods.some((codemod) => !("infer" in codemod)))
      return trialOf(this.runWith(new Map([...this.picks, ...ids.map((id) => [id, index] as const)])), ids, isJoint);
    const candidates = ids.flatMap((id) => choices.candidatesOf(choices.find(id))[index] ?? []);
    return pass.tryOut(candidates, (result) => {
      const diagnostics = gradeDiagnostics(this.original, [...this.original.diagnostics, ...result.diagnostics]);
      const solved = { pass, choices, types: pass.types };
      return trialOf(
        { passes: [result], after: result.after, diagnostics, skipped: result.skipped, solved },
        ids,
        isJoint,
      );
    });
  }

  private jointTrialAt(index: number): JointTrial {
    let joint = this.trials.get(index);
    if (joint === undefined) {
      const { choices } = this.outcome.solved!;
      const picked = new Set([...this.picks.keys()].map((id) => choices.find(id)));
      const others = [...choices.open.keys()].filter((id) => !picked.has(choices.find(id)));
      this.base ??= trialOf(this.outcome, [], true);
      const trial = this.tryCandidates(this.outcome, others, index, true);
      this.trials.set(index, (joint = new JointTrial(this.base, trial, choices.open)));
    }
    return joint;
  }

  /** The whole run under one of the alternatives that `of` lists. */
  outcomeOf(id: string, rank: number): Outcome | undefined {
    const typing = this.typingsOf(id).at(rank - 1);
    return typing && this.runWith(new Map(this.picks).set(id, typing.index));
  }

  of(id: string): Alternative[] {
    const typings = this.typingsOf(id);
    const differs = (_: FileResult, at: number): boolean =>
      typings.some(({ files }) => files[at].output !== typings[0].files[at].output);
    const taken = filesOf(this.outcome.after);
    return typings.map(({ written, reason, files }, i) => ({
      rank: i + 1,
      written,
      reason,
      taken: isSameText(files, taken),
      files: files.filter(differs),
    }));
  }
}

/** Whether a declaration has the type that was picked by name. `T` stands for a type parameter of any name. */
function isKept({ solved }: Outcome, id: string, pick: number | string): boolean {
  const { choices, types } = solved!;
  if (typeof pick === "number" || !choices.declarations.has(id)) return true;
  const name = pick.replace(/(?<=\w)<.*/, "");
  const isNamed = (part: Type): boolean =>
    part.kind === "class"
      ? part.symbol.name === name || part.symbol.qualifiedName === name
      : part.kind === "variable"
        ? ["T", "<T>", part.name].includes(name)
        : part.kind === "wildcard"
          ? name === "Object"
          : part.kind === "array"
            ? name === "an array"
            : describe(part) === name;
  return choices.find(id).sites.some((site) => types.isOpen(site) && mentions(types.typeOf(site), isNamed));
}

function isSameText(a: readonly FileResult[], b: readonly FileResult[]): boolean {
  return a.every(({ output }, i) => output === b[i].output);
}
