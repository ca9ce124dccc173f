import type { Body } from "../../check/facts.ts";
import { Flag } from "../../syntax/tree.ts";

/** Whether a body runs without an instance of its class, and so cannot name the class's type parameters. */
export function isStaticCode({ node, owner }: Body): boolean {
  if (node.kind === "class") return false;
  if (node.kind === "initializer") return node.static;
  if (node.kind === "enumConstant" || (node.kind === "variable" && owner.form === "interface")) return true;
  return (node.flags & Flag.Static) !== 0;
}
