// What evaluating a node may do, as far as it bears on a loop. Anything that is not known to be harmless is `unknown`.

import type { CheckedBody } from "../../src/check/checked-body.ts";
import type { VisitContext } from "../../src/codemod-api/api.ts";
import { isUtilClass } from "../../src/jdk/collections.ts";
import {
  CONSOLE_SETTERS,
  isStandardStream,
  LIST_QUERIES,
  onlyDescribes,
  replacesConsole,
} from "../../src/jdk/effects.ts";
import { isTextBuilder, isValueClass } from "../../src/jdk/summaries.ts";
import { alwaysRunsPart } from "../../src/syntax/always-runs.ts";
import { Flag, type Call, type Expression, type New, type Node } from "../../src/syntax/tree.ts";
import { forEachChild, isExpression, walk } from "../../src/syntax/walk.ts";
import { isStatic, isString } from "../../src/types/predicates.ts";
import type { ClassSymbol, Type, VariableSymbol } from "../../src/types/type.ts";
import { primitiveOf } from "../../src/types/types.ts";

/**
 * `reads` looks at a field, an element or a size that may change. `writes` changes a variable, an element, a string
 * builder or the console, and runs no code of the program. `unknown` may run any code.
 */
export type Effect = "none" | "reads" | "writes" | "unknown";

/** Of the node itself, whatever its children do. */
export function effectOf(context: VisitContext, node: Node): Effect {
  const { code } = context;
  if (runsHiddenCall(code, node)) return "unknown";
  switch (node.kind) {
    case "call":
    case "new":
      return effectOfCall(context, node);
    case "name":
    case "select":
      return code.isConstant(node) ? "none" : effectOfUse(context, node, code.variableOf(node));
    case "index":
      return "reads";
    case "assign":
      return "writes";
    case "unary":
      return code.isWritten(node.operand) ? "writes" : "none";
    case "constructorCall":
    case "recordPattern":
      return "unknown";
    default:
      return "none";
  }
}

/** Whether Java calls `toString()`, `iterator()` or `close()` on the node's value, or waits for another thread on it. */
export function runsHiddenCall(code: CheckedBody, node: Node): boolean {
  const parent = code.parentOf(node);
  switch (parent?.kind) {
    case "binary":
    case "assign":
      return (
        (parent.kind === "binary" || parent.operator === "+") &&
        isString(code.typeOf(parent)) &&
        !isPlain(code.typeOf(node as Expression))
      );
    case "forEach":
      return parent.iterable === node && code.typeOf(parent.iterable).kind !== "array";
    case "try":
      return parent.resources.some((resource) => resource === node);
    case "synchronized":
      return parent.lock === node;
    default:
      return false;
  }
}

/** Whether printing or comparing such a value runs only the JDK's code. */
function isPlain(type: Type): boolean {
  if (type.kind === "class") return isValueClass(type.symbol) || isTextBuilder(type.symbol);
  return type.kind === "null" || primitiveOf(type) !== undefined;
}

function effectOfUse(context: VisitContext, node: Expression, variable: VariableSymbol | undefined): Effect {
  const { code } = context;
  if (variable === undefined)
    return code.typeOf(node).kind === "unknown" && !isQualifier(code, node) ? "reads" : "none";
  const { owner, flags } = variable;
  if (owner === undefined) return "none";
  if (flags & Flag.Volatile || (isStatic(variable) && mayBeUninitialized(owner, code.body.owner))) return "unknown";
  return neverChanges(context, variable) ? "none" : "reads";
}

/** Whether a field is final, or is private and could be. */
export function neverChanges({ flow }: VisitContext, field: VariableSymbol): boolean {
  const { flags } = field;
  return (
    (flags & Flag.Final) !== 0 ||
    ((flags & (Flag.Private | Flag.Volatile)) === Flag.Private && !flow().isAssignedLater(field))
  );
}

/** Whether calling a method of a collection, or of `this` where there is none, runs only the JDK's code. */
export function runsOnlyJdkCode({ body, flow }: VisitContext, node: Expression | undefined): boolean {
  return node !== undefined && flow().runsOnlyJdkCode({ body, node });
}

function isQualifier({ facts }: CheckedBody, node: Expression): boolean {
  return (node.kind === "name" || node.kind === "select") && facts.qualifiers.has(node);
}

/** The first use of another class's static field runs its initializer. */
function mayBeUninitialized(owner: ClassSymbol, from: ClassSymbol): boolean {
  return (
    owner !== from && !(owner.form === "enum" && hasOnlyConstants(owner)) && !owner.packageName.startsWith("java.")
  );
}

