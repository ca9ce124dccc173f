// Finds out whether a class's private `Object[]` holds only values of its new type variable, so that a cast of an element is true.
//
//   private Object[] items;   void push(T item) { items[size++] = item; }   T pop() { return (T) items[--size]; }
//
// Every use of the array, and of each local that shares it, must be one that is known to be safe.

import { isArrayCopy, isArrayFill, returnsArrayCopy } from "../../../jdk/typing.ts";
import { ancestorsOf } from "../../../syntax/ancestors.ts";
import { type Expression, Flag, type Node } from "../../../syntax/tree.ts";
import { skipParentheses, walk } from "../../../syntax/walk.ts";
import type { Type, VariableSymbol } from "../../../types/type.ts";
import type { Entry } from "../../generate/entry.ts";
import type { SolverView } from "../../solve/rounds.ts";

/** Whether an expression is an element of a private array that holds only values of `variable`. */
export function isOwnElement({ entries }: SolverView, entry: Entry, node: Node, variable: Type): boolean {
  const field = node.kind === "index" ? variableAt(entry, node.array) : undefined;
  if (field?.owner === undefined || (field.flags & Flag.Private) === 0) return false;
  const bodies = [...entries.values()].filter(
    ({ body }) => body.unit === entry.body.unit && body.node.kind !== "class",
  );
  return new PrivateArray(field, variable).isSafeIn(bodies);
}

function variableAt({ facts }: Entry, node: Node): VariableSymbol | undefined {
  return node.kind === "name" || node.kind === "select" || node.kind === "variable"
    ? facts.variables.get(node)
    : undefined;
}

function isNull(node: Node): boolean {
  return node.kind === "literal" && node.type === "null";
}

class PrivateArray {
  /** The field, and the locals that share an array with it or fill it. It grows while the uses are tested. */
  private readonly aliases: Set<VariableSymbol>;

  constructor(
    private readonly field: VariableSymbol,
    private readonly variable: Type,
  ) {
    this.aliases = new Set([field]);
  }

  isSafeIn(bodies: readonly Entry[]): boolean {
    const declaration = this.field.origin!.node;
    const start = declaration.kind === "variable" ? declaration.initializer : undefined;
    let isSafe = start === undefined || this.isOwnArray(bodies[0], start);
    for (const alias of this.aliases)
      for (const entry of bodies)
        walk(
          entry.body.node,
          (node) => void (isSafe &&= variableAt(entry, node) !== alias || this.isSafeUse(entry, node)),
        );
    return isSafe;
  }

  private isSafeUse(entry: Entry, use: Node): boolean {
    const [parent, outer] = ancestorsOf(entry.body.unit, use);
    if (use.kind === "variable")
      return parent.kind === "variables" && (use.initializer === undefined || this.isOwnArray(entry, use.initializer));
    switch (parent.kind) {
      case "index":
        if (outer.kind === "parenthesized") return ancestorsOf(entry.body.unit, outer)[0].kind !== "assign";
        if (outer.kind !== "assign" || outer.target !== parent) return true;
        return outer.operator === undefined && this.isOwnValue(entry, outer.value);
      case "assign":
        // The value of the assignment itself would be one more name for the array.
        if (outer.kind !== "expressionStatement") return false;
        return this.isOwnArray(entry, parent.target === use ? parent.value : parent.target);
      case "variable":
        return this.isOwnArray(entry, parent);
      case "call": {
        const method = entry.facts.invocations.get(parent)?.method;
        const args = parent.arguments;
        if (method === undefined || !args.includes(use as Expression)) return false;
        if (isArrayCopy(method)) return use !== args[2] || this.isOwnArray(entry, args[0]);
        return isArrayFill(method) ? use === args[0] && this.isOwnValue(entry, args.at(-1)!) : returnsArrayCopy(method);
      }
      default:
        return parent.kind === "select" || parent.kind === "binary" || parent.kind === "forEach";
    }
  }

  /** Whether a value is `null`, a new empty array, or this array or a copy of it. A local becomes an alias. */
  private isOwnArray(entry: Entry, value: Node): boolean {
    if (value.kind === "newArray" && value.initializer === undefined) return true;
    if (value.kind === "newArray" || value.kind === "arrayInitializer")
      return (value.kind === "newArray" ? value.initializer! : value).elements.every(isNull);
    if (value.kind === "call") {
      const method = entry.facts.invocations.get(value)?.method;
      return method !== undefined && returnsArrayCopy(method) && this.isOwnArray(entry, value.arguments[0]);
    }
    const symbol = variableAt(entry, value);
    if (symbol === undefined || symbol.owner !== undefined) return symbol === this.field || isNull(value);
    this.aliases.add(symbol);
    return true;
  }

  private isOwnValue(entry: Entry, expression: Expression): boolean {
    const value = skipParentheses(expression);
    if (value.kind === "index") return this.isOwnArray(entry, value.array);
    const { constraints } = entry.generated;
    return (
      isNull(value) ||
      constraints.some((each) => each.kind === "flow" && each.span === value && each.from === this.variable)
    );
  }
}
