// One view of the sources and libraries. Making it costs nothing: every symbol is found and completed on first use.

import type { Library } from "../classpath/library.ts";
import type { ClassDeclaration, CompilationUnit, EnumConstant, MethodDeclaration, Variable } from "../syntax/tree.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../types/type.ts";
import { Types } from "../types/types.ts";
import { cached } from "../util/collections.ts";
import type { Assumptions } from "./assumptions.ts";
import type { Build, SourceSet } from "./build.ts";
import { Imports } from "./imports.ts";
import { LibraryClass } from "./library-class.ts";
import { memberClassesNamed } from "./members.ts";
import { namesPackage } from "./named-packages.ts";
import { TypeScope } from "./scope.ts";
import { SourceClass } from "./source-class.ts";
import { SourceIndex, type SourcePath } from "./source-index.ts";
import { SourceSets } from "./source-sets.ts";

export interface ProgramOptions {
  /** Trees may be shared with other programs. */
  readonly units: readonly CompilationUnit[];
  readonly context?: SourcePath | undefined;
  readonly library: Library;
  /** The language level. The default is the newest. */
  readonly release?: number | undefined;
  readonly build?: Build | undefined;
  readonly assumptions?: Assumptions | undefined;
}

const NEWEST_RELEASE = 25;

export class Program {
  readonly units: readonly CompilationUnit[];
  readonly library: Library;
  readonly release: number;
  readonly assumptions: Assumptions | undefined;
  readonly build: Build;
  readonly sourceSets: SourceSets;
  readonly types = new Types((name) => this.findClass(name));
  /** How many classes are resolving the names of their supertypes. Look-ups meanwhile are not remembered. */
  openHeaders = 0;

  private readonly sources: SourceIndex;
  private readonly scopes = new Map<CompilationUnit, TypeScope>();
  private readonly classes = new Map<ClassDeclaration, SourceClass>();
  private readonly libraryClasses = new Map<string, ClassSymbol | undefined>();
  private readonly methods = new Map<MethodDeclaration, MethodSymbol>();
  private readonly fields = new Map<Variable | EnumConstant, VariableSymbol>();
  /** The classes whose members are not yet in `methods` and `fields`. */
  private readonly unlisted: SourceClass[] = [];
  private enteredAll = false;
  private readonly namedPackages = new Map<string, boolean>();

  constructor(options: ProgramOptions) {
    this.units = options.units;
    this.library = options.library;
    this.release = options.release ?? NEWEST_RELEASE;
    this.assumptions = options.assumptions;
    this.build = options.build ?? {};
    this.sourceSets = new SourceSets(this.build.sourceSets);
    this.sources = new SourceIndex(options.units, options.context, this.sourceSets);
  }

  /** Call it whenever an answer of the assumptions has changed. Less is forgotten if only missing types have. */
  assumptionsChanged(which: "missing-types" | "any" = "any"): void {
    this.types.epoch++;
    if (which === "any") this.types.writtenEpoch++;
  }

  /** A top-level or member class, by its dotted name. With `from`, it is the one that this file's source set has. */
  findClass(dottedName: string, from?: CompilationUnit): ClassSymbol | undefined {
    const dot = dottedName.lastIndexOf(".");
    const qualifier = dottedName.slice(0, Math.max(dot, 0));
    const name = dottedName.slice(dot + 1);
    const top = this.topLevelClass(qualifier, name, from);
    if (top !== undefined) return top;
    const outer = dot < 0 || this.hasPackage(qualifier) ? undefined : this.findClass(qualifier, from);
    return outer ? memberClassesNamed(outer, name)[0] : this.secondaryClass(qualifier, name, from);
  }

  /** Sources win over libraries. */
  topLevelClass(packageName: string, name: string, from?: CompilationUnit): ClassSymbol | undefined {
    const origin = this.sources.find(packageName, name, from);
    if (origin !== undefined) return this.classIn(origin.unit, origin.node);
    const symbol = this.binaryClass(packageName === "" ? name : `${packageName.replaceAll(".", "/")}/${name}`);
    return symbol?.nesting === "top" && symbol.origin === undefined ? symbol : undefined;
  }

  /** The source sets that declare a top-level class of that name. */
  setsDeclaring(packageName: string, name: string): SourceSet[] {
    return this.sources.findAll(packageName, name).flatMap(({ unit }) => this.sourceSets.of(unit) ?? []);
  }

  /** A class on the source path in a file of another name. This parses a whole folder, so it is the last resort. */
  secondaryClass(packageName: string, name: string, from?: CompilationUnit): ClassSymbol | undefined {
    const origin = this.sources.findSecondary(packageName, name, from);
    return origin && this.classIn(origin.unit, origin.node);
  }

