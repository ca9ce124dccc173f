// Follows the control flow of statements. A loop is gone through until the state at its head stays the same.

import type {
  Case,
  Expression,
  For,
  ForEach,
  Jump,
  Statement,
  Switch,
  SwitchExpression,
  Try,
  Variable,
  While,
} from "../../syntax/tree.ts";
import { isNullLiteral, skipParentheses } from "../../syntax/walk.ts";
import { cached } from "../../util/collections.ts";
import { mayHoldNull } from "../graph.ts";
import { behaviorOf } from "../library.ts";
import { NON_NULL, Slot, UNKNOWN, union, type Value } from "../model.ts";
import { bind, branch } from "./conditions.ts";
import { copyElements, iteratedElements } from "./elements.ts";
import { convert, evaluate, use } from "./expressions.ts";
import { DEREFERENCED, type Frame, type Target } from "./frame.ts";
import { analyzeClass } from "./members.ts";
import { entryPath, pathOf, receiverPath } from "./paths.ts";
import { merged, parameterBit, unreachable, type Path, type State } from "./state.ts";

export function execute(statement: Statement, frame: Frame, labels: readonly string[] = []): void {
  switch (statement.kind) {
    case "block":
      for (const each of statement.statements) execute(each, frame);
      // Dropping the locals keeps the state as small as the scope.
      for (const each of statement.statements)
        if (each.kind === "variables")
          for (const variable of each.variables) frame.assign(frame.local(variable), NON_NULL);
      return;
    case "variables":
      return statement.variables.forEach((variable) => declare(variable, frame));
    case "class":
      return analyzeClass(statement, frame);
    case "expressionStatement":
      return void evaluate(statement.expression, frame);
    case "if": {
      let after = unreachable();
      for (const { condition, body } of statement.branches) {
        const [whenTrue, whenFalse] = branch(condition, frame);
        frame.state = whenTrue;
        execute(body, frame);
        after = merged(after, frame.state);
        frame.state = whenFalse;
      }
      if (statement.otherwise !== undefined) execute(statement.otherwise, frame);
      frame.state = merged(after, frame.state);
      return;
    }
    case "while":
    case "do":
    case "for":
    case "forEach":
      return executeLoop(statement, labels, frame);
    case "switch":
      return void executeSwitch(statement, labels, frame);
    case "try":
      return executeTry(statement, frame);
    case "return":
      return executeReturn(statement.value, frame);
    case "throw":
      use(statement.value, frame);
      return frame.jump(undefined);
    case "yield": {
      const target = frame.targets.findLast(({ kind }) => kind === "expression");
      const value = evaluate(statement.value, frame);
      if (target !== undefined && frame.state.isReachable) target.value = union(target.value, value);
      return frame.jump(target?.breaks);
    }
    case "break":
    case "continue":
      return frame.jump(targetOf(statement, frame)?.[statement.kind === "break" ? "breaks" : "continues"]);
    case "labeled": {
      const all = [...labels, statement.label];
      return void within("block", all, frame, () => execute(statement.body, frame, all));
    }
    case "synchronized":
      use(statement.lock, frame);
      return execute(statement.body, frame);
    case "assert":
      [frame.state] = branch(statement.condition, frame);
      return;
    case "empty":
      return;
  }
}

function targetOf({ kind, label }: Jump, frame: Frame): Target | undefined {
  return frame.targets.findLast((target) =>
    label === undefined
      ? target.kind === "loop" || (kind === "break" && target.kind === "switch")
      : target.labels.includes(label),
  );
}

function within(kind: Target["kind"], labels: readonly string[], frame: Frame, run: (target: Target) => void): Value {
  const target = { kind, labels, breaks: unreachable(), continues: unreachable(), value: NON_NULL };
  frame.targets.push(target);
  run(target);
  frame.targets.pop();
  frame.state = merged(frame.state, target.breaks);
  return target.value;
}

