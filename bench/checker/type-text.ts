// Spells our types and methods as java/TypeText.java spells javac's.

import { erasure } from "../../src/types/erasure.ts";
import type { ClassSymbol, ClassType, MethodSymbol, Type } from "../../src/types/type.ts";

const MAX_DEPTH = 8;
const OBJECT = "java.lang.Object";

export function typeText(type: Type, depth = 0): string {
  if (depth > MAX_DEPTH) return "...";
  switch (type.kind) {
    case "primitive":
      return type.name;
    case "class":
      return classText(type, depth);
    case "array":
      return `${typeText(type.element, depth)}[]`;
    case "variable":
      return type.captured ? `capture of ${typeText(type.captured, depth)}` : type.name;
    case "wildcard": {
      const bound = type.bound ? typeText(type.bound, depth + 1) : OBJECT;
      return type.variance !== "super" && bound === OBJECT ? "?" : `? ${type.variance} ${bound}`;
    }
    case "intersection": {
      const parts = type.types.map((part) => typeText(part, depth)).filter((text) => text !== OBJECT);
      return parts.sort().join(" & ");
    }
    case "void":
    case "null":
      return type.kind;
    case "unknown":
    case "inference":
    case "placeholder":
      return `(${type.kind})`;
  }
}

export function methodText(method: MethodSymbol): string {
  const parameters = method.parameterTypes.map((type) => typeText(erasure(type)));
  return `${className(method.owner)}#${method.isConstructor ? "<init>" : method.name}(${parameters.join(",")})`;
}

function classText({ symbol, outer, arguments: args }: ClassType, depth: number): string {
  const name = outer && symbol.nesting === "member" ? `${typeText(outer, depth)}.${symbol.name}` : className(symbol);
  return args.length === 0 ? name : `${name}<${args.map((type) => typeText(type, depth + 1)).join(",")}>`;
}

function className(symbol: ClassSymbol): string {
  if (symbol.nesting === "anonymous") return "(anonymous)";
  if (symbol.nesting === "member" && symbol.enclosing) return `${className(symbol.enclosing)}.${symbol.name}`;
  return symbol.nesting === "local" ? symbol.name : symbol.qualifiedName;
}