  /** The class that a class file means by an internal name. */
  binaryClass(internalName: string): ClassSymbol | undefined {
    let symbol = this.libraryClasses.get(internalName);
    if (symbol === undefined && !this.libraryClasses.has(internalName)) {
      this.libraryClasses.set(internalName, undefined);
      this.libraryClasses.set(internalName, (symbol = this.loadClass(internalName)));
    }
    return symbol;
  }

  private loadClass(internalName: string): ClassSymbol | undefined {
    const slash = internalName.lastIndexOf("/");
    const packageName = internalName.slice(0, Math.max(slash, 0)).replaceAll("/", ".");
    const origin = this.sources.find(packageName, internalName.slice(slash + 1));
    if (origin !== undefined) return this.classIn(origin.unit, origin.node);
    const info = this.library.findClass(internalName);
    if (info === undefined) return undefined;
    const outer = info.nesting && this.binaryClass(info.nesting.outerName);
    if (info.nesting && outer?.origin) return outer.memberClass(info.nesting.simpleName);
    return new LibraryClass(this, info, packageName, outer);
  }

  hasSourcesIn(packageName: string): boolean {
    return this.sources.hasPackage(packageName);
  }

  hasPackage(packageName: string): boolean {
    return this.hasSourcesIn(packageName) || this.library.hasPackage(packageName.replaceAll(".", "/"));
  }

  /**
   * False only for a package that its JDK module keeps to itself. One that the sources are part of, or already
   * name, must have been exported to them.
   */
  isExported(packageName: string): boolean {
    const slashed = packageName.replaceAll(".", "/");
    const module = this.library.moduleOf(slashed);
    if (module === undefined || module.exports.includes(slashed) || this.sources.hasPackage(packageName)) return true;
    return cached(this.namedPackages, packageName, () => this.units.some((unit) => namesPackage(unit, packageName)));
  }

  /** The simple names of a package's top-level classes, as far as they are known without parsing. */
  classNamesIn(packageName: string): readonly string[] {
    const compiled = this.library.classNames(packageName.replaceAll(".", "/"));
    const names = compiled.map((name) => name.slice(name.lastIndexOf("/") + 1)).filter((name) => !name.includes("$"));
    return [...this.sources.namesIn(packageName), ...names];
  }

  /** The scope at the top level of a file. */
  scopeOf(unit: CompilationUnit): TypeScope {
    let scope = this.scopes.get(unit);
    if (scope === undefined) this.scopes.set(unit, (scope = TypeScope.ofFile(new Imports(this, unit))));
    return scope;
  }

  /** The symbol of a top-level class of that file. */
  classIn(unit: CompilationUnit, declaration: ClassDeclaration): SourceClass {
    return this.declareClass(declaration, this.scopeOf(unit), "top");
  }

  /** The one symbol of a declaration. `scope` is the one around it, and counts only the first time. */
  declareClass(declaration: ClassDeclaration, scope: TypeScope, nesting: ClassSymbol["nesting"]): SourceClass {
    let symbol = this.classes.get(declaration);
    if (symbol === undefined) {
      this.classes.set(declaration, (symbol = new SourceClass(declaration, scope, nesting)));
      this.unlisted.push(symbol);
      symbol.declareMemberClasses();
    }
    return symbol;
  }

  /** A local or anonymous class has a symbol once the body around it has been checked. */
  classOf(declaration: ClassDeclaration): SourceClass | undefined {
    if (!this.classes.has(declaration)) this.enterAll();
    return this.classes.get(declaration);
  }

  methodOf(declaration: MethodDeclaration): MethodSymbol | undefined {
    if (!this.methods.has(declaration)) this.listMembers(() => this.methods.has(declaration));
    return this.methods.get(declaration);
  }

  /** Also for a record component or an enum constant. */
  fieldOf(declaration: Variable | EnumConstant): VariableSymbol | undefined {
    if (!this.fields.has(declaration)) this.listMembers(() => this.fields.has(declaration));
    return this.fields.get(declaration);
  }

  private enterAll(): void {
    if (this.enteredAll) return;
    this.enteredAll = true;
    for (const unit of this.units) for (const declaration of unit.classes) this.classIn(unit, declaration);
  }

  private listMembers(isDone: () => boolean): void {
    while (!isDone()) {
      if (this.unlisted.length === 0) this.enterAll();
      const members = this.unlisted.pop()?.members;
      if (members === undefined) return;
      for (const [node, method] of members.methodByNode) this.methods.set(node, method);
      for (const [node, field] of members.fieldByNode) this.fields.set(node, field);
    }
  }
}
