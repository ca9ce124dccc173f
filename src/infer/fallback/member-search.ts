// Finds the classes that have the members used on a value: in the sources, the imports, java.lang, then the libraries.

import { COMMON_PACKAGES, LIKELIEST_CLASSES } from "../../jdk/typing.ts";
import { isClassAccessible } from "../../symbols/access.ts";
import { functionalMethod } from "../../symbols/functional.ts";
import type { Program } from "../../symbols/program.ts";
import { Flag, type ClassDeclaration, type CompilationUnit } from "../../syntax/tree.ts";
import { classType } from "../../types/construct.ts";
import { isSubclass, supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, ClassType } from "../../types/type.ts";
import { append } from "../../util/collections.ts";
import { isMadeUp } from "./functional-interfaces.ts";

export interface Query {
  readonly unit: CompilationUnit;
  readonly from: ClassSymbol;
  /** The names of the members used. */
  readonly members: readonly string[];
  readonly accepts: (type: ClassType) => boolean;
  /** Whether to go beyond the sources, the imports and java.lang. */
  readonly wide: boolean;
}

/** Some classes, with an index by member name that is built on first use. */
class Tier {
  private readonly list: () => readonly ClassSymbol[];
  private classes: readonly ClassSymbol[] | undefined;
  private declaring: Map<string, ClassSymbol[]> | undefined;

  constructor(list: () => readonly ClassSymbol[]) {
    this.list = list;
  }

  get all(): readonly ClassSymbol[] {
    return (this.classes ??= this.list());
  }

  declarersOf(member: string): readonly ClassSymbol[] {
    if (this.declaring === undefined) {
      this.declaring = new Map();
      for (const symbol of this.all)
        for (const name of [...symbol.methods.keys(), ...symbol.fields.keys()]) append(this.declaring, name, symbol);
    }
    return this.declaring.get(member) ?? [];
  }
}

export class MemberSearch {
  private readonly program: Program;
  private readonly sources: Tier;
  private readonly language: Tier;
  private readonly libraries: readonly Tier[];
  private readonly packages = new Map<string, Tier>();
  private readonly imported = new Map<CompilationUnit, readonly Tier[]>();

  constructor(program: Program) {
    this.program = program;
    this.sources = new Tier(() =>
      program.units.flatMap((unit) => (isMadeUp(unit) ? [] : unit.classes.flatMap((each) => this.declared(each)))),
    );
    this.language = new Tier(() => this.classesIn("java.lang"));
    const packages = (): string[] => program.library.packageNames().map((name) => name.replaceAll("/", "."));
    const isJdk = (name: string): boolean => program.library.moduleOf(name.replaceAll(".", "/")) !== undefined;
    const tierOf = (test: (name: string) => boolean): Tier =>
      new Tier(() =>
        packages().flatMap((name) => (test(name) && program.isExported(name) ? this.classesIn(name) : [])),
      );
    this.libraries = [
      new Tier(() => COMMON_PACKAGES.flatMap((name) => this.classesIn(name))),
      tierOf((name) => !isJdk(name) || name.startsWith("java.")),
      tierOf((name) => isJdk(name) && name.startsWith("javax.")),
    ];
  }

  /** The most general classes that fit, from the first tier that has any, the likeliest first. */
  find(query: Query): ClassType[] {
    const near = this.tiersNear(query.unit);
    const fitting = (symbols: readonly ClassSymbol[]): ClassSymbol[] =>
      [...new Set(symbols)].filter((each) => isClassAccessible(each, query.from) && query.accepts(classType(each)));
    for (const tier of query.wide ? [...near, ...this.libraries] : near) {
      let found = fitting(query.members.flatMap((member) => tier.declarersOf(member)));
      // A class may inherit all the members, each from another supertype.
      if (found.length === 0 && near.includes(tier) && tier !== this.language) found = fitting(tier.all);
      const above = fitting(found.flatMap((symbol) => [...supertypesOf(symbol).keys()]));
      if (found.length > 0) return rank([...new Set([...found, ...above])], query).map((symbol) => classType(symbol));
    }
    return [];
  }

