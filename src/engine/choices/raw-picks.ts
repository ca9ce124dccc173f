// Picks for the raw sites that a run would leave, and the alternatives of such a site. Each alternative goes on from what the
// run has proven, and is written and checked in full.

import { OptionError } from "../../source/option-error.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import type { Settings } from "../pass.ts";
import { type Outcome, runPasses } from "../passes/pipeline.ts";
import type { Snapshot } from "../snapshot.ts";
import type { LeftSite } from "./left-sites.ts";

export interface RawTyping {
  /** The type, as a pick gives it. */
  readonly written: string;
  readonly reason: string;
  readonly outcome: Outcome;
}

/** The likely typings of a raw site that compile, the best first. The last is the site as it is. */
export function rawTypingsOf(
  { raw }: Outcome,
  picks: ReadonlyMap<string, string>,
  id: string,
  site: LeftSite,
): RawTyping[] {
  const withPick = (text: string): Outcome => raw!.withPicks(new Map(picks).set(id, text));
  const likely = site.typings().flatMap(({ text, evidence }): RawTyping | [] => {
    const outcome = withPick(text);
    const reason = `${evidence.join(", and ")}; it is not proven, as ${site.reason.message}`;
    return outcome.raw!.refused.has(site.key) ? [] : { written: text, reason, outcome };
  });
  return [
    ...likely,
    { written: site.raw, reason: `it stays raw, as ${site.reason.message}`, outcome: withPick(site.raw) },
  ];
}

/**
 * Takes out of the settings' picks those for raw sites that are left, which only a run without picks can tell. `outcome` is the run
 * with them, where there are no others.
 */
export function separateRawPicks(original: Snapshot, settings: Settings): { settings: Settings; outcome?: Outcome } {
  const given = Object.entries(settings.options.picks ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  if (given.length === 0 || original.units.every(lacksTypes)) return { settings };
  const plain = runPasses(original, settings, () => false);
  const rawPicks = new Map<string, string>();
  const refuse = (id: string, problem: string): OptionError => {
    const known = rawTypingsOf(plain, new Map(), id, plain.raw!.likely().find(id)!);
    return noSuchAlternative(id, problem, known);
  };
  for (const [id, pick] of given) {
    const site = plain.raw?.likely().find(id);
    if (site === undefined) continue;
    const text =
      rankIn(pick) === undefined
        ? String(pick).trim()
        : rawTypingsOf(plain, new Map(), id, site)[rankIn(pick)! - 1]?.written;
    if (text === undefined) throw refuse(id, `there is no alternative ${pick}`);
    rawPicks.set(id, text);
  }
  if (rawPicks.size === 0) return { settings };
  const outcome = plain.raw!.withPicks(rawPicks);
  for (const [id, text] of rawPicks) {
    const why = outcome.raw!.refused.get(plain.raw!.likely().find(id)!.key);
    if (why !== undefined) throw refuse(id, `${text} is no type that works there (${why})`);
  }
  const picks = Object.fromEntries(given.filter(([id]) => !rawPicks.has(id)));
  const rest = { ...settings, rawPicks, options: { ...settings.options, picks } };
  return rawPicks.size === given.length ? { settings: rest, outcome } : { settings: rest };
}

export function rankIn(pick: string | number): number | undefined {
  return /^\d+$/.test(String(pick)) ? Number(pick) : undefined;
}

export function noSuchAlternative(id: string, problem: string, known: readonly { written: string }[]): OptionError {
  const list = known.map(({ written }, i) => `\n  ${i + 1}. ${written}`);
  return new OptionError(`cannot pick for ${id}: ${problem}. The alternatives are:${list.join("")}`);
}
