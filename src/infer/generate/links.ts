// Says which sites are linked, so that the type of one may decide that of another. The solver's components, the groups
// that a user takes or declines, the sites that a partial run leaves, and the editor's drafts all follow this.
//
//     List a = new ArrayList();   List b = a;   List c;      the sites of `a`, its `new` and `b` are linked, and `c` is not

import { DisjointSets } from "../../util/disjoint-sets.ts";
import type { Site } from "../model/site.ts";

/** Returns the same site for all those that are linked. */
export type Links = (site: Site) => Site;

/** Links the sites of each fragment of constraints, or of whatever else holds sites together. */
export function linksOf(fragments: Iterable<{ readonly sites: readonly Site[] }>): Links {
  const sets = new DisjointSets<Site>();
  for (const { sites } of fragments) for (let i = 1; i < sites.length; i++) sets.union(sites[0], sites[i]);
  return (site) => sets.find(site);
}

/** The same links, and those that some more groups of sites add. */
export function withLinks(links: Links, groups: readonly (readonly Site[])[]): Links {
  const added = linksOf(groups.map((sites) => ({ sites: sites.map(links) })));
  return (site) => added(links(site));
}
