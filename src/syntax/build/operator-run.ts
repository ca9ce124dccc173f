// Applies precedence to operands and binary operators that arrive as one flat run (JLS §15.17 to §15.24).

import type { Span } from "../../source/source-file.ts";
import * as T from "../generated/token-types.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import type { BinaryOperator, Expression, Pattern, TypeNode } from "../tree.ts";
import { append, type List } from "../../util/lists.ts";

const PRECEDENCE = new Uint8Array(T.TYPE_COUNT);
[
  [T.OR],
  [T.AND],
  [T.BAR],
  [T.CARET],
  [T.AMPERSAND],
  [T.EQUAL, T.NOT_EQUAL],
  [T.LESS, T.GREATER, T.LESS_EQUAL, T.GREATER_EQUAL, T.INSTANCEOF],
  [T.SHIFT_LEFT, T.SHIFT_RIGHT, T.UNSIGNED_SHIFT],
  [T.PLUS, T.MINUS],
  [T.STAR, T.SLASH, T.PERCENT],
].forEach((types, index) => {
  for (const type of types) PRECEDENCE[type] = index + 1;
});

/** Operators of one precedence, the last of which waits for its right operand. */
interface OpenLevel {
  readonly precedence: number;
  operands: List<Expression>;
  operators: List<BinaryOperator>;
  readonly looser: OpenLevel | undefined;
}

export class OperatorRun {
  private readonly at: Span;
  private tightest: OpenLevel | undefined = undefined;
  private last: Expression;

  constructor(first: Expression, at: Span) {
    this.at = at;
    this.last = first;
  }

  add(token: Lexeme, operand: Expression): void {
    const precedence = PRECEDENCE[token.type];
    const operator = token.text as BinaryOperator;
    const left = this.closeAbove(precedence);
    const level = this.tightest;
    if (level?.precedence === precedence) {
      level.operands = append(level.operands, left);
      level.operators = append(level.operators, operator);
    } else {
      this.tightest = { precedence, operands: [left], operators: [operator], looser: level };
    }
    this.last = operand;
  }

  /** Applies `instanceof`. */
  test(test: TypeNode | Pattern): void {
    const operand = this.closeAbove(PRECEDENCE[T.INSTANCEOF] - 1);
    this.last = { kind: "instanceOf", start: operand.start, end: this.at.end, operand, test };
  }

  finish(): Expression {
    return this.closeAbove(0);
  }

  /** Makes nodes of the levels that bind tighter than `precedence`, and returns the outermost. */
  private closeAbove(precedence: number): Expression {
    let node = this.last;
    for (; this.tightest !== undefined && this.tightest.precedence > precedence; this.tightest = this.tightest.looser) {
      const { operands, operators } = this.tightest;
      node = { kind: "binary", start: operands[0].start, end: node.end, operands: append(operands, node), operators };
    }
    return node;
  }
}
