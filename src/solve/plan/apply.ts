// Puts planned types into a body's constraints. A planned hole is no unknown any more: each use sees its type through
// that use's own arguments, and nothing that the use does can change it.

import type { Span } from "../../source/source-file.ts";
import { typeVariable } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { mapType, substitute } from "../../types/substitute.ts";
import type { ClassType, Type } from "../../types/type.ts";
import type { Collected } from "../collect/collector.ts";
import type { Constraint } from "../model/constraint.ts";
import { hasHoles, type Hole, isHole } from "../model/hole.ts";

/** The types that `parameterize` has decided on, in the variables of each hole's own class or method. */
export type Plans = ReadonlyMap<Hole, Type>;

export function withPlans(type: Type, plans: Plans): Type {
  return plans.size > 0 && hasHoles(type)
    ? mapType(type, (part) => (isHole(part) ? plans.get(part) : undefined))
    : type;
}

/** `erased` are the expressions that are cast to their raw type. */
export function applyPlans(collected: Collected, plans: Plans, erased: ReadonlySet<Span>, object: Type): Collected {
  if (plans.size === 0) return collected;
  const known = new Map<Hole, Type>();
  const captured = (type: Type): Type => {
    if (type.kind !== "wildcard") return type;
    const variable = typeVariable("?", type.variance === "extends" ? type.bound! : object, type);
    if (type.variance === "super") variable.lower = type.bound;
    return variable;
  };
  const fill = (part: Type): Type | undefined => {
    if (!isHole(part)) return undefined;
    const type = known.get(part) ?? plans.get(part);
    const original = part.original && fill(part.original);
    if (type === undefined && original !== undefined) known.set(part, captured(original));
    return type ?? known.get(part);
  };
  const seen = (type: Type): Type => (hasHoles(type) ? mapType(type, fill) : type);
  const rewrite = (each: Constraint): Constraint | [] => {
    const cause = { body: each.body, span: each.span };
    switch (each.kind) {
      case "instance": {
        const [plan, args] = [plans.get(each.of), each.arguments.map(seen)];
        if (plan === undefined) return { ...each, arguments: args };
        known.set(each.proxy, substitute(plan, each.parameters, args));
        return [];
      }
      case "flow":
        return { ...each, from: erased.has(each.span) ? erasure(seen(each.from)) : seen(each.from), to: seen(each.to) };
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
        const [from, as] = [seen(each.hole), seen(each.as) as ClassType];
        return isHole(from)
          ? { ...each, hole: from, as }
          : { ...cause, kind: "flow", from, to: as, manner: "inspected" };
      }
      case "element": {
        const hole = seen(each.hole);
        return isHole(hole)
          ? { ...each, hole }
          : { ...cause, kind: "flow", from: object, to: each.element, manner: "plain" };
      }
      case "demand": {
        const [hole, { demand }] = [seen(each.hole), each];
        if (!isHole(hole)) return [];
        return { ...each, hole, demand: "type" in demand ? { ...demand, type: seen(demand.type) } : demand };
      }
      case "blindWrite":
        return each;
    }
  };
  const constraints = collected.constraints.flatMap(rewrite);
  const casts = collected.casts.map((cast) => ({ ...cast, from: seen(cast.from) }));
  return { constraints, touches: collected.touches, casts };
}
