// Which of the JDK's collections are empty, never change, or are shared between threads.

import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../types/type.ts";
import { classNamed, inPackage, methodLike } from "./matchers.ts";

const EMPTY_CONSTANTS = new Map([
  ["EMPTY_LIST", "emptyList"],
  ["EMPTY_SET", "emptySet"],
  ["EMPTY_MAP", "emptyMap"],
]);

export const EMPTY_CONSTANT_NAMES: readonly string[] = [...EMPTY_CONSTANTS.keys()];

const isCollections = classNamed("java.util.Collections");

/** For `Collections.EMPTY_LIST` and its kin, the name of the generic method that returns the same object. */
export function emptyMethodFor({ owner, name }: Pick<VariableSymbol, "owner" | "name">): string | undefined {
  return owner && isCollections(owner) ? EMPTY_CONSTANTS.get(name) : undefined;
}

export function isEmptyMethod({ owner, name }: MethodSymbol): boolean {
  return isCollections(owner) && [...EMPTY_CONSTANTS.values()].includes(name);
}

/** A generic class of `java.util`: a collection, a map or an iterator. */
export function isUtilClass({ packageName, typeParameters }: ClassSymbol): boolean {
  return packageName === "java.util" && typeParameters.length > 0;
}

/** The lists that call no method of an element that is added. */
export const isPlainList = classNamed(...inPackage("java.util", ["ArrayList", "LinkedList", "Vector", "Stack"]));

/** Threads share these without a lock of their own. */
export const isSynchronizedCollection = classNamed(...inPackage("java.util", ["Vector", "Stack", "Hashtable"]));

export const returnsImmutableList = methodLike(
  /^java\.util\.(List\.(of|copyOf)|Collections\.(emptyList|singletonList|nCopies)|stream\.Stream\.toList)$/,
);

const returnsArrayView = methodLike(/^java\.util\.Arrays\.asList$/);

/** Whether a method or constructor makes a list for one thread, whose `get` and iterator only return what it holds. */
export function makesUnsharedList(method: MethodSymbol): boolean {
  if (method.isConstructor) return isPlainList(method.owner) && !isSynchronizedCollection(method.owner);
  return returnsImmutableList(method) || returnsArrayView(method);
}
