// What the simple name of a type means at some point (JLS §6.3, §6.4.1). A scope never changes: it is a chain of frames.

import { type CompilationUnit, Flag } from "../syntax/tree.ts";
import { isStatic } from "../types/predicates.ts";
import type { ClassSymbol, MethodSymbol, TypeVariable } from "../types/type.ts";
import { isClassAccessible, isInheritedBy } from "./access.ts";
import type { Imports } from "./imports.ts";
import { memberClassesNamed } from "./members.ts";
import type { Program } from "./program.ts";

/** `fromStatic` tells that static code lies between the use and the declaration. */
export type Meaning =
  | {
      readonly kind: "class";
      readonly symbol: ClassSymbol;
      /** The enclosing class that has it as a member. */
      readonly memberOf?: ClassSymbol;
      readonly fromStatic?: boolean;
    }
  | { readonly kind: "variable"; readonly variable: TypeVariable; readonly fromStatic: boolean }
  | { readonly kind: "ambiguous"; readonly candidates: readonly ClassSymbol[] }
  /** An import names it, but the class is missing. */
  | { readonly kind: "missing" };

type Frame =
  | { readonly kind: "file" | "static" }
  | { readonly kind: "header" | "body" | "local"; readonly symbol: ClassSymbol }
  | { readonly kind: "method"; readonly method: MethodSymbol };

export function meaningOf(candidates: readonly ClassSymbol[]): Meaning | undefined {
  if (candidates.length > 1) return { kind: "ambiguous", candidates };
  return candidates.length === 0 ? undefined : { kind: "class", symbol: candidates[0] };
}

function variableNamed(variables: readonly TypeVariable[], name: string): TypeVariable | undefined {
  for (const variable of variables) if (variable.name === name) return variable;
  return undefined;
}

export class TypeScope {
  readonly program: Program;
  readonly unit: CompilationUnit;
  readonly imports: Imports;
  /** The innermost class whose header or body this is in. */
  readonly enclosingClass: ClassSymbol | undefined;
  /** Whether this is static code of that class. */
  readonly isStatic: boolean;
  private readonly parent: TypeScope | undefined;
  private readonly frame: Frame;

  private constructor(imports: Imports, parent: TypeScope | undefined, frame: Frame) {
    this.program = imports.program;
    this.unit = imports.unit;
    this.imports = imports;
    this.parent = parent;
    this.frame = frame;
    this.enclosingClass = frame.kind === "header" ? frame.symbol : parent?.enclosingClass;
    if (frame.kind === "local") this.isStatic = parent!.isStatic;
    else this.isStatic = frame.kind === "static" || (frame.kind === "method" && isStatic(frame.method));
  }

  static ofFile(imports: Imports): TypeScope {
    return new TypeScope(imports, undefined, { kind: "file" });
  }

  inHeaderOf(symbol: ClassSymbol): TypeScope {
    return new TypeScope(this.imports, this, { kind: "header", symbol });
  }

  inBodyOf(symbol: ClassSymbol): TypeScope {
    return new TypeScope(this.imports, this, { kind: "body", symbol });
  }

  inMethod(method: MethodSymbol): TypeScope {
    return new TypeScope(this.imports, this, { kind: "method", method });
  }

  inStaticCode(): TypeScope {
    return new TypeScope(this.imports, this, { kind: "static" });
  }

  withLocalClass(symbol: ClassSymbol): TypeScope {
    return new TypeScope(this.imports, this, { kind: "local", symbol });
  }

  /** A name that cannot be used, since it is ambiguous or imported from a missing library, is "ambiguous". */
  findType(simpleName: string): ClassSymbol | TypeVariable | "ambiguous" | undefined {
    const meaning = this.lookUp(simpleName);
    if (meaning === undefined) return undefined;
    if (meaning.kind === "class") return meaning.symbol;
    return meaning.kind === "variable" ? meaning.variable : "ambiguous";
  }

