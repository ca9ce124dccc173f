// Adds type parameters where uses disagree, or nothing decides, and a type links two places of a method or a class.

import { overriddenMethods } from "../symbols/overriding.ts";
import { typeScopeAt } from "../symbols/scope-at.ts";
import { type ClassDeclaration, type CompilationUnit, Flag } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { ANY_WILDCARD, classType, typeVariable } from "../types/construct.ts";
import type { ClassSymbol, Type, TypeVariable } from "../types/type.ts";
import { type Cell, type Edge, reach } from "./graph/cell.ts";
import { mayBeAssigned, meets } from "./graph/demands.ts";
import { Effort } from "./guess/guess.ts";
import type { Generic } from "./guesses.ts";
import type { Cause } from "./model/constraint.ts";
import { ancestorsOfHead, boxHeads, type Head, isUseful } from "./model/head.ts";
import type { Hole, Site } from "./model/hole.ts";
import { isWithin, originsOf, upstreamOf } from "./provenance.ts";
import type { Solution } from "./solution.ts";
import type { Solver } from "./solver.ts";

const NAMES = ["T", "U", "V", "W", "X", "Y", "Z"];

/** The type parameters that one declaration has gained. */
export interface Generalization {
  readonly unit: CompilationUnit;
  readonly owner: ClassSymbol;
  readonly node: Generic;
  readonly holes: Hole[];
}

/** The cells that the code of one method or class links, and so must have one type. */
interface Region {
  readonly node: Generic;
  readonly site: Site;
  readonly cells: ReadonlySet<Cell>;
  /** Those that are part of a parameter's, a result's or a field's type. */
  readonly places: readonly Cell[];
  /** The type variable whose values the code already puts there. */
  readonly variable: TypeVariable | undefined;
}

export class Generalizer {
  readonly made = new Map<Generic, Generalization>();
  /** The declarations that get type parameters even where their evidence would do. */
  readonly forced = new Set<Generic>();
  private readonly solver: Solver;
  private readonly always: boolean;
  private readonly refused = new Set<Generic>();
  private namedPlainly: Set<ClassSymbol> | undefined;

  constructor(solver: Solver, always: boolean) {
    this.solver = solver;
    this.always = always;
  }

  /** Gives whether some declaration gained a parameter. */
  refine(solution: Solution, effort: number): boolean {
    const failing = solution.conflicts().flatMap(({ cell }) => cell ?? []);
    const blamed = new Set([...failing, ...upstreamOf(solution.graph, failing)]);
    const sites = this.solver.sites.all.filter((site) => site.opens === "type" && this.solver.sites.isOpen(site));
    // A class's fields go first and in their order, as a method that is linked to one needs no parameter of its own.
    const fields = sites.filter((site) => site.position === "field").sort((a, b) => a.span.start - b.span.start);
    const seen = new Set<Cell>();
    const changed = new Set<Generic>();
    for (const site of [...fields, ...sites.filter((each) => each.position === "parameter")]) {
      if (site.position === "parameter" && changed.has(site.owner.origin!.node)) continue;
      for (const cell of solution.cellsOf(site.type)) {
        if (seen.has(cell) || cell.hole.site !== site || !this.isCalledFor(solution, cell, blamed, effort)) continue;
        const region = this.regionOf(solution, cell, site);
        if (region === undefined || !this.generalize(solution, region)) continue;
        changed.add(region.node);
        for (const each of region.cells) for (const part of solution.cellsOf(each.hole)) seen.add(part);
      }
    }
    this.invalidate([...changed]);
    return changed.size > 0;
  }

  /** Takes back what a declaration has gained, for good. */
  undo({ node, holes }: Generalization): void {
    for (const hole of holes) this.solver.decisions.picked.delete(hole);
    this.solver.guesses.typeParameters.delete(node);
    this.made.delete(node);
    this.refused.add(node);

    this.solver.invalidate();
  }

  private invalidate(changed: readonly Generic[]): void {
    if (changed.some((node) => node.kind === "class")) return this.solver.invalidate();
    const { solver } = this;
    const sites = solver.sites.all.filter((site) => site.method !== undefined && changed.includes(site.method));
    const readers = new Set(sites.flatMap((site) => [...solver.readersOf(site)]));
    if (changed.length > 0) solver.invalidate((entry) => readers.has(entry));
  }

