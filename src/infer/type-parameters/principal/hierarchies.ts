// Sorts the program's classes into hierarchies, each of which has one list of type parameters, as a data type of ML has:
// `interface Result<T>`, `class Ok<T> implements Result<T>`, `class Err<T> implements Result<T>`.

import { bodiesOf, checkBody } from "../../../check/check.ts";
import type { Body, Facts } from "../../../check/facts.ts";
import { functionalMethod } from "../../../symbols/functional.ts";
import { overriddenMethods } from "../../../symbols/overriding.ts";
import type { Program } from "../../../symbols/program.ts";
import { type CompilationUnit, Flag, type Node } from "../../../syntax/tree.ts";
import { forEachChild, walk } from "../../../syntax/walk.ts";
import { isStatic } from "../../../types/predicates.ts";
import type { ClassSymbol, MethodSymbol } from "../../../types/type.ts";
import { groupBy } from "../../../util/collections.ts";
import { DisjointSets } from "../../../util/disjoint-sets.ts";
import { canBeGeneric } from "../choose.ts";

export interface Hierarchy {
  readonly classes: readonly ClassSymbol[];
  /** False where a class declares type parameters, cannot have any, or is named without them in a written type. */
  readonly canGain: boolean;
}

/** The sources as they are written, with no type assumed. */
export class Hierarchies {
  readonly bodies: readonly Body[];
  readonly classes: readonly ClassSymbol[];
  all: readonly Hierarchy[] = [];
  private apart: readonly ClassSymbol[] = [];
  private readonly namedRaw: ReadonlySet<ClassSymbol>;
  private readonly byClass = new Map<ClassSymbol, Hierarchy>();
  private readonly facts = new Map<Node, { body: Body; facts: Facts }>();
  private readonly hasLambdas: boolean;
  readonly overriddenAnonymously = new Set<MethodSymbol>();

  constructor(
    readonly program: Program,
    units: readonly CompilationUnit[],
  ) {
    this.bodies = units.flatMap((unit) => bodiesOf(program, unit));
    for (const body of this.bodies) this.facts.set(body.node, { body, facts: checkBody(program, body) });
    this.classes = this.bodies.flatMap(({ node, owner }) => (node.kind === "class" ? owner : []));
    this.hasLambdas = units.some(({ file }) => /->|::/.test(file.text));
    for (const unit of units)
      walk(unit, (node) => {
        for (const member of node.kind === "new" ? (node.body?.members ?? []) : []) {
          const method = member.kind === "method" ? program.methodOf(member) : undefined;
          for (const each of method ? overriddenMethods(method) : []) this.overriddenAnonymously.add(each);
        }
      });
    this.namedRaw = this.classesInWrittenTypes(units);
    this.group([]);
  }

  /** @param apart are supertypes for which each subclass has arguments of its own, as in `Show implements Visitor<String>` */
  group(apart: readonly ClassSymbol[]): void {
    const { namedRaw } = this;
    this.apart = apart;
    const sets = new DisjointSets<ClassSymbol>();
    for (const symbol of this.classes) {
      // An inner class uses the type parameters of the class around it.
      const related = [
        ...symbol.superSymbols.filter((each) => !apart.includes(each)),
        ...(symbol.isInner ? [symbol.enclosing!] : []),
      ];
      for (const other of related) if (this.classes.includes(other)) sets.union(other, symbol);
    }
    const canGain = (symbol: ClassSymbol): boolean =>
      symbol.typeParameters.length === 0 && canBeGeneric(symbol) && !namedRaw.has(symbol);
    this.all = [...groupBy(this.classes, (symbol) => sets.find(symbol)).values()].map((classes) => ({
      classes,
      canGain: classes.every(canGain),
    }));
    for (const hierarchy of this.all) for (const symbol of hierarchy.classes) this.byClass.set(symbol, hierarchy);
  }

  of(symbol: ClassSymbol): Hierarchy | undefined {
    return this.byClass.get(symbol);
  }

  /** Whether a supertype has the same type parameters as its subclass. */
  areTogether(a: ClassSymbol, b: ClassSymbol): boolean {
    return this.of(a) !== undefined && this.of(a) === this.of(b);
  }

  checked(node: Node): { body: Body; facts: Facts } | undefined {
    return this.facts.get(node);
  }

  /**
   * Whether only code outside its hierarchy implements an abstract method, such as lambdas and anonymous classes. Each of those
   * has types of its own, so the method counts as a field of a function type.
   */
  isFunctionField(method: MethodSymbol): boolean {
    const { owner, name, flags } = method;
    const hierarchy = flags & Flag.Abstract ? this.of(owner) : undefined;
    if (hierarchy === undefined || hierarchy.classes.some((each) => each !== owner && each.methods.has(name)))
      return false;
    return (
      this.apart.includes(owner) ||
      this.overriddenAnonymously.has(method) ||
      (this.hasLambdas && functionalMethod(owner) === method)
    );
  }

  /** The methods that override each other, and so have one signature. */
  familyOf(method: MethodSymbol): MethodSymbol[] {
    const isAlike = (other: MethodSymbol): boolean =>
      other.parameterTypes.length === method.parameterTypes.length && !isStatic(other) && !(other.flags & Flag.Private);
    const byClass = (this.of(method.owner)?.classes ?? []).map(
      ({ methods }) => methods.get(method.name)?.filter(isAlike) ?? [],
    );
    const all = byClass.flat();
    const isShared = all.some(({ owner }) =>
      all.some((other) => other.owner.superSymbols.includes(owner) || other.flags & Flag.Abstract),
    );
    return all.includes(method) && isShared && byClass.every(({ length }) => length < 2) ? all : [method];
  }

  private classesInWrittenTypes(units: readonly CompilationUnit[]): Set<ClassSymbol> {
    const found = new Set<ClassSymbol>();
    const note = (type: Node): void =>
      walk(type, (node) => {
        const named = node.kind === "classType" ? this.classes.filter(({ name }) => name === node.name) : [];
        for (const symbol of named) found.add(symbol);
      });
    for (const unit of units) {
      const visit = (node: Node): void => {
        if (node.kind === "typePattern") return;
        const type = node.kind === "variable" ? node.type : node.kind === "method" ? node.result : undefined;
        if (type !== undefined) note(type);
        forEachChild(node, visit);
      };
      visit(unit);
    }
    return found;
  }
}
