// Constraints of operators on placeholders.

import type { Span } from "../../source/source-file.ts";
import type { ArithmeticOperator, BinaryOperator } from "../../syntax/tree.ts";
import { NULL, PRIMITIVES } from "../../types/construct.ts";
import { numericOf } from "../../types/conversion.ts";
import type { Type } from "../../types/type.ts";
import { unboxed } from "../../types/types.ts";
import { operandKindOf } from "../graph/operators.ts";
import { isPlaceholder, isValue, newPlaceholder } from "../model/placeholder.ts";
import type { ConstraintGenerator } from "./generator.ts";

/** The type of `left operator right`, or nothing where neither is a placeholder, so that the checker's type holds. */
export function operate(
  c: ConstraintGenerator,
  span: Span,
  operator: BinaryOperator,
  left: Type,
  right: Type,
): Type | undefined {
  if (!isPlaceholder(left) && !isPlaceholder(right)) return undefined;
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
        for (const [side] of sides) c.demand(span, side, { kind: "read", printedAs: "text" });
        return c.types.string;
      }
      for (const [side, other] of sides) demandOperand(c, span, operator, side, other);
      const result = newPlaceholder("value");
      c.emit(span, { kind: "operation", operator, left, right, result, compound: false });
      return result;
    }
  }
}

function compare(c: ConstraintGenerator, span: Span, side: Type, other: Type): void {
  if (other === NULL) c.demand(span, side, { kind: "reference" });
  else c.demand(span, side, { kind: "peer", type: other, byEquality: true });
  if (isValue(side) && other.kind === "primitive" && numericOf(other))
    c.demand(span, side, { kind: "operand", accepts: "numeric" });
}

/** `==` does not box, so what is compared with an `Object` must be an object. `other` is the checker's type. */
export function compareWithObject(c: ConstraintGenerator, span: Span, side: Type, other: Type): void {
  if (isValue(side) && other.kind === "class" && unboxed(other) === undefined)
    c.demand(span, side, { kind: "reference" });
}

function demandOperand(
  c: ConstraintGenerator,
  span: Span,
  operator: ArithmeticOperator,
  side: Type,
  other: Type,
): void {
  const accepts = operandKindOf(operator);
  c.demand(span, side, { kind: "operand", accepts });
  if (accepts === "addable") c.demand(span, side, { kind: "read" });
  if (accepts !== "integral") c.demand(span, side, { kind: "peer", type: other });
}

/** `target operator= value`. */
export function operateInPlace(
  c: ConstraintGenerator,
  span: Span,
  operator: ArithmeticOperator,
  target: Type,
  value: Type,
): void {
  if (target === c.types.string) return c.demand(span, value, { kind: "read", printedAs: "text" });
  const effective = operator === "+" && numericOf(target) !== undefined ? "-" : operator;
  demandOperand(c, span, effective, target, value);
  demandOperand(c, span, effective, value, target);
  if (isPlaceholder(target))
    c.emit(span, { kind: "operation", operator, left: target, right: value, result: target, compound: true });
}