  private isCalledFor(solution: Solution, cell: Cell, blamed: ReadonlySet<Cell>, effort: number): boolean {
    const head = solution.headOf(cell);
    if (cell.exact !== undefined && !blamed.has(cell)) return false;
    if (head === undefined || head.kind === "variable" || this.solver.decisions.picked.has(cell.hole)) return false;
    const { site } = cell.hole;
    if (this.always || this.forced.has(site!.method ?? site!.owner.origin!.node)) {
      const isContainer = head.kind === "array" || (head.kind === "class" && head.symbol.typeParameters.length > 0);
      if (effort >= Effort.Nearby && (!isContainer || cell.demands.length === 0)) return true;
    }
    if (blamed.has(cell)) return cell.exact !== undefined || originsOf(cell, 2).length > 1 || !isUseful(head);
    const isMixedWithVariable = ({ to }: Edge): boolean =>
      !isUseful(to.heads[0]) && to.lowers.some(({ type }) => type.kind === "variable" && type.captured === undefined);
    if (isUseful(cell.heads[0])) return cell.out.some((edge) => edge.to.isValued && isMixedWithVariable(edge));
    const origins = originsOf(cell, 8);
    return origins.length === 0
      ? effort === Effort.Final
      : origins.every(({ type }) => type !== solution.graph.types.object) && origins.length > 1;
  }

  private regionOf(solution: Solution, start: Cell, site: Site): Region | undefined {
    const node = site.method ?? site.owner.origin!.node;
    if (this.refused.has(node) || !this.canGain(site, node)) return undefined;
    const isInside = (cause: Cause): boolean =>
      isWithin(cause, site.unit, node) && (node.kind === "method" || !isStaticCode(cause));
    const isOwnVariable = (type: Type): boolean => type.kind === "variable" && this.solver.sites.canName(site, type);
    const belongs = ({ hole: { site: other }, lowers }: Cell): boolean => {
      if (lowers.some(({ type, cause }) => isInside(cause) && !isOwnVariable(type))) return false;
      if (other === undefined) return true;
      const isOwn = other.unit === site.unit && node.start <= other.span.start && other.span.end <= node.end;
      return isOwn && (other.method ?? other.declaration ?? { flags: 0 }).flags & Flag.Static
        ? other.method === node
        : isOwn;
    };
    // An argument in a call is linked to the parameter only through that call's own type arguments.
    const isCall = ({ to, cause }: Edge): boolean => {
      const target = to.hole.site;
      return node.kind === "class" && target?.position === "parameter" && !isWithin(cause, site.unit, target.method!);
    };
    if (!belongs(start)) return undefined;
    const cells = reach([start], (cell) =>
      [...cell.out, ...cell.into]
        .filter((edge) => isInside(edge.cause) && edge.lens === undefined && !isCall(edge))
        .map((edge) => (edge.from === cell ? edge.to : edge.from))
        .filter(belongs),
    );
    const places = [...cells].filter((cell) => {
      const { site: own } = cell.hole;
      const isSignature =
        own?.position === "field" || (own?.method !== undefined && (node.kind === "class" || own.method === node));
      return isSignature && own.opens === "type" && solution.cellsOf(own.type).has(cell);
    });
    const inflow = [...cells].flatMap(({ lowers }) => lowers.filter(({ cause }) => isInside(cause)));
    const variables = new Set(inflow.map(({ type }) => type as TypeVariable));
    return variables.size > 1 ? undefined : { node, site, cells, places, variable: [...variables][0] };
  }

  private canGain({ position, declaration, owner }: Site, node: Generic): boolean {
    if (node.kind === "method") {
      const method = this.solver.program.methodOf(node);
      return method !== undefined && node.hasBody && overriddenMethods(method).length === 0;
    }
    const isThrowable = mayBeAssigned(owner.types, classType(owner), owner.types.named("java.lang.Throwable"));
    const isPlain = owner.form === "class" && owner.nesting !== "anonymous" && !node.implicit && !isThrowable;
    return position === "field" && (declaration!.flags & Flag.Static) === 0 && isPlain;
  }

  /** Whether written types name a class without arguments, so that a type parameter would make them raw. */
  private isNamedPlainly(owner: ClassSymbol): boolean {
    if (this.namedPlainly === undefined) {
      const named = (this.namedPlainly = new Set<ClassSymbol>());
      for (const { facts } of this.solver.entries.values()) {
        const created = new Set(
          [...this.solver.guesses.inferred].filter((node) => facts.types.has(node)).map((node) => node.type),
        );
        for (const [node, type] of facts.types) {
          if (node.kind === "classType" && type.kind === "class" && !created.has(node) && !node.arguments)
            named.add(type.symbol);
        }
      }
    }
    return this.namedPlainly.has(owner) || owner.origin!.node.typeParameters.length > 0;
  }

