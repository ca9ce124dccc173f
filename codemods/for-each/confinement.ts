// Which arrays and collections only one local variable refers to, so that no other code can change them.
//
//     List<String> names = new ArrayList<>();   names.add("Ada");   Collections.sort(names);   // confined so far
//     register(names);                                                                          // no longer

import type { CheckedBody } from "../../src/check/checked-body.ts";
import { isPlainList, isSynchronizedCollection } from "../../src/jdk/collections.ts";
import {
  COLLECTION_QUERIES,
  COLLECTION_UPDATES,
  copiesArgument,
  fillsArgument,
  isStandardStream,
  returnsFreshCopy,
  reordersArgument,
} from "../../src/jdk/effects.ts";
import { isPrinter, summaryOf } from "../../src/jdk/summaries.ts";
import { covers } from "../../src/source/source-file.ts";
import type { Expression, Node } from "../../src/syntax/tree.ts";
import { skipParentheses } from "../../src/syntax/walk.ts";
import type { VariableSymbol } from "../../src/types/type.ts";

export function isLoop({ kind }: Node): boolean {
  return kind === "for" || kind === "forEach" || kind === "while" || kind === "do";
}

/** The initializer of a variable that is never assigned to in this body. */
export function onlyValueOf(code: CheckedBody, variable: VariableSymbol): Expression | undefined {
  const node = variable.origin?.node;
  if (node?.kind !== "variable" || code.usesOf(variable).some((use) => code.isWritten(use))) return undefined;
  return node.initializer && skipParentheses(node.initializer);
}

/** Whether the variable holds a new array or collection that no other code has got by the time that `loop` ends. */
export function isConfined(code: CheckedBody, variable: VariableSymbol, loop: Node): boolean {
  const value = variable.owner ? undefined : onlyValueOf(code, variable);
  if (value === undefined || !isFresh(code, value)) return false;
  const within = (node: Node): Node[] => code.ancestorsOf(node).filter((each) => !covers(each, value));
  const runsLater = (node: Node): boolean => within(node).some(({ kind }) => kind === "lambda" || kind === "class");
  if (runsLater(loop)) return false;
  // Code below the loop runs after it, unless a loop around both comes back to it.
  const { end } = within(loop).findLast(isLoop) ?? loop;
  return code.usesOf(variable).every((use) => use.start >= end || (!runsLater(use) && useOf(code, use) !== "escapes"));
}

function isFresh(code: CheckedBody, value: Expression): boolean {
  if (value.kind === "newArray" || value.kind === "arrayInitializer") return true;
  if (value.kind !== "new" && value.kind !== "call") return false;
  const method = code.methodOf(value);
  if (method === undefined) return false;
  if (value.kind === "new") return !value.body && (isPlainList(method.owner) || isSynchronizedCollection(method.owner));
  return returnsFreshCopy(method) || (value.name === "clone" && code.typeOf(value).kind === "array");
}

/** What a mention of an array or collection does with it. */
export function useOf(code: CheckedBody, use: Expression): "reads" | "updates" | "escapes" {
  const whole = code.withParentheses(use);
  const parent = code.parentOf(whole);
  switch (parent?.kind) {
    case "index":
      return code.isWritten(parent) ? "updates" : "reads";
    case "select":
    case "binary":
    case "forEach":
    case "synchronized":
      return "reads";
    case "call":
    case "new": {
      const method = code.methodOf(parent);
      if (method === undefined) return "escapes";
      const { name } = method;
      if (parent.kind === "call" && parent.target === whole) {
        return COLLECTION_QUERIES.has(name) ? "reads" : COLLECTION_UPDATES.test(name) ? "updates" : "escapes";
      }
      if (reordersArgument(method)) return "updates";
      const isCopied = parent.kind === "new" && !parent.body && copiesArgument(method);
      // Another stream than the console may be of a class that overrides the method.
      const stream = parent.kind === "call" && isPrinter(method.owner) ? parent : undefined;
      if (stream && !isStandardStream(code.variableOf(stream.target))) return "escapes";
      return isCopied || (summaryOf(method) === "reads" && !fillsArgument(method)) ? "reads" : "escapes";
    }
    default:
      return "escapes";
  }
}
