// Puts planned types into a body's constraints. A planned placeholder is no unknown any more: each use sees its type through
// that use's own arguments, and nothing that the use does can change it.

import type { Span } from "../../source/source-file.ts";
import { captureVariable } from "../../types/capture.ts";
import { erasure } from "../../types/erasure.ts";
import { mapType, substitute } from "../../types/substitute.ts";
import type { ClassType, Type } from "../../types/type.ts";
import type { Constraint } from "../model/constraint.ts";
import { hasPlaceholders, isPlaceholder, type Placeholder } from "../model/placeholder.ts";
import type { Plans } from "../model/plans.ts";
import type { Generated } from "./generator.ts";

/** `erased` are the expressions that are cast to their raw type. */
export function applyPlans(generated: Generated, plans: Plans, erased: ReadonlySet<Span>, object: Type): Generated {
  if (plans.size === 0) return generated;
  const known = new Map<Placeholder, Type>();
  const captured = (type: Type): Type => (type.kind === "wildcard" ? captureVariable(type, object) : type);
  const fill = (part: Type): Type | undefined => {
    if (!isPlaceholder(part)) return undefined;
    const type = known.get(part) ?? plans.get(part);
    const original = part.original && fill(part.original);
    if (type === undefined && original !== undefined) known.set(part, captured(original));
    return type ?? known.get(part);
  };
  const seen = (type: Type): Type => (hasPlaceholders(type) ? mapType(type, fill) : type);
  const rewrite = (each: Constraint): Constraint | Constraint[] => {
    const cause = { body: each.body, span: each.span, node: each.node };
    switch (each.kind) {
      case "instance": {
        const [plan, args] = [plans.get(each.of), each.arguments.map(seen)];
        if (plan === undefined) return { ...each, arguments: args };
        known.set(each.proxy, substitute(plan, each.parameters, args));
        return [];
      }
      case "flow": {
        const [from, to] = [seen(each.from), seen(each.to)];
        if (!erased.has(each.span)) return { ...each, from, to };
        return [
          { ...each, from: erasure(from), to },
          { ...cause, kind: "taint", type: from, by: "escape" },
        ];
      }
      case "cast":
        return { ...each, from: seen(each.from), to: seen(each.to) };
      case "same":
        return { ...each, a: seen(each.a), b: seen(each.b) };
      case "operation":
        return { ...each, left: seen(each.left), right: seen(each.right) };
      case "overload":
        return { ...each, arguments: each.arguments.map(seen) };
      case "taint":
        return { ...each, type: seen(each.type) };
      case "view": {
        const [from, as] = [seen(each.placeholder), seen(each.as) as ClassType];
        return isPlaceholder(from)
          ? { ...each, placeholder: from, as }
          : { ...cause, kind: "flow", from, to: as, manner: "inspected" };
      }
      case "element": {
        const placeholder = seen(each.placeholder);
        return isPlaceholder(placeholder)
          ? { ...each, placeholder }
          : { ...cause, kind: "flow", from: object, to: each.element, manner: "plain" };
      }
      case "demand": {
        const [placeholder, { demand }] = [seen(each.placeholder), each];
        if (!isPlaceholder(placeholder)) return [];
        return { ...each, placeholder, demand: "type" in demand ? { ...demand, type: seen(demand.type) } : demand };
      }
    }
  };
  const constraints = generated.constraints.flatMap(rewrite);
  const casts = generated.casts.map((cast) => ({ ...cast, from: seen(cast.from) }));
  return { constraints, touches: generated.touches, casts };
}
