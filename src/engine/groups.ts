// Sorts sites into the groups that need each other: those whose holes the constraints link.

import type { Site } from "../solve/model/hole.ts";
import { holesIn, isHole } from "../solve/model/hole.ts";
import type { Solution } from "../solve/solution.ts";
import { DisjointSets } from "./disjoint-sets.ts";
import type { Written } from "./writing.ts";

/** Gives for a site an object that is the same for all the sites of its group. */
export function linkSites({ graph }: Solution, written: readonly Written[]): (site: Site) => object {
  const sets = new DisjointSets<object>();
  for (const cell of graph.cells.values()) {
    if (cell.hole.site !== undefined) sets.union(cell.hole.site, cell);
    for (const { to } of cell.out) sets.union(cell, to);
    for (const { type } of cell.lowers) for (const hole of holesIn(type)) sets.union(cell, graph.cellOf(hole));
    for (const waiter of cell.waiters) {
      const results = waiter.kind === "operation" ? [waiter.result] : waiter.kind === "element" ? [waiter.element] : [];
      for (const hole of results.filter(isHole)) sets.union(cell, graph.cellOf(hole));
    }
  }
  for (const { sites } of written) for (const site of sites) sets.union(sites[0], site);
  return (site) => sets.find(site);
}
