// Whether a method casts a parameter before it does anything else. Only then may the cast move into a bridge, which
// runs it on every call.
//
//     if (index < 0) return null;  return ((Date) value).getTime();   // no: a caller may pass -1 and a string

import type { Expression, Node } from "../syntax/tree.ts";
import { isNullLiteral, forEachChild, skipParentheses } from "../syntax/walk.ts";

/** What a piece of code does with a value that the cast would refuse: it casts it, does nothing to be seen, or may do anything. */
type Outcome = "casts" | "goes-on" | "unknown";

export function isCastFirst(body: Node, parameter: string): boolean {
  const isParameter = (node: Expression): boolean => {
    const inner = skipParentheses(node);
    return inner.kind === "name" && inner.name === parameter;
  };

  /** The value of a condition such as `other == null || other == this`, as neither is refused by the cast. */
  const valueOf = (condition: Expression): boolean | undefined => {
    const node = skipParentheses(condition);
    if (node.kind !== "binary") return undefined;
    const { operands, operators } = node;
    if (operators[0] === "||" || operators[0] === "&&") {
      const decisive = operators[0] === "||";
      const first = operands.find((each) => valueOf(each) !== !decisive);
      return first === undefined ? !decisive : valueOf(first);
    }
    return isGuard(node) && operands.some(isParameter) ? operators[0] === "!=" : undefined;
  };

  const inOrder = (nodes: readonly (Node | undefined)[]): Outcome => {
    for (const node of nodes) {
      const outcome = node === undefined ? "goes-on" : outcomeOf(node);
      if (outcome !== "goes-on") return outcome;
    }
    return "goes-on";
  };

  const choice = (condition: Expression, whenTrue: () => Outcome, whenFalse: () => Outcome): Outcome => {
    const value = valueOf(condition);
    if (value !== undefined) return value ? whenTrue() : whenFalse();
    const first = outcomeOf(condition);
    if (first !== "goes-on") return first;
    const [a, b] = [whenTrue(), whenFalse()];
    return a === b ? a : a === "unknown" || b === "unknown" ? "unknown" : "goes-on";
  };

  const endsUnlessCast = (outcome: Outcome): Outcome => (outcome === "casts" ? outcome : "unknown");

  const outcomeOf = (node: Node): Outcome => {
    const children: Node[] = [];
    forEachChild(
      node,
      (child) => void (child.kind.endsWith("Type") || child.kind === "annotation" || children.push(child)),
    );
    switch (node.kind) {
      case "cast":
        return isParameter(node.operand) ? "casts" : outcomeOf(node.operand);
      case "if":
        return node.branches.reduceRight(
          (otherwise: Outcome, { condition, body }) =>
            choice(
              condition,
              () => outcomeOf(body),
              () => otherwise,
            ),
          inOrder([node.otherwise]),
        );
      case "conditional":
        return choice(
          node.condition,
          () => outcomeOf(node.whenTrue),
          () => outcomeOf(node.whenFalse),
        );
      case "binary": {
        const [operator] = node.operators;
        if (operator !== "&&" && operator !== "||") return inOrder(children);
        return node.operands.reduceRight((rest: Outcome, operand) => {
          const [goesOn, ends] = [(): Outcome => rest, (): Outcome => "goes-on"];
          return operator === "&&" ? choice(operand, goesOn, ends) : choice(operand, ends, goesOn);
        }, "goes-on");
      }
      // A call without arguments whose result is used is taken to be a getter: `name().compareTo(((Tag) other).name())`.
      case "call":
        return node.arguments.length === 0 ? inOrder(children) : endsUnlessCast(inOrder(children));
      case "unary":
        return node.operator === "++" || node.operator === "--" ? endsUnlessCast(inOrder(children)) : inOrder(children);
      case "block":
      case "variables":
      case "variable":
      case "parenthesized":
      case "select":
      case "name":
      case "this":
      case "literal":
      case "empty":
        return inOrder(children);
      case "expressionStatement":
      case "return":
      case "throw":
      case "assign":
      case "new":
      case "index":
        return endsUnlessCast(inOrder(children));
      case "switch":
      case "switchExpression":
      case "forEach":
      case "while":
      case "synchronized":
        return endsUnlessCast(inOrder([children.find(({ kind }) => kind !== "variable")]));
      default:
        return "unknown";
    }
  };
  return outcomeOf(body) === "casts";
}

/** `other == null` and `other == this` hold only for what any cast would let through. */
export function isGuard(node: Node): boolean {
  const isHarmless = (each: Expression): boolean => each.kind === "this" || isNullLiteral(each);
  return (
    node.kind === "binary" &&
    node.operands.length === 2 &&
    /^[=!]=$/.test(node.operators[0]) &&
    node.operands.some(isHarmless)
  );
}
