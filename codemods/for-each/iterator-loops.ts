// Loops over an `Iterator` or an `Enumeration`.
//
//     for (Iterator<String> i = names.iterator(); i.hasNext();) { … i.next() … }
//     Enumeration<String> e = table.keys();   while (e.hasMoreElements()) { … e.nextElement() … }

import type { CheckedBody } from "../../src/check/checked-body.ts";
import type { VisitContext } from "../../src/codemod-api/api.ts";
import { isSynchronizedCollection } from "../../src/jdk/collections.ts";
import { covers } from "../../src/source/source-file.ts";
import type { Call, Expression, Node } from "../../src/syntax/tree.ts";
import { skipParentheses, walk } from "../../src/syntax/walk.ts";
import { asSuper } from "../../src/types/supertypes.ts";
import type { Type } from "../../src/types/type.ts";
import { isEvaluatedFirst, isInert, runsOnlyJdkCode } from "./effects.ts";
import { isUnchangedDuring } from "./stability.ts";
import { type Candidate, mayChange, type Recognizer, stays } from "./traversal.ts";

const OTHER_USES = {
  reason: "cursor-has-other-uses",
  message: "the loop does more with its iterator than to test it and take one element in each turn",
};

const ORDER_OF_EFFECTS = {
  reason: "order-of-effects",
  message: "other code runs before the element is taken, and a for-each loop would take it first",
};

export const iteratorLoop: Recognizer = (candidate, context) => {
  const { code } = context;
  const { first, loop } = candidate;
  if (first.kind !== "call" || first.name !== "iterator" || first.arguments.length > 0) return undefined;
  const source = first.target && skipParentheses(first.target);
  const site = code.facts.invocations.get(first)?.site;
  if (site === undefined || source?.kind === "super" || (!source && !isOwnClass(code, first, site))) return undefined;
  const element = elementOf(code, site, "java.lang.Iterable", 0);
  const mayRead = (): boolean => runsOnlyJdkCode(context, source);
  const read = onlyStep(code, candidate, "hasNext", "next");
  if (!element) return undefined;
  if (!read) return stays(loop, OTHER_USES);
  if (!isEvaluatedFirst(context, loop.body, read, mayRead) || !canMoveDown(context, candidate, source, mayRead))
    return stays(loop, ORDER_OF_EFFECTS);
  return { ...candidate, source, element, reads: [read], needless: [], mayRead };
};

export const enumerationLoop: Recognizer = (candidate, context) => {
  const { code } = context;
  const { first, loop } = candidate;
  if (first.kind !== "call" || first.target?.kind !== "name" || !/^(elements|keys)$/.test(first.name)) return undefined;
  const [source, collection, type] = [first.target, code.variableOf(first.target), code.typeOf(first.target)];
  if (collection === undefined || type.kind !== "class" || !isSynchronizedCollection(type.symbol)) return undefined;
  const view = type.symbol.name !== "Hashtable" ? undefined : first.name === "keys" ? "keySet" : "values";
  const element = elementOf(code, type, type.symbol.qualifiedName, view === "values" ? 1 : 0)!;
  const mayRead = (): boolean => true;
  const read = onlyStep(code, candidate, "hasMoreElements", "nextElement");
  if (!read) return stays(loop, OTHER_USES);
  if (!isEvaluatedFirst(context, loop.body, read, mayRead) || !canMoveDown(context, candidate, source, mayRead))
    return stays(loop, ORDER_OF_EFFECTS);
  if (!isUnchangedDuring(context, source, loop)) return mayChange(loop, collection);
  return { ...candidate, source, ...(view && { view }), element, reads: [read], needless: [], mayRead };
};

/** A type argument of a supertype. It is `Object` where that is raw. */
export function elementOf({ program }: CheckedBody, type: Type, ancestor: string, index: number): Type | undefined {
  const seen = asSuper(type, program.types.named(ancestor).symbol);
  return seen && (seen.arguments[index] ?? program.types.object);
}

/** Whether a call without a receiver goes to `this`, and not to an enclosing instance. */
function isOwnClass(code: CheckedBody, call: Call, site: Type): boolean {
  const inner = code.ancestorsOf(call).find((each) => each.kind === "class");
  return site.kind === "class" && site.symbol === (inner ? code.program.classOf(inner) : code.body.owner);
}

/** The call of `step`, if the loop's condition is a call of `test`, and the loop has no other use of the cursor. */
function onlyStep(code: CheckedBody, { loop, cursor, start }: Candidate, test: string, step: string): Call | undefined {
  if (loop.kind === "for" && loop.updates.length > 0) return undefined;
  if (start.kind === "variables" && start.variables.length > 1) return undefined;
  const uses = code.usesOf(cursor).filter((use) => covers(loop, use) && !covers(start, use));
  const [asked, stepped] = uses.map((use, i) => {
    const call = code.parentOf(use);
    const fits = call?.kind === "call" && call.target === use && call.arguments.length === 0;
    return fits && call.name === [test, step][i] ? call : undefined;
  });
  const isCondition = loop.condition !== undefined && skipParentheses(loop.condition) === asked;
  return uses.length === 2 && isCondition ? stepped : undefined;
}

/** Whether the source can be evaluated below the declarations that stand between it and the loop. */
function canMoveDown(
  context: VisitContext,
  { between, cursor }: Candidate,
  source: Expression | undefined,
  mayRead: () => boolean,
): boolean {
  if (source && context.code.usesOf(cursor).some((use) => covers(source, use))) return false;
  const names = new Set<string>();
  let isPlain = true;
  const note = (node: Node): void => {
    if (node.kind === "name") names.add(node.name);
    if (node.kind === "assign" || node.kind === "unary") isPlain = false;
  };
  if (source) walk(source, note);
  return between.every((statement) => {
    if (statement.kind !== "variables" || statement.variables.some(({ name }) => names.has(name))) return false;
    if (source?.kind === "name") return isInert(context, statement, mayRead);
    // Calls keep their order.
    return isPlain && statement.variables.every(({ initializer }) => !initializer || isLiteral(initializer));
  });
}

function isLiteral(node: Expression): boolean {
  return node.kind === "literal" || (node.kind === "unary" && node.operand.kind === "literal");
}
