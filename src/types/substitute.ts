// Looks into types, and rebuilds them with some parts replaced.

import { ANY_WILDCARD, arrayOf, classType, intersection, Trait, traitsOf, UNKNOWN, wildcard } from "./construct.ts";
import { componentsOf } from "./predicates.ts";
import type { ClassType, Type, TypeVariable } from "./type.ts";

/** Whether the type or any part of it passes the test. The bounds of variables are not parts. */
export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  switch (type.kind) {
    case "class":
      for (const argument of type.arguments) if (mentions(argument, test)) return true;
      return type.outer !== undefined && mentions(type.outer, test);
    case "array":
      return mentions(type.element, test);
    case "wildcard":
      return type.bound !== undefined && mentions(type.bound, test);
    case "intersection":
      return type.types.some((part) => mentions(part, test));
    default:
      return false;
  }
}

export function mentionsAny(type: Type, variables: readonly Type[]): boolean {
  return variables.length > 0 && mentions(type, (part) => variables.includes(part));
}

/** Rebuilds a type from the outside in. Where `replace` has an answer, that part is not entered. */
export function mapType(type: Type, replace: (part: Type) => Type | undefined): Type {
  return replace(type) ?? mapParts(type, (part) => mapType(part, replace));
}

/** Maps a list, and returns the same list if nothing changes. */
export function mapAll(types: readonly Type[], map: (type: Type) => Type): readonly Type[] {
  let result: Type[] | undefined;
  for (let i = 0; i < types.length; i++) {
    const mapped = map(types[i]);
    if (mapped !== types[i]) (result ??= types.slice())[i] = mapped;
  }
  return result ?? types;
}

/** Rebuilds a type from its direct parts. A wildcard that lands where none can stand gives way to its bound. */
export function mapParts(type: Type, map: (part: Type) => Type): Type {
  switch (type.kind) {
    case "class": {
      const args = mapAll(type.arguments, map);
      const outer = type.outer && map(type.outer);
      if (args === type.arguments && outer === type.outer) return type;
      const keepsOuter = outer?.kind === "class" && (outer.arguments.length > 0 || outer.outer !== undefined);
      return classType(type.symbol, args, keepsOuter ? outer : undefined);
    }
    case "array": {
      const element = map(type.element);
      if (element.kind !== "wildcard") return element === type.element ? type : arrayOf(element);
      return arrayOf(element.variance === "extends" ? element.bound! : topOf(type.element));
    }
    case "wildcard": {
      if (type.variance === "any") return type;
      const bound = map(type.bound!);
      if (bound.kind === "wildcard") return bound.variance === type.variance ? bound : ANY_WILDCARD;
      return bound === type.bound ? type : wildcard(type.variance, bound);
    }
    case "intersection": {
      const parts = mapAll(type.types, map);
      return parts === type.types ? type : intersection([...new Set(parts.flatMap(componentsOf))]);
    }
    default:
      return type;
  }
}

function topOf(type: Type): Type {
  if (type.kind === "variable") return topOf(type.upper);
  if (type.kind === "intersection") return topOf(type.types[0]);
  return type.kind === "class" ? classType(type.symbol) : UNKNOWN;
}

/** Replaces each of `from` by the type at its position in `to`, or by `unknown` where `to` is too short. */
export function substitute(type: Type, from: readonly TypeVariable[], to: readonly Type[]): Type {
  if (type.kind === "variable") {
    const index = from.indexOf(type);
    return index < 0 ? type : (to[index] ?? UNKNOWN);
  }
  if ((traitsOf(type) & (Trait.Variable | Trait.Capture)) === 0 || from.length === 0) return type;
  return mapParts(type, (part) => substitute(part, from, to));
}

export function substituteAll(
  types: readonly Type[],
  from: readonly TypeVariable[],
  to: readonly Type[],
): readonly Type[] {
  return from.length === 0 ? types : mapAll(types, (type) => substitute(type, from, to));
}

/** The type parameters of a type's class and of the classes around it, for as far as it has arguments. */
export function allParameters(type: ClassType): readonly TypeVariable[] {
  const own = type.symbol.typeParameters;
  return type.outer === undefined ? own : [...own, ...allParameters(type.outer)];
}

/** The arguments that go with `allParameters`. */
export function allArguments(type: ClassType): readonly Type[] {
  if (type.outer === undefined) return type.arguments;
  const own = type.symbol.typeParameters.map((_, i) => type.arguments[i] ?? UNKNOWN);
  return [...own, ...allArguments(type.outer)];
}

/** Rewrites a type from inside a class's declaration for one parameterization of that class. */
export function instantiate(type: Type, owner: ClassType): Type {
  if ((traitsOf(type) & Trait.Variable) === 0) return type;
  return substitute(type, allParameters(owner), allArguments(owner));
}
