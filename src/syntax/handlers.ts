// What the `catch` clauses around a node handle.

import { cached } from "../util/collections.ts";
import { ancestorsOf } from "./ancestors.ts";
import type { CompilationUnit, Node, TypeNode } from "./tree.ts";

const mayCatch = new WeakMap<CompilationUnit, boolean>();

/** Whether a node is in the block of a `try` that names `ClassCastException`. */
export function catchesFailedCast(unit: CompilationUnit, node: Node): boolean {
  if (!cached(mayCatch, unit, () => unit.file.text.includes("ClassCastException"))) return false;
  const isMeant = (type: TypeNode | undefined): boolean =>
    type?.kind === "unionType"
      ? type.types.some(isMeant)
      : type?.kind === "classType" && type.name === "ClassCastException";
  return ancestorsOf(unit, node).some(
    (each) =>
      each.kind === "try" && node.end <= each.body.end && each.catches.some(({ parameter }) => isMeant(parameter.type)),
  );
}
