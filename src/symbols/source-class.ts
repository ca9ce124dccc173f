// The symbol of a class in the sources. Its header is resolved in two steps, as names and then with type arguments,
// since the arguments may name classes that are inherited through those very supertypes.

import { type ClassDeclaration, type ClassForm, type ClassTypeNode, Flag } from "../syntax/tree.ts";
import { classType, NO_TYPES } from "../types/construct.ts";
import { ClassMemo } from "../types/memo.ts";
import { isInterface } from "../types/predicates.ts";
import type {
  ClassSymbol,
  ClassType,
  MethodSymbol,
  Origin,
  Type,
  TypeVariable,
  VariableSymbol,
} from "../types/type.ts";
import type { Types } from "../types/types.ts";
import { thisTypeOf } from "./library-class.ts";
import { unmodelledAnnotation } from "./lombok/annotated-class.ts";
import { mayUseLombok } from "./lombok/annotations.ts";
import { builderDeclaration, buildersOf } from "./lombok/builders.ts";
import { addedClassFlags, addedMemberFlags } from "./lombok/modifiers.ts";
import type { Program } from "./program.ts";
import { resolveClassName, resolveType } from "./resolve-type.ts";
import type { TypeScope } from "./scope.ts";
import { packageOf } from "./source-index.ts";
import { SourceMembers } from "./source-members.ts";
import { TypeParameters } from "./type-parameters.ts";

interface Supertypes {
  readonly superclass: ClassType | undefined;
  readonly interfaces: readonly ClassType[];
}

function flagsOf(node: ClassDeclaration, nesting: ClassSymbol["nesting"], enclosing: ClassSymbol | undefined): number {
  let flags = node.flags;
  if (node.form === "interface" || node.form === "annotation") flags |= Flag.Abstract;
  if (node.form === "record" || node.implicit) flags |= Flag.Final;
  if (node.form === "enum" && nesting !== "anonymous") {
    flags |= node.members.some((member) => member.kind === "enumConstant" && member.body) ? Flag.Sealed : Flag.Final;
  }
  if (node.form !== "class" && (nesting === "member" || nesting === "local")) flags |= Flag.Static;
  if (nesting === "member" && enclosing && isInterface(enclosing)) flags |= Flag.Public | Flag.Static;
  return nesting === "member" && enclosing ? flags | addedMemberFlags(enclosing) : flags;
}

function withEnclosing(symbol: ClassSymbol | undefined): ClassSymbol[] {
  if (symbol?.origin === undefined) return [];
  return symbol.nesting === "member" ? [symbol, ...withEnclosing(symbol.enclosing)] : [symbol];
}

export class SourceClass implements ClassSymbol {
  readonly name: string;
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly form: ClassForm;
  readonly flags: number;
  readonly nesting: ClassSymbol["nesting"];
  readonly enclosing: ClassSymbol | undefined;
  readonly isInner: boolean;
  readonly origin: Origin<ClassDeclaration>;
  readonly types: Types;
  readonly memo = new ClassMemo();
  readonly program: Program;
  /** Where the supertypes and bounds are resolved. */
  readonly headerScope: TypeScope;
  readonly bodyScope: TypeScope;

  private readonly parameters: TypeParameters;
  private readonly memberClasses = new Map<string, SourceClass>();
  private declaredMembers: SourceMembers | undefined;
  private named: readonly (ClassSymbol | undefined)[] | undefined;
  private supers: readonly ClassSymbol[] | undefined;
  private isOnNoCycle = false;
  private isIncomplete: boolean | undefined;
  private self: ClassType | undefined;
  private resolved: Supertypes | undefined;
  private epoch = 0;
  /** What an anonymous class extends or implements. */
  private base: Type | undefined;

