// Capture conversion (JLS §5.1.10).

import { classType, typeVariable } from "./construct.ts";
import { glb } from "./glb.ts";
import { hasWildcardArguments, isObject } from "./predicates.ts";
import { instantiate } from "./substitute.ts";
import type { ClassType, Type, TypeVariable, WildcardType } from "./type.ts";

/** Bounds that lead back to their own class would be captured for ever; deeper captures keep the wildcard's bound. */
const MAX_DEPTH = 4;
let depth = 0;

/** Each call makes fresh variables. */
export function capture(type: ClassType): ClassType;
export function capture(type: Type): Type;
export function capture(type: Type): Type {
  if (!hasWildcardArguments(type)) return type;
  const { symbol } = type;
  const args = type.arguments.map((each) =>
    each.kind === "wildcard" ? captureVariable(each, symbol.types.object) : each,
  );
  const captured = classType(symbol, args, type.outer && capture(type.outer));
  if (depth > MAX_DEPTH) return captured;
  depth++;
  try {
    return addDeclaredBounds(captured, type);
  } finally {
    depth--;
  }
}

function addDeclaredBounds(captured: ClassType, original: ClassType): ClassType {
  const parameters = captured.symbol.typeParameters;
  let pinned: Type[] | undefined;
  captured.arguments.forEach((fresh, i) => {
    if (fresh === original.arguments[i] || fresh.kind !== "variable" || i >= parameters.length) return;
    const declared = instantiate(parameters[i].upper, captured);
    if (!isObject(declared) && declared !== fresh) {
      fresh.upper = isObject(fresh.upper) ? declared : (glb([fresh.upper, declared]) ?? fresh.upper);
    }
    // javac takes a capture whose bounds meet, as in `List<? super Object>`, to be that bound.
    if (fresh.lower === fresh.upper) (pinned ??= captured.arguments.slice())[i] = fresh.upper;
  });
  return pinned === undefined ? captured : classType(captured.symbol, pinned, captured.outer);
}

/** A fresh variable for a wildcard. Unless that has an upper bound of its own, it gets `top`. */
export function captureVariable(of: WildcardType, top: Type): TypeVariable {
  const variable = typeVariable("?", of.variance === "extends" ? of.bound! : top, of);
  if (of.variance === "super") variable.lower = of.bound;
  return variable;
}
