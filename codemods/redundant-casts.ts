// Drops the casts that new type arguments have made redundant.
//
// Before: String s = (String) names.get(0);
// After:  String s = names.get(0);

import { removeCast } from "../src/rewrite/casts.ts";
import { blame } from "../src/solve/blame.ts";
import type { OpenCast } from "../src/solve/collect/collector.ts";
import { holesIn, type Site } from "../src/solve/model/hole.ts";
import type { Entry } from "../src/solve/solver.ts";
import type { Node } from "../src/syntax/tree.ts";
import { walk } from "../src/syntax/walk.ts";
import { skipParentheses } from "../src/syntax/walk.ts";
import { erasure } from "../src/types/erasure.ts";
import { hasUnknown, isRaw } from "../src/types/predicates.ts";
import { isSameType, isSubtype } from "../src/types/subtyping.ts";
import type { Type } from "../src/types/type.ts";
import { unboxed } from "../src/types/types.ts";
import type { Writing } from "./codemod.ts";

/** Gives the sites inside the casts that go, which need no arguments then. */
export function dropRedundantCasts(writing: Writing): Set<Site> {
  const gone = new Set<Site>();
  for (const entry of writing.solver.entries.values()) {
    const { unit } = entry.body;
    for (const cast of writing.isEditable(unit) ? entry.collected.casts : []) {
      const { node } = cast;
      const causes = blame(entry, [node.operand], (site) => site.opens !== "type");
      const parents = causes.length === 0 || writing.isDeclined(node) ? undefined : writing.parentsOf(unit, node);
      if (parents === undefined || !isRedundant(writing, entry, cast, parents)) continue;
      const own = holesIn(cast.to).flatMap(({ site }) => site ?? []);
      for (const site of own) gone.add(site);
      const edits = removeCast(unit.file.text, node, parents);
      const fix = {
        unit,
        span: node,
        edits,
        imports: [],
        releases: namesIn(node.type),
        typesWritten: 0,
        castsRemoved: 1,
      };
      writing.add(fix, [...causes, ...own], node);
    }
  }
  return gone;
}

function isRedundant(
  { solution, solver }: Writing,
  { facts }: Entry,
  cast: OpenCast,
  parents: readonly Node[],
): boolean {
  const { node } = cast;
  const operand = skipParentheses(node.operand);
  const [from, to] = [solution.resolve(cast.from), solution.resolve(cast.to)];
  const before = facts.types.get(operand);
  if (before === undefined || hasUnknown(from) || hasUnknown(to) || hasAnnotations(node.type)) return false;
  if (operand.kind === "call" && operand.name === "clone") return false;
  const parent = parents.find(({ kind }) => kind !== "parenthesized");
  const isAssigned =
    parent?.kind === "return" ||
    (parent?.kind === "assign" && parent.operator === undefined) ||
    isTypedVariable(parent);
  if (to.kind === "primitive")
    return isAssigned && unboxed(from) === to && unboxed(before) === undefined && assignedType(facts, parent) === to;
  // A cast that did nothing before is there for the reader, or for an overload.
  if (isSubtype(erasure(before), erasure(to)) && (isSubtype(before, to) || !isRaw(before)) && to.kind !== "variable")
    return false;
  if (isSameType(from, to)) return true;
  const isReceiver =
    (parent?.kind === "call" || parent?.kind === "select") && parent.target && skipParentheses(parent.target) === node;
  const seen = to.kind === "class" && !isRaw(to) ? (solver.sites.asSuper(from, to.symbol) ?? from) : from;
  return (
    !isRaw(to) && isSubtype(solution.resolve(seen), to) && (isAssigned || isReceiver === true || "arguments" in parent!)
  );
}

function isTypedVariable(node: Node | undefined): boolean {
  return node?.kind === "variable" && node.type !== undefined && node.type.kind !== "varType";
}

function assignedType(facts: Entry["facts"], parent: Node | undefined): Type | undefined {
  if (parent?.kind === "variable") return facts.variables.get(parent)?.type;
  return parent?.kind === "assign" ? facts.types.get(parent.target) : undefined;
}

function hasAnnotations(type: Node): boolean {
  let found = false;
  walk(type, (node) => void (found ||= node.kind === "annotation"));
  return found;
}

function namesIn(type: Node): string[] {
  const names: string[] = [];
  walk(type, (node) => void (node.kind === "classType" && node.qualifier === undefined && names.push(node.name)));
  return names;
}
