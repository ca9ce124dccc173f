// The type parameters of a source class or method: the written ones, made once, then the assumed ones.

import type { ClassDeclaration, MethodDeclaration } from "../syntax/tree.ts";
import { intersection, NO_TYPES, typeVariable, UNKNOWN } from "../types/construct.ts";
import { isUnknown } from "../types/predicates.ts";
import type { Type, TypeVariable } from "../types/type.ts";
import { resolveType } from "./resolve-type.ts";
import type { TypeScope } from "./scope.ts";

export class TypeParameters {
  private readonly node: ClassDeclaration | MethodDeclaration;
  private readonly scope: TypeScope;
  private variables: readonly TypeVariable[] | undefined;
  private hasBounds = false;

  constructor(node: ClassDeclaration | MethodDeclaration, scope: TypeScope) {
    this.node = node;
    this.scope = scope;
  }

  get all(): readonly TypeVariable[] {
    const written = this.node.typeParameters.length === 0 ? NO_TYPES : this.written;
    const assumed = this.scope.program.assumptions?.typeParametersOf(this.node);
    if (assumed === undefined || assumed.length === 0) return written;
    return written.length === 0 ? assumed : [...written, ...assumed];
  }

  private get written(): readonly TypeVariable[] {
    const nodes = this.node.typeParameters;
    const { program } = this.scope;
    const variables = (this.variables ??= nodes.map((node) => typeVariable(node.name, program.types.object)));
    // A bound may name an inherited class, so it waits until the supertypes have their names.
    if (this.hasBounds || program.openHeaders > 0) return variables;
    this.hasBounds = true;
    nodes.forEach((node, i) => {
      if (node.bounds.length === 0) return;
      const bounds = node.bounds.map((bound) => resolveType(bound, this.scope));
      const isUsable = !bounds.some((bound) => isUnknown(bound) || leadsTo(bound, variables[i]));
      variables[i].upper = isUsable ? intersection(bounds) : UNKNOWN;
    });
    return variables;
  }
}

function leadsTo(bound: Type, variable: TypeVariable): boolean {
  if (bound.kind === "intersection") return bound.types.some((part) => leadsTo(part, variable));
  return bound === variable || (bound.kind === "variable" && leadsTo(bound.upper, variable));
}
