// Writes types as source text for one file: by simple names, with the imports that they need. It refuses what Java
// cannot say at that place.

import { isClassAccessible } from "../symbols/access.ts";
import type { Program } from "../symbols/program.ts";
import { enclosingTypeAt } from "../symbols/resolve-type.ts";
import { typeScopeAt } from "../symbols/scope-at.ts";
import type { TypeScope } from "../symbols/scope.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { describe } from "../types/describe.ts";
import type { ClassSymbol, ClassType, Type, TypeVariable } from "../types/type.ts";

/** Why a type cannot be written. The reason is stable and kebab-case. */
export class Refusal {
  readonly reason: string;
  readonly message: string;

  constructor(reason: string, message: string) {
    this.reason = reason;
    this.message = message;
  }
}

export interface Printed<T> {
  readonly value: T;
  /** The canonical names to import. */
  readonly imports: readonly string[];
}

/** Writes a type. If it cannot, `TypePrinter.print` returns the refusal. */
export type Write = (type: Type) => string;

export class TypePrinter {
  private readonly program: Program;
  private readonly unit: CompilationUnit;
  /** The simple names that earlier texts import. */
  private readonly imported = new Map<string, ClassSymbol>();
  private namesInUse: Set<string> | undefined;

  constructor(program: Program, unit: CompilationUnit) {
    this.program = program;
    this.unit = unit;
  }

  scopeAt(offset: number): TypeScope {
    return typeScopeAt(this.program, this.unit, offset);
  }

  /** What `compose` makes from types written at an offset. */
  print<T>(offset: number, compose: (write: Write) => T): Printed<T> | Refusal {
    const scope = this.scopeAt(offset);
    const imports = new Map<string, ClassSymbol>();
    let refusal: Refusal | undefined;
    const value = compose((type) => {
      const written = this.type(type, scope, imports);
      if (typeof written === "string") return written;
      refusal ??= written;
      return "";
    });
    if (refusal !== undefined) return refusal;
    for (const [name, symbol] of imports) this.imported.set(name, symbol);
    return { value, imports: [...imports.values()].map((symbol) => symbol.qualifiedName) };
  }

  private type(type: Type, scope: TypeScope, imports: Map<string, ClassSymbol>): string | Refusal {
    switch (type.kind) {
      case "primitive":
        return type.name;
      case "void":
        return "void";
      case "class":
        return this.classType(type, scope, imports);
      case "array":
        return join([this.type(type.element, scope, imports), "[]"]);
      case "wildcard":
        return type.bound === undefined ? "?" : join([`? ${type.variance} `, this.type(type.bound, scope, imports)]);
      case "variable":
        return variableName(type, scope);
      case "intersection":
        return new Refusal("intersection-type", `Java has no way to write the intersection \`${describe(type)}\` here`);
      case "null":
      case "unknown":
      case "placeholder":
      case "inference":
        return new Refusal("unknown-type", "its type depends on code that is missing or has errors");
    }
  }

  private classType(type: ClassType, scope: TypeScope, imports: Map<string, ClassSymbol>): string | Refusal {
    const { symbol, outer } = type;
    const isImplied = outer === undefined || symbol.nesting !== "member" || isOwnOuter(type, scope);
    const name = isImplied
      ? this.className(symbol, scope, imports)
      : join([this.classType(outer, scope, imports), inaccessible(symbol, scope) ?? `.${symbol.name}`]);
    if (type.arguments.length === 0) return name;
    const args = type.arguments.flatMap((argument, i) => [i === 0 ? "<" : ", ", this.type(argument, scope, imports)]);
    return join([name, ...args, ">"]);
  }

  private className(symbol: ClassSymbol, scope: TypeScope, imports: Map<string, ClassSymbol>): string | Refusal {
    const { name, packageName, enclosing } = symbol;
    if (symbol.nesting === "anonymous")
      return new Refusal("anonymous-class", "its type is an anonymous class, which has no name");
    const { sourceSets } = this.program;
    const why = sourceSets.whyHidden(symbol, sourceSets.of(this.unit));
    if (why !== undefined) return new Refusal("inaccessible-class", `the class \`${name}\` ${why}`);
    const meaning = scope.findType(name);
    if (meaning === symbol) return name;
    const hidden = new Refusal("hidden-name", `the class \`${name}\` cannot be named here`);
    if (symbol.nesting === "local") return hidden;
    if (!this.program.isExported(packageName)) {
      return new Refusal("inaccessible-class", `the package of \`${name}\` is not exported`);
    }
    const refusal = inaccessible(symbol, scope);
    if (refusal !== undefined) return refusal;
    if (enclosing !== undefined) return join([this.className(enclosing, scope, imports), `.${name}`]);
    if (packageName === "") return hidden;
    const claimed = imports.get(name) ?? this.imported.get(name);
    if (meaning === undefined && (claimed === symbol || (claimed === undefined && !this.isInUse(name)))) {
      imports.set(name, symbol);
      return name;
    }
    return scope.findType(packageName.split(".")[0]) === undefined ? symbol.qualifiedName : hidden;
  }

  /** Whether the file uses a simple name that is not in scope here: a missing class's, or one nested elsewhere. */
  private isInUse(name: string): boolean {
    if (!this.unit.file.text.includes(name)) return false;
    if (this.namesInUse === undefined) {
      const names = (this.namesInUse = new Set<string>());
      walk(this.unit, (node) => {
        if (node.kind === "name" || (node.kind === "classType" && node.qualifier === undefined)) names.add(node.name);
      });
    }
    return this.namesInUse.has(name);
  }
}

/** Whether an inner class's simple name means just this type, with these arguments for the classes around it. */
function isOwnOuter({ symbol, outer }: ClassType, scope: TypeScope): boolean {
  const meaning = scope.lookUp(symbol.name);
  if (meaning?.kind !== "class" || meaning.symbol !== symbol || meaning.fromStatic || !meaning.memberOf) return false;
  return enclosingTypeAt(meaning.memberOf.thisType, symbol) === outer;
}

function inaccessible(symbol: ClassSymbol, scope: TypeScope): Refusal | undefined {
  const from = scope.enclosingClass;
  if (from === undefined || isClassAccessible(symbol, from)) return undefined;
  return new Refusal("inaccessible-class", `the class \`${symbol.name}\` is not accessible here`);
}

function variableName(variable: TypeVariable, scope: TypeScope): string | Refusal {
  if (variable.captured !== undefined)
    return new Refusal("captured-type", "its type is the capture of a wildcard, which has no name");
  if (scope.findType(variable.name) === variable && !scope.forbids(variable.name)) return variable.name;
  return new Refusal("hidden-name", `the type variable \`${variable.name}\` cannot be named here`);
}

function join(parts: readonly (string | Refusal)[]): string | Refusal {
  return parts.find((part) => part instanceof Refusal) ?? (parts as string[]).join("");
}
