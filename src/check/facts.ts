// What the checker finds out. Facts live in these side tables, never on the tree.

import type { Diagnostic } from "../source/diagnostic.ts";
import type {
  Binary,
  Call,
  ClassDeclaration,
  CompilationUnit,
  ConstructorCall,
  EnumConstant,
  Expression,
  Initializer,
  Lambda,
  MethodDeclaration,
  MethodReference,
  Name,
  New,
  Pattern,
  Select,
  TypeNode,
  Variable,
} from "../syntax/tree.ts";
import type { ClassSymbol, Constant, MethodSymbol, Type, VariableSymbol } from "../types/type.ts";

/**
 * What is checked in one go: a member of a top-level or member class with all that it contains, local and anonymous
 * classes too. A ClassDeclaration stands for the class's header, and the rules about the class as a whole.
 */
export interface Body {
  readonly unit: CompilationUnit;
  readonly owner: ClassSymbol;
  readonly node: ClassDeclaration | MethodDeclaration | Variable | Initializer | EnumConstant;
}

export type Invoking = Call | New | ConstructorCall | MethodReference | EnumConstant;

export interface Invocation {
  /**
   * Absent where none fits, or where an `unknown` argument leaves several possible. For an anonymous class it is the
   * superclass's constructor.
   */
  readonly method: MethodSymbol | undefined;
  /** The accessible methods of that name that are not overridden, applicable or not. */
  readonly candidates: readonly MethodSymbol[];
  /** The type that was searched: the receiver's, the created one, or the enclosing class's that has the method. */
  readonly site: Type;
  /** For the method's own type parameters, written or inferred. A diamond's are in the type of its `new`. */
  readonly typeArguments: readonly Type[];
  /** The method's parameter types at this call, after substitution. */
  readonly parameterTypes: readonly Type[];
  /** The method's result at this call, after substitution and before capture. For a `new` it is the created type. */
  readonly result: Type;
  /** The method's thrown types at this call, after substitution. */
  readonly throws: readonly Type[];
  /** Whether it applies by variable arity. */
  readonly spreads: boolean;
  /** Whether an argument needed unchecked conversion, which erases the result. */
  readonly unchecked: boolean;
  /** Whether a method reference takes its receiver from the first parameter, as `String::length` does. */
  readonly unbound: boolean;
}

/** The function type (JLS §9.9) that a lambda or method reference implements. Its interface is in `Facts.types`. */
export interface FunctionType {
  readonly method: MethodSymbol;
  readonly parameterTypes: readonly Type[];
  readonly result: Type;
  readonly throws: readonly Type[];
}

/** The tables are filled as far as can be, also in code with errors and in lambdas whose target is `unknown`. */
export interface Facts {
  /** The type of each expression, after capture, and of each written type. */
  readonly types: ReadonlyMap<Expression | TypeNode, Type>;
  /** The qualifiers that name a type (which `types` returns) or a package, and so have no value. */
  readonly qualifiers: ReadonlySet<Name | Select>;
  /** What each declaration declares, and each name or field access refers to. An array's `length` is not here. */
  readonly variables: ReadonlyMap<Variable | Name | Select, VariableSymbol>;
  readonly invocations: ReadonlyMap<Invoking, Invocation>;
  readonly functions: ReadonlyMap<Lambda | MethodReference, FunctionType>;
  /** The type of the value that each pattern is matched against. */
  readonly matched: ReadonlyMap<Pattern, Type>;
  /** The type after each operator of a run that has more than one. */
  readonly steps: ReadonlyMap<Binary, readonly Type[]>;
  /** The values of constant expressions (JLS §15.29) other than literals. */
  readonly constants: ReadonlyMap<Expression, Constant>;
  readonly diagnostics: readonly Diagnostic[];
}
