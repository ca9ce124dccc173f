// Picks, and the alternatives of a declaration. An alternative is solved, written and checked again with one candidate
// taken, so each one offered is consistent in every file. That costs only the components that the candidate changes.

import type { Site } from "../../infer/index.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { OptionError } from "../../source/option-error.ts";
import { positionAt } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import { describe } from "../../types/describe.ts";
import { mentions } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import type { Alternative, FileResult } from "../contract.ts";
import type { Settings } from "../pass.ts";
import type { Outcome } from "../passes/pipeline.ts";
import { DECLINED } from "../passes/skipped.ts";
import { gradeDiagnostics } from "../severity.ts";
import type { Snapshot } from "../snapshot.ts";
import { type Declaration, pickedSite } from "./declaration-ids.ts";
import { JointTrial } from "./joint-trial.ts";
import { noSuchAlternative, rankIn, type RawTyping, rawTypingsOf, separateRawPicks } from "./raw-picks.ts";
import { faultsOf, type Trial, trialOf } from "./trial.ts";
import { runAfter, writePick } from "./written-picks.ts";

/** From an ID to the index of a candidate, or to a type that names one. */
type Picks = ReadonlyMap<string, number | string>;

/** From this many open choices on, they share their trial runs. */
const MANY_CHOICES = 3;

interface Typing {
  readonly index: number;
  /** What to write after `--pick ID=` for it: the type that tells it from the others, or else its rank. */
  readonly pick: string | number;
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
  /** By ID, the site of each picked declaration in the original, and the edit of each pick that is written as it is given. */
  private readonly sites = new Map<string, { readonly program: Program; readonly site: Site }>();
  private readonly written = new Map<string, Fix>();
  private base: Trial | undefined;
  private readonly typings = new Map<string, Typing[]>();