  private tiersNear(unit: CompilationUnit): Tier[] {
    const [named, onDemand] = this.importsOf(unit);
    // A source class of another package that the file does not import is less likely meant than `String`.
    return [this.sourcesIn(unit.package?.name ?? ""), named, this.language, onDemand, this.sources];
  }

  /** Those of a file itself, of its package, and that it imports by name. */
  functionalInterfacesNear(unit: CompilationUnit): ClassType[] {
    const near = [...this.sourcesIn(unit.package?.name ?? "").all, ...this.importsOf(unit)[0].all];
    const distance = ({ origin }: ClassSymbol): number => Number(origin?.unit !== unit);
    return near
      .filter((symbol) => functionalMethod(symbol) !== undefined)
      .sort((a, b) => distance(a) - distance(b))
      .map((symbol) => classType(symbol));
  }

  private sourcesIn(packageName: string): Tier {
    let tier = this.packages.get(packageName);
    if (tier === undefined) {
      tier = new Tier(() => this.sources.all.filter((symbol) => symbol.packageName === packageName));
      this.packages.set(packageName, tier);
    }
    return tier;
  }

  private declared(declaration: ClassDeclaration): ClassSymbol[] {
    const nested = declaration.members.flatMap((member) => (member.kind === "class" ? this.declared(member) : []));
    const symbol = declaration.implicit ? undefined : this.program.classOf(declaration);
    return symbol === undefined ? nested : [symbol, ...nested];
  }

  /** A package's top-level classes, and the member classes of those that are compiled. */
  private classesIn(packageName: string): ClassSymbol[] {
    const { program } = this;
    const top = program.classNamesIn(packageName).flatMap((name) => program.topLevelClass(packageName, name) ?? []);
    const isPublic = ({ flags }: ClassSymbol): boolean => (flags & Flag.Public) !== 0;
    const membersOf = ({ qualifiedName }: ClassSymbol): string[] => [
      ...(program.library.findClass(qualifiedName.replaceAll(".", "/"))?.memberClasses.values() ?? []),
    ];
    const nested = top
      .filter(isPublic)
      .flatMap(membersOf)
      .flatMap((name) => program.binaryClass(name) ?? []);
    return [...top, ...nested.filter(isPublic)];
  }

  /** The classes that a file imports by name, and those that it imports on demand. */
  private importsOf(unit: CompilationUnit): readonly Tier[] {
    let tiers = this.imported.get(unit);
    if (tiers === undefined) {
      const imports = unit.imports.filter((each) => each.form === "type");
      tiers = [
        new Tier(() => imports.flatMap((each) => (each.onDemand ? [] : (this.program.findClass(each.name) ?? [])))),
        new Tier(() => imports.flatMap((each) => (each.onDemand ? this.classesIn(each.name) : []))),
      ];
      this.imported.set(unit, tiers);
    }
    return tiers;
  }
}

function rank(found: readonly ClassSymbol[], { unit }: Query): ClassSymbol[] {
  const favour = (symbol: ClassSymbol): number => {
    const index = LIKELIEST_CLASSES.indexOf(symbol.qualifiedName);
    return index < 0 ? LIKELIEST_CLASSES.length : index;
  };
  const stands = (symbol: ClassSymbol): boolean =>
    symbol === symbol.types.string.symbol || !found.some((other) => other !== symbol && isSubclass(symbol, other));
  const distance = (symbol: ClassSymbol): number =>
    symbol.origin?.unit === unit ? 0 : symbol.packageName === (unit.package?.name ?? "") ? 1 : 2;
  return found
    .filter(stands)
    .sort((a, b) => favour(a) - favour(b) || distance(a) - distance(b) || inDeclaredOrder(a, b));
}

/** Nothing but their names orders the classes of different files. */
function inDeclaredOrder(a: ClassSymbol, b: ClassSymbol): number {
  const fileOf = ({ origin, qualifiedName }: ClassSymbol): string => origin?.unit.file.path ?? qualifiedName;
  if (a.origin && a.origin.unit === b.origin?.unit) return a.origin.node.start - b.origin.node.start;
  return Number(!a.origin) - Number(!b.origin) || (fileOf(a) < fileOf(b) ? -1 : 1);
}
