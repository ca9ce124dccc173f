// Constraints of operators on holes.

import type { Span } from "../../source/source-file.ts";
import type { ArithmeticOperator, BinaryOperator } from "../../syntax/tree.ts";
import { NULL, PRIMITIVES } from "../../types/construct.ts";
import { numericOf } from "../../types/conversion.ts";
import type { Type } from "../../types/type.ts";
import { operandKindOf } from "../graph/operators.ts";
import { isHole, newHole } from "../model/hole.ts";
import type { Collector } from "./collector.ts";

/** The type of `left operator right`, or nothing where neither is a hole, so that the checker's type holds. */
export function operate(c: Collector, span: Span, operator: BinaryOperator, left: Type, right: Type): Type | undefined {
  if (!isHole(left) && !isHole(right)) return undefined;
  const sides = [
    [left, right],
    [right, left],
  ];
  switch (operator) {
    case "&&":
    case "||":
      for (const [side] of sides) c.flow(span, side, PRIMITIVES.boolean);
      return PRIMITIVES.boolean;
    case "==":
    case "!=":
      for (const [side, other] of sides) compare(c, span, side, other);
      return PRIMITIVES.boolean;
    case "<":
    case ">":
    case "<=":
    case ">=":
      for (const [side, other] of sides) demandOperand(c, span, "-", side, other);
      return PRIMITIVES.boolean;
    default: {
      if (operator === "+" && (left === c.types.string || right === c.types.string)) {
        for (const [side] of sides) c.demand(span, side, { kind: "read" });
        return c.types.string;
      }
      for (const [side, other] of sides) demandOperand(c, span, operator, side, other);
      const result = newHole("value");
      c.emit(span, { kind: "operation", operator, left, right, result, compound: false });
      return result;
    }
  }
}

function compare(c: Collector, span: Span, side: Type, other: Type): void {
  if (other === NULL) c.demand(span, side, { kind: "reference" });
  else c.demand(span, side, { kind: "peer", type: other, byEquality: true });
  const isValue = isHole(side) && side.role === "value";
  if (isValue && other.kind === "primitive" && numericOf(other))
    c.demand(span, side, { kind: "operand", accepts: "numeric" });
}

function demandOperand(c: Collector, span: Span, operator: ArithmeticOperator, side: Type, other: Type): void {
  const accepts = operandKindOf(operator);
  c.demand(span, side, { kind: "operand", accepts });
  if (accepts === "addable") c.demand(span, side, { kind: "read" });
  if (accepts !== "integral") c.demand(span, side, { kind: "peer", type: other });
}

/** `target operator= value`. */
export function operateInPlace(
  c: Collector,
  span: Span,
  operator: ArithmeticOperator,
  target: Type,
  value: Type,
): void {
  if (target === c.types.string) return c.demand(span, value, { kind: "read" });
  const effective = operator === "+" && numericOf(target) !== undefined ? "-" : operator;
  demandOperand(c, span, effective, target, value);
  demandOperand(c, span, effective, value, target);
  if (isHole(target))
    c.emit(span, { kind: "operation", operator, left: target, right: value, result: target, compound: true });
}
