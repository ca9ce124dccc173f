// Casts the numbers that no choice of types can give the right box, and the boxes that `==` must compare by value.
//
// Before: ids.add(3_000_000_000L);   ids.contains(7);
// After:  ids.add(3_000_000_000L);   ids.contains((long) 7);

import type { RetryContext, WriteContext } from "../../src/codemod-api/api.ts";
import { type NumberCast, spansAround } from "../../src/infer/index.ts";
import { addCast } from "../../src/rewrite/casts.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import type { CompilationUnit, Expression } from "../../src/syntax/tree.ts";
import type { PrimitiveType } from "../../src/types/type.ts";

/** Writes the casts that go with the types found, unless one of these types is left because of an error. */
export function writeNumberCasts({ types, isEditable, add }: WriteContext): void {
  const bodies = new Map(types.castsForMeaning.length > 0 ? types.bodies.map((each) => [each.body.node, each]) : []);
  for (const cast of types.castsForMeaning.filter(({ body }) => isEditable(body.unit))) {
    const solved = bodies.get(cast.body.node)!;
    const sites = types.sitesAt(solved, spansAround(cast.body.node, cast.node, "body"), () => true);
    if (sites.length > 0 && !sites.some((site) => types.isUnknown(site))) add(fixOf(cast), sites);
  }
}

/** Proposes the casts after which other types are found, such as `Long` for `Number`. */
export function castNumbers({ types, isEditable }: RetryContext): Fix[] {
  const casts = new Map(types.numberCasts().map((cast) => [cast.node, cast]));
  return [...casts.values()].filter(({ body }) => isEditable(body.unit)).map(fixOf);
}

function fixOf({ body, node, to }: NumberCast): Fix {
  return castOf(body.unit, node, to);
}

export function castOf(unit: CompilationUnit, node: Expression, to: PrimitiveType): Fix {
  return { unit, span: node, edits: addCast(node, to.name), imports: [], typesWritten: 0 };
}
