import type { ClassDeclaration, ClassTypeNode, MethodDeclaration, New, Variable } from "../syntax/tree.ts";
import type { Type, TypeVariable } from "../types/type.ts";

/**
 * The solver's present guesses, which symbols and the checker read as if they were written in the source.
 * The answers change between checks, so nothing that depends on one is cached past `Program.assumptionsChanged`.
 */
export interface Assumptions {
  /**
   * The whole type of a variable, or the result of a method, that has none written or has `var`. Without an answer a
   * `var` keeps Java's meaning and the others are `unknown`.
   */
  typeOf(declaration: Variable | MethodDeclaration): Type | undefined;
  /** The type parameters that a declaration gains, after the written ones. */
  typeParametersOf(declaration: ClassDeclaration | MethodDeclaration): readonly TypeVariable[] | undefined;
  /** The arguments of a supertype, a cast or a pattern whose class is written without any. */
  argumentsOf(node: ClassTypeNode): readonly Type[] | undefined;
  /** Whether `new C(…)` is read as `new C<>(…)` when C is generic. */
  infersArguments(creation: New): boolean;
}
