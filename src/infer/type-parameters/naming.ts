// Orders and names the type parameters that a declaration gains. No name hides another in scope.

import { Program } from "../../symbols/program.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import type { Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { typeVariable } from "../../types/construct.ts";
import type { TypeVariable } from "../../types/type.ts";
import type { Generic } from "../model/assumptions.ts";
import type { GenericDeclaration } from "../model/generalization.ts";
import type { GroupPlace, ParameterGroup } from "./group.ts";

const NAMES = ["T", "U", "V", "W", "X", "Y", "Z"];

type Declared = Pick<GenericDeclaration, "unit" | "node">;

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

/** The groups in the order in which a declaration first has them: in its supertypes, its fields, and then its methods. */
export function inDeclarationOrder<T>(items: readonly T[], placesOf: (item: T) => readonly GroupPlace[]): T[] {
  const rank = ({ position }: GroupPlace): number => (position === "supertype" ? 0 : position === "field" ? 1 : 2);
  const compare = (a: GroupPlace | undefined, b: GroupPlace | undefined): number =>
    a && b ? rank(a) - rank(b) || a.start - b.start || a.index - b.index : Number(!a) - Number(!b);
  const first = new Map(items.map((item) => [item, placesOf(item).toSorted(compare).at(0)]));
  return items.toSorted((a, b) => compare(first.get(a), first.get(b)));
}

/** Returns a variable for each group. `taken` are the new variables around the declaration, which its scope does not show yet. */
export function newVariables(
  program: Program,
  declaration: Declared,
  groups: readonly ParameterGroup[],
  taken: readonly TypeVariable[] = [],
): TypeVariable[] {
  return namesFor(program, declaration, groups, taken).map((name) => typeVariable(name, program.types.object));
}

/** Returns a name for each group: the first of those that it suggests, or of the usual ones, that hides nothing. */
export function namesFor(
  program: Program,
  { unit, node }: Declared,
  groups: readonly ParameterGroup[],
  taken: readonly TypeVariable[] = [],
): string[] {
  if (groups.length === 0) return [];
  const scope = typeScopeAt(program, unit, node.kind === "class" ? node.bodyStart + 1 : node.nameStart);
  const names = taken.map(({ name }) => name);
  const isFree = (name: string): boolean => {
    const found = scope.lookUp(name);
    const isOutOfReach = found?.kind === "variable" && (scope.isStatic || found.fromStatic);
    return (scope.findType(name) === undefined || isOutOfReach) && !isMentioned(node, name) && !names.includes(name);
  };
  const results = groups.flatMap(({ places }) => places).filter(({ position }) => position === "result");
  const lastInResult = inDeclarationOrder(results, (place) => [place]).at(-1);
  groups.forEach((group, i) => {
    const isLastResult = node.kind === "method" && i === groups.length - 1 && group.places.includes(lastInResult!);
    // `<T, R> List<R> map(…)`, but `<T> T first(…)` and `<T, U> Pair<T, U> of(T a, U b)`.
    const isComputed = isLastResult && (lastInResult!.isWhole || !group.places.some(({ isWhole }) => isWhole));
    const isSecond = names.length > 0 || (!scope.isStatic && scope.findType("T") !== undefined);
    let name = [...suggestedNames(node, group, groups), ...(isComputed && isSecond ? ["R"] : []), ...NAMES].find(
      isFree,
    );
    for (let number = 1; name === undefined; number++) name = [`T${number}`].find(isFree);
    names.push(name);
  });
  return names.slice(taken.length);
}

/**
 * The names that a group's places suggest, the best first.
 *
 *     class Entry<K, V> { K key; V value; }     the keys and the values of a map, or fields that are called so
 *     class Bag<E> { List<E> items; }           the name in a class that the source has written, a supertype first
 */
function suggestedNames(node: Generic, group: ParameterGroup, all: readonly ParameterGroup[]): string[] {
  const plays = ({ places }: ParameterGroup, role: string, field: string): boolean =>
    places.some(
      ({ position, declaration, parameter }) =>
        parameter?.name === role || (position === "field" && declaration!.name === field),
    );
  const key = all.length > 1 ? all.find((each) => plays(each, "K", "key")) : undefined;
  const isValue = plays(group, "V", "value") || (node.kind === "class" && all.length === 2);
  const roles = key === undefined ? [] : group === key ? ["K"] : isValue ? ["V"] : [];
  const written = inDeclarationOrder(group.places, (place) => [place])
    .flatMap(({ parameter, isInWrittenType }) => (isInWrittenType && parameter?.name) || [])
    // A method's variable is a `T` in the JDK, also where it stands for the `E` of a list.
    .filter((name) => node.kind === "class" || name === "K" || name === "V");
  return [...(group.name ? [group.name] : []), ...roles, ...written.slice(0, 1)];
}
