// Projections, which rid a type of its captures (JLS §4.10.5).

import { ANY_WILDCARD, arrayOf, classType, intersection, Trait, traitsOf, UNKNOWN, wildcard } from "./construct.ts";
import { erasure } from "./erasure.ts";
import { componentsOf, isObject } from "./predicates.ts";
import { mentionsAny } from "./substitute.ts";
import { isSubtype } from "./subtyping.ts";
import type { ClassType, Type } from "./type.ts";

const hasCapture = (type: Type): boolean => (traitsOf(type) & Trait.Capture) !== 0;

/** The nearest supertype without captures: the type that `var` takes. */
export function upwardProjection(type: Type): Type {
  return upward(type, []);
}

function upward(type: Type, open: readonly Type[]): Type {
  if (!hasCapture(type)) return type;
  switch (type.kind) {
    case "variable": {
      if (!open.includes(type)) return upward(type.upper, [...open, type]);
      const erased = erasure(type);
      return erased.kind === "class" ? erased.symbol.types.object : UNKNOWN;
    }
    case "array":
      return arrayOf(upward(type.element, open));
    case "intersection":
      return intersection([...new Set(type.types.flatMap((part) => componentsOf(upward(part, open))))]);
    case "class":
      return classType(
        type.symbol,
        type.arguments.map((_, i) => upwardArgument(type, i, open)),
        type.outer && (upward(type.outer, open) as ClassType),
      );
    case "wildcard": {
      const bound = type.variance === "extends" ? upward(type.bound!, open) : downward(type.bound!, open);
      if (bound === undefined || type.variance === "any") return ANY_WILDCARD;
      return type.variance === "extends" && isObject(bound) ? ANY_WILDCARD : wildcard(type.variance, bound);
    }
    default:
      return type;
  }
}

function upwardArgument(owner: ClassType, index: number, open: readonly Type[]): Type {
  const argument = owner.arguments[index];
  if (!hasCapture(argument) || argument.kind === "wildcard") return upward(argument, open);
  const parameters = owner.symbol.typeParameters;
  const declared = parameters[index]?.upper ?? UNKNOWN;
  const upper = upward(argument, open);
  if (!isObject(upper) && (mentionsAny(declared, parameters) || !isSubtype(declared, upper))) {
    return wildcard("extends", upper);
  }
  const lower = downward(argument, open);
  return lower === undefined ? ANY_WILDCARD : wildcard("super", lower);
}

function downward(type: Type, open: readonly Type[]): Type | undefined {
  if (!hasCapture(type)) return type;
  if (type.kind === "variable")
    return type.lower && !open.includes(type) ? downward(type.lower, [...open, type]) : undefined;
  if (type.kind === "array") {
    const element = downward(type.element, open);
    return element && arrayOf(element);
  }
  if (type.kind !== "class") return undefined;
  const args: Type[] = [];
  for (const argument of type.arguments) {
    const projected = downwardArgument(argument, open);
    if (projected === undefined) return undefined;
    args.push(projected);
  }
  return classType(type.symbol, args, type.outer);
}

function downwardArgument(argument: Type, open: readonly Type[]): Type | undefined {
  if (!hasCapture(argument)) return argument;
  if (argument.kind !== "wildcard") return undefined;
  if (argument.variance === "super") return wildcard("super", upward(argument.bound!, open));
  const bound = downward(argument.bound!, open);
  return bound && wildcard("extends", bound);
}
