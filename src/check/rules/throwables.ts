// The kinds of exception (JLS §11.1.1).

import { isIncomplete } from "../../types/supertypes.ts";
import { isSubtype } from "../../types/subtyping.ts";
import type { Type } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";

export function isThrowable(types: Types, type: Type): boolean {
  return isSubtype(type, types.named("java.lang.Throwable"));
}

/** Whether it is certainly a checked exception. */
export function isChecked(types: Types, type: Type): boolean {
  return (
    !isIncomplete(type) &&
    !isSubtype(type, types.named("java.lang.RuntimeException")) &&
    !isSubtype(type, types.named("java.lang.Error")) &&
    isThrowable(types, type)
  );
}

export function isCoveredBy(type: Type, handlers: readonly Type[]): boolean {
  return handlers.some((handler) => isSubtype(type, handler));
}
