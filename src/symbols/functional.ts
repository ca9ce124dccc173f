// Functional interfaces and their function types (JLS §9.8, §9.9).

import { Flag } from "../syntax/tree.ts";
import { classType } from "../types/construct.ts";
import { glb } from "../types/glb.ts";
import { memoOf } from "../types/memo.ts";
import { hasWildcardArguments, isInterfaceType, isObject, isProper } from "../types/predicates.ts";
import { mentionsAny } from "../types/substitute.ts";
import { isSubtype } from "../types/subtyping.ts";
import { supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol, ClassType, MethodSymbol, Type } from "../types/type.ts";
import { type Signature, signatureAt } from "./member-type.ts";
import { methodsNamed } from "./members.ts";
import { isSubsignature } from "./overriding.ts";

export interface FunctionSignature extends Signature {
  readonly method: MethodSymbol;
}

/** The abstract methods of an interface but for Object's, if they count as one. The one that stands for all is first. */
function abstractMethodsOf(symbol: ClassSymbol): readonly MethodSymbol[] {
  return (memoOf(symbol).abstractMethods ??= findAbstractMethods(symbol));
}

function findAbstractMethods(symbol: ClassSymbol): readonly MethodSymbol[] {
  if (symbol.form !== "interface" || symbol.flags & Flag.Sealed) return [];
  const site = symbol.thisType;
  const isAbstract = (method: MethodSymbol): boolean => (method.flags & Flag.Abstract) !== 0;
  const isObjects = (method: MethodSymbol): boolean =>
    (symbol.types.object.symbol.methods.get(method.name) ?? []).some(
      (own) => own.flags & Flag.Public && isSubsignature(method, own, site),
    );
  const names = new Set<string>();
  for (const ancestor of supertypesOf(symbol).keys()) {
    for (const [name, methods] of ancestor.methods) if (methods.some(isAbstract)) names.add(name);
  }
  const all = [...names].flatMap((name) => methodsNamed(symbol, name)).filter((m) => isAbstract(m) && !isObjects(m));
  const covering = all.filter((method) =>
    all.every((other) => other === method || (other.name === method.name && isSubsignature(method, other, site))),
  );
  const resultOf = (method: MethodSymbol): Type => signatureAt(site, method).result;
  const best = covering.find((method) => all.every((other) => isSubtype(resultOf(method), resultOf(other))));
  const chosen = best ?? covering[0];
  return chosen === undefined ? [] : [chosen, ...all.filter((method) => method !== chosen)];
}

/** The method that a lambda of this interface implements. */
export function functionalMethod(symbol: ClassSymbol): MethodSymbol | undefined {
  return abstractMethodsOf(symbol)[0];
}

/** The functional interface that a type is or, as an intersection with marker interfaces, has. */
export function functionalInterfaceOf(type: Type): ClassType | undefined {
  if (type.kind === "class") return functionalMethod(type.symbol) && type;
  if (type.kind !== "intersection" || !type.types.every((part) => isInterfaceType(part) || isObject(part))) {
    return undefined;
  }
  return type.types.map(functionalInterfaceOf).find((part) => part !== undefined);
}

/** Replaces each wildcard by a type within it: the non-wildcard parameterization. */
export function withoutWildcards(type: ClassType): ClassType {
  if (!hasWildcardArguments(type as Type)) return type;
  const { typeParameters, types } = type.symbol;
  const args = type.arguments.map((argument, i) => {
    if (argument.kind !== "wildcard") return argument;
    const declared = typeParameters[i]?.upper ?? types.object;
    // The JLS has no answer for a bound that mentions a type parameter; javac takes the wildcard's own bound.
    if (mentionsAny(declared, typeParameters)) return argument.bound ?? types.object;
    if (argument.bound === undefined) return declared;
    if (argument.variance === "super" || isObject(declared) || !isProper(argument.bound)) return argument.bound;
    return glb([declared, argument.bound]) ?? argument.bound;
  });
  return classType(type.symbol, args, type.outer);
}

/** Absent where the type is not a functional interface. The type arguments are for a generic method. */
export function functionTypeOf(type: Type, typeArguments?: readonly Type[]): FunctionSignature | undefined {
  const found = functionalInterfaceOf(type);
  if (found === undefined) return undefined;
  const site = withoutWildcards(found);
  const methods = abstractMethodsOf(site.symbol);
  const { typeParameters, bounds, parameterTypes, result, throws } = signatureAt(site, methods[0], typeArguments);
  const allowed = methods.length === 1 ? throws : commonThrows(methods.map((m) => signatureAt(site, m).throws));
  return { method: methods[0], typeParameters, bounds, parameterTypes, result, throws: allowed };
}

/** The thrown types that each of several `throws` clauses allows. */
export function commonThrows(clauses: readonly (readonly Type[])[]): readonly Type[] {
  const isAllowed = (type: Type): boolean => clauses.every((clause) => clause.some((other) => isSubtype(type, other)));
  return [...new Set(clauses.flat())].filter(isAllowed);
}
