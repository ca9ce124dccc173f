import type { Assumptions } from "../../symbols/assumptions.ts";
import type { ClassDeclaration, ClassTypeNode, MethodDeclaration, New, Variable } from "../../syntax/tree.ts";
import type { Type, TypeVariable } from "../../types/type.ts";

export type Declaration = Variable | MethodDeclaration;
export type Generic = ClassDeclaration | MethodDeclaration;

/** The solver's present answers, as the checker reads them. It notes which ones a check has read. */
export class CurrentTypes implements Assumptions {
  readonly types = new Map<Declaration, Type>();
  readonly typeParameters = new Map<Generic, readonly TypeVariable[]>();
  readonly arguments = new Map<ClassTypeNode, readonly Type[]>();
  /** The `new` expressions whose missing arguments are inferred. */
  readonly inferred = new Set<New>();
  /** The types of those that stay raw after all. */
  readonly raw = new Set<ClassTypeNode>();
  private reads: Set<Declaration> | undefined = undefined;

  /** Does some work, and also returns the declarations whose types it has asked for. */
  notingReads<T>(work: () => T, reads = new Set<Declaration>()): [T, Set<Declaration>] {
    const outer = this.reads;
    this.reads = reads;
    try {
      return [work(), reads];
    } finally {
      this.reads = outer;
    }
  }

  typeOf(declaration: Declaration): Type | undefined {
    this.reads?.add(declaration);
    return this.types.get(declaration);
  }

  typeParametersOf(declaration: Generic): readonly TypeVariable[] | undefined {
    return this.typeParameters.size === 0 ? undefined : this.typeParameters.get(declaration);
  }

  argumentsOf(node: ClassTypeNode): readonly Type[] | undefined {
    return this.arguments.size === 0 ? undefined : this.arguments.get(node);
  }

  infersArguments(creation: New): boolean {
    return this.inferred.has(creation) && !this.raw.has(creation.type);
  }
}
