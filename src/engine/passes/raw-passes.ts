// The passes that look again at the raw types that are left, with what earlier passes have written.

import type { InferringCodemod } from "../../codemod-api/api.ts";
import { placeOfSite, type Site } from "../../infer/index.ts";
import type { Place } from "../../source/source-file.ts";
import { type Leftovers, siteKey } from "../choices/left-sites.ts";
import type { Skipped } from "../contract.ts";
import { leaveAsEarlier } from "../left-sites/filters.ts";
import { MAX_PASSES, type PassResult, type Settings, skippedOf } from "../pass.ts";
import { InferencePass } from "./inference-pass.ts";
import { bodiesOfGroups, groupsLeftBy, type LeftGroup, reachedBy } from "./sites-left.ts";

/** How far a run has come. Going on from it does not change it, so several alternatives can start from one. */
export interface Progress extends Leftovers {
  readonly passes: readonly PassResult[];
}

/** The types that one pass writes can be evidence for the sites that it leaves, and a second run must change nothing. */
export function repeatUntilDone(start: Progress, settings: Settings): Progress {
  let progress = start;
  for (let n = 0; n < MAX_PASSES && progress.last.written.length > 0; n++) {
    const next = lookAgain(progress, reachedBy(progress.last), settings);
    if (next === undefined) break;
    progress = next;
  }
  return progress;
}

/**
 * Runs a pass over the groups that are wanted. If their code turns out to use a site of another group, it starts again with that one too.
 *
 * @param prepare may decide on some sites before the pass solves
 */
export function lookAgain(
  progress: Progress,
  isWanted: (group: LeftGroup) => boolean,
  settings: Settings,
  prepare?: (pass: InferencePass) => void,
): Progress | undefined {
  const groups = groupsLeft(progress);
  for (let wanted = new Set(groups.filter(isWanted)); ;) {
    const pass = nextPass(progress, [...wanted], settings);
    if (pass === undefined) return undefined;
    const kept = groups.filter((group) => !wanted.has(group));
    const owners = new Map(
      kept.flatMap((group) => group.sites.map((site) => [siteKey(group.pass.before, site), { group, site }])),
    );
    const ownerOf = (site: Site) => owners.get(siteKey(pass.before, site));
    // Looking at a class's supertypes opens the sites in their headers.
    leaveAsEarlier(pass, (key) => {
      const owner = owners.get(key);
      return owner?.group.pass.types.excluded.get(owner.site);
    });
    prepare?.(pass);
    const result = pass.finish();
    const { types, firstOpen } = pass;
    const met = types.sites.flatMap((site) =>
      firstOpen.has(site) || types.isOpen(site) || types.readersOf(site).size > 0 ? (ownerOf(site)?.group ?? []) : [],
    );
    settings.trace?.(
      `pass again: ${wanted.size} groups of sites solved, ${kept.length} kept, ${met.length} of those met`,
    );
    if (met.length === 0) return after(progress, pass, result, settings, kept);
    wanted = new Set([...wanted, ...met]);
  }
}

export function groupsLeft({ last, kept = [] }: Progress): LeftGroup[] {
  return [...kept, ...groupsLeftBy(last)];
}

/** Takes a later step of the `run`. Of the earlier ones it knows only their text, and what the user has declined. */
export function takeStep(start: Progress, step: Settings, run: Settings): { pass: InferencePass; progress: Progress } {
  const codemods = step.codemods.filter((each) => "infer" in each);
  const pass = new InferencePass(start.passes[start.passes.length - 1].after, codemods, step);
  pass.keepDeclined(start.last);
  const result = pass.finish();
  const passes = [...start.passes, result];
  // The classes that gain type parameters bring new raw sites.
  const skipped = pass.selection.changesClasses ? skippedOf(result) : after(start, pass, result, run).skipped;
  return { pass, progress: repeatUntilDone({ passes, skipped, last: pass }, { ...step, codemods: run.codemods }) };
}

export function nextPass(
  { passes, last }: Progress,
  groups: readonly LeftGroup[],
  settings: Settings,
): InferencePass | undefined {
  const codemods = settings.codemods.filter(
    (each): each is InferringCodemod => "infer" in each && each.infer.repeats === true,
  );
  const bodies = codemods.length > 0 ? bodiesOfGroups(groups) : undefined;
  return bodies?.size
    ? new InferencePass(passes[passes.length - 1].after, codemods, settings, bodies, last)
    : undefined;
}

/** A site that is still left takes its reason from the later pass, which knows more types. A conflict with those says less than the first reason. */
export function after(
  { passes, skipped }: Progress,
  last: InferencePass,
  result: PassResult,
  { codemods }: Settings,
  kept: readonly LeftGroup[] = [],
): Progress {
  // The later pass knows nothing of the classes that were offered type parameters, and would advise offering them.
  const keepsReasons = codemods.some((each) => "infer" in each && each.infer.parameterizes);
  const left = new Map(skippedOf(result).map((each) => [keyOf(each.place), each]));
  const hasWritten = result.fixes.length > 0;
  const keptPlaces = new Set(
    kept.flatMap(({ pass, sites }) => sites.map((site) => keyOf(pass.before.originalPlace(placeOfSite(site))))),
  );
  const isSettled = ({ codemod, place }: Skipped): boolean =>
    hasWritten && !keptPlaces.has(keyOf(place)) && last.codemods.some(({ name }) => name === codemod);
  return {
    passes: hasWritten ? [...passes, result] : passes,
    skipped: skipped.flatMap((each) => {
      const later = left.get(keyOf(each.place));
      return later?.codemod === each.codemod &&
        later.reason !== "conflict" &&
        (!keepsReasons || each.reason === "object-override")
        ? later
        : later || !isSettled(each)
          ? each
          : [];
    }),
    last,
    kept,
  };
}

function keyOf({ file, start }: Place): string {
  return `${file.path}:${start}`;
}
