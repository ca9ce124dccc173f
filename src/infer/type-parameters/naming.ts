// Names the type parameters that a declaration gains, hiding no name in scope.

import type { TypeScope } from "../../symbols/scope.ts";
import type { Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Type, TypeVariable } from "../../types/type.ts";
import type { Generic } from "../model/assumptions.ts";
import { isPlaceholder, type Placeholder } from "../model/placeholder.ts";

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
    const [meaning, found] = [scope.findType(name), scope.lookUp(name)];
    return (
      (meaning === undefined || (found?.kind === "variable" && (scope.isStatic || found.fromStatic))) &&
      !isMentioned(node, name) &&
      taken.every((other) => other.name !== name)
    );
  };
  for (let number = 0; ; number++) {
    const name = (number === 0 ? [...preferred, ...NAMES] : [`T${number}`]).find(isFree);
    if (name !== undefined) return name;
  }
}

type Places = (variable: TypeVariable) => readonly Placeholder[];

/** Where the order of type parameters is read from: a supertype, else the fields, else the methods. */
const ORDER = ["supertype", "field", "parameter", "result"];

/** Which argument a placeholder is of the outermost class of its site. */
function indexOf(placeholder: Placeholder): number {
  const { type } = placeholder.site!;
  const shapes = isPlaceholder(type) ? [...(type.shapes?.values() ?? [])] : [type];
  return Math.max(...shapes.map((shape) => (shape.kind === "class" ? shape.arguments.indexOf(placeholder) : -1)), -1);
}

/** Puts variables in the order in which a declaration's signature first has them. `inherited` are its supertypes' arguments. */
export function orderVariables(
  variables: readonly TypeVariable[],
  placesOf: Places,
  inherited: readonly Type[],
): TypeVariable[] {
  const keyOf = (placeholder: Placeholder): number[] => {
    const { position, span } = placeholder.site!;
    const index = indexOf(placeholder);
    return position === "supertype"
      ? [0, 0, index, 0]
      : [ORDER.indexOf(position), span.start, index < 0 ? Infinity : index, placeholder.id];
  };
  const compare = (a: number[], b: number[]): number => a.map((each, i) => each - b[i]).find(Boolean) ?? 0;
  const first = (variable: TypeVariable): number[] =>
    inherited.includes(variable)
      ? [0, 0, inherited.indexOf(variable), 0]
      : (placesOf(variable).map(keyOf).sort(compare)[0] ?? [ORDER.length, 0, 0, 0]);
  return variables.toSorted((a, b) => compare(first(a), first(b)));
}

/** Names variables by their roles. `inherited` returns the name that an overridden method has for one. */
export function nameVariables(
  node: Generic,
  scope: TypeScope,
  variables: readonly TypeVariable[],
  placesOf: Places,
  inherited: (variable: TypeVariable) => string,
): void {
  // The scope sees the variables themselves, and their old names are free again.
  for (const variable of variables) Object.assign(variable, { name: "" });
  const isNamed = (variable: TypeVariable, name: string): boolean =>
    placesOf(variable).some(({ site }) => site!.position === "field" && site!.declaration!.name === name);
  const hasRole = (variable: TypeVariable, role: string, field: string): boolean =>
    isNamed(variable, field) ||
    placesOf(variable).some(({ parameter, depth }) => depth > 0 && parameter?.name === role);
  const key = variables.length > 1 ? variables.find((each) => hasRole(each, "K", "key")) : undefined;
  variables.forEach((variable, i) => {
    const places = placesOf(variable);
    const above = places.filter(({ site }) => site!.position === "supertype").map(({ parameter }) => parameter!.name);
    const isValue = hasRole(variable, "V", "value") || (node.kind === "class" && variables.length === 2);
    const roles = key === undefined ? [] : variable === key ? ["K"] : isValue ? ["V"] : [];
    const isResult =
      node.kind === "method" &&
      (i > 0 || (!scope.isStatic && scope.findType("T") !== undefined)) &&
      i === variables.length - 1 &&
      places.some(({ site }) => site!.position === "result");
    const preferred = [inherited(variable), ...roles, ...above, isResult ? "R" : ""].filter(Boolean);
    Object.assign(variable, { name: freeName(node, scope, preferred, variables) });
  });
}
