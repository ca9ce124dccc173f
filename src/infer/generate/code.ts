// Walks the code of a body. Expressions, statements and local classes contain each other, so they meet in this
// interface and each has a module of its own.

import type { ClassDeclaration, Expression, Statement } from "../../syntax/tree.ts";
import type { Type } from "../../types/type.ts";
import type { FlowManner } from "../model/constraint.ts";
import type { ConstraintGenerator } from "./generator.ts";

/**
 * Where an expression's value goes. `alone`: nowhere that could tell its type. `passed`: to a parameter or a branch.
 * `assigned`: to a variable or a result.
 */
export type Destination = "alone" | "passed" | "assigned";

export interface Code extends ConstraintGenerator {
  /** The type of an expression, with placeholders. */
  typeOf(expression: Expression, destination?: Destination): Type;
  /** Collects an expression whose value goes to a target of that type. */
  flowInto(expression: Expression, target: Type, destination: Destination, manner?: FlowManner): void;
  statement(statement: Statement): void;
  localClass(declaration: ClassDeclaration): void;
}
