// Erasure (JLS §4.6).

import { arrayOf, classType, UNKNOWN } from "./construct.ts";
import type { Type } from "./type.ts";

export function erasure(type: Type): Type {
  switch (type.kind) {
    case "class":
      return classType(type.symbol);
    case "array":
      return type.element.kind === "primitive" ? type : arrayOf(erasure(type.element));
    case "variable":
      return erasure(type.upper);
    case "inference":
      return erasure(type.parameter);
    case "intersection":
      return erasure(type.types[0]);
    case "wildcard":
      return type.variance === "extends" ? erasure(type.bound!) : UNKNOWN;
    case "primitive":
    case "void":
    case "null":
    case "unknown":
    case "placeholder":
      return type;
  }
}
