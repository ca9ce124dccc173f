// Which methods override which (JLS §8.4.2, §8.4.8.1).

import { Flag } from "../syntax/tree.ts";
import { erasure } from "../types/erasure.ts";
import { memoOf } from "../types/memo.ts";
import { isInterface, isStatic } from "../types/predicates.ts";
import { areSameTypes, isSameType } from "../types/subtyping.ts";
import { isSubclass, supertypesOf } from "../types/supertypes.ts";
import type { MethodSymbol, Type } from "../types/type.ts";
import { signatureAt, typeParametersAt } from "./member-type.ts";

function lacksType(method: MethodSymbol, index: number): boolean {
  const parameter = method.origin?.node.parameters[index];
  return parameter !== undefined && (parameter.type === undefined || parameter.type.kind === "varType");
}

/**
 * Whether, as members of `site`, `method` has the signature of `other` or its erasure. A parameter of `method` that
 * has no written type agrees with any.
 */
export function isSubsignature(method: MethodSymbol, other: MethodSymbol, site: Type): boolean {
  const count = method.parameterTypes.length;
  if (count !== other.parameterTypes.length) return false;
  if (count === 0 && method.typeParameters.length === 0) return true;
  const own = signatureAt(site, method);
  const agrees = (types: readonly Type[]): boolean =>
    types.every((type, i) => isSameType(own.parameterTypes[i], type) || lacksType(method, i));
  if (own.typeParameters.length === typeParametersAt(site, other).length) {
    const theirs = signatureAt(site, other, own.typeParameters);
    if (agrees(theirs.parameterTypes) && areSameTypes(own.bounds, theirs.bounds)) return true;
  }
  // Assumed type parameters are no part of what was written.
  const written = method.origin?.node.typeParameters.length ?? own.typeParameters.length;
  if (written > 0 && own.typeParameters.length > 0) return false;
  const { parameterTypes } = signatureAt(site, other);
  return agrees(parameterTypes.map(erasure)) || (own.typeParameters.length > 0 && agrees(parameterTypes));
}

/** Whether `method` overrides `other` from its own class. */
export function overrides(method: MethodSymbol, other: MethodSymbol): boolean {
  const { owner } = method;
  if (method.name !== other.name || method.isConstructor || other.isConstructor || owner === other.owner) return false;
  if (isStatic(method) || isStatic(other) || other.flags & Flag.Private) return false;
  if ((other.flags & Flag.Public) === 0) {
    if (isInterface(owner)) return false;
    if ((other.flags & Flag.Protected) === 0 && owner.packageName !== other.owner.packageName) return false;
  }
  return isSubclass(owner, other.owner) && isSubsignature(method, other, owner.thisType);
}

/** All that a method overrides, directly or not: the superclasses' first. */
export function overriddenMethods(method: MethodSymbol): readonly MethodSymbol[] {
  const known = (memoOf(method.owner).overridden ??= new Map());
  let found = known.get(method);
  if (found === undefined) known.set(method, (found = findOverridden(method)));
  return found;
}

function findOverridden(method: MethodSymbol): MethodSymbol[] {
  const found: MethodSymbol[] = [];
  for (const ancestor of supertypesOf(method.owner).keys()) {
    for (const other of ancestor.methods.get(method.name) ?? []) if (overrides(method, other)) found.push(other);
  }
  return found.sort((a, b) => Number(isInterface(a.owner)) - Number(isInterface(b.owner)));
}
