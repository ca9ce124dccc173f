// Which fields keep their value once their object is made.

import { Flag, type Node } from "../../syntax/tree.ts";
import { forEachChild, skipParentheses } from "../../syntax/walk.ts";
import { isStatic } from "../../types/predicates.ts";
import type { VariableSymbol } from "../../types/type.ts";

const known = new WeakMap<VariableSymbol, boolean>();

/** Whether a field is final, or is private and could be. */
export function neverChanges(field: VariableSymbol): boolean {
  if (field.flags & Flag.Final) return true;
  if (!(field.flags & Flag.Private) || field.flags & Flag.Volatile || field.origin === undefined) return false;
  if (!known.has(field)) known.set(field, !isAssignedLater(field));
  return known.get(field)!;
}

/** It goes by name, so an assignment to any variable of that name in the file counts. */
function isAssignedLater(field: VariableSymbol): boolean {
  const { unit } = field.origin!;
  // Lombok writes setters that the text does not show.
  if (unit.file.text.includes("lombok")) return true;
  const members: readonly Node[] = field.owner!.origin!.node.members;
  const initializes = (member: Node): boolean =>
    member.kind === "initializer"
      ? member.static === isStatic(field)
      : member.kind === "method" && member.form === "constructor" && !isStatic(field);
  let found = false;
  const look = (node: Node, isInitializing: boolean): void => {
    const isStep = node.kind === "unary" && (node.operator === "++" || node.operator === "--");
    const written = node.kind === "assign" ? node.target : isStep ? node.operand : undefined;
    const target = written && skipParentheses(written);
    if ((target?.kind === "name" || target?.kind === "select") && target.name === field.name) {
      found ||= !isInitializing || (target.kind === "select" && target.target.kind !== "this");
    }
    const goesOn = isInitializing && node.kind !== "lambda" && node.kind !== "class";
    forEachChild(node, (child) => look(child, goesOn || (initializes(child) && members.includes(child))));
  };
  look(unit, false);
  return found;
}