  private generalize(solution: Solution, region: Region): boolean {
    const { node, site, places } = region;
    const existing = this.existingVariable(region);
    if (existing === undefined) {
      if (places.length < 2 || (node.kind === "class" && this.isNamedPlainly(site.owner))) return false;
    }
    const variable = existing ?? this.newVariable(solution, region);
    if (variable === undefined) return false;
    let made = this.made.get(node);
    if (made === undefined) this.made.set(node, (made = { unit: site.unit, owner: site.owner, node, holes: [] }));
    for (const { hole } of places) {
      this.solver.decisions.picked.set(hole, variable);
      made.holes.push(hole);
    }
    const { typeParameters } = this.solver.guesses;
    if (existing === undefined) typeParameters.set(node, [...(typeParameters.get(node) ?? []), variable]);
    return true;
  }

  /** A field of the class's own type takes the class's own arguments, and a written parameter may still be unused. */
  private existingVariable({ node, site, places, variable }: Region): TypeVariable | undefined {
    if (variable !== undefined || node.kind !== "class") return variable;
    const own = site.owner.typeParameters;
    const inherited = places
      .map(({ hole }) => hole.parameter)
      .find((parameter) => parameter && own.includes(parameter));
    const taken = new Set(this.solver.decisions.picked.values());
    return (
      inherited ?? own.slice(0, node.typeParameters.length).find((v) => !taken.has(v) && !isMentioned(node, v.name))
    );
  }

  private newVariable(solution: Solution, region: Region): TypeVariable | undefined {
    const bound = boundOf(solution, region);
    if (bound === undefined) return undefined;
    const variable = typeVariable(this.freeName(region), solution.graph.types.object);
    if (bound.kind === "class") {
      const { symbol } = bound;
      const argument: Type = symbol.qualifiedName === "java.lang.Comparable" ? variable : ANY_WILDCARD;
      variable.upper = classType(
        symbol,
        symbol.typeParameters.map(() => argument),
      );
    } else if (bound.kind === "variable") variable.upper = bound;
    return variable;
  }

  private freeName({ node, site, places }: Region): string {
    const { program, guesses } = this.solver;
    const scope = typeScopeAt(program, site.unit, node.kind === "class" ? node.bodyStart + 1 : node.nameStart);
    const known = guesses.typeParameters.get(node) ?? [];
    const roles = places.map(({ hole }) => hole.parameter?.name);
    const inResult =
      node.kind === "method" && known.length > 0 && places.some(({ hole }) => hole.site!.position === "result");
    const preferred = [...["K", "V"].filter((name) => roles.includes(name)), ...(inResult ? ["R"] : [])];
    const isFree = (name: string): boolean =>
      scope.findType(name) === undefined && !isMentioned(node, name) && known.every((other) => other.name !== name);
    let number = 1;
    while (!isFree(`T${number}`)) number++;
    return [...preferred, ...NAMES].find(isFree) ?? `T${number}`;
  }
}

function isStaticCode({ body: { node } }: Cause): boolean {
  return node.kind === "initializer" ? node.static : node.kind === "enumConstant" || (node.flags & Flag.Static) !== 0;
}

/** Whether the name stands for a type, or declares one, among the members or code of a declaration. */
function isMentioned(node: Generic, name: string): boolean {
  let found = false;
  const own: readonly unknown[] = (node as ClassDeclaration).typeParameters;
  walk(node, (each) => {
    const isType =
      each.kind === "classType" || each.kind === "class" || each.kind === "typeParameter" || each.kind === "name";
    found ||= isType && each.name === name && !own.includes(each);
  });
  return found;
}

/** The most general head that does for all that the region's own code does with the values. */
function boundOf({ graph }: Solution, { cells, node, site, places }: Region): Head | undefined {
  const { types } = graph;
  const isOwn = ({ cause }: { cause: Cause }): boolean => isWithin(cause, site.unit, node);
  const all = [...cells];
  if (all.some((cell) => cell.waiters.some((waiter) => waiter.kind === "operation" && isOwn({ cause: waiter }))))
    return undefined;
  const leaving = all.flatMap((cell) => cell.out.filter((edge) => isOwn(edge) && !cells.has(edge.to)));
  const uppers = [...all.flatMap((cell) => cell.uppers.filter(isOwn)), ...leaving.flatMap(({ to }) => to.exact ?? [])];
  const demands = all.flatMap((cell) => cell.demands.filter(isOwn));
  const serves = (head: Head): boolean =>
    uppers.every(({ type }) => type.kind !== "primitive" && mayBeAssigned(types, head, type)) &&
    demands.every(
      ({ demand }) => demand.kind !== "function" && demand.kind !== "operand" && meets(types, head, demand),
    );
  const evidence = places.flatMap((cell) => boxHeads(types, cell.heads));
  const candidates = [types.object, ...evidence.flatMap((head) => ancestorsOfHead(types, head).reverse())];
  const bound = candidates.find(serves);
  const isFinal = bound?.kind === "array" || (bound?.kind === "class" && (bound.symbol.flags & Flag.Final) !== 0);
  return isFinal ? undefined : bound;
}