/** Its initializer only makes its constants. */
function hasOnlyConstants({ origin }: ClassSymbol): boolean {
  return (
    origin?.node.members.every((each) =>
      each.kind === "enumConstant" ? !each.body : each.kind === "method" && each.form === "method",
    ) ?? true
  );
}

function effectOfCall(context: VisitContext, node: Call | New): Effect {
  const { code } = context;
  const method = code.methodOf(node);
  if (method === undefined || (node.kind === "new" && node.body)) return "unknown";
  const { owner, name } = method;
  if (onlyDescribes(method) || (isValueClass(owner) && name === "equals")) return "none";
  if (!node.arguments.every((argument) => isPlain(code.typeOf(argument)))) return "unknown";
  if (node.kind === "new")
    return isValueClass(owner) || isTextBuilder(owner) || isUtilClass(owner) ? "none" : "unknown";
  if (isValueClass(owner)) return node.arguments.some((each) => !isValue(code.typeOf(each))) ? "reads" : "none";
  if (isTextBuilder(owner) || isConsole(context, code.variableOf(node.target))) return "writes";
  const isQuery = isUtilClass(owner) && LIST_QUERIES.has(name) && name !== "get";
  return isQuery && runsOnlyJdkCode(context, node.target) ? "reads" : "unknown";
}

function isValue(type: Type): boolean {
  return type.kind !== "class" || isValueClass(type.symbol);
}

function isConsole({ flow }: VisitContext, variable: VariableSymbol | undefined): boolean {
  return isStandardStream(variable) && !flow().calls(CONSOLE_SETTERS, replacesConsole);
}

const STATEMENTS_THAT_GO_ON = new Set<Node["kind"]>(["variables", "empty"]);

/** Whether it makes no difference if other code runs before the node or after it. */
export function isInert(context: VisitContext, root: Node, mayRead: () => boolean): boolean {
  const parent = context.code.parentOf(root)?.kind;
  let inert = (parent !== "block" && parent !== "case") || STATEMENTS_THAT_GO_ON.has(root.kind);
  walk(root, (node) => {
    const effect = node.kind === "switchExpression" ? "unknown" : effectOf(context, node);
    inert &&= effect === "none" || (effect === "reads" && mayRead());
    return inert && node.kind !== "lambda";
  });
  return inert;
}

/** Whether each run of `body` evaluates `node` exactly once, after nothing but inert code, and outside any `try`. */
export function isEvaluatedFirst(context: VisitContext, body: Node, node: Node, mayRead: () => boolean): boolean {
  const { code } = context;
  for (let child = node; child !== body; child = code.parentOf(child)!) {
    const parent = code.parentOf(child)!;
    if (!alwaysEvaluates(parent, child)) return false;
    const isOnlyAssigned = parent.kind === "assign" && !parent.operator && parent.target.kind === "name";
    let holds = true;
    forEachChild(parent, (sibling) => {
      if (sibling.end <= child.start && !isOnlyAssigned) holds &&= isInert(context, sibling, mayRead);
    });
    if (!holds) return false;
  }
  return true;
}

/** Whether code that stands before a node may throw, so that a cast which moves above it could change what is thrown. */
export function mayThrowBefore(code: CheckedBody, body: Node, { start }: Node): boolean {
  let mayThrow = false;
  walk(body, (node) => {
    mayThrow ||= node.end <= start && isExpression(node) && !neverThrows(code, node);
    return !mayThrow && node.start < start;
  });
  return mayThrow;
}

/** Of the node itself, whatever its children do. A box may be null where it is unboxed. */
function neverThrows(code: CheckedBody, node: Expression): boolean {
  const type = code.typeOf(node);
  if (type.kind === "class" && primitiveOf(type) !== undefined) return false;
  if (node.kind === "select") return node.target.kind === "this" || isQualifier(code, node.target);
  if (node.kind === "binary") return !node.operators.some((each) => each === "/" || each === "%");
  return ["literal", "name", "this", "parenthesized", "unary", "conditional"].includes(node.kind);
}

function alwaysEvaluates(parent: Node, child: Node): boolean {
  switch (parent.kind) {
    case "binary":
    case "conditional":
    case "if":
    case "forEach":
    case "switch":
    case "switchExpression":
      return alwaysRunsPart(parent, child);
    case "for":
      return parent.initializers.some((each) => each === child);
    case "synchronized":
      return child === parent.lock;
    case "while":
    case "do":
    case "try":
    case "assert":
    case "lambda":
    case "class":
      return false;
    default:
      return true;
  }
}
