// The names that a file sees at its top level: its own classes, its package and its imports (JLS §7.3, §7.5).

import { type CompilationUnit, Flag, type Import } from "../syntax/tree.ts";
import { isStatic } from "../types/predicates.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../types/type.ts";
import { fieldsNamed, memberClassesNamed, methodsNamed } from "./members.ts";
import type { Program } from "./program.ts";
import { type Meaning, meaningOf } from "./scope.ts";
import { packageOf } from "./source-index.ts";

/** A static member, and the class that the import names. */
export interface Imported<Member> {
  readonly member: Member;
  readonly from: ClassSymbol;
}

export function lastName(dottedName: string): string {
  return dottedName.slice(dottedName.lastIndexOf(".") + 1);
}

export function qualifierOf(dottedName: string): string {
  return dottedName.slice(0, Math.max(dottedName.lastIndexOf("."), 0));
}

export class Imports {
  readonly program: Program;
  readonly unit: CompilationUnit;
  readonly packageName: string;
  /** By the simple name that they import. */
  private readonly single = new Map<string, Import[]>();
  private readonly onDemand: Import[] = [];
  private readonly meanings = new Map<string, Meaning | undefined>();
  private readonly holders = new Map<Import, ClassSymbol | undefined>();

  constructor(program: Program, unit: CompilationUnit) {
    this.program = program;
    this.unit = unit;
    this.packageName = packageOf(unit);
    for (const node of unit.imports) {
      if (node.form === "module") continue;
      if (node.onDemand) this.onDemand.push(node);
      else this.single.set(lastName(node.name), [...(this.single.get(lastName(node.name)) ?? []), node]);
    }
  }

  /** The class whose members a static or on-demand import brings in. */
  holderOf(node: Import): ClassSymbol | undefined {
    if (this.holders.has(node)) return this.holders.get(node);
    const name = node.onDemand ? node.name : qualifierOf(node.name);
    const isPackage = node.form === "type" && this.program.hasPackage(name);
    const holder = isPackage ? undefined : this.program.findClass(name, this.unit);
    this.holders.set(node, holder);
    return holder;
  }

  findClass(name: string): Meaning | undefined {
    let meaning = this.meanings.get(name);
    if (meaning === undefined && !this.meanings.has(name)) {
      meaning = this.search(name);
      if (meaning !== undefined || this.program.openHeaders === 0) this.meanings.set(name, meaning);
    }
    return meaning;
  }

  private search(name: string): Meaning | undefined {
    const { program, unit, packageName } = this;
    const own = unit.classes.find((declaration) => declaration.name === name && !declaration.implicit);
    if (own !== undefined) return { kind: "class", symbol: program.classIn(unit, own) };
    for (const node of this.single.get(name) ?? []) {
      const symbol = node.form === "type" ? program.findClass(node.name, unit) : this.classesFrom(node, name)[0];
      if (symbol !== undefined) return { kind: "class", symbol };
      if (node.form === "type") return { kind: "missing" };
    }
    const sibling = program.topLevelClass(packageName, name, unit);
    if (sibling !== undefined) return { kind: "class", symbol: sibling };
    const demanded = [
      ...this.onDemand.flatMap((node) => this.classesFrom(node, name)),
      ...this.classInPackage("java.lang", name),
    ];
    const found = demanded.length > 0 ? demanded : this.modulePackages().flatMap((p) => this.classInPackage(p, name));
    if (found.length > 0) return meaningOf([...new Set(found)]);
    const secondary = program.secondaryClass(packageName, name, unit);
    return secondary && { kind: "class", symbol: secondary };
  }

  private classInPackage(packageName: string, name: string): ClassSymbol[] {
    const symbol = this.program.topLevelClass(packageName, name, this.unit);
    return symbol !== undefined && this.canImport(symbol.flags, symbol) ? [symbol] : [];
  }

  private classesFrom(node: Import, name: string): readonly ClassSymbol[] {
    const holder = this.holderOf(node);
    if (holder === undefined) return node.form === "type" ? this.classInPackage(node.name, name) : [];
    // javac's `import C.*` brings in only the classes that C itself declares.
    const members = node.form === "type" ? [holder.memberClass(name) ?? []].flat() : memberClassesNamed(holder, name);
    return members.filter(
      (symbol) => (node.form === "type" || isStatic(symbol)) && this.canImport(symbol.flags, symbol),
    );
  }

  private canImport(flags: number, owner: ClassSymbol): boolean {
    return (flags & Flag.Public) !== 0 || ((flags & Flag.Private) === 0 && owner.packageName === this.packageName);
  }

  /** What the module imports export (JLS §7.5.5). A compact source file imports `java.base`. */
  private modulePackages(): string[] {
    const names = new Set(this.unit.imports.filter((node) => node.form === "module").map((node) => node.name));
    if (this.unit.classes[0]?.implicit) names.add("java.base");
    const packages: string[] = [];
    for (const name of names) {
      const module = this.program.library.findModule(name);
      for (const required of module?.requiresTransitive ?? []) names.add(required);
      if (name === "java.se") names.add("java.base");
      packages.push(...(module?.exports ?? []).map((exported) => exported.replaceAll("/", ".")));
    }
    return packages;
  }

  /** Single imports hide those on demand. */
  staticFields(name: string): readonly Imported<VariableSymbol>[] {
    const single = this.staticMembers(this.single.get(name), (holder) => fieldsNamed(holder, name));
    return single.length > 0 ? single : this.staticMembers(this.onDemand, (holder) => fieldsNamed(holder, name));
  }

  staticMethods(name: string, form: "single" | "onDemand"): readonly Imported<MethodSymbol>[] {
    const nodes = form === "single" ? this.single.get(name) : this.onDemand;
    return this.staticMembers(nodes, (holder) => methodsNamed(holder, name));
  }

  private staticMembers<Member extends MethodSymbol | VariableSymbol>(
    nodes: readonly Import[] | undefined,
    membersOf: (holder: ClassSymbol) => readonly Member[],
  ): Imported<Member>[] {
    const found: Imported<Member>[] = [];
    for (const node of nodes ?? []) {
      const from = node.form === "static" ? this.holderOf(node) : undefined;
      if (from === undefined) continue;
      for (const member of membersOf(from)) {
        if (!isStatic(member) || !this.canImport(member.flags, member.owner!)) continue;
        if (!found.some((other) => other.member === member)) found.push({ member, from });
      }
    }
    return found;
  }

  /** Whether a module import or an import on demand names something that is not there. */
  get hasMissingPackage(): boolean {
    return this.unit.imports.some((node) => {
      if (node.form === "module") return this.program.library.findModule(node.name) === undefined;
      return node.onDemand && this.holderOf(node) === undefined && !this.program.hasPackage(node.name);
    });
  }

  /** Whether a static import that does not resolve might have supplied this name. */
  mayHideMember(name: string): boolean {
    if (this.single.get(name)?.some((node) => node.form === "static")) return true;
    return this.hasMissingStatics(name, "onDemand");
  }

  /** Whether a static import of that form names a class that is missing, or that has a missing supertype. */
  hasMissingStatics(name: string, form: "single" | "onDemand"): boolean {
    const nodes = form === "single" ? this.single.get(name) : this.onDemand;
    return nodes?.some((node) => node.form === "static" && (this.holderOf(node)?.incomplete ?? true)) ?? false;
  }

  visibleNames(): string[] {
    const packages = [this.packageName, "java.lang", ...this.onDemand.map((node) => node.name)];
    return [...this.single.keys(), ...packages.flatMap((name) => this.program.classNamesIn(name))];
  }
}
