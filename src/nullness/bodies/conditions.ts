// Splits the state at a condition into what holds where it is true, and where it is false.

import type { Binary, Expression, Pattern } from "../../syntax/tree.ts";
import { isNullLiteral, skipParentheses } from "../../syntax/walk.ts";
import { NON_NULL, UNKNOWN, type Value } from "../model.ts";
import { branchOnCall } from "./calls.ts";
import { evaluate, evaluateOperands, isPrimitive, use } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { pathOf } from "./paths.ts";
import { merged, parameterBit, unreachable, type Branches } from "./state.ts";

export function swapped([whenTrue, whenFalse]: Branches): Branches {
  return [whenFalse, whenTrue];
}

/** The frame's own state is used up, so the caller must set it to one of the two. */
export function branch(condition: Expression, frame: Frame): Branches {
  const node = skipParentheses(condition);
  switch (node.kind) {
    case "literal":
      return node.value === false ? [unreachable(), frame.state] : [frame.state, unreachable()];
    case "unary":
      return swapped(branch(node.operand, frame));
    case "binary":
      return branchOnOperator(node, frame);
    case "instanceOf": {
      evaluate(node.operand, frame);
      const branches = frame.fork();
      frame.learnNonNull(branches[0], pathOf(node.operand, frame), node);
      if (node.test.kind === "typePattern" || node.test.kind === "recordPattern") {
        frame.state = branches[0];
        bind(node.test, NON_NULL, frame);
      }
      return branches;
    }
    case "conditional": {
      const [first, second] = branch(node.condition, frame).map((state, i) => {
        frame.state = state;
        return branch(i === 0 ? node.whenTrue : node.whenFalse, frame);
      });
      return [merged(first[0], second[0]), merged(first[1], second[1])];
    }
    case "call":
      if (frame.facts.types.get(node)?.kind !== "class") return branchOnCall(node, frame);
  }
  use(node, frame);
  const branches = frame.fork();
  const path = node.kind === "name" ? pathOf(node, frame) : undefined;
  if (path === undefined) return branches;
  const parameter = parameterBit(frame.parameters.indexOf(path));
  branches[0].isTrue |= parameter;
  branches[1].isFalse |= parameter;
  frame.flags.get(path)?.forEach((paths, i) => paths.forEach((each) => frame.learnNonNull(branches[i], each, node)));
  return branches;
}

function branchOnOperator(node: Binary, frame: Frame): Branches {
  const { operands, operators } = node;
  const [operator] = operators;
  if (operator === "&&" || operator === "||") {
    const orient = (branches: Branches): Branches => (operator === "&&" ? branches : swapped(branches));
    let decided = unreachable();
    for (const operand of operands) {
      const [goesOn, stops] = orient(branch(operand, frame));
      decided = merged(decided, stops);
      frame.state = goesOn;
    }
    return orient([frame.state, decided]);
  }
  if (operands.length === 2 && (operator === "==" || operator === "!=")) {
    const branches = branchOnEquality(node, frame);
    return operator === "==" ? branches : swapped(branches);
  }
  evaluateOperands(node, frame);
  return frame.fork();
}

function branchOnEquality(node: Binary, frame: Frame): Branches {
  const [left, right] = node.operands.map(skipParentheses);
  const [literal, other] = left.kind === "literal" ? [left, right] : [right, left];
  if (isNullLiteral(literal)) return frame.testForNull(evaluate(other, frame), pathOf(other, frame), node);
  if (literal.kind === "literal" && literal.type === "boolean")
    return literal.value ? branch(other, frame) : swapped(branch(other, frame));
  const unboxes = isPrimitive(left, frame) || isPrimitive(right, frame);
  for (const operand of [left, right]) (unboxes ? use : evaluate)(operand, frame);
  return frame.fork();
}

/** A nested type pattern matches null too, so it has the value of its record's component. */
export function bind(pattern: Pattern, value: Value, frame: Frame): void {
  if (pattern.kind === "typePattern") return frame.assign(frame.local(pattern.variable), value);
  const type = frame.facts.types.get(pattern.type);
  pattern.components.forEach((component, i) => {
    const field = type?.kind === "class" ? type.symbol.components[i] : undefined;
    const bound = component.kind === "typePattern" ? frame.facts.variables.get(component.variable) : undefined;
    const isTotal = bound !== undefined && bound.type === frame.facts.matched.get(component);
    bind(component, isTotal ? ((field && frame.graph.field(field)?.value) ?? UNKNOWN) : NON_NULL, frame);
  });
}
