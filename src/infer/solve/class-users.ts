// Which bodies must be looked at again when the header of a class has changed.

import type { Facts } from "../../check/facts.ts";
import { hasUnknown } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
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

/** The source classes in the types of a body's code, and whether some type is not known. */
interface ClassesUsed {
  readonly classes: readonly ClassSymbol[];
  readonly hasUnknown: boolean;
}

const classesUsed = new WeakMap<Facts, ClassesUsed>();

function classesIn(facts: Facts): ClassesUsed {
  return cached(classesUsed, facts, () => {
    const types = new Set<Type>([...facts.types.values(), ...[...facts.variables.values()].map(({ type }) => type)]);
    for (const { site, parameterTypes } of facts.invocations.values())
      for (const type of [site, ...parameterTypes]) types.add(type);
    const found = new Set<ClassSymbol>();
    for (const type of types)
      mentions(type, (part) => part.kind === "class" && !!part.symbol.origin && !found.add(part.symbol));
    return { classes: [...found], hasUnknown: [...types].some(hasUnknown) };
  });
}

/** Whether a new check of a body may meet such a class. A type that is not known yet may turn out to be any. */
export function usesClass({ body, facts }: Entry, test: (symbol: ClassSymbol) => boolean): boolean {
  const { classes, hasUnknown } = classesIn(facts);
  return test(body.owner) || hasUnknown || classes.some(test);
}

/** Whether the facts that a body has lead to such a class, also through an overload that it passes over or a lambda's method. */
export function namesClass({ body, facts }: Entry, test: (symbol: ClassSymbol) => boolean): boolean {
  const hasOne = (type: Type): boolean => mentions(type, (part) => part.kind === "class" && test(part.symbol));
  const takesOne = ({ origin, parameterTypes }: MethodSymbol): boolean => !!origin && parameterTypes.some(hasOne);
  return (
    test(body.owner) ||
    classesIn(facts).classes.some(test) ||
    [...facts.invocations.values()].some(({ candidates }) => candidates.some(takesOne)) ||
    [...facts.functions.values()].some(({ method }) => takesOne(method) || hasOne(method.result))
  );
}
