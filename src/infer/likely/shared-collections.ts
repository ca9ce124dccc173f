// Sorts raw sites into the groups that name the same collections, so that typing one of them bears on the others.

import { DisjointSets } from "../../util/disjoint-sets.ts";
import { groupBy } from "../../util/collections.ts";
import type { Vertex } from "../graph/vertex.ts";
import type { Site } from "../model/site.ts";
import type { Solution } from "../resolve/solution.ts";

/**
 * Two sites are in one group if a collection passes between them, directly or through expressions and others of these sites. One
 * that passes a site with another `kindOf` ends there. A site without a kind lets all kinds pass, but joins no two.
 */
export function sharedCollections(
  { graph }: Solution,
  sites: readonly Site[],
  kindOf: (site: Site) => unknown,
): Site[][] {
  const among = new Set(sites);
  const sets = new DisjointSets<object>();
  const kinds = new Map<object, unknown>(sites.map((site) => [site, kindOf(site)]));
  const keyOf = (vertex: Vertex): object | undefined => {
    const { site, depth } = vertex.placeholder;
    return site === undefined ? vertex : among.has(site) && depth === 0 ? site : undefined;
  };
  const edges = [...graph.vertices.values()].flatMap(({ out }) => out.filter(({ contains }) => contains));
  // A method and its overrides must agree, whatever else is said of each.
  for (const { from, to, cause } of edges.toSorted(
    (a, b) => Number(!a.cause.overriding) - Number(!b.cause.overriding),
  )) {
    const [a, b] = [keyOf(from), keyOf(to)].map((key) => key && sets.find(key));
    if (a === undefined || b === undefined) continue;
    const [kind, other] = [kinds.get(a), kinds.get(b)];
    if (kind !== undefined && other !== undefined && kind !== other && !cause.overriding) continue;
    sets.union(a, b);
    kinds.set(sets.find(a), other ?? kind);
  }
  return [...groupBy(sites, (site) => sets.find(site)).values()];
}
