// Types the annotations and their values. Whether a value suits its element is among the rules.

import type { Annotation, ElementValue } from "../syntax/tree.ts";
import { checkExpression } from "./arguments.ts";
import type { Environment } from "./environment.ts";

export function checkAnnotations(annotations: readonly Annotation[], env: Environment): void {
  for (const annotation of annotations) checkElementValue(annotation, env);
}

export function checkElementValue(node: ElementValue, env: Environment): void {
  if (node.kind === "annotation") {
    // Lombok's `onMethod = @__(@Inject)` wraps annotations in one that does not exist.
    if (!/^_{1,2}$/.test(node.type.name)) env.resolveType(node.type);
    for (const { value } of node.elements) checkElementValue(value, env);
  } else if (node.kind === "elementArray") {
    for (const value of node.values) checkElementValue(value, env);
  } else checkExpression(node, env);
}
