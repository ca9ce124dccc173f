// A checked body, with the look-ups that go upwards or sideways in it: a node's parent, a variable's uses, and the type
// that a value is assigned to.

import type { Program } from "../symbols/program.ts";
import type { Expression, Lambda, Name, Node, Select, TypeNode } from "../syntax/tree.ts";
import { forEachChild } from "../syntax/walk.ts";
import { UNKNOWN } from "../types/construct.ts";
import type { MethodSymbol, Type, VariableSymbol } from "../types/type.ts";
import { append } from "../util/collections.ts";
import { parameterAt } from "./application.ts";
import type { Body, Facts, Invoking } from "./facts.ts";

interface Index {
  readonly parents: Map<Node, Node>;
  readonly uses: Map<object, (Name | Select)[]>;
}

/** The type that a context converts a value to (JLS §5.2, §5.3). */
export interface Target {
  readonly type: Type;
  /** The lambda whose result the value is, if it is one. */
  readonly lambda?: Lambda;
}

export class CheckedBody {
  private built: Index | undefined;

  constructor(
    readonly program: Program,
    readonly body: Body,
    readonly facts: Facts,
  ) {}

  typeOf(node: Expression | TypeNode): Type {
    return this.facts.types.get(node) ?? UNKNOWN;
  }

  methodOf(node: Invoking): MethodSymbol | undefined {
    return this.facts.invocations.get(node)?.method;
  }

  /** The variable that a node declares or names. */
  variableOf(node: Node | undefined): VariableSymbol | undefined {
    const isVariable = node?.kind === "name" || node?.kind === "select" || node?.kind === "variable";
    return isVariable ? this.facts.variables.get(node) : undefined;
  }

  isConstant(node: Expression): boolean {
    return node.kind === "literal" || this.facts.constants.has(node);
  }

  parentOf(node: Node): Node | undefined {
    return this.index.parents.get(node);
  }

  /** The nearest first. */
  ancestorsOf(node: Node): Node[] {
    const ancestors: Node[] = [];
    for (let at = this.parentOf(node); at !== undefined; at = this.parentOf(at)) ancestors.push(at);
    return ancestors;
  }

  /** An expression with all the parentheses around it. */
  withParentheses(node: Expression): Expression {
    const parent = this.parentOf(node);
    return parent?.kind === "parenthesized" ? this.withParentheses(parent) : node;
  }

  /** Its reads and writes in this body, in source order. */
  usesOf(variable: VariableSymbol): readonly (Name | Select)[] {
    return this.index.uses.get(keyOf(variable)) ?? [];
  }

  /** Whether a variable or an array's element is assigned to, incremented or decremented. */
  isWritten(node: Expression): boolean {
    const whole = this.withParentheses(node);
    const parent = this.parentOf(whole);
    if (parent?.kind === "assign") return parent.target === whole;
    return parent?.kind === "unary" && (parent.operator === "++" || parent.operator === "--");
  }

  /** Absent where the value is no initializer, assigned value, result or argument, or where it initializes a `var`. */
  targetOf(node: Expression): Target | undefined {
    const whole = this.withParentheses(node);
    const parent = this.parentOf(whole);
    switch (parent?.kind) {
      case "variable":
        return parent.type?.kind === "varType" ? undefined : { type: this.variableOf(parent)?.type ?? UNKNOWN };
      case "assign":
        return parent.value === whole && !parent.operator ? { type: this.typeOf(parent.target) } : undefined;
      case "arrayInitializer": {
        const creation = this.parentOf(parent);
        const array = this.typeOf(creation?.kind === "newArray" ? creation : parent);
        return { type: array.kind === "array" ? array.element : UNKNOWN };
      }
      case "return":
      case "lambda": {
        const owner = this.ancestorsOf(whole).find(({ kind }) => kind === "lambda" || kind === "method");
        if (owner?.kind === "lambda")
          return { type: this.facts.functions.get(owner)?.result ?? UNKNOWN, lambda: owner };
        return { type: (owner?.kind === "method" && this.program.methodOf(owner)?.result) || UNKNOWN };
      }
      case "call":
      case "new":
      case "constructorCall":
      case "enumConstant": {
        const [position, invocation] = [parent.arguments.indexOf(whole), this.facts.invocations.get(parent)];
        if (position < 0) return undefined;
        if (invocation?.method === undefined) return { type: UNKNOWN };
        return { type: parameterAt(invocation.parameterTypes, position, invocation.spreads) ?? UNKNOWN };
      }
      default:
        return undefined;
    }
  }

  private get index(): Index {
    if (this.built !== undefined) return this.built;
    const { parents, uses } = (this.built = { parents: new Map(), uses: new Map() } as Index);
    const enter = (node: Node): void => {
      const variable = this.variableOf(node);
      if (variable && (node.kind === "name" || node.kind === "select")) append(uses, keyOf(variable), node);
      forEachChild(node, (child) => {
        parents.set(child, node);
        enter(child);
      });
    };
    if (this.body.node.kind !== "class") enter(this.body.node);
    return this.built;
  }
}

/** The same for each symbol of one declaration. A local gets a new symbol whenever its code is checked. */
export function keyOf(variable: VariableSymbol): object {
  return variable.origin?.node ?? variable;
}
