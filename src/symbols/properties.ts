// The getters and setters of JavaBeans.

import { isStatic } from "../types/predicates.ts";
import type { MethodSymbol } from "../types/type.ts";

/** `Tags` for `getTags` and `setTags`. */
export function propertyOf(methodName: string): string | undefined {
  return /^[gs]et(\P{Ll}.*)/u.exec(methodName)?.[1];
}

export function isAccessor(method: MethodSymbol): boolean {
  const { name, parameterTypes } = method;
  return (
    !isStatic(method) && propertyOf(name) !== undefined && parameterTypes.length === Number(name.startsWith("set"))
  );
}
