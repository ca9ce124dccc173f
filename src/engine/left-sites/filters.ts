// Every reason for which the engine, and not a repair of the solver, leaves a site as it is written.

import type { Inference, InferredTypes, Reason, Site } from "../../infer/index.ts";
import { mentionTest } from "../../source/words.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { siteKey } from "../choices/left-sites.ts";
import { type ExternalUsers, wordsFor } from "../external-users.ts";
import { groupsOf } from "../passes/groups.ts";
import type { SiteSelection } from "../passes/site-selection.ts";
import { DECLINED } from "../passes/skipped.ts";
import type { Written } from "../passes/writing.ts";
import { mismatchedAccessors } from "../signature-readers/accessors.ts";
import type { SignatureReaders } from "../signature-readers/signature-readers.ts";
import type { Snapshot } from "../snapshot.ts";
import { whyUsersCannotUse } from "./dependent-sets.ts";
import type { UnknownUses } from "./unknown-uses.ts";

export interface FilterState {
  readonly before: Snapshot;
  readonly inference: Inference;
  readonly selection: SiteSelection;
  readonly readers: SignatureReaders;
  readonly unknownUses: UnknownUses;
  readonly externalUsers: ExternalUsers;
  /** The sites whose types the user has given, and so answers for. */
  readonly assumed: ReadonlySet<Site>;
  /** The files that have set off a bug of ours. */
  readonly crashed: ReadonlySet<CompilationUnit>;
}

/** What is about to be written. */
export interface PendingWrite {
  readonly types: InferredTypes;
  readonly written: readonly Written[];
  readonly sites: readonly Site[];
  /** The IDs of the groups that the user has declined. */
  readonly declined: readonly string[];
  /** The accessors that an earlier attempt has tried to give one type. */
  readonly paired: Set<Site>;
}

/** Each returns whether it has changed anything, so that inference must go on. */
type SolvingFilter = (state: FilterState) => boolean;
type WritingFilter = (state: FilterState, attempt: PendingWrite) => boolean;

/** These do not depend on the types. All of them run before each solving. */
export const SOLVING_FILTERS: readonly SolvingFilter[] = [
  leaveWhatIsRead,
  leaveWhatUnreadFilesUse,
  leaveUnknownUses,
  leaveDeferred,
];

/** These run on what is about to be written, up to the first that changes anything. */
export const WRITING_FILTERS: readonly WritingFilter[] = [
  ({ externalUsers }, { sites }) => externalUsers.addUsersOf(sites),
  leaveUnknownUses,
  leaveWhatUsersCannotName,
  pairAccessors,
  leaveDeclined,
];

const UNREADABLE_USER: Reason = { reason: "depends-on-error", message: "a file that could not be checked may use it" };

/** An earlier pass has left the site, as the user declined it or as no later edit reaches it. `reasonFor` takes a `siteKey`. */
export function leaveAsEarlier(
  { inference, before }: FilterState,
  reasonFor: (key: string) => Reason | undefined,
): void {
  leaveEach(inference, inference.openSites(), (site) => reasonFor(siteKey(before, site)));
}

/** A binder may read the signature at run time: `gson.fromJson(text, Order.class)`. */
export function leaveWhatIsRead({ inference, readers, before, selection, assumed }: FilterState): boolean {
  const sites = inference.openSites().filter((site) => !assumed.has(site));
  readers.search(inference, before.context, sites, selection.changesClasses);
  return leaveEach(inference, sites, (site) => readers.reasonFor(site));
}

/** A file with a syntax error, or one that has set off a bug of ours, has the name of the site's member. */
function leaveWhatUnreadFilesUse({ inference, before, selection, crashed }: FilterState): boolean {
  const broken = [...before.files.values()].filter(({ parsed }) => parsed.unit === undefined);
  const texts = [...broken.map(({ present }) => present.text), ...[...crashed].map(({ file }) => file.text)];
  if (texts.length === 0) return false;
  for (const unit of crashed) selection.editable.delete(unit);
  return leaveEach(inference, inference.openSites(), (site) => {
    const words = new Set(wordsFor(site).map((word) => word || site.owner.name));
    return crashed.has(site.unit) || texts.some(mentionTest(words)) ? UNREADABLE_USER : undefined;
  });
}

/** Code that does not resolve may use the site: `missingFactory().create().items()`. */
function leaveUnknownUses({ inference, unknownUses, assumed }: FilterState): boolean {
  const sites = inference.openSites().filter((site) => !assumed.has(site));
  return leaveEach(inference, sites, (site) => unknownUses.reasonFor(inference.program, site));
}

/** The site is linked with a raw type in a file outside the run. Its users are read only until one is found that links it. */
function leaveDeferred(state: FilterState): boolean {
  const { inference, externalUsers, selection } = state;
  const { deferred, editable } = selection;
  for (let hasChanged = false; deferred !== undefined; hasChanged = true) {
    const waiting = new Map([...deferred.waiting(inference)].filter(([site]) => !state.assumed.has(site)));
    const free = inference.openSites().filter((site) => editable.has(site.unit) && !waiting.has(site));
    const hasAdded = externalUsers.addSomeUsersOf(free);
    if (!leaveUnknownUses(state) && !hasAdded)
      return leaveEach(inference, waiting.keys(), (site) => waiting.get(site)) || hasChanged;
  }
  return false;
}

/** In `List<Row> rows()`, the class `Row` is hidden from a module that calls the method. */
function leaveWhatUsersCannotName({ inference }: FilterState, { types, sites }: PendingWrite): boolean {
  const raw = sites.filter((site) => site.input === "valid-java" && types.isOpen(site));
  return leaveEach(inference, raw, (site) => whyUsersCannotUse(types.program.sourceSets, site, types.typeOf(site)));
}

/** A getter and its setter differ. The setter is first tried with the getter's type, and if that fails both are left. */
function pairAccessors({ inference }: FilterState, { types, sites: written, paired }: PendingWrite): boolean {
  const mismatches = mismatchedAccessors(types, written);
  const fresh = mismatches.filter(({ remedy, sites }) => remedy && !paired.has(sites[0]));
  for (const { remedy, sites } of fresh) {
    if (!paired.has(sites[0])) inference.choose(remedy!);
    for (const site of sites) paired.add(site);
  }
  for (const { reason, sites } of fresh.length > 0 ? [] : mismatches) leaveEach(inference, sites, () => reason);
  return mismatches.length > 0;
}

function leaveDeclined({ inference, before }: FilterState, { types, written, declined }: PendingWrite): boolean {
  const ids = new Set(declined);
  const groups = ids.size === 0 ? [] : groupsOf(before, types, written).filter(({ id }) => ids.has(id));
  const sites = groups.flatMap((group) => group.sites).filter((site) => types.isOpen(site));
  return leaveEach(inference, sites, () => DECLINED);
}

/** Returns whether there was a reason for any. */
function leaveEach(
  inference: Inference,
  sites: Iterable<Site>,
  reasonFor: (site: Site) => Reason | undefined,
): boolean {
  const left = [...sites].map((site) => ({ site, reason: reasonFor(site) })).filter(({ reason }) => reason);
  for (const { site, reason } of left) inference.exclude(site, reason!);
  return left.length > 0;
}