  constructor(node: ClassDeclaration, scope: TypeScope, nesting: ClassSymbol["nesting"]) {
    this.program = scope.program;
    this.types = scope.program.types;
    this.origin = { unit: scope.unit, node };
    this.name = node.name;
    this.packageName = packageOf(scope.unit);
    this.nesting = nesting;
    this.enclosing = scope.enclosingClass;
    const prefix = nesting === "top" ? this.packageName : nesting === "member" ? this.enclosing!.qualifiedName : "";
    this.qualifiedName = prefix === "" ? node.name : `${prefix}.${node.name}`;
    this.form = nesting === "anonymous" ? "class" : node.form;
    this.flags = flagsOf(node, nesting, this.enclosing) | addedClassFlags(node, scope.unit);
    this.isInner = nesting !== "top" && (this.flags & Flag.Static) === 0 && !scope.isStatic;
    this.headerScope = (nesting === "local" ? scope.withLocalClass(this) : scope).inHeaderOf(this);
    this.bodyScope = this.headerScope.inBodyOf(this);
    this.parameters = new TypeParameters(node, this.headerScope);
  }

  declareMemberClasses(): void {
    const written = this.origin.node.members.filter((member) => member.kind === "class");
    const builders = buildersOf(this).filter(({ className }) => !written.some(({ name }) => name === className));
    for (const member of [...written, ...builders.map((builder) => builderDeclaration(this, builder))]) {
      const symbol = this.program.declareClass(member, this.bodyScope, "member");
      if (!this.memberClasses.has(member.name)) this.memberClasses.set(member.name, symbol);
    }
  }

  /** The class that it is a member of. */
  get outerClass(): SourceClass | undefined {
    return this.nesting === "member" ? (this.enclosing as SourceClass) : undefined;
  }

  /** An annotation that makes Lombok add members which are not known here, to this class or to it as a builder. */
  get unmodelledAnnotation(): string | undefined {
    if (!mayUseLombok(this.origin.unit)) return undefined;
    const outer = this.outerClass;
    const isBuilder = outer !== undefined && /Builder(?:Impl)?$/.test(this.name);
    return unmodelledAnnotation(this) ?? (isBuilder ? unmodelledAnnotation(outer) : undefined);
  }

  memberClass(name: string): ClassSymbol | undefined {
    return this.memberClasses.get(name);
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.parameters.all;
  }

  get thisType(): ClassType {
    this.refresh();
    return (this.self ??= thisTypeOf(this));
  }

  private refresh(): void {
    if (this.epoch === this.types.writtenEpoch) return;
    this.epoch = this.types.writtenEpoch;
    this.self = this.resolved = undefined;
  }

  /** Whether an anonymous class has been told its supertype. */
  get hasBase(): boolean {
    return this.base !== undefined;
  }

  /** Gives an anonymous class its supertype, which each check of its `new` works out afresh. */
  setBase(base: Type): void {
    if (base === this.base) return;
    this.base = base;
    this.supers = this.isIncomplete = this.resolved = undefined;
    this.memo.forget();
  }

  private get writtenSupertypes(): readonly ClassTypeNode[] {
    const { superclass, interfaces } = this.origin.node;
    return superclass === undefined ? interfaces : [superclass, ...interfaces];
  }

  /** The class that each written supertype names. */
  private get namedSymbols(): readonly (ClassSymbol | undefined)[] {
    if (this.named === undefined) {
      this.named = NO_TYPES;
      this.program.openHeaders++;
      try {
        this.named = this.writtenSupertypes.map((node) => resolveClassName(node, this.headerScope));
      } finally {
        this.program.openHeaders--;
      }
      this.supers = this.isIncomplete = this.resolved = undefined;
      this.memo.forget();
    }
    return this.named;
  }

  /** The classes on a path of supertypes from this one back to itself, if there is such a path. */
  get cycle(): readonly ClassSymbol[] | undefined {
    const seen = new Set<ClassSymbol>();
    const search = (from: SourceClass): ClassSymbol[] | undefined => {
      // A class depends on the classes around its supertypes too (JLS §8.1.4).
      for (const next of from.namedSymbols.flatMap(withEnclosing)) {
        if (next === this) return [from];
        if (!(next instanceof SourceClass) || next.isOnNoCycle || seen.has(next)) continue;
        seen.add(next);
        const path = search(next);
        if (path !== undefined) return [from, ...path];
      }
      return undefined;
    };
    const cycle = this.isOnNoCycle ? undefined : search(this);
    // While a header is being resolved, some supertypes are still missing.
    this.isOnNoCycle ||= cycle === undefined && this.program.openHeaders === 0;
    return cycle;
  }

