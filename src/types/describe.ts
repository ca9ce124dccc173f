// Types and methods as messages show them: in Java's syntax, with simple names.

import { upwardProjection } from "./projection.ts";
import type { ClassSymbol, MethodSymbol, Type } from "./type.ts";

/** A capture appears as its wildcard among type arguments, and as its upper bound elsewhere. */
export function describe(type: Type): string {
  switch (type.kind) {
    case "primitive":
      return type.name;
    case "void":
    case "null":
      return type.kind;
    case "unknown":
    case "placeholder":
      return "?";
    case "class": {
      const name = type.outer && type.symbol.nesting === "member" ? `${describe(type.outer)}.` : "";
      const args = type.arguments.length > 0 ? `<${type.arguments.map(describeArgument).join(", ")}>` : "";
      return name + describeClass(type.symbol) + args;
    }
    case "array":
      return `${describe(type.element)}[]`;
    case "variable":
      return type.captured === undefined ? type.name : describe(upwardProjection(type));
    case "inference":
      return describe(type.parameter);
    case "wildcard":
      return type.bound === undefined ? "?" : `? ${type.variance} ${describe(type.bound)}`;
    case "intersection":
      return type.types.map(describe).join(" & ");
  }
}

/** As `describe`, but a capture is always its wildcard, which tells why nothing can be passed to it. */
export function describeArgument(type: Type): string {
  if (type.kind === "inference") return describeArgument(type.parameter);
  return describe((type.kind === "variable" && type.captured) || type);
}

export function describeClass(symbol: ClassSymbol): string {
  if (symbol.nesting !== "anonymous") return symbol.name;
  const base = symbol.interfaces[0] ?? symbol.superclass;
  return base === undefined ? "anonymous class" : `anonymous ${describe(base)}`;
}

/** `put(K, V)`, or `Label(String)` for a constructor. */
export function describeMethod(method: MethodSymbol, parameterTypes = method.parameterTypes): string {
  const parameters = parameterTypes.map(describeArgument).join(", ");
  const name = method.isConstructor ? describeClass(method.owner) : method.name;
  return `${name}(${method.varargs ? parameters.replace(/\[\]$/, "...") : parameters})`;
}
