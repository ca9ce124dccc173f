// Builds statements.

import { ParseFailure } from "../failure.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import type {
  Block,
  Case,
  Catch,
  Expression,
  ExpressionStatement,
  For,
  If,
  Jump,
  Statement,
  Try,
  ValueStatement,
  Variable,
  While,
} from "../tree.ts";
import type { Cursor } from "./cursor.ts";
import { append, NONE, type List } from "../../util/lists.ts";
import { standAlone } from "./variables.ts";

export type Branch = If["branches"][number];

export class StatementBuilder {
  private readonly at: Cursor;

  constructor(at: Cursor) {
    this.at = at;
  }

  block(statements: List<Statement>): Block {
    return { kind: "block", start: this.at.start, end: this.at.end, statements };
  }

  empty(): Statement {
    return { kind: "empty", start: this.at.start, end: this.at.end };
  }

  expression(expression: Expression): Statement {
    return expressionStatement(this.checkEffect(expression), this.at.end);
  }

  /** Only some expressions can be statements (JLS §14.8). */
  checkEffect(expression: Expression): Expression {
    const { kind } = expression;
    if (kind === "call" || kind === "assign" || kind === "new" || kind === "constructorCall") return expression;
    if (kind === "unary" && (expression.operator === "++" || expression.operator === "--")) return expression;
    const help = "Only an assignment, a call, 'new', '++' or '--' can stand on its own.";
    throw new ParseFailure(expression, "this expression is not a statement", { help });
  }

  return(value: Expression | undefined): Statement {
    return { kind: "return", start: this.at.start, end: this.at.end, value };
  }

  value(keyword: Lexeme, value: Expression): Statement {
    return { kind: keyword.text as ValueStatement["kind"], start: this.at.start, end: this.at.end, value };
  }

  /** The `value` of `case … -> value;` in a switch expression. */
  result(value: Expression): Statement {
    return { kind: "yield", start: value.start, end: value.end, value };
  }

  jump(keyword: Lexeme, label: Lexeme | undefined): Statement {
    return { kind: keyword.text as Jump["kind"], start: this.at.start, end: this.at.end, label: label?.text };
  }

  labeled(label: Lexeme, body: Statement): Statement {
    return { kind: "labeled", start: this.at.start, end: this.at.end, label: label.text, body };
  }

  if(branches: List<Branch>, otherwise: Statement | undefined): Statement {
    return { kind: "if", start: this.at.start, end: this.at.end, branches, otherwise };
  }

  loop(kind: While["kind"], condition: Expression, body: Statement): Statement {
    return { kind, start: this.at.start, end: this.at.end, condition, body };
  }

  initializers(expressions: List<Expression>): For["initializers"] {
    return expressions.map((expression) => expressionStatement(expression, expression.end));
  }

  for(
    initializers: For["initializers"],
    condition: Expression | undefined,
    updates: List<Expression> | undefined,
    body: Statement,
  ): Statement {
    const { start, end } = this.at;
    return { kind: "for", start, end, initializers, condition, updates: updates ?? NONE, body };
  }

  forEach(initializers: For["initializers"], colon: Lexeme, iterable: Expression, body: Statement): Statement {
    const head = initializers.at(0);
    if (head?.kind !== "variables" || head.variables.length > 1 || head.variables[0].initializer) {
      throw new ParseFailure(colon, "expected ';' before ':'");
    }
    const variable = standAlone(head.variables[0], head.start);
    return { kind: "forEach", start: this.at.start, end: this.at.end, variable, iterable, body };
  }

  synchronized(lock: Expression, body: Block): Statement {
    return { kind: "synchronized", start: this.at.start, end: this.at.end, lock, body };
  }

  assert(condition: Expression, detail: Expression | undefined): Statement {
    return { kind: "assert", start: this.at.start, end: this.at.end, condition, detail };
  }

  try(resources: Try["resources"], body: Block, catches: List<Catch>, last: Block | undefined): Statement {
    const { start, end } = this.at;
    if (resources.length === 0 && catches.length === 0 && last === undefined) {
      throw new ParseFailure({ start, end: start + "try".length }, "this 'try' has no 'catch' or 'finally'");
    }
    return { kind: "try", start, end, resources, body, catches, finally: last };
  }

  catch(parameter: Variable, body: Block): Catch {
    return { kind: "catch", start: this.at.start, end: this.at.end, parameter, body };
  }

  switch(selector: Expression, cases: List<Case>): Statement {
    return { kind: "switch", start: this.at.start, end: this.at.end, selector, cases };
  }

  case(
    labels: Case["labels"],
    defaultKeyword: Lexeme | undefined,
    guard: Expression | undefined,
    arrow: boolean,
    body: List<Statement>,
  ): Case {
    const { start, end } = this.at;
    return { kind: "case", start, end, labels, isDefault: defaultKeyword !== undefined, guard, arrow, body };
  }

  addCase(earlier: List<Case>, next: Case): List<Case> {
    if (earlier.length === 0 || earlier[0].arrow === next.arrow) return append(earlier, next);
    throw new ParseFailure(next.labels.at(0) ?? next, "a switch cannot mix cases with ':' and cases with '->'");
  }
}

function expressionStatement(expression: Expression, end: number): ExpressionStatement {
  return { kind: "expressionStatement", start: expression.start, end, expression };
}
