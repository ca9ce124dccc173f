// Writes the type arguments of a site whose class is named without any.

import { insert } from "../src/rewrite/edits.ts";
import type { Write } from "../src/rewrite/type-printer.ts";
import type { Reason } from "../src/solve/leavings.ts";
import { hasHoles, holesIn, type Site } from "../src/solve/model/hole.ts";
import { overlaps } from "../src/solve/provenance.ts";
import type { New, Node } from "../src/syntax/tree.ts";
import { mentionsAny } from "../src/types/substitute.ts";
import type { ClassType } from "../src/types/type.ts";
import type { Writing } from "./codemod.ts";
import type { Compose } from "./site-edits.ts";

export function composeArguments(writing: Writing, site: Site, write: Write): ReturnType<Compose> {
  const node = site.node!;
  const type = writing.solution.resolve(site.type) as ClassType;
  const [creation, ...parents] = site.position === "creation" ? writing.parentsOf(site.unit, node) : [];
  if (creation?.kind === "new" && creation.type === node && takesDiamond(writing, creation, parents, type)) {
    return { edits: [insert(node.nameEnd, "<>")], shortcut: creation };
  }
  return { edits: [insert(node.nameEnd, `<${type.arguments.map(write).join(", ")}>`)] };
}

/** A diamond needs a target to infer from. Java 7 infers only from an assignment's, and only if no argument speaks. */
function takesDiamond(writing: Writing, creation: New, parents: readonly Node[], { symbol }: ClassType): boolean {
  const { release, diamonds } = writing.taste;
  if (!diamonds || release < 7 || writing.isDeclined(creation) || creation.typeArguments.length > 0) return false;
  const outside = parents.findIndex(({ kind }) => kind !== "parenthesized" && (kind !== "conditional" || release < 8));
  const [parent, child] = [parents[outside], parents[outside - 1] ?? creation];
  const isUntyped = parent.kind === "variable" && parent.type?.kind === "varType" && !isBeingTyped(writing, parent);
  const isAssigned = (parent.kind === "variable" && !isUntyped) || parent.kind === "assign" || parent.kind === "return";
  if (release === 7) {
    const speaking = symbol.constructors.filter((each) =>
      writing.solver.sites.parameters(each).some((type) => hasHoles(type) || mentionsAny(type, symbol.typeParameters)),
    );
    return (
      isAssigned && !speaking.some((each) => each.varargs || each.parameterTypes.length === creation.arguments.length)
    );
  }
  const isPassed = "arguments" in parent && (parent.arguments as readonly Node[]).includes(child);
  return isAssigned || isPassed || ["lambda", "yield", "arrayInitializer"].includes(parent.kind);
}

function isBeingTyped({ solver: { sites } }: Writing, variable: Node & { kind: "variable" }): boolean {
  const site = sites.siteOf(variable);
  return site !== undefined && sites.isOpen(site);
}

/** Whether a `new` goes straight into a variable that stays raw or without a type. Arguments would only be noise. */
export function feedsUntypedCode({ solution }: Writing, site: Site): boolean {
  if (site.position !== "creation") return false;
  return holesIn(site.type).every((hole) => {
    const { taint, blind, out } = solution.graph.cellOf(hole);
    return out.length === 0 && (blind || (taint !== undefined && overlaps(taint.span, site.span)));
  });
}

export const RAW_TARGET: Reason = {
  reason: "raw-target",
  message: "what it is assigned to stays without type arguments",
};
