// Sorts the fixes of a pass into groups that need each other, so that a user can take or decline each group.

import { byPlace, type InferredTypes, type Site } from "../../infer/index.ts";
import { mentions } from "../../types/substitute.ts";
import { distinct, groupBy } from "../../util/collections.ts";
import { type Group, groupId } from "../pass.ts";
import { partnerAt } from "../signature-readers/accessors.ts";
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

/** Adds what a review asks of each group. */
export function describeGroups(
  groups: readonly SiteGroup[],
  types: InferredTypes,
  choicesAt: (site: Site) => readonly string[],
): Group[] {
  let needsOf: ((group: SiteGroup) => string[]) | undefined;
  return groups.map((group) => ({
    id: group.id,
    fixes: group.fixes,
    choices: distinct(group.sites.flatMap(choicesAt)),
    readers: () => distinct(group.sites.flatMap((site) => [...types.readersOf(site)])).map(({ body }) => body),
    needs: () => (needsOf ??= needsAmong(groups, types))(group),
  }));
}

/**
 * A group may need another though no constraint links the two: one that types what fills it or what it is passed to, one that
 * adds the type parameters of a class that it names, or that of the other accessor of its property.
 *
 *     Constructor<?>[] all = type.getConstructors();   // stays raw while `Class type` does
 */
function needsAmong(groups: readonly SiteGroup[], types: InferredTypes): (group: SiteGroup) => string[] {
  const members = groups.flatMap(({ id, sites }) => sites.map((site) => ({ id, site })));
  const bySite = groupBy(members, ({ site }) => site);
  const byMethod = groupBy(members, ({ site }) => site.method);
  const byClass = groupBy(
    groups.flatMap(({ id, fixes, sites }) =>
      distinct(sites.map(({ owner }) => owner))
        .filter(({ origin }) =>
          fixes.some(
            ({ unit, edits }) => unit === origin?.unit && edits.some(({ start }) => start === origin.node.nameEnd),
          ),
        )
        .map((symbol) => ({ id, symbol })),
    ),
    ({ symbol }) => symbol,
  );
  return ({ id, sites }) => {
    const needed: { id: string }[] = [];
    for (const site of sites.filter((each) => types.isOpen(each))) {
      // Untyped code gets the same types, whichever others are written.
      const others = site.input === "untyped" ? [] : [...types.fillersOf(site), ...types.receiversOf(site)];
      for (const other of others) needed.push(...(bySite.get(other) ?? []));
      const partner = partnerAt(types, site);
      if (partner !== undefined) needed.push(...(byMethod.get(partner) ?? []));
      mentions(
        types.typeOf(site),
        (part) => part.kind === "class" && needed.push(...(byClass.get(part.symbol) ?? [])) < 0,
      );
    }
    return distinct(needed.map((each) => each.id)).filter((other) => other !== id);
  };
}
