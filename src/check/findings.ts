// The tables that one check of a body fills.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { TypeListener } from "../symbols/resolve-type.ts";
import type {
  Binary,
  Expression,
  Lambda,
  MethodReference,
  Name,
  Pattern,
  Select,
  TypeNode,
  Variable,
} from "../syntax/tree.ts";
import type { Constant, Type, VariableSymbol } from "../types/type.ts";
import type { Facts, FunctionType, Invocation, Invoking } from "./facts.ts";

export class Findings implements Facts, TypeListener {
  readonly types = new Map<Expression | TypeNode, Type>();
  readonly qualifiers = new Set<Name | Select>();
  readonly variables = new Map<Variable | Name | Select, VariableSymbol>();
  readonly invocations = new Map<Invoking, Invocation>();
  readonly functions = new Map<Lambda | MethodReference, FunctionType>();
  readonly matched = new Map<Pattern, Type>();
  readonly steps = new Map<Binary, readonly Type[]>();
  readonly constants = new Map<Expression, Constant>();
  readonly diagnostics: Diagnostic[] = [];

  resolved(node: TypeNode, type: Type): void {
    this.types.set(node, type);
  }

  report(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
  }

  /** The value of a literal, or of another constant expression that has been checked. */
  constantOf(node: Expression): Constant | undefined {
    return node.kind === "literal" ? (node.value ?? undefined) : this.constants.get(node);
  }
}