  /** Whether the name means a type variable, or an inner class of a generic class, that static code may not use. */
  forbids(simpleName: string): boolean {
    const meaning = this.lookUp(simpleName);
    if (meaning?.kind === "variable") return meaning.fromStatic;
    return meaning?.kind === "class" && isForbiddenInnerClass(meaning);
  }

  /**
   * Whether code here may use the class (JLS §6.6.1). A header lies outside the body of its class, so
   * `class Log extends ArrayList<Log.Line>` cannot name a private `Line`.
   */
  hasAccessTo(symbol: ClassSymbol): boolean {
    const { frame, enclosingClass } = this;
    if (enclosingClass === undefined) return true;
    const from = frame.kind === "header" ? enclosingClass.enclosing : enclosingClass;
    if (from !== undefined) return isClassAccessible(symbol, from);
    if (symbol.flags & (Flag.Public | Flag.Private)) return (symbol.flags & Flag.Public) !== 0;
    return symbol.packageName === enclosingClass.packageName;
  }

  lookUp(name: string): Meaning | undefined {
    return TypeScope.search(this, name);
  }

  private static search(start: TypeScope, name: string): Meaning | undefined {
    let fromStatic = false;
    for (let scope: TypeScope | undefined = start; scope !== undefined; scope = scope.parent) {
      const { frame } = scope;
      switch (frame.kind) {
        case "local":
          if (frame.symbol.name === name) return { kind: "class", symbol: frame.symbol };
          break;
        case "method":
        case "header": {
          const owner = frame.kind === "method" ? frame.method : frame.symbol;
          const variable = variableNamed(owner.typeParameters, name);
          if (variable !== undefined) return { kind: "variable", variable, fromStatic };
          fromStatic ||= isStatic(owner);
          break;
        }
        case "body": {
          const meaning = memberMeaning(frame.symbol, name, fromStatic);
          if (meaning !== undefined) return meaning;
          break;
        }
        case "static":
          fromStatic = true;
          break;
        case "file":
          break;
      }
    }
    return start.imports.findClass(name);
  }

  /** The local class of that name in the innermost method, if there is one. */
  localClassNamed(name: string): ClassSymbol | undefined {
    if (this.frame.kind !== "local") return undefined;
    return this.frame.symbol.name === name ? this.frame.symbol : this.parent?.localClassNamed(name);
  }

  /** Whether a name that is not found may yet exist, in a missing supertype or package. */
  get mayHideTypes(): boolean {
    if (this.frame.kind === "body" && this.frame.symbol.incomplete) return true;
    return this.parent?.mayHideTypes ?? this.imports.hasMissingPackage;
  }

  /** Most of the type names in scope, for suggestions. */
  visibleNames(): string[] {
    const { frame } = this;
    const names = this.parent?.visibleNames() ?? this.imports.visibleNames();
    if (frame.kind === "local") names.push(frame.symbol.name);
    if (frame.kind === "method") names.push(...frame.method.typeParameters.map((variable) => variable.name));
    if (frame.kind === "header") names.push(...frame.symbol.typeParameters.map((variable) => variable.name));
    for (const member of (frame.kind === "body" && frame.symbol.origin?.node.members) || []) {
      if (member.kind === "class") names.push(member.name);
    }
    return names;
  }
}

/** A class's own member hides its type parameter of that name, which hides an inherited member. */
function memberMeaning(owner: ClassSymbol, name: string, fromStatic: boolean): Meaning | undefined {
  const all = memberClassesNamed(owner, name);
  if (all.length === 0) return undefined;
  if (all[0].enclosing !== owner && variableNamed(owner.typeParameters, name)) return undefined;
  const members = all.filter((symbol) => isInheritedBy(owner, symbol.flags, symbol.enclosing!));
  return members.length === 1 ? { kind: "class", symbol: members[0], memberOf: owner, fromStatic } : meaningOf(members);
}

export function isForbiddenInnerClass({ symbol, memberOf, fromStatic }: Meaning & { kind: "class" }): boolean {
  if (fromStatic !== true || memberOf === undefined || symbol.thisType.outer === undefined) return false;
  return memberOf.thisType.arguments.length > 0 || memberOf.thisType.outer !== undefined;
}