  constructor(original: Snapshot, given: Settings) {
    const { settings, outcome } = separateRawPicks(original, given);
    this.original = original;
    this.settings = settings;
    // A rank counts in a run without picks, as one pick may reorder the alternatives of another choice.
    const picks = Object.entries(settings.options.picks ?? {})
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([id, pick]) => {
        const rank = rankIn(pick);
        const index = rank === undefined ? String(pick) : rank === 1 ? 0 : this.typingsOf(id)[rank - 1]?.index;
        if (index === undefined) throw this.noSuch(id, `there is no alternative ${rank}`);
        return [id, index] as const;
      });
    for (const [id, index] of picks) this.picks.set(id, index);
    this.typings.clear();
    this.outcome = outcome ?? this.checked();
  }

  /** Runs with the picks, and makes sure that each one holds. A type that no candidate brings about is written as it is given. */
  private checked(): Outcome {
    const unmatched: string[] = [];
    let outcome = this.runWith(this.picks, this.settings, (id) => unmatched.push(id));
    if (this.picks.size > 0 && outcome.solved === undefined)
      throw new OptionError("a pick needs a codemod that infers types");
    unmatched.push(...[...this.picks].flatMap(([id, pick]) => (isKept(outcome, id, pick) ? [] : [id])));
    if (unmatched.length === 0 && (this.picks.size === 0 || faultsOf(outcome) === 0)) return outcome;
    const plain = this.runWith(new Map());
    const isSound = (id: string): boolean =>
      this.typingsOf(id).some(({ files }) => isSameText(files, filesOf(outcome.after)));
    const unsound = faultsOf(outcome) > faultsOf(plain) ? [...this.picks.keys()].filter((id) => !isSound(id)) : [];
    const wrong = distinct([...unmatched, ...unsound]);
    if (wrong.length === 0) return outcome;
    const refuse = (id: string, why = ""): OptionError => {
      this.written.clear();
      return this.noSuch(id, `${this.settings.options.picks![id]} is no type that works there${why}`);
    };
    for (const id of wrong) {
      const [pick, found] = [this.picks.get(id), this.sites.get(id)];
      const fix = found && typeof pick === "string" ? writePick(found.program, found.site, pick.trim()) : undefined;
      if (fix === undefined) throw refuse(id);
      this.written.set(id, fix);
    }
    outcome = this.runWith(this.picks, this.settings);
    const known = new Set(errorsOf(plain).map(({ code, place }) => `${code} ${place.file.path}:${place.start}`));
    const added = errorsOf(outcome).find(({ code, place }) => !known.has(`${code} ${place.file.path}:${place.start}`));
    if (added !== undefined) {
      const { file, start } = added.place;
      throw refuse(wrong[0], ` (${file.path}:${positionAt(file, start).line}: ${added.message})`);
    }
    this.typings.clear();
    return outcome;
  }

  /** The picked declarations that are still inferred. One whose picked type was written into the text is no site any more. */
  pickedDeclarations(): Set<Declaration> {
    const ids = [...this.picks.keys()].filter((id) => !this.written.has(id));
    return new Set(ids.map((id) => this.outcome.solved!.choices.find(id)));
  }

  private noSuch(id: string, problem: string): OptionError {
    return noSuchAlternative(id, problem, this.typingsOf(id));
  }

  private runWith(
    picks: Picks,
    settings = { ...this.settings, onProgress: () => undefined } as Settings,
    onUnmatched?: (id: string) => void,
  ): Outcome {
    // An ID may be that of a method before it is copied, or that of one of its copies.
    const isWritten = ([id, pick]: readonly [string, number | string]): boolean =>
      typeof pick === "string" && this.written.has(id);
    const fixes = [...picks].filter(isWritten).map(([id]) => this.written.get(id)!);
    const others = new Map([...picks].filter((pick) => !isWritten(pick)));
    const unknown = new Set(others.keys());
    const outcome = runAfter(this.original, fixes, settings, (choices) => {
      for (const [id, pick] of others) {
        if (!choices.declarations.has(id)) continue;
        unknown.delete(id);
        const site = pickedSite(choices.find(id));
        if (site && site.unit.file === this.original.files.get(site.unit.file.path)?.present && !this.sites.has(id))
          this.sites.set(id, { program: choices.program, site });
        const candidates = choices.candidatesOf(choices.find(id));
        const name = String(pick).replace(/(?<=\w)<.*/, "");
        const candidate =
          typeof pick === "number" ? candidates[pick] : candidates.find(({ names }) => names.includes(name));
        if (candidate === undefined) onUnmatched?.(id);
        else choices.take(candidate);
      }
      return picks.size > 0;
    });
    // An `Object` is a site only in a later step, and picks are taken in the first.
    if (unknown.size > 0 && outcome.laterSteps?.length)
      return this.runWith(picks, { ...settings, solvesTogether: true }, onUnmatched);
    // This throws, and says which IDs there are.
    for (const id of unknown) outcome.solved?.choices.find(id);
    return outcome;
  }

  /** The typings that work and differ, with the other picks as they are. */
  private typingsOf(id: string): Typing[] {
    const known = this.typings.get(id);
    if (known !== undefined) return known;
    const isBase = (this.outcome as Outcome | undefined)?.solved?.choices.declarations.has(id) && !this.picks.has(id);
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
    const candidates = choices.candidatesOf(choices.find(id));
    candidates.forEach(({ reason, names }, index) => {
      const typing = typingAt(index);
      const name = names.find((each) => candidates.findIndex((other) => other.names.includes(each)) === index);
      if (typing && !typings.some(({ files }) => isSameText(files, typing.files)))
        typings.push({ ...typing, index, reason, pick: name ?? typings.length + 1 });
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
      const picked = this.pickedDeclarations();
      const others = [...choices.open.keys()].filter((id) => !picked.has(choices.find(id)));
      this.base ??= trialOf(this.outcome, [], true);
      const trial = this.tryCandidates(this.outcome, others, index, true);
      this.trials.set(index, (joint = new JointTrial(this.base, trial, choices.open)));
    }
    return joint;
  }

  /** The whole run under one of the alternatives that `of` lists. */
  outcomeOf(id: string, rank: number): Outcome | undefined {
    const raw = this.rawTypingsOf(id);
    if (raw !== undefined) return raw.at(rank - 1)?.outcome;
    const typing = this.typingsOf(id).at(rank - 1);
    return typing && this.runWith(new Map(this.picks).set(id, typing.index));
  }

  /** The likely typings of a raw site without a proof, or undefined for any other ID. They are not cached, as each holds a whole run. */
  private rawTypingsOf(id: string): RawTyping[] | undefined {
    const site = this.outcome.raw?.likely().find(id);
    return site && rawTypingsOf(this.outcome, this.settings.rawPicks ?? new Map(), id, site);
  }

  of(id: string): Alternative[] {
    const raw = this.typings.has(id) ? undefined : this.rawTypingsOf(id);
    if (raw !== undefined)
      this.typings.set(
        id,
        raw.map(({ written, reason, outcome }, index) => ({
          index,
          pick: written,
          written,
          reason,
          files: filesOf(outcome.after),
        })),
      );
    const typings = this.typingsOf(id);
    const differs = (_: FileResult, at: number): boolean =>
      typings.some(({ files }) => files[at].output !== typings[0].files[at].output);
    const taken = filesOf(this.outcome.after);
    return typings.map(({ written, reason, files, pick }, i) => ({
      rank: i + 1,
      written,
      reason,
      picks: { [id]: pick },
      taken: isSameText(files, taken),
      files: files.filter(differs),
    }));
  }
}

/** Whether a declaration has the type that was picked by name, or is declined. `T` stands for a type parameter of any name. */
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
  const isSpeltOut = /\w<|\[/.test(pick);
  const bare = (text: string): string => text.replace(/\s|[\w$]+\./g, "");
  const fits = (type: Type): boolean =>
    isSpeltOut ? mentions(type, (part) => bare(describe(part)) === bare(pick)) : mentions(type, isNamed);
  const holds = (site: Site): boolean =>
    types.isOpen(site) ? fits(types.typeOf(site)) : types.excluded.get(site) === DECLINED;
  return choices.find(id).sites.some(holds);
}

function errorsOf({ diagnostics }: Outcome): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error");
}

function isSameText(a: readonly FileResult[], b: readonly FileResult[]): boolean {
  return a.every(({ output }, i) => output === b[i].output);
}
