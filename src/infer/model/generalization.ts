// The type parameters that a class or a method gains.

import type { CompilationUnit } from "../../syntax/tree.ts";
import { typeVariable } from "../../types/construct.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../types/type.ts";
import { Types } from "../../types/types.ts";
import type { Generic } from "./assumptions.ts";
import type { Placeholder } from "./placeholder.ts";

/** A class, which is its own `owner`, or a method. */
export interface GenericDeclaration {
  readonly unit: CompilationUnit;
  readonly owner: ClassSymbol;
  readonly node: Generic;
}

/** A type variable that has no name yet. Its bound may mention it: `T extends Comparable<T>`. */
export function newVariable({ object }: Types, boundOf?: (variable: TypeVariable) => Type | undefined): TypeVariable {
  const variable = typeVariable("", object);
  variable.upper = boundOf?.(variable) ?? object;
  return variable;
}

/** The type variables that one declaration has gained, or has been found to use. */
export interface Generalization extends GenericDeclaration {
  /** The node or, for a use of a written parameter, which can be withdrawn by itself, its first placeholder. */
  readonly key: Generic | Placeholder;
  readonly placeholders: Placeholder[];
}