  /** The superclass where none is written. */
  private get implicitSuperclass(): ClassType | undefined {
    const { types } = this;
    if (isInterface(this) || this.origin.node.superclass || this.qualifiedName === "java.lang.Object") return undefined;
    if (this.form === "enum") return types.named("java.lang.Enum", classType(this));
    return this.form === "record" ? classType(types.find("java.lang.Record") ?? types.object.symbol) : types.object;
  }

  private get implicitInterfaces(): readonly ClassType[] {
    return this.form === "annotation" ? [this.types.named("java.lang.annotation.Annotation")] : NO_TYPES;
  }

  get superSymbols(): readonly ClassSymbol[] {
    if (this.supers !== undefined) return this.supers;
    const { base } = this;
    const written = base?.kind === "class" ? [base.symbol] : this.cycle ? [] : this.namedSymbols;
    const implicit = [this.implicitSuperclass ?? [], this.implicitInterfaces].flat().map((type) => type.symbol);
    const known = written.filter((symbol) => symbol !== undefined);
    return (this.supers = [...known, ...implicit]);
  }

  get incomplete(): boolean {
    if (this.isIncomplete === undefined) {
      const unresolved = this.base ? this.base.kind !== "class" : this.namedSymbols.includes(undefined);
      const value =
        unresolved ||
        this.unmodelledAnnotation !== undefined ||
        this.cycle !== undefined ||
        this.superSymbols.some((symbol) => symbol.incomplete);
      if (this.program.openHeaders > 0) return value;
      this.isIncomplete = value;
    }
    return this.isIncomplete;
  }

  private get supertypes(): Supertypes {
    this.refresh();
    if (this.resolved !== undefined) return this.resolved;
    if (this.base?.kind === "class") {
      return (this.resolved = isInterface(this.base.symbol)
        ? { superclass: this.types.object, interfaces: [this.base] }
        : { superclass: this.base, interfaces: NO_TYPES });
    }
    const { superSymbols } = this;
    const raw = this.namedSymbols.map((symbol) =>
      symbol && superSymbols.includes(symbol) ? classType(symbol) : undefined,
    );
    // The raw supertypes stand in while the arguments are resolved.
    this.resolved = this.arrange(raw);
    const full = raw.map((type, i) => {
      const resolved = type && resolveType(this.writtenSupertypes[i], this.headerScope);
      return resolved?.kind === "class" ? resolved : type;
    });
    if (full.some((type, i) => type !== raw[i])) this.memo.forget();
    return (this.resolved = this.arrange(full));
  }

  private arrange(written: readonly (ClassType | undefined)[]): Supertypes {
    const hasSuperclass = this.origin.node.superclass !== undefined;
    const interfaces = written.slice(hasSuperclass ? 1 : 0).filter((type) => type !== undefined);
    return {
      superclass: hasSuperclass ? written[0] : this.implicitSuperclass,
      interfaces: [...interfaces, ...this.implicitInterfaces],
    };
  }

  get superclass(): ClassType | undefined {
    return this.supertypes.superclass;
  }

  get interfaces(): readonly ClassType[] {
    return this.supertypes.interfaces;
  }

  get permitted(): readonly ClassSymbol[] {
    const { unit, node } = this.origin;
    if ((node.flags & Flag.Sealed) === 0) return NO_TYPES;
    if (node.permits.length > 0) return node.permits.flatMap((name) => resolveClassName(name, this.headerScope) ?? []);
    const withMembers = (symbol: SourceClass): SourceClass[] => [
      symbol,
      ...[...symbol.memberClasses.values()].flatMap(withMembers),
    ];
    return unit.classes
      .flatMap((declaration) => withMembers(this.program.classIn(unit, declaration)))
      .filter((symbol) => symbol.superSymbols.includes(this));
  }

  get members(): SourceMembers {
    return (this.declaredMembers ??= new SourceMembers(this));
  }

  get methods(): ReadonlyMap<string, readonly MethodSymbol[]> {
    return this.members.methods;
  }

  get constructors(): readonly MethodSymbol[] {
    return this.members.constructors;
  }

  get fields(): ReadonlyMap<string, VariableSymbol> {
    return this.members.fields;
  }

  get components(): readonly VariableSymbol[] {
    return this.members.components;
  }
}
