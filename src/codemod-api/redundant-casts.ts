// Drops the casts that new type arguments have made redundant.
//
// Before: String s = (String) names.get(0);
// After:  String s = names.get(0);

import type { Facts } from "../check/facts.ts";
import type { InferredTypes, Site } from "../infer/index.ts";
import { removeCast } from "../rewrite/casts.ts";
import { classNamesIn } from "../rewrite/imports.ts";
import { ancestorsOf } from "../syntax/ancestors.ts";
import { catchesFailedCast } from "../syntax/handlers.ts";
import type { Cast, Expression, Node } from "../syntax/tree.ts";
import { skipParentheses, walk } from "../syntax/walk.ts";
import { erasure } from "../types/erasure.ts";
import { hasUnknown, isRaw } from "../types/predicates.ts";
import { isSameType, isSubtype } from "../types/subtyping.ts";
import type { Type } from "../types/type.ts";
import { unboxed } from "../types/types.ts";
import type { WriteContext } from "./api.ts";
import { mergeWithParameter } from "./parameter-aliases.ts";

/** Gives the sites inside the casts that go, which need no arguments then. */
export function dropRedundantCasts(context: WriteContext): Set<Site> {
  const gone = new Set<Site>();
  const { types } = context;
  for (const solved of types.bodies) {
    const { unit } = solved.body;
    for (const { node, from, to, sites: own } of context.isEditable(unit) ? types.castsIn(solved) : []) {
      const causes = types.sitesAt(solved, [node.operand], (site) => site.opens !== "type");
      if (causes.length === 0 || types.refusesShortcut(node)) continue;
      const parents = ancestorsOf(unit, node);
      if (!isRedundant(types, solved.facts, { node, from: types.resolve(from), to: types.resolve(to) }, parents))
        continue;
      if (catchesFailedCast(unit, node) || (types.mayBeFilledUnseen(from) && !isCastAgain(solved.facts, node, parents)))
        continue;
      // Without its cast, `((List<?>) lists.get(0)).get(0)` would give a narrower type, which javac checks.
      if (!isSameType(types.resolve(from), types.resolve(to)) && types.mayHoldPolluted(from)) continue;
      for (const site of own) gone.add(site);
      const isNarrowed = causes.some(({ opens, position }) => opens === "override" && position === "parameter");
      const merged =
        isNarrowed && isSameType(types.resolve(from), types.resolve(to))
          ? mergeWithParameter(unit.file.text, solved.facts, node, parents)
          : undefined;
      const edits = merged ?? removeCast(unit.file.text, node, parents);
      const fix = {
        unit,
        span: node,
        edits,
        imports: [],
        releases: classNamesIn(node.type),
        typesWritten: 0,
        castsRemoved: 1,
      };
      context.add(fix, [...causes, ...own], node);
    }
  }
  return gone;
}

function isRedundant(
  types: InferredTypes,
  facts: Facts,
  cast: { node: Cast; from: Type; to: Type },
  parents: readonly Node[],
): boolean {
  const { node, from, to } = cast;
  const operand = skipParentheses(node.operand);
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
  // A subclass may throw less, which would leave a `catch` without a cause.
  if (isReceiver && parent.kind === "call" && facts.invocations.get(parent)?.throws.length) return false;
  const seen = to.kind === "class" && !isRaw(to) ? (types.asSuper(from, to.symbol) ?? from) : from;
  return !isRaw(to) && isSubtype(seen, to) && (isAssigned || isReceiver === true || "arguments" in parent!);
}

/** Whether javac makes the same check without the cast. It does not in `Object first = (String) names.get(0)`. */
function isCastAgain(facts: Facts, node: Cast, parents: readonly Node[]): boolean {
  const at = parents.findIndex(({ kind }) => kind !== "parenthesized");
  const [parent, child] = [parents[at], parents[at - 1] ?? node];
  const isSame = (type: Type | undefined): boolean =>
    type !== undefined && (type.kind === "primitive" || erasure(type) === erasure(facts.types.get(node)!));
  switch (parent.kind) {
    case "variable":
    case "assign":
      return isSame(assignedType(facts, parent));
    case "return": {
      const method = parents.find(({ kind }) => kind === "method" || kind === "lambda");
      return method?.kind === "method" && isSame(method.result && facts.types.get(method.result));
    }
    case "call":
    case "new":
    case "constructorCall": {
      const index = parent.arguments.indexOf(child as Expression);
      return index < 0 || isSame(facts.invocations.get(parent)?.parameterTypes[index]);
    }
    default:
      return ["select", "index", "forEach", "switch", "throw"].includes(parent.kind);
  }
}

function isTypedVariable(node: Node | undefined): boolean {
  return node?.kind === "variable" && node.type !== undefined && node.type.kind !== "varType";
}

function assignedType(facts: Facts, parent: Node | undefined): Type | undefined {
  if (parent?.kind === "variable") return facts.variables.get(parent)?.type;
  return parent?.kind === "assign" ? facts.types.get(parent.target) : undefined;
}

function hasAnnotations(type: Node): boolean {
  let found = false;
  walk(type, (node) => void (found ||= node.kind === "annotation"));
  return found;
}
