// A plan is the type that a placeholder has once its class or method has gained type parameters: `List<α> items` in a
// new `Bag<E>` is a `List<E>`.

import { mapType } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { hasPlaceholders, isPlaceholder, type Placeholder } from "./placeholder.ts";

/** The types that the plan has decided on, in the variables of each placeholder's own class or method. */
export type Plans = ReadonlyMap<Placeholder, Type>;

export function withPlans(type: Type, plans: Plans): Type {
  return plans.size > 0 && hasPlaceholders(type)
    ? mapType(type, (part) => (isPlaceholder(part) ? plans.get(part) : undefined))
    : type;
}
