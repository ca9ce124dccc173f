// The choices among the raw sites that are left. Each likely typing is an alternative, and staying raw is the last.

import { byPlace, type Site } from "../../infer/index.ts";
import { OptionError } from "../../source/option-error.ts";
import { comparePlaces, type Place } from "../../source/source-file.ts";
import type { Choice, Root } from "../contract.ts";
import type { InferencePass } from "../passes/inference-pass.ts";
import { type Declaration, Declarations, pickedSite } from "./declaration-ids.ts";
import { isRawSite, type Leftovers, type LeftSite, LeftSites, siteKey, type Typing } from "./left-sites.ts";

/** For these reasons, writing type arguments is not the next step. */
const NEEDS_MORE = new Set([
  "needs-type-parameter",
  "object-override",
  "generic-array",
  "needs-larger-run",
  "declined",
]);

/** Names by ID the sites that are left once all that is proven has been written. */
export class LikelyChoices {
  private readonly left: LeftSites;
  private readonly declarations: Declarations;
  private readonly sites = new Map<string, Site>();

  /** The `first` pass has met all the sites, and so knows their IDs. */
  constructor(
    private readonly first: InferencePass,
    leftovers: Leftovers,
  ) {
    this.left = new LeftSites(leftovers);
    const { types, editable, before } = first;
    const named = types.sites.filter(
      (site) => editable.has(site.unit) && (isRawSite(site) || first.firstOpen.has(site)),
    );
    this.declarations = new Declarations(named.sort(byPlace));
    for (const site of named)
      if (isRawSite(site) && types.excluded.has(site)) this.sites.set(siteKey(before, site), site);
  }

  /** The raw site that an ID names, if that is a single site and is left. */
  find(id: string): LeftSite | undefined {
    const site = this.declarations.has(id) ? rawSiteOf(this.declarations.find(id, () => [])) : undefined;
    return site && this.left.at(siteKey(this.first.before, site));
  }

  typingsAt(place: Place): readonly Typing[] {
    return this.left.all.find((each) => comparePlaces(each.place, place) === 0)?.typings() ?? [];
  }

  /** By `siteKey`, the types that some picks give. */
  assumed(picks: ReadonlyMap<string, string>): Map<string, string> {
    return new Map(
      [...picks].map(([id, text]) => {
        const site = this.find(id);
        if (site === undefined)
          throw new OptionError(`cannot pick for ${id}: with the other picks, it is typed already`);
        return [site.key, text];
      }),
    );
  }

  /** One choice for each group of sites that no pick has decided. */
  list(isOpen: (site: LeftSite) => boolean, picked: ReadonlySet<string>): Choice[] {
    return this.left.choices().flatMap((group) => {
      const [site] = group;
      const id = isOpen(site) && !group.some(({ key }) => picked.has(key)) ? this.idOf(site) : undefined;
      return id === undefined ? [] : { id, place: site.place, written: site.raw, likely: site.typings()[0].text };
    });
  }

  /** The declarations that others wait on, the one with the most first. */
  roots(isOpen: (site: LeftSite) => boolean): Root[] {
    const roots = this.left.shared().flatMap((group): Root | [] => {
      const open = group.filter(isOpen);
      const id = open.length > 1 && !NEEDS_MORE.has(open[0].reason.reason) ? this.idOf(open[0]) : undefined;
      return id === undefined
        ? []
        : { id, place: open[0].place, sites: open.length, likely: open[0].typings().at(0)?.text };
    });
    return roots.sort((a, b) => b.sites - a.sites);
  }

  private idOf({ key }: LeftSite): string | undefined {
    const site = this.sites.get(key);
    const { own } = site ? this.declarations.at(site) : { own: undefined };
    return own && rawSiteOf(own) === site ? this.declarations.idOf(own) : undefined;
  }
}

function rawSiteOf(declaration: Declaration): Site | undefined {
  return pickedSite({ ...declaration, sites: declaration.sites.filter(isRawSite) });
}
