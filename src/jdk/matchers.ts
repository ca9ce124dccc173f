// Tests for the JDK's classes and methods. They go by qualified name, so a user's own `Comparator` is a class like any other.

import type { ClassSymbol, MethodSymbol } from "../types/type.ts";

export function inPackage(name: string, classes: readonly string[]): string[] {
  return classes.map((each) => `${name}.${each}`);
}

export function classNamed(...names: readonly string[]): (symbol: ClassSymbol) => boolean {
  const all = new Set(names);
  return ({ qualifiedName }) => all.has(qualifiedName);
}

/** The pattern is matched against a name such as `java.util.List.of`. */
export function methodLike(pattern: RegExp): (method: MethodSymbol) => boolean {
  return ({ owner, name }) => pattern.test(`${owner.qualifiedName}.${name}`);
}

export function methodNamed(...names: readonly string[]): (method: MethodSymbol) => boolean {
  const all = new Set(names);
  return ({ owner, name }) => all.has(`${owner.qualifiedName}.${name}`);
}
