// Builds expressions, but for the binary operators of operator-run.ts.

import { ParseFailure } from "../failure.ts";
import * as T from "../generated/token-types.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import { floatingValue, integerValue } from "../scan/literals.ts";
import { internalize } from "../scan/words.ts";
import type {
  ArithmeticOperator,
  ArrayInitializer,
  Block,
  Case,
  ClassTypeNode,
  Expression,
  Literal,
  Self,
  TypeNode,
  Unary,
  Variable,
} from "../tree.ts";
import type { Cursor } from "./cursor.ts";
import { undeclaredClass, type ClassBody } from "./declarations.ts";
import type { List } from "../../util/lists.ts";
import type { BracketPair, TypeBuilder } from "./types.ts";

/** The operator in each compound assignment. */
const COMPOUND = new Map(
  ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"].map((operator) => [
    `${operator}=`,
    internalize(operator) as ArithmeticOperator,
  ]),
);

export class ExpressionBuilder {
  private readonly at: Cursor;
  private readonly types: TypeBuilder;

  constructor(at: Cursor, types: TypeBuilder) {
    this.at = at;
    this.types = types;
  }

  literal(token: Lexeme): Expression {
    switch (token.type) {
      case T.INTEGER_LITERAL: {
        const value = integerValue(token.text);
        return literal(token, token.text.endsWith("L") || token.text.endsWith("l") ? "long" : "int", value);
      }
      case T.FLOATING_LITERAL: {
        const isFloat = /f$/i.test(token.text);
        return literal(token, isFloat ? "float" : "double", floatingValue(token.text, isFloat));
      }
      case T.CHARACTER_LITERAL:
        return literal(token, "char", token.text.charCodeAt(0));
      case T.NULL:
        return literal(token, "null", null);
      case T.TRUE:
      case T.FALSE:
        return literal(token, "boolean", token.type === T.TRUE);
      default:
        return literal(token, "String", token.text);
    }
  }

  /** A name, a selection or a call. */
  member(
    target: Expression | undefined,
    typeArguments: List<TypeNode>,
    token: Lexeme,
    values: List<Expression> | undefined,
  ): Expression {
    const { text: name, start: nameStart, end: nameEnd } = token;
    const start = target === undefined ? nameStart : target.start;
    if (values !== undefined) {
      const { end } = this.at;
      return { kind: "call", start, end, name, nameStart, nameEnd, target, typeArguments, arguments: values };
    }
    if (target === undefined) return { kind: "name", start, end: nameEnd, name };
    if (typeArguments.length > 0) throw new ParseFailure(token, `expected '(' after '${name}'`);
    return { kind: "select", start, end: nameEnd, name, nameStart, nameEnd, target };
  }

  /** `this` or `super`, or with arguments the call of a constructor. */
  self(
    outer: Expression | undefined,
    typeArguments: List<TypeNode>,
    keyword: Lexeme,
    values: List<Expression> | undefined,
  ): Expression {
    const word = keyword.text as Self["kind"];
    const start = outer?.start ?? this.at.start;
    const { end } = this.at;
    if (values !== undefined) {
      if (outer && word === "this") throw new ParseFailure(keyword, "a call of 'this' takes no qualifier");
      return { kind: "constructorCall", start, end, callee: word, outer, typeArguments, arguments: values };
    }
    if (typeArguments.length > 0) throw new ParseFailure(keyword, `expected '(' after '${word}'`);
    return { kind: word, start, end, qualifier: outer && this.types.fromName(outer) };
  }

  classLiteral(type: TypeNode): Expression {
    return { kind: "classLiteral", start: type.start, end: this.at.end, type };
  }

  reference(target: Expression | TypeNode, typeArguments: List<TypeNode>, token: Lexeme): Expression {
    const { text: name, start: nameStart, end } = token;
    return { kind: "methodReference", start: target.start, end, name, nameStart, nameEnd: end, target, typeArguments };
  }

  new(
    outer: Expression | undefined,
    typeArguments: List<TypeNode>,
    type: ClassTypeNode,
    values: List<Expression>,
    members: ClassBody | undefined,
  ): Expression {
    const start = outer?.start ?? this.at.start;
    const body = members && undeclaredClass(members);
    return { kind: "new", start, end: this.at.end, outer, typeArguments, type, arguments: values, body };
  }

  newArray(
    { start }: Lexeme,
    type: TypeNode,
    lengths: List<Expression>,
    empty: List<BracketPair> | undefined,
    initializer: ArrayInitializer | undefined,
  ): Expression {
    const element = this.types.notVoid(type);
    const dimensions = lengths.length + (empty?.length ?? 0);
    return { kind: "newArray", start, end: this.at.end, element, dimensions, lengths, initializer };
  }

  arrayInitializer(elements: List<Expression>): ArrayInitializer {
    return { kind: "arrayInitializer", start: this.at.start, end: this.at.end, elements };
  }

  index(array: Expression, index: Expression): Expression {
    return { kind: "index", start: array.start, end: this.at.end, array, index };
  }

  prefix(token: Lexeme, operand: Expression): Expression {
    const operator = token.text as Unary["operator"];
    return { kind: "unary", start: token.start, end: operand.end, operator, postfix: false, operand };
  }

  postfix(operand: Expression, token: Lexeme): Expression {
    const operator = token.text as Unary["operator"];
    return { kind: "unary", start: operand.start, end: token.end, operator, postfix: true, operand };
  }

  cast(type: TypeNode, closing: Lexeme, operand: Expression): Expression {
    return { kind: "cast", start: this.at.start, end: operand.end, type, typeEnd: closing.end, operand };
  }

  assign(target: Expression, token: Lexeme, value: Expression): Expression {
    const operator = token.type === T.ASSIGN ? undefined : COMPOUND.get(token.text);
    return { kind: "assign", start: target.start, end: value.end, operator, target, value };
  }

  conditional(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
    // The grammar takes any expression last, and Java no assignment (JLS §15.25).
    if (whenFalse.kind === "assign") throw new ParseFailure(whenFalse, "an assignment after ':' needs parentheses");
    return { kind: "conditional", start: condition.start, end: whenFalse.end, condition, whenTrue, whenFalse };
  }

  lambda(parameters: List<Variable>, parenthesized: boolean, body: Expression | Block): Expression {
    return { kind: "lambda", start: this.at.start, end: body.end, parameters, parenthesized, body };
  }

  switch(selector: Expression, cases: List<Case>): Expression {
    return { kind: "switchExpression", start: this.at.start, end: this.at.end, selector, cases };
  }

  parenthesized(expression: Expression): Expression {
    return { kind: "parenthesized", start: this.at.start, end: this.at.end, expression };
  }
}

function literal(token: Lexeme, type: Literal["type"], value: Literal["value"] | undefined): Literal {
  if (value === undefined) throw new ParseFailure(token, `this number is out of the range of '${type}'`);
  return { kind: "literal", start: token.start, end: token.end, type, value };
}
