// Names the type parameters that a declaration gains, hiding no name in scope.

import type { TypeScope } from "../../symbols/scope.ts";
import type { Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { TypeVariable } from "../../types/type.ts";
import type { Generic } from "../assumptions.ts";
import type { Placeholder } from "../model/placeholder.ts";

const NAMES = ["T", "U", "V", "W", "X", "Y", "Z"];

/** Whether the name stands for a type, or declares one, among the members or code of a declaration. */
export function isMentioned(node: Generic, name: string): boolean {
  let found = false;
  const own: readonly Node[] = node.typeParameters;
  walk(node, (each) => {
    const isType =
      each.kind === "classType" || each.kind === "class" || each.kind === "typeParameter" || each.kind === "name";
    found ||= isType && each.name === name && !own.includes(each);
  });
  return found;
}

/** The first of the preferred names, then of the usual ones, that hides nothing and is not among those `taken`. */
export function freeName(
  node: Generic,
  scope: TypeScope,
  preferred: readonly string[],
  taken: readonly TypeVariable[],
): string {
  const isFree = (name: string): boolean => {
    const meaning = scope.findType(name);
    return (
      (meaning === undefined || (scope.isStatic && scope.lookUp(name)?.kind === "variable")) &&
      !isMentioned(node, name) &&
      taken.every((other) => other.name !== name)
    );
  };
  for (let number = 0; ; number++) {
    const name = (number === 0 ? [...preferred, ...NAMES] : [`T${number}`]).find(isFree);
    if (name !== undefined) return name;
  }
}

/** Puts variables in the order in which a declaration's signature first has them, and names them by their roles. */
export function nameVariables(
  node: Generic,
  scope: TypeScope,
  variables: readonly TypeVariable[],
  placeholdersOf: (variable: TypeVariable) => readonly Placeholder[],
): TypeVariable[] {
  const inputs = (variable: TypeVariable): Placeholder[] =>
    placeholdersOf(variable).filter(({ site }) => site!.position === (node.kind === "class" ? "field" : "parameter"));
  const first = (variable: TypeVariable): Placeholder | undefined =>
    inputs(variable).sort((a, b) => a.site!.span.start - b.site!.span.start || a.id - b.id)[0];
  const ordered = [...variables].sort(
    (a, b) =>
      (first(a)?.site!.span.start ?? 0) - (first(b)?.site!.span.start ?? 0) ||
      (first(a)?.id ?? 0) - (first(b)?.id ?? 0),
  );
  // The scope sees the variables themselves, and their old names are free again.
  for (const variable of ordered) Object.assign(variable, { name: "" });
  ordered.forEach((variable, i) => {
    const placeholders = placeholdersOf(variable);
    const roles = ["K", "V"].filter((name) =>
      placeholders.some(({ parameter, depth }) => depth > 0 && parameter?.name === name),
    );
    const isResult =
      node.kind === "method" &&
      i > 0 &&
      i === ordered.length - 1 &&
      placeholders.some(({ site }) => site!.position === "result");
    Object.assign(variable, { name: freeName(node, scope, [...roles, ...(isResult ? ["R"] : [])], ordered) });
  });
  return ordered;
}
