// Adds the casts that new types call for. None of them can fail.

import { addCast } from "../rewrite/casts.ts";
import { replace } from "../rewrite/edits.ts";
import { Refusal } from "../rewrite/type-printer.ts";
import { erasure } from "../types/erasure.ts";
import type { WriteContext } from "./api.ts";

/** `return elements[i];` becomes `return (E) elements[i];`. That cast is erased. */
export function insertCasts(context: WriteContext): void {
  const { types } = context;
  for (const solved of types.bodies) {
    const { unit } = solved.body;
    for (const { node, from, to, isToRaw } of context.isEditable(unit) ? types.castsNeededIn(solved) : []) {
      const printed = context.printerOf(unit).print(node.start, (write) => write(to));
      const sites = types.sitesAt(solved, [node, solved.body.node], (site) => types.isOpen(site));
      if (printed instanceof Refusal || sites.length === 0) continue;
      const edits =
        node.kind === "cast" && !isToRaw && erasure(from) === erasure(to)
          ? [replace(node.type.start, node.type.end, printed.value)]
          : addCast(node, printed.value);
      context.add({ unit, span: node, edits, imports: printed.imports, typesWritten: 0 }, sites);
    }
  }
}
