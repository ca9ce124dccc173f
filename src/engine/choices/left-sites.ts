// The raw sites that a pass leaves: which of them name the same collections, and which likely typings they have.

import { type InferredTypes, type LikelyTyping, type Reason, type Site } from "../../infer/index.ts";
import { comparePlaces, type Place } from "../../source/source-file.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import { append, cached } from "../../util/collections.ts";
import type { Skipped } from "../contract.ts";
import type { InferencePass } from "../passes/inference-pass.ts";
import type { LeftGroup } from "../passes/sites-left.ts";
import type { Snapshot } from "../snapshot.ts";
import { pickTextOf } from "./pick-texts.ts";

/** A key that a site has in every pass. Declarators that share a written type differ by name. */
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
  /** The type as the user writes it in a pick: `List<Node>`. */
  readonly text: string;
}

/** The reasons of a site that only follows another one. */
const FOLLOWS = new Set(["raw-signature", "raw-target"]);

/** What the passes so far have left. */
export interface Leftovers {
  /** The last that has inferred, whether or not it has written anything. */
  readonly last: InferencePass;
  /** What earlier passes have left, and `last` had no reason to look at. */
  readonly kept?: readonly LeftGroup[];
  readonly skipped: readonly Skipped[];
}

export class LeftSites {
  private readonly left = new Map<Site, LeftSite>();
  private readonly byKey = new Map<string, LeftSite>();
  private readonly typings = new Map<Site, readonly Typing[]>();
  /** The sites by the types of the pass that left them, as those were while all sites were open. */
  private readonly byTypes = new Map<InferredTypes, Site[]>();

  constructor({ last, kept = [], skipped }: Leftovers) {
    const reported = new Map(skipped.map((each) => [`${each.place.file.path}:${each.place.start}`, each]));
    const raw = [{ pass: last, sites: [...last.types.excluded.keys()] }, ...kept].flatMap(({ pass, sites }) =>
      sites
        .filter((site) => isRawSite(site) && pass.editable.has(site.unit) && pass.types.excluded.has(site))
        .map((site) => ({ pass, site, place: originalPlaceOf(pass.before, site) })),
    );
    for (const { pass, site, place } of raw.sort((a, b) => comparePlaces(a.place, b.place))) {
      const { before, types, firstTypes } = pass;
      const [key, own] = [siteKey(before, site), types.excluded.get(site)!];
      const reason = own.reason === "conflict" ? (reported.get(`${place.file.path}:${place.start}`) ?? own) : own;
      const find = (): Typing[] =>
        firstTypes
          .likelyTypings(site, reason)
          .map(({ type, ...rest }) => ({ ...rest, text: pickTextOf(types.program, site, type) }));
      const left = { key, place, raw: site.node!.name, reason, typings: () => cached(this.typings, site, find) };
      this.left.set(site, left);
      this.byKey.set(key, left);
      append(this.byTypes, firstTypes, site);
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
    return [...this.byTypes]
      .flatMap(([types, sites]) => types.sharedCollections(sites, kindOf).map((group) => ({ types, group })))
      .sort((a, b) => comparePlaces(this.left.get(a.group[0])!.place, this.left.get(b.group[0])!.place))
      .map(({ types: { program }, group }) =>
        group.filter(isListed).sort((a, b) => rankOf(a) - rankOf(b) || depthOf(program, a) - depthOf(program, b)),
      )
      .filter((sites) => sites.length > 0)
      .map((sites) => sites.map((site) => this.left.get(site)!));
  }
}

function depthOf(program: Program, { method }: Site): number {
  const symbol = method && program.methodOf(method);
  return Number(symbol !== undefined && overriddenMethods(symbol).some(({ origin }) => origin));
}

export function isRawSite({ opens, input, node }: Site): boolean {
  return opens === "arguments" && input === "valid-java" && node !== undefined && node.arguments === undefined;
}
