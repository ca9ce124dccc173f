// Where a type stands: in which declaration, who can see it, and what the methods that it overrides have in that place.

import { overriddenMethods } from "../../symbols/overriding.ts";
import { type MethodDeclaration, type Variable } from "../../syntax/tree.ts";
import { arrayOf } from "../../types/construct.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import type { Site } from "../model/site.ts";
import { returnsLikeArray } from "./array-copies.ts";
import { isVisibleMember } from "./exposure.ts";

export type Setting = Pick<
  Site,
  "position" | "unit" | "owner" | "declaration" | "method" | "exposed" | "overrides" | "inGenericArray" | "reifiable"
>;

export function settingIn(
  method: MethodSymbol,
  position: "parameter" | "result",
  declaration: Variable | MethodDeclaration,
): Setting {
  const { unit, node } = method.origin!;
  const exposed = isVisibleMember(method.owner, method.flags);
  const { object } = method.owner.types;
  const index = node.parameters.indexOf(declaration as Variable);
  const typeIn = (each: MethodSymbol): Type => (index < 0 ? each.result : each.parameterTypes[index]);
  const overrides =
    typeIn(method) === object && overriddenMethods(method).some((other) => typeIn(other).kind === "variable");
  const inGenericArray =
    typeIn(method) === arrayOf(object) && (overridesGenericArray(method) || returnsLikeArray(method));
  return {
    position,
    unit,
    owner: method.owner,
    declaration,
    method: node,
    exposed,
    overrides,
    inGenericArray,
    reifiable: false,
  };
}

/** Whether a method is written as the erasure of one like `<T> T[] toArray(T[] a)`. */
export function overridesGenericArray(method: MethodSymbol): boolean {
  const array = arrayOf(method.owner.types.object);
  if (method.origin?.node.typeParameters.length !== 0 || !method.parameterTypes.includes(array)) return false;
  return overriddenMethods(method).some(
    ({ origin, typeParameters, parameterTypes, result }) =>
      origin === undefined &&
      typeParameters.length === 1 &&
      [...parameterTypes, result].every((type) => type === arrayOf(typeParameters[0])),
  );
}
