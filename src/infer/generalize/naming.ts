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

type Places = (variable: TypeVariable) => readonly Placeholder[];

/** Where the order of type parameters is read from: a supertype, else the fields, else the methods. */
const ORDER = ["supertype", "field", "parameter", "result"];

/** Puts variables in the order in which a declaration's signature first has them. */
export function orderVariables(variables: readonly TypeVariable[], placesOf: Places): TypeVariable[] {
  const keyOf = ({ site, parameter, id }: Placeholder): number[] => {
    const index = site!.type.kind === "class" ? site!.type.symbol.typeParameters.indexOf(parameter!) : 0;
    return [ORDER.indexOf(site!.position), site!.span.start, index, id];
  };
  const compare = (a: number[], b: number[]): number => a.map((each, i) => each - b[i]).find(Boolean) ?? 0;
  const first = (variable: TypeVariable): number[] =>
    placesOf(variable).map(keyOf).sort(compare)[0] ?? [ORDER.length, 0, 0, 0];
  return variables.toSorted((a, b) => compare(first(a), first(b)));
}

/** Names variables by their roles. `inherited` gives the name that an overridden method has for one. */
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
  const hasKey = variables.some((each) => isNamed(each, "key"));
  variables.forEach((variable, i) => {
    const places = placesOf(variable);
    const above = places.filter(({ site }) => site!.position === "supertype").map(({ parameter }) => parameter!.name);
    const roles = [
      ["K", "key"],
      ["V", "value"],
    ].flatMap(([name, field]) =>
      places.some(({ parameter, depth }) => depth > 0 && parameter?.name === name) ||
      (hasKey && isNamed(variable, field))
        ? [name]
        : [],
    );
    const isResult =
      node.kind === "method" &&
      (i > 0 || (!scope.isStatic && scope.findType("T") !== undefined)) &&
      i === variables.length - 1 &&
      places.some(({ site }) => site!.position === "result");
    const preferred = [inherited(variable), ...roles, ...above, isResult ? "R" : ""].filter(Boolean);
    Object.assign(variable, { name: freeName(node, scope, preferred, variables) });
  });
}
