// Tells whether collecting a body again has given the same constraints, but for the identity of its own placeholders.

import { describe } from "../../types/describe.ts";
import { mapType } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import type { Constraint } from "../model/constraint.ts";
import { isPlaceholder } from "../model/placeholder.ts";

export function fingerprintOf(constraints: readonly Constraint[]): string {
  const numbers = new Map<Type, number>();
  const keyOf = (type: Type): string => {
    let key = describe(type);
    mapType(type, (part) => {
      if (isPlaceholder(part) && part.site === undefined) {
        if (!numbers.has(part)) numbers.set(part, numbers.size);
        key += `#${numbers.get(part)}`;
      } else if (part.kind === "class") key += part.symbol.packageName;
      else if (part.kind !== "array" && part.kind !== "wildcard" && !(part.kind === "variable" && part.captured))
        key += `@${part.id}`;
      return undefined;
    });
    return key;
  };
  return JSON.stringify(constraints, (name, value: unknown) => {
    if (name === "body" || name === "node" || name === "metBy" || typeof value !== "object" || value === null)
      return typeof value === "object" ? undefined : value;
    if ("id" in value) return keyOf(value as Type);
    return "start" in value ? value.start : "qualifiedName" in value ? value.qualifiedName : value;
  });
}
