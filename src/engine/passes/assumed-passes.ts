// The passes that write types on the user's word, by `--pick` or `--likely`, once all that is proven has been written.

import { inheritingSites, overridingSites, type Site } from "../../infer/index.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { Type } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import { isRawSite, LeftSites, siteKey } from "../choices/left-sites.ts";
import { typeOfPick } from "../choices/pick-texts.ts";
import { MAX_PASSES, type Settings } from "../pass.ts";
import type { InferencePass } from "./inference-pass.ts";
import { after, groupsLeft, lookAgain, nextPass, type Progress, repeatUntilDone } from "./raw-passes.ts";
import type { LeftGroup } from "./sites-left.ts";
import { DECLINED } from "./skipped.ts";
import { visitorPass } from "./visitor-pass.ts";

/** From `siteKey` to the text of a type. */
export type Assumed = ReadonlyMap<string, string>;

/** Writes the picked types, and under `--likely` the first likely typing that compiles of each other site. */
export function writeAssumed(
  start: Progress,
  picked: Assumed,
  settings: Settings,
): Progress & { readonly refused: Assumed } {
  const first =
    picked.size > 0 ? assume(start, picked, settings) : { progress: start, refused: new Map<string, string>() };
  let { progress } = first;
  // What did not compile may do so once more is written, and a second run must change nothing.
  for (let n = 0, before; n < MAX_PASSES && settings.options.likely && progress !== before; n++)
    [before, progress] = [progress, writeLikely(makeLikelyEdits(progress, settings), picked, settings)];
  return { ...progress, refused: first.refused };
}

/** Makes the edits that the codemods offer beside the types of sites, and types what follows from them. */
function makeLikelyEdits(start: Progress, settings: Settings): Progress {
  const codemods = settings.codemods.flatMap((each) => ("infer" in each && each.infer.likely) || []);
  const before = start.passes[start.passes.length - 1].after;
  const result = codemods.length > 0 ? visitorPass(before, before.units, codemods, settings) : undefined;
  if (!result?.fixes.length) return start;
  const edited = { ...start, passes: [...start.passes, result] };
  const pass = nextPass(edited, groupsLeft(edited), settings);
  return pass === undefined ? edited : repeatUntilDone(after(edited, pass, pass.finish(), settings), settings);
}

/** Each pass tries one more typing of each group of sites, until all have been tried. Those of the earliest turn go first. */
function writeLikely(start: Progress, picked: Assumed, settings: Settings): Progress {
  let progress = start;
  const tried = new Set<string>();
  const passesByTurn: number[] = [];
  for (;;) {
    const candidates = new LeftSites(progress).choices().flatMap((group) => {
      if (group.some(({ key }) => picked.has(key))) return [];
      const typings = group.flatMap(({ key, typings }) => typings().map(({ text, turn }) => ({ key, text, turn })));
      const next = typings.find(
        ({ key, text, turn }) => !tried.has(key + text) && (passesByTurn[turn] ?? 0) < MAX_PASSES,
      );
      return next === undefined ? [] : { next, typings };
    });
    if (candidates.length === 0) return progress;
    const turn = Math.min(...distinct(candidates.map(({ next }) => next.turn)));
    const earlier = passesByTurn[turn] ?? 0;
    passesByTurn[turn] = earlier + 1;
    const likely = new Map<string, string>();
    for (const { next, typings } of candidates.filter((each) => each.next.turn === turn)) {
      likely.set(next.key, next.text);
      // The other sites get one try of their own with the same arguments, and not one each.
      for (const { key, text } of earlier > 0 ? typings : [next])
        if (argumentsIn(text) === argumentsIn(next.text)) tried.add(key + text);
    }
    progress = assume(progress, likely, settings).progress;
  }
}

function argumentsIn(text: string): string {
  return text.slice(text.indexOf("<"));
}

/** `refused` says of each site that does not get its type why not. */
function assume(start: Progress, assumed: Assumed, settings: Settings): { progress: Progress; refused: Assumed } {
  const refused = new Map([...assumed.keys()].map((key) => [key, "only `raw-types` writes it"]));
  const groups = groupsLeft(start);
  const narrowsResultsIn = subclassTest(groups, assumed);
  const wanted = new Set<LeftGroup>();
  for (const group of groups)
    for (const site of group.sites) {
      const key = siteKey(group.pass.before, site);
      if (assumed.has(key) && assumed.get(key) === site.node?.name) refused.delete(key);
      else if (assumed.has(key)) wanted.add(group);
    }
  if (wanted.size === 0) return { progress: start, refused };
  // The subclasses of a class whose header is assumed may be in any group.
  const isWanted = (group: LeftGroup): boolean => narrowsResultsIn !== undefined || wanted.has(group);
  let sites = new Map<Site, string>();
  const next = lookAgain(start, isWanted, { ...settings, narrowsResultsIn }, (pass) => {
    sites = assumeIn(pass, assumed, refused);
  });
  if (next === undefined) return { progress: start, refused };
  const { types } = next.last;
  for (const [site, key] of sites) {
    const why = types.excluded.get(site);
    if (why === undefined || why === DECLINED) refused.delete(key);
    else refused.set(key, why.message);
  }
  // Without the sites that were asked for, what else the pass has written would rest on nothing.
  const hasWritten = [...sites.keys()].some((site) => types.isOpen(site)) && next.passes !== start.passes;
  return { progress: hasWritten ? repeatUntilDone(next, settings) : start, refused };
}

/** Gives the sites of a pass their assumed types. Returns those that take them, each with its key. */
function assumeIn(pass: InferencePass, assumed: Assumed, refused: Map<string, string>): Map<Site, string> {
  const sites = new Map<Site, string>();
  const open = pass.inference.openSites().filter(isRawSite);
  const types = new Map<Site, Type>();
  for (const site of open) {
    const key = siteKey(pass.before, site);
    const text = assumed.get(key);
    if (text === undefined || text === site.node!.name) continue;
    const type = typeOfPick(pass.inference.program, site, text);
    if (type !== undefined && pass.assume(site, type)) {
      sites.set(site, key);
      types.set(site, type);
    } else
      refused.set(
        key,
        type === undefined ? "it names no known class" : `only the arguments of \`${site.node!.name}\` can be picked`,
      );
  }
  const othersOf = overridingSites(pass.inference.program, open);
  for (const [site, type] of types) {
    const overriding = othersOf(site, type).map((other) => [other, type] as const);
    for (const [other, its] of [...overriding, ...inheritingSites(open, site, type)])
      if (!pass.assumed.has(other)) pass.assume(other, its);
  }
  return sites;
}

/**
 * Tests for the classes whose supertype is assumed, and their subclasses. With `extends AbstractList<String>`, `Object get(int)` must
 * return a `String`, and javac keeps the old descriptor as a bridge.
 */
function subclassTest(groups: readonly LeftGroup[], assumed: Assumed): Settings["narrowsResultsIn"] {
  const headers = groups.flatMap(({ pass, sites }) =>
    sites.filter((site) => site.position === "supertype" && assumed.has(siteKey(pass.before, site))),
  );
  const names = new Set(headers.map(({ owner }) => owner.qualifiedName));
  return names.size === 0
    ? undefined
    : (owner) => [...supertypesOf(owner).keys()].some(({ qualifiedName }) => names.has(qualifiedName));
}
