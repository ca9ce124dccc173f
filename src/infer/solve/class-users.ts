// Which bodies must be checked again when the header of a class has changed.

import type { Facts } from "../../check/facts.ts";
import { hasUnknown } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import type { Entry } from "../generate/entry.ts";

/** Returns a test for the changed classes, their subclasses, and the inner classes of any of those. */
export function dependsOnAny(changed: ReadonlySet<ClassSymbol>): (symbol: ClassSymbol) => boolean {
  const answers = new Map<ClassSymbol, boolean>();
  const test = (symbol: ClassSymbol): boolean => {
    if (symbol.origin === undefined) return false;
    if (!answers.has(symbol)) {
      answers.set(symbol, changed.has(symbol));
      if ((symbol.isInner && test(symbol.enclosing!)) || symbol.superSymbols.some(test)) answers.set(symbol, true);
    }
    return answers.get(symbol)!;
  };
  return test;
}

/** The source classes in the types of a body's code. Absent if some type is not known, and so may be any class. */
const classesUsed = new WeakMap<Facts, readonly ClassSymbol[] | undefined>();

export function usesClass({ body, facts }: Entry, test: (symbol: ClassSymbol) => boolean): boolean {
  if (!classesUsed.has(facts)) {
    const types = new Set<Type>([...facts.types.values(), ...[...facts.variables.values()].map(({ type }) => type)]);
    for (const { site, parameterTypes } of facts.invocations.values())
      for (const type of [site, ...parameterTypes]) types.add(type);
    const found = new Set<ClassSymbol>();
    for (const type of types)
      mentions(type, (part) => part.kind === "class" && !!part.symbol.origin && !found.add(part.symbol));
    classesUsed.set(facts, [...types].some(hasUnknown) ? undefined : [...found]);
  }
  return test(body.owner) || (classesUsed.get(facts)?.some(test) ?? true);
}
