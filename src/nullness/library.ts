// What is known of a method without its body: from the table of the JDK, or from the annotations in its class file.

import { isPassedNull, nullBehaviorOf, type NullBehavior } from "../jdk/nulls.ts";
import type { MethodSymbol } from "../types/type.ts";
import { cached } from "../util/collections.ts";
import { declaredInLibrary } from "./declared.ts";

const behaviors = new WeakMap<MethodSymbol, NullBehavior | "none">();

export function behaviorOf(method: MethodSymbol): NullBehavior | undefined {
  const behavior = cached(behaviors, method, () => {
    const known = nullBehaviorOf(method);
    // An override in the sources says for itself whether it returns null.
    if (method.owner.origin !== undefined) return known === undefined || known === "returns-null" ? "none" : known;
    return known ?? (declaredInLibrary(method) === "nullable" ? "returns-null" : "none");
  });
  return behavior === "none" ? undefined : behavior;
}

export function takesNull(method: MethodSymbol, index: number): boolean {
  return isPassedNull(method, index) || declaredInLibrary(method, index) === "nullable";
}
