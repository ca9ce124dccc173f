// Tells from the declarations alone which classes and members lead to a raw type of the sources, or to a library.
//
//     class Names extends ArrayList { }          // raw: a run may change its header
//     class Teams extends ArrayList<Names> { }   // raw too: `teams.get(0)` is a `Names`
//     interface Task { void run(List args); }    // raw: a lambda implements `run` without naming it
//     class Page extends HttpServlet { }         // library: it inherits code that is not here

import { functionalMethod } from "../../symbols/functional.ts";
import type { Program } from "../../symbols/program.ts";
import type { SourceClass } from "../../symbols/source-class.ts";
import type { ClassDeclaration, CompilationUnit } from "../../syntax/tree.ts";
import { isRaw } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, MethodSymbol, Type, TypeVariable } from "../../types/type.ts";
import { append, cached } from "../../util/collections.ts";
import { partsReadByJdkClass } from "../signature-readers/jdk-readers.ts";
import { LibraryReaders } from "../signature-readers/library-readers.ts";
import { mentionedBy } from "./outside-classes.ts";

/** What some code or declaration may lead to, as bits. */
export const Reach = {
  /** A raw type that a run may fill. */
  Raw: 1,
  /** A class that may read generic signatures: one that is missing, or one of the JDK's readers. */
  Reader: 2,
  /** A class in a jar. Its code may show that it is a reader. */
  Library: 4,
  /** More classes outside the run than are worth following. They may lead to any class of the sources. */
  AnyClass: 8,
} as const;

/** Enough for the API of a small library. That of a large framework takes longer to read than its users take to check. */
const MAX_OUTSIDE_CLASSES = 300;

/** What a class outside the run leads to by itself, and the classes of the run that its signatures lead to. */
interface Behind {
  readonly reach: number;
  readonly sources: readonly ClassSymbol[];
}

export class ClassReach {
  /** The top-level and member classes of the sources. */
  readonly classes: SourceClass[] = [];
  readonly hasRawClasses: boolean;
  /** The classes in jars that have been met so far. */
  readonly libraryClasses = new Set<ClassSymbol>();
  private readonly units: ReadonlySet<CompilationUnit>;
  private readonly known = new Map<ClassSymbol, number>();
  private readonly behind = new Map<ClassSymbol, Behind>();
  private readonly modules = new Map<ClassSymbol, string | false>();
  /** The modules of the JDK that have a class of the sources, as when a part of the JDK is being rewritten. */
  private readonly ownModules = new Set<string | false>();

  constructor(private readonly program: Program) {
    this.units = new Set(program.units);
    const enter = (node: ClassDeclaration): void => {
      this.classes.push(program.classOf(node)!);
      for (const member of node.members) if (member.kind === "class") enter(member);
    };
    for (const unit of program.units) unit.classes.forEach(enter);
    for (const symbol of this.classes) if (!symbol.enclosing) this.ownModules.add(this.moduleOf(symbol));
    this.ownModules.delete(false);
    this.propagate();
    this.hasRawClasses = this.classes.some((symbol) => this.ofClass(symbol) & Reach.Raw);
  }

  /** Gives each class what its header has, and then what the classes in its header have. */
  private propagate(): void {
    const { known, classes } = this;
    const users = new Map<ClassSymbol, ClassSymbol[]>();
    for (const symbol of classes) known.set(symbol, 0);
    for (const symbol of classes) {
      const ofPart = (other: ClassSymbol): number => {
        const { reach, sources } = known.has(other) ? { reach: 0, sources: [other] } : this.behindOf(other);
        for (const each of sources) append(users, each, symbol);
        return reach;
      };
      let reach = symbol.incomplete ? Reach.Reader : 0;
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
    let found = this.known.get(symbol);
    if (found === undefined) {
      const { reach, sources } = this.behindOf(symbol);
      this.known.set(symbol, (found = sources.reduce((all, each) => all | this.known.get(each)!, reach)));
    }
    return found;
  };

  private behindOf(start: ClassSymbol): Behind {
    return cached(this.behind, start, () => {
      const sources: ClassSymbol[] = [];
      const reached = new Set([start]);
      let [reach, followed] = [0, 0];
      for (const symbol of reached) {
        if (symbol.origin && this.units.has(symbol.origin.unit)) {
          // A class of the sources that has no declaration is one that Lombok generates.
          if (this.known.has(symbol)) sources.push(symbol);
          else reach |= Reach.Raw;
          continue;
        }
        if (partsReadByJdkClass(symbol.qualifiedName) !== 0) reach |= Reach.Reader;
        if (!symbol.origin && this.moduleOf(symbol) === false) {
          this.libraryClasses.add(symbol);
          reach |= Reach.Library;
        } else if (!symbol.origin && !this.mayNameSources(symbol)) continue;
        if (++followed > MAX_OUTSIDE_CLASSES) return { reach: reach | Reach.Reader | Reach.AnyClass, sources };
        const { classes, hasMissing } = mentionedBy(symbol);
        if (hasMissing) reach |= Reach.Reader;
        for (const other of classes) reached.add(other);
      }
      return { reach, sources };
    });
  }

  /** Whether a class of the JDK may name one of the sources. `java.base` names no class of another module. */
  private mayNameSources(symbol: ClassSymbol): boolean {
    return this.moduleOf(symbol) === "java.base" ? this.ownModules.has("java.base") : this.ownModules.size > 0;
  }

  /** Returns the module of a class, or false if it is not in the JDK. The signatures of Java 8 have no modules. */
  private moduleOf(symbol: ClassSymbol): string | false {
    return cached(this.modules, symbol, () => {
      const { library } = this.program;
      const path = symbol.packageName.replaceAll(".", "/");
      return (
        library.hasPackage(path) && LibraryReaders.of(library).isInJdk(symbol) && (library.moduleOf(path)?.name ?? "")
      );
    });
  }

  ofType(type: Type, ofClass = this.ofClass, seen: readonly TypeVariable[] = []): number {
    if (type.kind === "primitive" || type.kind === "void") return 0;
    let reach = 0;
    mentions(type, (part) => {
      if (part.kind === "class") reach |= ofClass(part.symbol) | (isRaw(part) ? Reach.Raw : 0);
      else if (part.kind === "unknown") reach |= Reach.Reader;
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
