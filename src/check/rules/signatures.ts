// Questions about pairs of methods, shared by the rules on overriding and on inheritance (JLS §8.4.2, §8.4.5).

import { isInheritedBy } from "../../symbols/access.ts";
import { signatureAt, typeParametersAt, type Signature } from "../../symbols/member-type.ts";
import { isWritten } from "../../symbols/source-members.ts";
import { Flag } from "../../syntax/tree.ts";
import { isSubtypeUnchecked } from "../../types/conversion.ts";
import { erasure } from "../../types/erasure.ts";
import { hasUnknown, isInterface, isReference, isStatic, isUnknown } from "../../types/predicates.ts";
import { areSameTypes, isSameType, isSubtype } from "../../types/subtyping.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";

export function isAbstract(symbol: { readonly flags: number }): boolean {
  return (symbol.flags & Flag.Abstract) !== 0;
}

/** Whether its parameter types are written and known. Only then is it clear what it overrides or clashes with. */
export function isSettled(method: MethodSymbol): boolean {
  return (
    !method.parameterTypes.some(hasUnknown) &&
    !method.typeParameters.some((variable) => hasUnknown(variable.upper)) &&
    (method.origin?.node.parameters.every((parameter) => isWritten(parameter.type)) ?? true)
  );
}

/** Whether a method of a supertype is a member of `heir`, unless something overrides it (JLS §8.4.8, §9.4.1). */
export function reaches(method: MethodSymbol, heir: ClassSymbol): boolean {
  const { owner, flags } = method;
  if (owner === heir) return true;
  if (isInterface(owner) && isStatic(method)) return false;
  return isInterface(heir) ? (flags & Flag.Public) !== 0 : isInheritedBy(heir, flags, owner);
}

export function haveSameErasure(a: MethodSymbol, b: MethodSymbol): boolean {
  const left = a.parameterTypes;
  const right = b.parameterTypes;
  return left.length === right.length && left.every((type, i) => erasure(type) === erasure(right[i]));
}

/** The signatures of two methods as members of `site`, the second in terms of the first's type parameters. */
export function alignedSignatures(site: Type, method: MethodSymbol, other: MethodSymbol): [Signature, Signature] {
  const own = signatureAt(site, method);
  const adapts = own.typeParameters.length === typeParametersAt(site, other).length;
  return [own, signatureAt(site, other, adapts ? own.typeParameters : undefined)];
}

/** JLS §8.4.5. The erased result serves only a method whose signature is erased too. */
export function isResultSubstitutable(own: Signature, theirs: Signature): boolean {
  if (isSameType(own.result, theirs.result)) return true;
  if (!isReference(own.result) || !isReference(theirs.result)) return false;
  if (isSubtypeUnchecked(own.result, theirs.result)) return true;
  const sameSignature =
    own.typeParameters.length === theirs.typeParameters.length &&
    areSameTypes(own.parameterTypes, theirs.parameterTypes);
  const erased = erasure(theirs.result);
  return isUnknown(erased) || (!sameSignature && isSubtype(own.result, erased));
}
