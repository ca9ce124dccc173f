// Decides whether a group is worth a type parameter, where the program could be typed without one. The rules are the same
// for untyped code and for valid Java.

import { isThrowable } from "../../jdk/typing.ts";
import { Flag } from "../../syntax/tree.ts";
import { isSameOrNestedIn } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, VariableSymbol } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import type { ParameterGroup, GroupPlace } from "./group.ts";

/** A class that keeps more unrelated values than these is a bean or a builder. */
const MAX_HELD = 6;

/**
 * Whether a method gains a type parameter for a group.
 *
 *     <T> List<T> reversed(List<T> items)       links two places
 *     <T> void swap(List<T> items)              puts the elements back
 *     int size(List<?> items)                   needs none
 */
export function suitsMethod({ places, isCast, takesObjects, isPutBack, isMadeInside }: ParameterGroup): boolean {
  const isResult = ({ position }: GroupPlace): boolean => position === "result";
  // javac infers a method's variable for each caller, so an unchecked cast to it would fail in the caller's code.
  if (takesObjects) return false;
  // The argument of a `Class` is worth a parameter only where it also stands for values.
  if (places.every(({ token }) => token) && !places.some((each) => isResult(each) && each.token === "factory"))
    return false;
  if (places.every(isResult)) return !isCast && isMadeInside === true;
  // `boolean same(Object a, Object b)` says as much as `<T> boolean same(T a, T b)`.
  if (places.every(({ isWhole }) => isWhole)) return !isCast && places.some(isResult);
  return places.length > 1 || (!isCast && isPutBack === true);
}

/**
 * Whether holding values of any type is the main job of a class: at least half of its reference fields hold some, or are
 * of one of its own classes, as the `next` of a node is. An attachment among many other fields is not.
 *
 * @param groupsIn returns the groups in a field's type that could become type parameters
 */
export function isContainer(symbol: ClassSymbol, groupsIn: (field: VariableSymbol) => readonly object[]): boolean {
  const state = [...supertypesOf(symbol).keys()]
    .flatMap(({ fields }) => [...fields.values()])
    .filter(({ flags, type }) => (flags & Flag.Static) === 0 && type.kind !== "primitive");
  const isOwnClass = (other: ClassSymbol): boolean =>
    isSameOrNestedIn(other, symbol) || isSameOrNestedIn(symbol, other);
  const isLink = ({ type }: VariableSymbol): boolean =>
    mentions(type, (part) => part.kind === "class" && isOwnClass(part.symbol));
  const holding = state.filter((field) => isLink(field) || groupsIn(field).length > 0);
  return (
    holding.length > 0 && 2 * holding.length >= state.length && distinct(state.flatMap(groupsIn)).length <= MAX_HELD
  );
}

/** Whether Java allows a class to have type parameters (JLS §8.1.2, §8.9, §9.6, §15.9.5). */
export function canBeGeneric(symbol: ClassSymbol): boolean {
  const { form, nesting, origin } = symbol;
  return (
    form !== "enum" &&
    form !== "annotation" &&
    nesting !== "anonymous" &&
    !origin?.node.implicit &&
    !isThrowable(symbol)
  );
}
