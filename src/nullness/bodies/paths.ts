// Finds the path of an expression, under which the state keeps what is known of its value.

import type { Call, Expression, Name, Select } from "../../syntax/tree.ts";
import type { MethodSymbol, VariableSymbol } from "../../types/type.ts";
import { declaredInLibrary } from "../declared.ts";
import { mayHoldNull } from "../graph.ts";
import { behaviorOf } from "../library.ts";
import { NON_NULL, UNKNOWN, type Value } from "../model.ts";
import type { Frame } from "./frame.ts";
import type { Path } from "./state.ts";

/** The value that a call's path has until a test or a store says more. The call then has the value of its callee's result. */
export const UNTESTED: Value = [...UNKNOWN];

const LOOK_UP = "look-up";
const FIRST = "first";

export function pathOf(expression: Expression, frame: Frame): Path | undefined {
  switch (expression.kind) {
    case "parenthesized":
      return pathOf(expression.expression, frame);
    case "cast":
      return pathOf(expression.operand, frame);
    case "assign":
      return pathOf(expression.target, frame);
    case "this":
    case "super":
      return frame.setup.self;
    case "name":
    case "select":
      return variablePath(expression, frame);
    case "call":
      return callPath(expression, frame);
    default:
      return undefined;
  }
}

export function receiverPath(expression: Call | Name | Select, frame: Frame): Path | undefined {
  return expression.kind === "name" || expression.target === undefined
    ? frame.setup.self
    : pathOf(expression.target, frame);
}

function variablePath(expression: Name | Select, frame: Frame): Path | undefined {
  const variable = frame.facts.variables.get(expression);
  if (variable === undefined) return undefined;
  if (variable.owner === undefined) return variable.origin && frame.local(variable.origin.node);
  return frame.member(receiverPath(expression, frame), variable, fieldValue(variable, expression, frame));
}

export function fieldValue(field: VariableSymbol, at: Expression, frame: Frame): Value {
  if (field.origin !== undefined || !mayHoldNull(field.type)) return frame.graph.field(field)?.value ?? NON_NULL;
  return declaredInLibrary(field) === "nullable"
    ? frame.code.origin(at, "library", `the field \`${field.name}\` is annotated as nullable`)
    : UNKNOWN;
}

function callPath(call: Call, frame: Frame): Path | undefined {
  const method: MethodSymbol | undefined = frame.facts.invocations.get(call)?.method;
  if (method !== undefined && !mayHoldNull(method.result)) return undefined;
  const behavior = method && behaviorOf(method);
  if (call.arguments.length > (behavior === "looks-up" ? 1 : 0)) return undefined;
  const receiver = receiverPath(call, frame);
  if (behavior === "looks-up") return entryPath(receiver, call.arguments[0], frame);
  if (behavior === "takes-first") return firstPath(receiver);
  return method === undefined ? receiver?.child(call.name, UNTESTED) : frame.member(receiver, method, UNTESTED);
}

/** The path of `map.get(key)`. */
export function entryPath(map: Path | undefined, key: Expression | Path, frame: Frame): Path | undefined {
  const id = !("kind" in key) ? key : key.kind === "literal" ? key.value : pathOf(key, frame);
  return id === undefined ? undefined : map?.child(LOOK_UP, NON_NULL).child(id, UNTESTED);
}

/** The path of `queue.peek()` and `queue.poll()`. */
export function firstPath(queue: Path | undefined): Path | undefined {
  return queue?.child(FIRST, UNTESTED);
}
