// Annotations: their types, and their values as far as those are expressions (JLS §9.7).

import type { Annotation, ElementValue } from "../syntax/tree.ts";
import { UNKNOWN } from "../types/construct.ts";
import type { Type } from "../types/type.ts";
import { checkAssigned } from "./arguments.ts";
import type { Environment } from "./environment.ts";

export function checkAnnotations(annotations: readonly Annotation[], env: Environment): void {
  for (const annotation of annotations) {
    const type = env.resolveType(annotation.type);
    for (const { name, value } of annotation.elements) {
      const element = type.kind === "class" ? type.symbol.methods.get(name)?.[0] : undefined;
      if (type.kind === "class" && element === undefined) {
        env.report(value, "unresolved-member", `\`@${type.symbol.name}\` has no element \`${name}\``);
      }
      checkElementValue(value, element?.result ?? UNKNOWN, env);
    }
  }
}

/** A single value may stand for an array of one. */
export function checkElementValue(value: ElementValue, type: Type, env: Environment): void {
  const element = type.kind === "array" ? type.element : type;
  if (value.kind === "annotation") checkAnnotations([value], env);
  else if (value.kind !== "elementArray") checkAssigned(value, element, env);
  else for (const item of value.values) checkElementValue(item, element, env);
}
