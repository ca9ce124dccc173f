// The type of a member as seen through a receiver (JLS §4.5.2, §4.8).

import { NO_TYPES, Trait, traitsOf } from "../types/construct.ts";
import { erasure } from "../types/erasure.ts";
import { isParameterized, isStatic } from "../types/predicates.ts";
import { allArguments, allParameters, instantiate, mapAll, substitute, substituteAll } from "../types/substitute.ts";
import { asOuterSuper } from "../types/supertypes.ts";
import type { ClassType, MethodSymbol, Type, TypeVariable, VariableSymbol } from "../types/type.ts";

export interface Signature {
  /** None through a raw type. */
  readonly typeParameters: readonly TypeVariable[];
  /** Those of the type parameters, after the same substitution as the rest. */
  readonly bounds: readonly Type[];
  readonly parameterTypes: readonly Type[];
  readonly result: Type;
  readonly throws: readonly Type[];
}

/** The member's class as a supertype of the site, where its arguments matter. It has none if it is raw. */
function ownerAt(site: Type, member: MethodSymbol | VariableSymbol): ClassType | undefined {
  const { owner } = member;
  if (owner === undefined || isStatic(member) || !isParameterized(owner.thisType)) return undefined;
  const seen = asOuterSuper(site, owner);
  return seen === owner.thisType ? undefined : seen;
}

/** The site should be captured. */
export function fieldTypeAt(site: Type, field: VariableSymbol): Type {
  const { type } = field;
  if (type.kind === "primitive") return type;
  const owner = ownerAt(site, field);
  if (owner === undefined) return type;
  return isParameterized(owner) ? instantiate(type, owner) : erasure(type);
}

export function typeParametersAt(site: Type, method: MethodSymbol): readonly TypeVariable[] {
  const { typeParameters } = method;
  if (typeParameters.length === 0) return typeParameters;
  const owner = ownerAt(site, method);
  return owner === undefined || isParameterized(owner) ? typeParameters : NO_TYPES;
}

/**
 * The site should be captured. Type arguments replace the method's own type parameters in the same step as the
 * class's, since within a generic method the site may mention those very parameters.
 */
export function signatureAt(site: Type, method: MethodSymbol, typeArguments?: readonly Type[]): Signature {
  const owner = ownerAt(site, method);
  const { typeParameters, parameterTypes, result, throws } = method;
  if (owner !== undefined && !isParameterized(owner)) {
    return {
      typeParameters: NO_TYPES,
      bounds: NO_TYPES,
      parameterTypes: mapAll(parameterTypes, erasure),
      result: erasure(result),
      throws: mapAll(throws, erasure),
    };
  }
  let from = owner === undefined ? NO_TYPES : allParameters(owner);
  let to = owner === undefined ? NO_TYPES : allArguments(owner);
  if (typeArguments !== undefined && typeParameters.length > 0) {
    from = [...typeParameters, ...from];
    to = [...typeArguments, ...to];
  }
  return {
    typeParameters,
    bounds: typeParameters.length === 0 ? NO_TYPES : typeParameters.map(({ upper }) => substitute(upper, from, to)),
    parameterTypes: substituteAll(parameterTypes, from, to),
    result: traitsOf(result) & Trait.Variable ? substitute(result, from, to) : result,
    throws: substituteAll(throws, from, to),
  };
}
