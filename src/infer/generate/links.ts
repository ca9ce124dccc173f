// Which sites can bear on each other, read off the constraints before any is solved.

import type { CompilationUnit } from "../../syntax/tree.ts";
import type { Type } from "../../types/type.ts";
import { DisjointSets } from "../../util/disjoint-sets.ts";
import type { Constraint } from "../model/constraint.ts";
import { type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import type { Entry } from "./entry.ts";

export interface Links {
  /** Returns the same object for two sites if a chain of constraints joins them. */
  readonly groupOf: (site: Site) => object;
  /** For each cast that may become redundant, its file and the sites that its operand depends on. */
  readonly casts: readonly { readonly unit: CompilationUnit; readonly site: Site }[];
}

export function linksIn(entries: Iterable<Entry>): Links {
  const sets = new DisjointSets<object>();
  const keyOf = (placeholder: Placeholder): object => placeholder.site ?? placeholder.original ?? placeholder;
  const casts: { unit: CompilationUnit; site: Site }[] = [];
  for (const { body, generated } of entries) {
    for (const constraint of generated.constraints) {
      const keys = typesIn(constraint).flatMap(placeholdersIn).map(keyOf);
      for (const key of keys) sets.union(keys[0], key);
    }
    for (const { node } of generated.casts) {
      const inside = generated.touches.filter(({ span }) => node.operand.start <= span.start && span.end <= node.end);
      for (const { site } of inside) casts.push({ unit: body.unit, site });
    }
  }
  return { groupOf: (site) => sets.find(site), casts };
}

function typesIn(constraint: Constraint): readonly Type[] {
  switch (constraint.kind) {
    case "flow":
    case "cast":
      return [constraint.from, constraint.to];
    case "same":
      return [constraint.a, constraint.b];
    case "instance":
      return [constraint.of, constraint.proxy, ...constraint.arguments];
    case "operation":
      return [constraint.left, constraint.right, constraint.result];
    case "overload":
      return [...constraint.arguments, ...constraint.rows.flat()];
    case "view":
      return [constraint.placeholder, constraint.as];
    case "element":
      return [constraint.placeholder, constraint.element];
    case "demand":
      return [constraint.placeholder, ...("type" in constraint.demand ? [constraint.demand.type] : [])];
    case "taint":
      return [];
  }
}
