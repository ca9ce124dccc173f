// Finds the misspelt one among the members used on a value that has no other evidence. Where `queue.add(x)`,
// `queue.peek()` and `queue.pol()` fit no class, the first two fit `Queue`, which has a `poll`.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { placeOf } from "../../source/source-file.ts";
import { memberNames } from "../../symbols/members.ts";
import { didYouMean } from "../../symbols/spelling.ts";
import type { ClassType } from "../../types/type.ts";
import type { MemberSearch } from "../fallback/member-search.ts";
import { meets } from "../graph/use-constraints.ts";
import { reach, successors, type Vertex } from "../graph/vertex.ts";
import { nameOfSite, type Site } from "../model/site.ts";

/** Each member that is left out costs a search. */
const MAX_MEMBERS = 12;

export function misspeltMember(search: MemberSearch, vertex: Vertex, site: Site): Diagnostic | undefined {
  const uses = [...reach([vertex], successors)]
    .flatMap(({ demands }) => demands)
    .flatMap(({ demand, cause }) => (demand.kind === "member" ? [{ demand, cause }] : []));
  for (const { demand, cause } of uses.slice(0, MAX_MEMBERS)) {
    const others = uses.map((each) => each.demand).filter(({ name }) => name !== demand.name);
    const hintIn = (type: ClassType): string | undefined =>
      didYouMean(demand.name, memberNames(type, demand.arguments ? "methods" : "fields"));
    const accepts = (type: ClassType): boolean =>
      others.every((each) => meets(type.symbol.types, type, each)) &&
      !meets(type.symbol.types, type, demand) &&
      !!hintIn(type);
    const members = others.map(({ name }) => name);
    const query = { unit: site.unit, from: site.owner, members, accepts, wide: false };
    const [found] = members.length === 0 ? [] : search.find(query);
    if (found === undefined) continue;
    const what = demand.arguments ? "method" : "field";
    return {
      code: "unresolved-member",
      severity: "error",
      message: `the other uses of ${nameOfSite(site)} fit \`${found.symbol.name}\`, which has no ${what} \`${demand.name}\``,
      place: placeOf(cause.body.unit.file, cause.span),
      help: hintIn(found),
    };
  }
  return undefined;
}
