// The type parameters that a class or a method gains.

import type { CompilationUnit } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { Generic } from "./assumptions.ts";
import type { Placeholder } from "./placeholder.ts";

/** A class, which is its own `owner`, or a method. */
export interface GenericDeclaration {
  readonly unit: CompilationUnit;
  readonly owner: ClassSymbol;
  readonly node: Generic;
}

/** The type variables that one declaration has gained, or has been found to use. */
export interface Generalization extends GenericDeclaration {
  /** The node or, for a use of a written parameter, which can be withdrawn by itself, its first placeholder. */
  readonly key: Generic | Placeholder;
  readonly placeholders: Placeholder[];
}