function declare(variable: Variable, frame: Frame): void {
  const { initializer } = variable;
  const type = frame.facts.variables.get(variable)?.type;
  const path = frame.local(variable);
  if (initializer === undefined) return frame.assign(path, NON_NULL);
  if (type?.kind === "primitive" && type.name === "boolean") {
    const [whenTrue, whenFalse] = branch(initializer, frame);
    const onlyIn = (state: State, other: State): Path[] =>
      [...other.values.keys(), ...state.values.keys()].filter(
        (each) => state.get(each).length < Math.min(1, other.get(each).length),
      );
    const learnt = [onlyIn(whenTrue, whenFalse), onlyIn(whenFalse, whenTrue)] as const;
    frame.state = merged(whenTrue, whenFalse);
    if (learnt.flat().length > 0) frame.flags.set(path, learnt);
    return;
  }
  frame.assign(path, convert(initializer, type, frame));
  if (type !== undefined && mayHoldNull(type))
    copyElements(initializer, { unit: frame.code.unit, declaration: variable, member: undefined }, frame);
}

export function executeReturn(expression: Expression | undefined, frame: Frame): void {
  const { result, returns } = frame.setup;
  const node = expression && skipParentheses(expression);
  if (node?.kind === "conditional") {
    // Each arm is a return of its own, so that `s == null ? null : s.trim()` is seen to return null only for null.
    return branch(node.condition, frame).forEach((state, i) => {
      frame.state = state;
      executeReturn(i === 0 ? node.whenTrue : node.whenFalse, frame);
    });
  }
  if (node !== undefined && returns === "boolean") {
    const [whenTrue, whenFalse] = branch(node, frame);
    frame.exits.whenTrue.join(whenTrue);
    frame.exits.whenFalse.join(whenFalse);
    frame.state = merged(whenTrue, whenFalse);
  } else if (node !== undefined && returns === "primitive") use(node, frame);
  else if (node !== undefined) {
    const value = evaluate(node, frame);
    if (result !== undefined && frame.state.isReachable) returnValue(value, result, node, frame);
  }
  if (frame.state.isReachable) frame.code.carriedOn |= frame.state.foundNull;
  frame.jump(frame.exits.always);
}

function returnValue(value: Value, result: Slot, at: Expression, frame: Frame): void {
  for (const source of value) {
    const argument = source instanceof Slot ? parameterBit(frame.parameterSlots.indexOf(source)) : 0;
    const because = frame.setup.isLambda ? 0 : source.kind === "literal" ? frame.state.someNull : argument;
    frame.passesNull |= because;
    frame.flow([source], because === 0 ? frame.graph.ownResult(result) : result, at);
  }
  copyElements(at, result.site, frame);
}

function executeLoop(loop: While | For | ForEach, labels: readonly string[], frame: Frame): void {
  if (loop.kind === "for") for (const initializer of loop.initializers) execute(initializer, frame);
  if (loop.kind === "forEach") use(loop.iterable, frame);
  // An inner loop starts from what it had found, or the work would double with each level.
  const head = cached(frame.code.loopHeads, loop, unreachable);
  head.join(frame.state);
  within("loop", labels, frame, ({ breaks, continues }) => {
    const test = (): void => {
      if (loop.kind === "forEach") return enterForEach(loop, breaks, frame);
      if (loop.condition === undefined) return;
      const [whenTrue, whenFalse] = branch(loop.condition, frame);
      breaks.join(whenFalse);
      frame.state = whenTrue;
    };
    do {
      frame.state = head.copy();
      if (loop.kind !== "do") test();
      execute(loop.body, frame);
      frame.state.join(continues);
      if (loop.kind === "do") test();
      if (loop.kind === "for") for (const update of loop.updates) evaluate(update, frame);
    } while (head.join(frame.state));
    // A loop that only ends by an exception carries on too.
    if (!breaks.isReachable) frame.code.carriedOn |= frame.state.foundNull;
    frame.state = unreachable();
  });
}

