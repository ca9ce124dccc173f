// Sorts the fixes of a pass into groups that need each other, so that a user can take or decline each group.

import { byPlace, type InferredTypes, type Site } from "../../infer/index.ts";
import { groupBy } from "../../util/collections.ts";
import { type Group, groupId } from "../pass.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Written } from "./writing.ts";

export interface SiteGroup extends Omit<Group, "choices"> {
  readonly sites: readonly Site[];
}

export function groupsOf(before: Snapshot, types: InferredTypes, written: readonly Written[]): SiteGroup[] {
  const groupOf = types.groupSites(written.map(({ sites }) => sites));
  const groups = groupBy(
    written.toSorted((a, b) => byPlace(a.fix, b.fix)),
    ({ sites }) => groupOf(sites[0]),
  );
  return [...groups.values()].map((members) => ({
    id: groupId(before, members[0].fix),
    fixes: members.map(({ fix }) => fix),
    sites: members.flatMap(({ sites }) => sites),
  }));
}
