// A member may name only classes that its users can use. Given `List<Row> rows()`, javac needs `Row` wherever the result
// is read, and `implementation` or `module-info.java` may hide `Row` from the module that reads it.

import type { Reason, Site } from "../../infer/index.ts";
import { mentionTest } from "../../source/words.ts";
import type { SourceSet } from "../../symbols/build.ts";
import type { SourceSets } from "../../symbols/source-sets.ts";
import { mentions } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { wordsFor } from "../external-users.ts";

export function whyUsersCannotUse(sets: SourceSets, site: Site, type: Type): Reason | undefined {
  const home = sets.of(site.unit);
  const words = home === undefined || sets.all.length === 1 ? [] : wordsFor(site);
  if (home === undefined || words.length === 0 || type.kind !== "class") return undefined;
  const isMentioned = mentionTest(new Set(words.map((word) => word || site.owner.name)));
  const mayUse = ({ files }: SourceSet): boolean => files.some(({ text }) => isMentioned(text));
  let message: string | undefined;
  for (const user of sets.usersOf(home)) {
    const isHidden = (part: Type): boolean => {
      const why = part.kind === "class" && part !== type ? sets.whyHidden(part.symbol, user) : undefined;
      if (why !== undefined && part.kind === "class")
        message = `${user.name} uses it, and \`${part.symbol.name}\` ${why}`;
      return why !== undefined;
    };
    if (mentions(type, isHidden) && mayUse(user)) return { reason: "inaccessible-class", message: message! };
  }
  return undefined;
}