function enterForEach({ variable, iterable }: ForEach, breaks: State, frame: Frame): void {
  breaks.join(frame.state);
  const path = frame.local(variable);
  const isPrimitive = frame.facts.variables.get(variable)?.type.kind === "primitive";
  frame.assign(path, isPrimitive ? NON_NULL : (iteratedElements(iterable, frame)?.value ?? UNKNOWN));
  if (iterable.kind !== "call") return;
  const method = frame.facts.invocations.get(iterable)?.method;
  if (method !== undefined && behaviorOf(method) === "lists-keys")
    frame.learnNonNull(frame.state, entryPath(receiverPath(iterable, frame), path, frame), iterable, DEREFERENCED);
}

function nullLabelOf({ labels }: Case): Case["labels"][number] | undefined {
  return labels.find(isNullLiteral);
}

export function executeSwitch(node: Switch | SwitchExpression, labels: readonly string[], frame: Frame): Value {
  const { selector, cases } = node;
  const nullLabel = cases.map(nullLabelOf).find(Boolean);
  if (nullLabel === undefined) use(selector, frame);
  const [whenNull, selected] = nullLabel
    ? frame.testForNull(evaluate(selector, frame), pathOf(selector, frame), nullLabel)
    : [unreachable(), frame.state];
  let isExhaustive = node.kind === "switchExpression" || nullLabel !== undefined;
  return within(node.kind === "switch" ? "switch" : "expression", labels, frame, ({ breaks }) => {
    frame.state = unreachable();
    for (const each of cases) {
      const takesNull = nullLabelOf(each) !== undefined;
      if (takesNull) frame.state.join(whenNull);
      if (!takesNull || each.isDefault) frame.state.join(selected);
      const patterns = each.labels.filter((label) => label.kind === "typePattern" || label.kind === "recordPattern");
      for (const pattern of patterns) bind(pattern, NON_NULL, frame);
      isExhaustive ||= each.isDefault || patterns.length > 0;
      if (each.guard !== undefined) [frame.state] = branch(each.guard, frame);
      for (const statement of each.body) execute(statement, frame);
      if (each.arrow) frame.jump(breaks);
    }
    if (!isExhaustive && !coversEnum(node, frame)) breaks.join(selected);
  });
}

/** `String s = null; switch (color) { case RED: s = …; case GREEN: s = … }` leaves no null if those are all the colors. */
function coversEnum({ selector, cases }: Switch | SwitchExpression, frame: Frame): boolean {
  const type = frame.facts.types.get(selector);
  const members = type?.kind === "class" && type.symbol.form === "enum" ? type.symbol.origin?.node.members : undefined;
  return members?.filter(({ kind }) => kind === "enumConstant").length === cases.flatMap(({ labels }) => labels).length;
}

/** A handler may start anywhere in the block, so it sees each value that a variable has had there. */
function executeTry(statement: Try, frame: Frame): void {
  const { mayBeCaught } = frame;
  const failed = frame.state.copy();
  frame.handlers.push(failed);
  frame.mayBeCaught ||= statement.catches.some(
    ({ parameter: { type } }) =>
      type?.kind === "classType" && /^(?:NullPointer|IllegalArgument)Exception$/.test(type.name),
  );
  for (const resource of statement.resources) {
    if (resource.kind === "variable") declare(resource, frame);
    else evaluate(resource, frame);
  }
  execute(statement.body, frame);
  frame.mayBeCaught = mayBeCaught;
  let after = frame.state;
  const caught = failed.copy();
  for (const { body } of statement.catches) {
    frame.state = caught.copy();
    execute(body, frame);
    after = merged(after, frame.state);
  }
  frame.handlers.pop();
  frame.state = after;
  if (statement.finally === undefined) return;
  // The block is gone through once, for all the ways into it. What it leaves alone is then as the normal way had it.
  failed.join(after);
  frame.state = failed.copy();
  execute(statement.finally, frame);
  const end = frame.state;
  frame.code.carriedOn |= end.foundNull & ~failed.foundNull;
  for (const path of [...failed.values.keys(), ...end.values.keys()])
    if (end.get(path) !== failed.get(path) && !end.get(path).some((source) => failed.get(path).includes(source)))
      after.set(path, end.get(path));
  frame.state = end.isReachable ? after : end;
}
