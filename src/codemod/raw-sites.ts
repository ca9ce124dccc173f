// Writes the sites of valid Java: a raw type's arguments, or a type in the place of an `Object`.

import type { Reason, Site } from "../infer/index.ts";
import { replace } from "../rewrite/edits.ts";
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

export function adviseOnRawSite({ owner }: Site, { reason }: Reason, options: CodemodOptions): string | undefined {
  if (reason === "less-visible-class" || reason === "no-evidence" || reason === "public-parameter")
    return "--api closed";
  if (reason === "needs-type-parameter") return `--codemod parameterize --class ${owner.name}`;
  return reason === "object-override" && !options.narrowOverrides ? "--narrow-overrides" : undefined;
}
