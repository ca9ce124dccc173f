// Finds the expressions that need a cast once their target has a new type variable.
//
//     T value;     value = (T) in.readObject();

import { isRaw } from "../../../types/predicates.ts";
import { isSubtype } from "../../../types/subtyping.ts";
import { isSubclass } from "../../../types/supertypes.ts";
import type { Type } from "../../../types/type.ts";
import type { Constraint, Flow } from "../../model/constraint.ts";

/** The expressions before which a cast needs no parentheses, or gets them from the writer. */
const CASTABLE = new Set([
  "name",
  "literal",
  "select",
  "call",
  "index",
  "assign",
  "new",
  "this",
  "cast",
  "parenthesized",
  "newArray",
]);

/** Whether a constraint is a flow to a type variable that needs a cast, at an expression that can take one. */
export function needsCast(constraint: Constraint, resolve: (type: Type) => Type, object: Type): constraint is Flow {
  if (constraint.kind !== "flow" || !CASTABLE.has(constraint.node?.kind ?? "")) return false;
  const to = castTarget(constraint, resolve);
  const variable = to.kind === "array" ? to.element : to;
  if (variable.kind !== "variable" || variable.upper !== object) return false;
  const from = resolve(constraint.from);
  if (to.kind === "array") return from.kind === "array" && from.element === object;
  return ["class", "variable", "array"].includes(from.kind) && !isSubtype(from, to);
}

/** The type to cast to. For a `? super T` that is `T`. */
export function castTarget({ to }: Flow, resolve: (type: Type) => Type): Type {
  return resolve(to.kind === "variable" && to.lower !== undefined ? to.lower : to);
}

/** Whether a constraint is a flow between two parameterizations that only an unchecked conversion can bridge. */
export function needsRawCast(constraint: Constraint, resolve: (type: Type) => Type, isDoubtful: boolean): boolean {
  if (constraint.kind !== "flow" || !CASTABLE.has(constraint.node?.kind ?? "")) return false;
  const [from, to] = [resolve(constraint.from), resolve(constraint.to)];
  if (from.kind !== "class" || to.kind !== "class" || to.arguments.length === 0) return false;
  return isSubclass(from.symbol, to.symbol) && !isRaw(from) && (isDoubtful || !isSubtype(from, to));
}
