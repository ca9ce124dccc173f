// Sorts sites into the groups that need each other: those whose placeholders the constraints link.

import { DisjointSets } from "../../util/disjoint-sets.ts";
import { isPlaceholder, placeholdersIn } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import type { Solution } from "./solution.ts";

/** Returns for a site an object that is the same for all the sites of its group. */
export function linkSites({ graph }: Solution, together: readonly (readonly Site[])[]): (site: Site) => object {
  const sets = new DisjointSets<object>();
  for (const vertex of graph.vertices.values()) {
    if (vertex.placeholder.site !== undefined) sets.union(vertex.placeholder.site, vertex);
    for (const { to } of vertex.out) sets.union(vertex, to);
    for (const { type } of vertex.lowers)
      for (const placeholder of placeholdersIn(type)) sets.union(vertex, graph.vertexOf(placeholder));
    for (const waiter of vertex.waiters) {
      const results = waiter.kind === "operation" ? [waiter.result] : waiter.kind === "element" ? [waiter.element] : [];
      for (const placeholder of results.filter(isPlaceholder)) sets.union(vertex, graph.vertexOf(placeholder));
    }
  }
  for (const sites of together) for (const site of sites) sets.union(sites[0], site);
  return (site) => sets.find(site);
}
