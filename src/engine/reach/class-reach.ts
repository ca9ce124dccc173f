// Tells from the declarations alone which classes and members lead to a raw type of the sources, or to a library.
//
//     class Names extends ArrayList { }          // raw: a run may change its header
//     class Teams extends ArrayList<Names> { }   // raw too: `teams.get(0)` is a `Names`
//     interface Task { void run(List args); }    // raw: a lambda implements `run` without naming it
//     class Page extends HttpServlet { }         // foreign: it inherits code that is not here

import { functionalMethod } from "../../symbols/functional.ts";
import type { Program } from "../../symbols/program.ts";
import type { SourceClass } from "../../symbols/source-class.ts";
import type { ClassDeclaration, CompilationUnit } from "../../syntax/tree.ts";
import { isRaw } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, MethodSymbol, Type, TypeVariable } from "../../types/type.ts";
import { append } from "../../util/collections.ts";
import { partsReadByJdkClass } from "../signature-readers/jdk-readers.ts";
import { LibraryReaders } from "../signature-readers/library-readers.ts";

/** What some code or declaration may lead to, as bits. */
export const Reach = {
  /** A raw type that a run may fill. */
  Raw: 1,
  /** A class that is missing, or in a jar or on the source path, or one of the JDK that reads generic signatures. */
  Foreign: 2,
} as const;

export class ClassReach {
  /** The top-level and member classes of the sources. */
  readonly classes: SourceClass[] = [];
  /** Whether any of them is raw. Foreign code may then lead to it, as a jar that was compiled against the sources does. */
  readonly hasRawClasses: boolean;
  private readonly units: ReadonlySet<CompilationUnit>;
  private readonly known = new Map<ClassSymbol, number>();
  /** The modules of the JDK that have a raw class of the sources, as when a part of the JDK is being rewritten. */
  private readonly rawModules = new Set<string>();

  constructor(private readonly program: Program) {
    this.units = new Set(program.units);
    const enter = (node: ClassDeclaration): void => {
      this.classes.push(program.classOf(node)!);
      for (const member of node.members) if (member.kind === "class") enter(member);
    };
    for (const unit of program.units) unit.classes.forEach(enter);
    this.propagate();
    const raw = this.classes.filter((symbol) => this.ofClass(symbol) & Reach.Raw);
    this.hasRawClasses = raw.length > 0;
    for (const symbol of raw) {
      const module = this.moduleOf(symbol);
      if (module !== undefined) this.rawModules.add(module);
    }
    if (this.rawModules.size > 0) this.propagate();
  }

  /** Gives each class what its header has, and then what the classes in its header have. */
  private propagate(): void {
    const { known, classes } = this;
    const users = new Map<ClassSymbol, ClassSymbol[]>();
    known.clear();
    for (const symbol of classes) known.set(symbol, 0);
    for (const symbol of classes) {
      const ofPart = (other: ClassSymbol): number => {
        if (other.origin) append(users, other, symbol);
        return this.ofClass(other);
      };
      let reach = symbol.incomplete ? Reach.Foreign : 0;
      for (const type of headerTypes(symbol)) reach |= this.ofType(type, ofPart);
      for (const other of symbol.permitted) reach |= ofPart(other);
      if (symbol.isInner && symbol.enclosing) reach |= ofPart(symbol.enclosing);
      known.set(symbol, reach);
    }
    const changed: ClassSymbol[] = classes.filter((symbol) => known.get(symbol) !== 0);
    for (let symbol; (symbol = changed.pop());) {
      for (const user of users.get(symbol) ?? []) {
        const reach = known.get(user)! | known.get(symbol)!;
        if (reach !== known.get(user)) changed.push(user);
        known.set(user, reach);
      }
    }
  }

  readonly ofClass = (symbol: ClassSymbol): number => {
    let reach = this.known.get(symbol);
    if (reach === undefined) this.known.set(symbol, (reach = this.ofOtherClass(symbol)));
    return reach;
  };

  private ofOtherClass(symbol: ClassSymbol): number {
    // A class of the sources that has no declaration is one that Lombok generates.
    if (symbol.origin) return this.units.has(symbol.origin.unit) ? Reach.Raw : Reach.Foreign;
    const module = this.moduleOf(symbol);
    if (module === undefined || partsReadByJdkClass(symbol.qualifiedName) !== 0) return Reach.Foreign;
    // `java.base` names no class of another module.
    const mayNameRawClass = module === "java.base" ? this.rawModules.has(module) : this.rawModules.size > 0;
    return mayNameRawClass ? Reach.Foreign : 0;
  }

  /** Absent for a class that is not in the JDK. Signatures of Java 8 have no modules. */
  private moduleOf(symbol: ClassSymbol): string | undefined {
    const { library } = this.program;
    const path = symbol.packageName.replaceAll(".", "/");
    if (!library.hasPackage(path) || !LibraryReaders.of(library).isInJdk(symbol)) return undefined;
    return library.moduleOf(path)?.name ?? "";
  }

  ofType(type: Type, ofClass = this.ofClass, seen: readonly TypeVariable[] = []): number {
    if (type.kind === "primitive" || type.kind === "void") return 0;
    let reach = 0;
    mentions(type, (part) => {
      if (part.kind === "class") reach |= ofClass(part.symbol) | (isRaw(part) ? Reach.Raw : 0);
      else if (part.kind === "unknown") reach |= Reach.Foreign;
      else if (part.kind === "variable" && !seen.includes(part))
        reach |= this.ofType(part.upper, ofClass, [...seen, part]);
      return false;
    });
    return reach;
  }

  ofMethod({ result, parameterTypes, typeParameters }: MethodSymbol): number {
    let reach = this.ofType(result);
    for (const type of parameterTypes) reach |= this.ofType(type);
    for (const type of typeParameters) reach |= this.ofType(type);
    return reach;
  }
}

/** The types that code can get at through a class without naming any of its members. */
function headerTypes(symbol: ClassSymbol): Type[] {
  const { typeParameters, superclass, interfaces, components } = symbol;
  const method = functionalMethod(symbol);
  return [
    ...typeParameters,
    ...(superclass ? [superclass] : []),
    ...interfaces,
    ...components.map(({ type }) => type),
    ...(method?.owner.origin ? [method.result, ...method.parameterTypes, ...method.typeParameters] : []),
  ];
}
