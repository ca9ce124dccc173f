// Where javac warns of a raw type, under `-Xlint:rawtypes`.

import type { Node } from "../../syntax/tree.ts";
import { isRaw, isUnknown } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { CheckedBody } from "../checked-body.ts";

/** It errs towards yes: a class that is not found may be generic. `parents` are the nodes above, the nearest last. */
export function mayWarnOfRawType(code: CheckedBody, node: Node, parents: readonly Node[]): boolean {
  if (node.kind === "variable" && (node.type === undefined || node.type.kind === "varType")) {
    const type = code.variableOf(node)?.type;
    return type !== undefined && mentions(type, isRaw);
  }
  if (node.kind !== "classType") return false;
  const place = parents.findLast(({ kind }) => kind !== "arrayType" && kind !== "intersectionType");
  switch (place?.kind) {
    case "cast":
    case "instanceOf":
    case "classLiteral":
    case "methodReference":
    case "annotation":
    case "this":
    case "super":
    case "recordPattern":
      // Only the type that they name is exempt, and not a call's type arguments.
      if (place.kind !== "methodReference" || place.typeArguments.length === 0) return false;
      break;
    case "classType":
      if (place.qualifier === node) return false;
      break;
    default:
  }
  const type = code.typeOf(node);
  return isUnknown(type) || (isRaw(type) && node.arguments === undefined);
}
