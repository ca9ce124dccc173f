// The type of a member as a receiver with placeholders sees it.

import type { Span } from "../../source/source-file.ts";
import { capture } from "../../types/capture.ts";
import { classType, Trait, traitsOf, typeVariable, UNKNOWN } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { hasWildcardArguments, isParameterized, isRaw } from "../../types/predicates.ts";
import { allArguments, allParameters, mapType, substitute } from "../../types/substitute.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { ClassSymbol, ClassType, Type, TypeVariable } from "../../types/type.ts";
import { proxyFor } from "../graph/instantiate.ts";
import {
  captureOf,
  hasPlaceholders,
  isPlaceholder,
  newPlaceholder,
  type Placeholder,
  type PlaceholderRole,
} from "../model/placeholder.ts";
import type { ConstraintGenerator } from "./generator.ts";

/** What the type parameters around a member stand for at one use. Through a raw receiver, all is erased. */
export interface Bindings {
  readonly parameters: readonly TypeVariable[];
  readonly arguments: readonly Type[];
  readonly raw: boolean;
}

export const NO_BINDINGS: Bindings = { parameters: [], arguments: [], raw: false };

/** A class with a new placeholder for each type parameter, those of the classes around it included. */
export function withNewPlaceholders(symbol: ClassSymbol, role: PlaceholderRole): ClassType {
  const parameters = allParameters(symbol.thisType);
  const placeholders = parameters.map((parameter) => newPlaceholder(role, undefined, parameter));
  return substitute(symbol.thisType, parameters, placeholders) as ClassType;
}

export function bindingsOf(c: ConstraintGenerator, span: Span, receiver: Type, owner: ClassSymbol): Bindings {
  if (!isParameterized(owner.thisType)) return NO_BINDINGS;
  const parameters = allParameters(owner.thisType);
  let seen: ClassType | undefined;
  if (isPlaceholder(receiver)) {
    seen = withNewPlaceholders(owner, "argument");
    c.emit(span, { kind: "view", placeholder: receiver, as: seen });
  } else {
    seen = c.sites.asSuper(captureOpen(c, withOuter(c, receiver)), owner);
    if (seen !== undefined && receiver.kind === "class" && c.sites.supertypes(receiver.symbol)) c.touch(span, seen);
  }
  if (seen === undefined) return { parameters, arguments: parameters.map(() => UNKNOWN), raw: false };
  const args = allArguments(seen).map((argument) => (isPlaceholder(argument) ? captureOf(argument) : argument));
  return { parameters, arguments: args, raw: isRaw(seen) };
}

/** The checker may have seen an inner class before the class around it gained type parameters. */
function withOuter(c: ConstraintGenerator, type: Type): Type {
  if (type.kind !== "class" || type.outer !== undefined || type.symbol.typeParameters.length > 0) return type;
  const outer = type.symbol.thisType.outer?.symbol;
  const hasGained = outer?.origin?.node.typeParameters.length === 0 && outer.origin.unit === c.body.unit;
  return hasGained ? type.symbol.thisType : type;
}

/** Capture conversion that keeps a placeholder as a bound. */
function captureOpen(c: ConstraintGenerator, type: Type): Type {
  if (type.kind === "variable") return captureOpen(c, type.upper);
  if (!hasWildcardArguments(type)) return type;
  if (!hasPlaceholders(type)) return capture(type);
  const args = type.arguments.map((argument, i) => {
    if (argument.kind !== "wildcard") return argument;
    const fresh = typeVariable(
      "?",
      argument.variance === "extends" ? argument.bound! : erasure(type.symbol.typeParameters[i]),
      argument,
    );
    if (argument.variance === "super") fresh.lower = argument.bound;
    return fresh;
  });
  return classType(type.symbol, args, type.outer);
}

/** The type of the innermost `this` that has a member of that class. */
export function implicitReceiver(c: ConstraintGenerator, owner: ClassSymbol): Type {
  for (let symbol: ClassSymbol | undefined = c.owner; symbol !== undefined; symbol = symbol.enclosing) {
    if (isSubclass(symbol, owner)) return symbol.thisType;
  }
  return owner.thisType;
}

/** A member's declared type under some bindings. Its placeholders get proxies, as nothing can be substituted into them. */
export function memberType(c: ConstraintGenerator, span: Span, declared: Type, bindings: Bindings): Type {
  c.touch(span, declared);
  // Through a raw receiver, anything may be passed and anything put into the result.
  if (bindings.raw && !isPlaceholder(declared)) c.taint(span, declared, "escape");
  if (bindings.raw)
    return erasure(
      mapType(declared, (part) => (isPlaceholder(part) && standsForObject(part) ? c.types.object : undefined)),
    );
  const { parameters } = bindings;
  if (parameters.length === 0 || (traitsOf(declared) & (Trait.Variable | Trait.Capture | Trait.Unknown)) === 0)
    return declared;
  // A receiver's type may date from before its class gained another parameter.
  const args = parameters.map((_, i) => bindings.arguments.at(i) ?? UNKNOWN);
  if (parameters.every((parameter, i) => args[i] === parameter)) return declared;
  const seen = (of: Placeholder): Placeholder => {
    const proxy = proxyFor(of);
    c.emit(span, { kind: "instance", of, proxy, parameters, arguments: args });
    return proxy;
  };
  const open = hasPlaceholders(declared)
    ? mapType(declared, (part) => (isPlaceholder(part) ? seen(part) : undefined))
    : declared;
  return substitute(open, parameters, args);
}

function standsForObject({ site }: Placeholder): boolean {
  return site?.opens === "object" || site?.opens === "override";
}

/** What can be read out of a value of this type, where a wildcard or a capture stands in for a placeholder. */
export function readable(c: ConstraintGenerator, type: Type): Type {
  if (type.kind === "wildcard") return type.variance === "extends" ? type.bound! : c.types.object;
  return type.kind === "variable" && type.captured !== undefined && hasPlaceholders(type.upper) ? type.upper : type;
}
