// Whether control can run off the end of a statement (JLS §14.22). All statements are taken to be reachable.

import type { Expression, Statement, Switch } from "../syntax/tree.ts";
import { skipParentheses, walk } from "../syntax/walk.ts";
import type { Facts } from "./facts.ts";

export function canCompleteNormally(node: Statement, facts: Facts): boolean {
  const completes = (statement: Statement): boolean => canCompleteNormally(statement, facts);
  switch (node.kind) {
    case "return":
    case "throw":
    case "yield":
    case "break":
    case "continue":
      return false;
    case "block":
      return allComplete(node.statements, facts);
    case "if":
      return (
        node.otherwise === undefined || completes(node.otherwise) || node.branches.some(({ body }) => completes(body))
      );
    case "while":
    case "for":
      return !isAlwaysTrue(node.condition, facts) || jumpsOut(node.body, "break", undefined, facts);
    case "do": {
      const reachesCondition = completes(node.body) || jumpsOut(node.body, "continue", undefined, facts);
      return (
        (reachesCondition && !isAlwaysTrue(node.condition, facts)) || jumpsOut(node.body, "break", undefined, facts)
      );
    }
    case "labeled":
      return completes(node.body) || jumpsOut(node.body, "break", node.label, facts);
    case "synchronized":
      return completes(node.body);
    case "try":
      if (node.finally !== undefined && !completes(node.finally)) return false;
      return completes(node.body) || node.catches.some(({ body }) => completes(body));
    case "switch":
      return switchCompletes(node, facts);
    case "forEach":
    case "variables":
    case "class":
    case "expressionStatement":
    case "assert":
    case "empty":
      return true;
  }
}

function allComplete(statements: readonly Statement[], facts: Facts): boolean {
  const last = statements.findLast((statement) => statement.kind !== "empty");
  return last === undefined || canCompleteNormally(last, facts);
}

function isAlwaysTrue(condition: Expression | undefined, facts: Facts): boolean {
  if (condition === undefined) return true;
  const inner = skipParentheses(condition);
  return (inner.kind === "literal" ? inner.value : facts.constants.get(inner)) === true;
}

function switchCompletes({ cases }: Switch, facts: Facts): boolean {
  // A switch with a pattern or a `null` label has to be exhaustive.
  const isExhaustive = cases.some(
    ({ isDefault, labels }) =>
      isDefault ||
      labels.some((label) => label.kind.endsWith("Pattern") || (label.kind === "literal" && label.value === null)),
  );
  return (
    !isExhaustive ||
    cases.some(({ arrow, body }, i) => (arrow || i === cases.length - 1) && allComplete(body, facts)) ||
    cases.some(({ body }) => body.some((statement) => jumpsOut(statement, "break", undefined, facts)))
  );
}

/** Whether a jump with that label, or with none, leaves the statement. */
export function jumpsOut(
  root: Statement,
  kind: "break" | "continue",
  label: string | undefined,
  facts: Facts,
): boolean {
  let found = false;
  walk(root, (node) => {
    switch (node.kind) {
      case "break":
      case "continue":
        found ||= node.kind === kind && node.label === label;
        return false;
      case "while":
      case "do":
      case "for":
      case "forEach":
        return label !== undefined;
      case "switch":
        return label !== undefined || kind === "continue";
      case "try":
        if (node.finally === undefined || canCompleteNormally(node.finally, facts)) return true;
        found ||= jumpsOut(node.finally, kind, label, facts);
        return false;
      case "block":
      case "if":
      case "case":
      case "catch":
      case "labeled":
      case "synchronized":
        return !found;
      default:
        return false;
    }
  });
  return found;
}
