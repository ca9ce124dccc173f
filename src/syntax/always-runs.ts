// Whether one piece of code is reached on every way on from another, as far as the syntax shows. Calls are taken to return.

import type { Span } from "../source/source-file.ts";
import { nodesAround } from "./ancestors.ts";
import type { Node } from "./tree.ts";
import { walk } from "./walk.ts";

/** These run each of their parts once, in order. */
const STRAIGHT = new Set<Node["kind"]>([
  "block",
  "expressionStatement",
  "variables",
  "variable",
  "return",
  "throw",
  "yield",
  "synchronized",
  "select",
  "call",
  "constructorCall",
  "new",
  "newArray",
  "arrayInitializer",
  "index",
  "unary",
  "assign",
  "cast",
  "instanceOf",
  "parenthesized",
]);

const JUMPS = new Set<Node["kind"]>(["return", "throw", "yield", "break", "continue"]);

/** Whether a node runs this child whenever it runs itself: the condition of an `if`, but not a branch. */
export function alwaysRunsPart(node: Node, part: Node): boolean {
  switch (node.kind) {
    case "if":
      return part === node.branches[0].condition;
    case "while":
    case "conditional":
      return part === node.condition;
    case "for":
      return part !== node.body && !node.updates.some((each) => each === part);
    case "forEach":
      return part === node.iterable;
    case "switch":
    case "switchExpression":
      return part === node.selector;
    case "binary":
      return part === node.operands[0] || !["&&", "||"].includes(node.operators[0]);
    default:
      return STRAIGHT.has(node.kind);
  }
}

/** Whether no branch, loop or jump can keep `later` from running once `earlier` has. `earlier` may be a method's parameter. */
export function alwaysRunsAfter(root: Node, earlier: Span, later: Span): boolean {
  const around = nodesAround(root, later);
  const common = around.findIndex(({ start }) => start <= earlier.start);
  if (later.start < earlier.end || common < 0 || !["block", "method", "lambda"].includes(around[common].kind))
    return false;
  let mayJump = false;
  walk(around[common], ({ kind, start, end }) => {
    mayJump ||= JUMPS.has(kind) && start >= earlier.end && end <= later.start;
    return kind !== "class" && end > earlier.end && start < later.start;
  });
  return !mayJump && around.slice(1, common).every((node, i) => alwaysRunsPart(node, around[i]));
}
