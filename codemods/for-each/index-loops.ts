// Loops that count through an array or a list.
//
//     for (int i = 0; i < sizes.length; i++) { … sizes[i] … }
//     for (int i = 0, n = names.size(); i < n; i++) { … names.get(i) … }

import { type CheckedBody, keyOf } from "../../src/check/checked-body.ts";
import { isUtilClass } from "../../src/jdk/collections.ts";
import { covers } from "../../src/source/source-file.ts";
import type { Expression, Name, Select, Statement } from "../../src/syntax/tree.ts";
import { skipParentheses } from "../../src/syntax/walk.ts";
import { PRIMITIVES } from "../../src/types/construct.ts";
import type { VariableSymbol } from "../../src/types/type.ts";
import { onlyValueOf } from "./confinement.ts";
import { elementOf } from "./iterator-loops.ts";
import { isUnchangedDuring, keepsItsElements, keepsItsValue } from "./stability.ts";
import { type Candidate, mayChange, type Recognizer, statementsOf } from "./traversal.ts";

export const indexLoop: Recognizer = (candidate, context) => {
  const { code } = context;
  const { loop, cursor, first, between } = candidate;
  if (loop.kind !== "for" || cursor.type !== PRIMITIVES.int || !isNumber(first, 0) || between.length > 0)
    return undefined;
  const is = (node: Expression | undefined, variable: VariableSymbol): node is Name | Select =>
    isVariable(node) && keyOf(code.variableOf(node) ?? { ...variable, origin: undefined }) === keyOf(variable);
  const limit = limitOf(loop.condition, (node) => is(node, cursor));
  if (limit === undefined || loop.updates.length !== 1 || !isStep(loop.updates[0], (node) => is(node, cursor)))
    return undefined;
  const bound = boundOf(code, candidate, limit);
  const subject = bound && code.variableOf(bound.measured);
  if (bound === undefined || subject === undefined) return undefined;

  const uses = code.usesOf(cursor).filter((use) => covers(loop.body, use));
  const reads = uses.flatMap((use) => {
    const read = code.parentOf(use);
    const isGet = read?.kind === "call" && /^(get|elementAt)$/.test(read.name) && read.arguments.length === 1;
    if (isGet) return is(read.target, subject) ? { read, source: read.target } : [];
    return read?.kind === "index" && is(read.array, subject) && !code.isWritten(read)
      ? { read, source: read.array }
      : [];
  });
  if (reads.length === 0 || reads.length < uses.length) return undefined;
  const found = {
    ...candidate,
    source: reads[0].source,
    reads: reads.map(({ read }) => read),
    needless: bound.needless,
    mayRead: () => true,
  };

  const type = code.typeOf(bound.measured);
  if (type.kind === "array") {
    const isStable = keepsItsValue(context, subject, loop) && keepsItsElements(context, subject, loop, found.reads);
    return isStable ? { ...found, element: type.element } : mayChange(loop, subject);
  }
  const element = type.kind === "class" && isUtilClass(type.symbol) && elementOf(code, type, "java.util.List", 0);
  if (!element) return undefined;
  return isUnchangedDuring(context, bound.measured, loop) ? { ...found, element } : mayChange(loop, subject);
};

function isNumber(node: Expression, value: number): boolean {
  return node.kind === "literal" && node.type === "int" && node.value === value;
}

type CursorTest = (node: Expression) => boolean;

/** The `n` of `i < n`, `n > i` or `i != n`. From 0 and in steps of 1, they end the loop alike. */
function limitOf(test: Expression | undefined, isCursor: CursorTest): Expression | undefined {
  const node = test && skipParentheses(test);
  if (node?.kind !== "binary" || node.operators.length > 1) return undefined;
  const [[left, right], [operator]] = [node.operands, node.operators];
  if (isCursor(left) && (operator === "<" || operator === "!=")) return right;
  return isCursor(right) && (operator === ">" || operator === "!=") ? left : undefined;
}

/** `i++`, `++i`, `i += 1` or `i = i + 1`. */
function isStep(update: Expression, isCursor: CursorTest): boolean {
  if (update.kind === "unary") return update.operator === "++" && isCursor(update.operand);
  if (update.kind !== "assign" || !isCursor(update.target)) return false;
  const { operator, value } = update;
  if (operator !== undefined) return operator === "+" && isNumber(value, 1);
  const terms = value.kind === "binary" && value.operators.join() === "+" ? value.operands : [];
  return terms.some(isCursor) && terms.some((term) => isNumber(term, 1));
}

/** `marks` or `this.marks`. The field of another object may be any object's. */
function isVariable(node: Expression | undefined): node is Name | Select {
  return node?.kind === "name" || (node?.kind === "select" && node.target.kind === "this" && !node.target.qualifier);
}

/** The `a` of `a.length` or `a.size()`. */
function measuredBy(node: Expression | undefined): Name | Select | undefined {
  const isLength = node?.kind === "select" && node.name === "length";
  const isSize = node?.kind === "call" && node.name === "size" && node.arguments.length === 0;
  return (isLength || isSize) && isVariable(node.target) ? node.target : undefined;
}

/** A length may also be kept in a variable that is declared in the loop's header, or right above it. */
function boundOf(
  code: CheckedBody,
  { loop, start }: Candidate,
  limit: Expression,
): { measured: Name | Select; needless: Statement[] } | undefined {
  const others = start.kind === "variables" ? start.variables.slice(1) : [];
  const direct = measuredBy(limit);
  if (direct !== undefined) return others.length === 0 ? { measured: direct, needless: [] } : undefined;
  const length = limit.kind === "name" ? code.variableOf(limit) : undefined;
  if (length?.origin === undefined || length.owner || length.type !== PRIMITIVES.int) return undefined;
  const measured = measuredBy(onlyValueOf(code, length));
  if (measured === undefined) return undefined;
  const isOnlyBound = code.usesOf(length).length === 1;
  if (others.length > 0) {
    return others.length === 1 && others[0] === length.origin.node && isOnlyBound
      ? { measured, needless: [] }
      : undefined;
  }
  const siblings = statementsOf(code.parentOf(loop));
  const above = siblings[siblings.indexOf(loop) - 1];
  if (above?.kind !== "variables" || above.variables.length > 1 || above.variables[0] !== length.origin.node)
    return undefined;
  return { measured, needless: isOnlyBound ? [above] : [] };
}
