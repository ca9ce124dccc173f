// The JDK's classes and methods that planning type parameters has to recognize, by qualified name.

import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../../types/type.ts";

const nameOf = ({ owner, name }: MethodSymbol): string => `${owner.qualifiedName}.${name}`;

export const isArrayFill = (method: MethodSymbol): boolean => nameOf(method) === "java.util.Arrays.fill";

export const returnsArrayCopy = (method: MethodSymbol): boolean =>
  ["java.util.Arrays.copyOf", "java.util.Arrays.copyOfRange"].includes(nameOf(method));

export const isDeserializing = (method: MethodSymbol): boolean =>
  ["java.io.ObjectInputStream.readObject", "java.io.ObjectInput.readObject"].includes(nameOf(method));

const KEYED = new Set(["java.util.Map", "java.util.Map.Entry", "java.util.Dictionary"]);

/** Whether a class has keys as its first type argument, and values as its second. */
export function hasKeysAndValues(symbol: ClassSymbol): boolean {
  return (
    symbol.typeParameters.length === 2 && [...supertypesOf(symbol).keys()].some((each) => KEYED.has(each.qualifiedName))
  );
}
