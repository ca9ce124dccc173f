// The raw sites that a pass leaves: which of them name the same collections, and which likely typings they have.

import { byPlace, type InferredTypes, type LikelyTyping, type Reason, type Site } from "../../infer/index.ts";
import type { Place } from "../../source/source-file.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { cached } from "../../util/collections.ts";
import type { Skipped } from "../contract.ts";
import type { InferencePass } from "../passes/inference-pass.ts";
import type { Snapshot } from "../snapshot.ts";
import { pickTextOf } from "./pick-texts.ts";

/** The same for a site in every pass. Declarators that share a written type differ by name. */
export function siteKey(snapshot: Snapshot, site: Site): string {
  const { file, start } = originalPlaceOf(snapshot, site);
  return `${file.path}:${start}:${site.declaration?.name}`;
}

function originalPlaceOf(snapshot: Snapshot, { unit, span }: Site): Place {
  return snapshot.originalPlace({ file: unit.file, start: span.start, end: span.end });
}

/** A raw type that is left. It is plain data, but for its typings, which are found when first asked for. */
export interface LeftSite {
  readonly key: string;
  readonly place: Place;
  /** Its class, as a pick that keeps it raw names it. */
  readonly raw: string;
  readonly reason: Reason;
  typings(): readonly Typing[];
}

export interface Typing extends Omit<LikelyTyping, "type"> {
  /** As a pick gives it. */
  readonly text: string;
}

/** The reasons of a site that only follows another one. */
const FOLLOWS = new Set(["raw-signature", "raw-target"]);

export class LeftSites {
  private readonly left = new Map<Site, LeftSite>();
  private readonly byKey = new Map<string, LeftSite>();
  private readonly typings = new Map<Site, readonly Typing[]>();
  /** As they were while all sites were open. */
  private readonly types: InferredTypes;

  constructor({ before, types, firstTypes, editable }: InferencePass, skipped: readonly Skipped[]) {
    const reported = new Map(skipped.map((each) => [`${each.place.file.path}:${each.place.start}`, each]));
    this.types = firstTypes;
    const raw = [...types.excluded].filter(([site]) => isRawSite(site) && editable.has(site.unit));
    for (const [site, own] of raw.sort(([a], [b]) => byPlace(a, b))) {
      const [key, place] = [siteKey(before, site), originalPlaceOf(before, site)];
      const reason = own.reason === "conflict" ? (reported.get(`${place.file.path}:${place.start}`) ?? own) : own;
      const find = (): Typing[] =>
        firstTypes
          .likelyTypings(site, reason)
          .map(({ type, ...rest }) => ({ ...rest, text: pickTextOf(types.program, site, type) }));
      const left = { key, place, raw: site.node!.name, reason, typings: () => cached(this.typings, site, find) };
      this.left.set(site, left);
      this.byKey.set(key, left);
    }
  }

  get all(): LeftSite[] {
    return [...this.left.values()];
  }

  at(key: string): LeftSite | undefined {
    return this.byKey.get(key);
  }

  /** The declarations with a likely typing, in groups that one pick decides. The first of each has the best evidence. */
  choices(): LeftSite[][] {
    const best = (site: Site): Typing | undefined => this.left.get(site)!.typings().at(0);
    // `Iterator<Node>` goes with `List<Node>`.
    const kindOf = (site: Site): string | undefined => best(site)?.text.replace(/^[^<]*/, "");
    return this.groups(kindOf, best, (site) => best(site)!.rank);
  }

  /** The sites that name the same collections. The first of each group is the declaration on which the others wait. */
  shared(): LeftSite[][] {
    const isCause = (site: Site): boolean =>
      site.declaration !== undefined &&
      site.position !== "creation" &&
      !FOLLOWS.has(this.left.get(site)!.reason.reason);
    return this.groups(
      () => undefined,
      () => true,
      (site) => Number(!isCause(site)) + Number(site.position === "local") / 2,
    );
  }

  /** Among equals, a method goes before its overrides. */
  private groups(
    kindOf: (site: Site) => unknown,
    isListed: (site: Site) => unknown,
    rankOf: (site: Site) => number,
  ): LeftSite[][] {
    const { program } = this.types;
    const depthOf = ({ method }: Site): number =>
      Number(method !== undefined && overriddenMethods(program.methodOf(method)!).some(({ origin }) => origin));
    const groups = this.left.size === 0 ? [] : this.types.sharedCollections([...this.left.keys()], kindOf);
    return groups
      .map((sites) => sites.filter(isListed).sort((a, b) => rankOf(a) - rankOf(b) || depthOf(a) - depthOf(b)))
      .filter((sites) => sites.length > 0)
      .map((sites) => sites.map((site) => this.left.get(site)!));
  }
}

export function isRawSite({ opens, input, node }: Site): boolean {
  return opens === "arguments" && input === "valid-java" && node !== undefined && node.arguments === undefined;
}
