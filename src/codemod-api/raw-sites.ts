// Writes the sites of valid Java: a raw type's arguments, or a type in the place of an `Object`.

import { mayNarrowOverrides, type Reason, type Site } from "../infer/index.ts";
import { replace } from "../rewrite/edits.ts";
import type { ClassSymbol } from "../types/type.ts";
import type { CodemodOptions, WriteContext } from "./api.ts";
import { composeArguments } from "./arguments.ts";
import { writeSites } from "./site-edits.ts";

export function writeRawSites(context: WriteContext): void {
  const { types } = context;
  writeSites(context, (site, write) => {
    if (site.opens === "arguments") return composeArguments(context, site, write);
    const type = types.typeOf(site);
    return { edits: type === types.program.types.object ? [] : [replace(site.span.start, site.span.end, write(type))] };
  });
}

/** The reasons that only a public or protected signature has, and that go when the run sees all its users. */
const OF_OPEN_API = new Set([
  "less-visible-class",
  "nested-raw-type",
  "only-users",
  "one-implementation",
  "public-parameter",
  "needs-wildcard",
]);

/** `Bag.Entry`, as many classes may have an `Entry`. An anonymous class has no name, so the class around it stands for it. */
function nameForFlag({ name, nesting, enclosing }: ClassSymbol): string {
  if (nesting === "anonymous") return nameForFlag(enclosing!);
  return nesting === "member" && enclosing!.nesting === "top" ? `${enclosing!.name}.${name}` : name;
}

export function adviseOnRawSite(site: Site, { reason, lacking }: Reason, options: CodemodOptions): string | undefined {
  if (OF_OPEN_API.has(reason)) return "--api closed";
  if (reason === "needs-type-parameter") return `--codemod parameterize --class ${nameForFlag(lacking ?? site.owner)}`;
  return reason === "object-override" && !options.narrowOverrides && mayNarrowOverrides(site.owner)
    ? "--narrow-overrides"
    : undefined;
}
