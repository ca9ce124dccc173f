// Adds type parameters where uses disagree, or nothing decides, and a type links two places of a method or a class.

import { overriddenMethods } from "../symbols/overriding.ts";
import { typeScopeAt } from "../symbols/scope-at.ts";
import { type CompilationUnit, Flag } from "../syntax/tree.ts";
import { ANY_WILDCARD, classType, typeVariable } from "../types/construct.ts";
import { isSubclass } from "../types/supertypes.ts";
import type { ClassSymbol, TypeVariable } from "../types/type.ts";
import type { Cell } from "./graph/cell.ts";
import { failedUse } from "./graph/demands.ts";
import { Effort } from "./guess/guess.ts";
import type { Generic } from "./guesses.ts";
import { boxHeads, type Head, headsOf, isUseful, joinHeads } from "./model/head.ts";
import type { Hole, Site } from "./model/hole.ts";
import { originsOf, upstreamOf } from "./provenance.ts";
import { Region } from "./regions.ts";
import type { Solution } from "./solution.ts";
import type { Solver } from "./solver.ts";
import { isMentioned, nameVariables } from "./variable-names.ts";

/** The type variables that one declaration has gained, or has been found to use. */
export interface Generalization {
  readonly unit: CompilationUnit;
  readonly owner: ClassSymbol;
  readonly node: Generic;
  /** The node, or for the use of a written parameter, which stands or falls by itself, its first hole. */
  readonly key: Generic | Hole;
  readonly holes: Hole[];
}

export class Generalizer {
  readonly made = new Map<Generic | Hole, Generalization>();
  /** The declarations that get type parameters even where their evidence would do. */
  readonly forced = new Set<Generic>();
  private readonly solver: Solver;
  private readonly always: boolean;
  private readonly refused = new Set<Generic | Hole>();
  /** For each new variable, what the values that it stands for have in common. */
  private readonly evidence = new Map<TypeVariable, readonly Head[]>();
  private namedPlainly: Set<ClassSymbol> | undefined;

  constructor(solver: Solver, always: boolean) {
    this.solver = solver;
    this.always = always;
  }

  /**
   * Gives whether some declaration gained a parameter. A mixture spreads far from where it arises, so the likeliest
   * causes go first, and the others are looked at only if it is still there afterwards.
   */
  refine(solution: Solution, effort: number): boolean {
    const sites = this.solver.sites.all.filter((site) => site.opens === "type" && this.solver.sites.isOpen(site));
    const fields = sites.filter((site) => site.position === "field").sort((a, b) => a.span.start - b.span.start);
    const parameters = sites.filter((site) => site.position === "parameter");
    const failures = failuresBelow(solution);
    const isGeneric = ({ owner }: Site): boolean => owner.origin!.node.typeParameters.length > 0;
    const inClass = (site: Site): Generic => site.owner.origin!.node;
    const results = sites.filter((site) => site.position === "result");
    if (this.tightenBounds(solution)) return true;
    const stages: [readonly Site[], (site: Site) => Generic][] = [
      [[...fields, ...parameters].filter(isGeneric), inClass],
      [fields.filter((site) => !isGeneric(site)), inClass],
      [[...parameters, ...results], (site) => site.method!],
    ];
    // When all else is settled, a mixture that a use fails on is worth a try wherever it passes.
    const boldness = effort === Effort.Final && failures.size > 0 ? [false, true] : [false];
    return boldness.some((isBold) =>
      stages.some(([candidates, nodeOf]) => {
        const seen = new Set<Cell>();
        const changed = new Set<Generic>();
        for (const site of candidates) {
          const node = nodeOf(site);
          // Until lambdas have their interfaces, a region may lack some of its places.
          if (effort < Effort.Nearby && !(node.kind === "class" && node.typeParameters.length > 0)) continue;
          for (const cell of this.canGain(site, node) ? solution.cellsOf(site.type) : []) {
            if (seen.has(cell) || cell.hole.site !== site || !this.isSuspect(solution, cell, node, failures, effort))
              continue;
            const region = new Region(solution, cell, node);
            for (const each of region.cells) seen.add(each);
            const isWanted = isBold
              ? failures.has(cell) && isMixture(cell)
              : this.isCalledFor(solution, region, failures, effort);
            if (!isWanted || !this.isFree(region) || !this.generalize(region)) continue;
            changed.add(node);
            for (const each of region.cells) for (const part of solution.cellsOf(each.hole)) seen.add(part);
          }
        }
        this.invalidate([...changed]);
        return changed.size > 0;
      }),
    );
  }

  /** Takes back what a declaration has gained. Gives a function that restores it. */
  undo(made: Generalization): () => void {
    const { node, key, holes } = made;
    const { picked } = this.solver.decisions;
    const { typeParameters } = this.solver.guesses;
    const picks = holes.map((hole) => [hole, picked.get(hole)!] as const);
    const variables = key === node ? typeParameters.get(node) : undefined;
    for (const hole of holes) picked.delete(hole);
    this.made.delete(key);
    for (const each of key === node ? [node] : holes) this.refused.add(each);
    if (variables !== undefined) this.invalidate([node]);
    if (variables !== undefined) typeParameters.delete(node);
    // The `new`s of a class that is no longer generic have nothing to fill in.
    const { sites } = this.solver;
    const idle = sites.all.filter(
      (site) => sites.isOpen(site) && site.type.kind === "class" && site.type.symbol.typeParameters.length === 0,
    );
    for (const site of idle) this.solver.close(site, false);
    // What has adopted one of the variables since cannot keep it.
    for (const [hole, head] of picked) if (head.kind === "variable" && variables?.includes(head)) picked.delete(hole);
    return () => {
      for (const [hole, head] of picks) picked.set(hole, head);
      this.made.set(key, made);
      this.refused.delete(node);
      for (const site of idle) this.solver.reopen(site);
      if (variables !== undefined) typeParameters.set(node, variables);
      this.invalidate([node]);
    };
  }

  /** Whether some site has been found to be one of a class's parameters. */
  private isInUse({ typeParameters }: ClassSymbol): boolean {
    const { previous, decisions } = this.solver;
    const heads = [...decisions.picked.values(), ...[...previous!.graph.cells.values()].map((cell) => cell.heads[0])];
    return heads.some((head) => head?.kind === "variable" && typeParameters.includes(head));
  }

  private isFree({ places, variables }: Region): boolean {
    return places.length > 0 && variables.length <= 1 && !places.some(({ hole }) => this.refused.has(hole));
  }

  /** Gives a new variable the bound that a use of it needs, where that use was no part of its region. */
  private tightenBounds(solution: Solution): boolean {
    const { types, cells } = solution.graph;
    const failing = new Set(solution.conflicts().map(({ cell }) => cell?.heads[0]));
    const tightened = [...this.solver.guesses.typeParameters].filter(([, variables]) =>
      variables.some((variable) => {
        if (!failing.has(variable) || variable.upper !== types.object) return false;
        const uses = [...cells.values()].filter(({ heads }) => heads[0] === variable);
        const serves = (): boolean => uses.every((cell) => failedUse(types, cell, variable) === undefined);
        const asked = uses.flatMap(({ uppers }) => uppers.flatMap(({ type }) => headsOf(type)));
        for (const bound of [...(this.evidence.get(variable) ?? []), ...asked]) {
          setBound(variable, bound);
          if (variable.upper !== types.object && serves()) return true;
        }
        variable.upper = types.object;
        return false;
      }),
    );
    this.invalidate(tightened.map(([node]) => node));
    return tightened.length > 0;
  }

  private invalidate(changed: readonly Generic[]): void {
    const { solver } = this;
    if (changed.length === 0) return;
    const gaining = changed.filter((node) => solver.guesses.typeParameters.has(node));
    const classes = new Set(gaining.flatMap((node) => (node.kind === "class" ? [solver.program.classOf(node)] : [])));
    const sites = solver.sites.all.filter((site) => site.method !== undefined && gaining.includes(site.method));
    const readers = new Set(sites.flatMap((site) => [...solver.readersOf(site)]));
    solver.invalidate((entry) => readers.has(entry) || classes.size > 0);
  }

  private isForced(node: Generic, effort: number): boolean {
    return effort >= Effort.Nearby && (this.always || this.forced.has(node));
  }

  /** A quick test that spares most cells the search for their region. */
  private isSuspect(solution: Solution, cell: Cell, node: Generic, failures: Failures, effort: number): boolean {
    const head = solution.headOf(cell);
    if (head === undefined || head.kind === "variable" || this.solver.decisions.picked.has(cell.hole)) return false;
    if (this.isForced(node, effort)) {
      const isContainer = head.kind === "array" || (head.kind === "class" && head.symbol.typeParameters.length > 0);
      if (!isContainer || cell.demands.length === 0) return true;
    }
    const isMixed = (each: Cell): boolean => each.isValued && !isUseful(each.heads[0]);
    const isSeenThroughArguments =
      node.typeParameters.length > 0 && cell.waiters.some(({ kind }) => kind === "instance");
    return failures.has(cell) || isMixed(cell) || isSeenThroughArguments;
  }

  private isCalledFor(solution: Solution, region: Region, failures: Failures, effort: number): boolean {
    const { types } = solution.graph;
    const { places, node, variables } = region;
    if (places.length === 0) return false;
    if (this.isForced(node, effort) || variables.length === 1) return true;
    if (node.kind === "class" && region.parameterSeenByUsers() !== undefined) return true;
    const isBoxed = places.some((cell) => cell.isTypeArgument);
    const brought = region.contributions().map((heads) => (isBoxed ? boxHeads(types, heads) : heads));
    if (brought.length === 0) {
      const hasRoom =
        node.kind === "method" ||
        node.typeParameters.length === 0 ||
        (node.typeParameters.every(({ name }) => !isMentioned(node, name)) && !this.isInUse(region.site.owner));
      const isFree = places.every((cell) => !isUseful(cell.heads[0]) && originsOf(cell, 1).length === 0);
      return effort === Effort.Final && places.length > 1 && hasRoom && isFree;
    }
    const distinct = [...new Set(brought.map(([head]) => (head.kind === "primitive" ? types.boxOf(head) : head)))];
    const isWrittenGeneric = node.typeParameters.length > 0 && node.kind === "class";
    const useful = distinct.filter(isUseful);
    // A generic class may hold a class that it cannot even name.
    // What is only read through a type argument can have a wildcard there, and needs no parameter of its class.
    const isInner = places.every((cell) => cell.hole.role === "argument" && !cell.rigid && !failures.has(cell));
    if (node.kind === "class" && !isWrittenGeneric && isInner) return false;
    if (isWrittenGeneric && places.some((cell) => failures.has(cell) && solution.headOf(cell) !== cell.heads[0]))
      return true;
    if ((isWrittenGeneric ? distinct : useful).length < 2) return false;
    if (
      !isUseful(
        brought.filter(([head]) => isWrittenGeneric || isUseful(head)).reduce((a, b) => joinHeads(types, a, b))[0],
      )
    )
      return true;
    // The join is a fair type, but some use needs the very type that its own caller brought.
    return places.some((place) =>
      (failures.get(place) ?? []).some(
        (failing) =>
          failing.exact !== undefined ||
          brought.some(
            ([head]) => failedUse(types, failing, head) !== failedUse(types, failing, solution.headOf(failing) ?? head),
          ),
      ),
    );
  }

  private canGain({ declaration, method, owner }: Site, node: Generic): boolean {
    if (this.refused.has(node)) return false;
    if (node.kind === "method") {
      const symbol = this.solver.program.methodOf(node);
      return symbol !== undefined && node.hasBody && overriddenMethods(symbol).length === 0;
    }
    if ((method ?? declaration!).flags & Flag.Static) return false;
    if (node.typeParameters.length > 0) return true;
    const isThrowable = isSubclass(owner, owner.types.named("java.lang.Throwable").symbol);
    return (
      owner.form === "class" &&
      owner.nesting !== "anonymous" &&
      !node.implicit &&
      !isThrowable &&
      !this.isNamedPlainly(owner)
    );
  }

  /** Whether written types name a class without arguments, so that a type parameter would make them raw. */
  private isNamedPlainly(owner: ClassSymbol): boolean {
    if (this.namedPlainly === undefined) {
      const named = (this.namedPlainly = new Set<ClassSymbol>());
      const created = new Set([...this.solver.guesses.inferred].map((node) => node.type));
      for (const { facts } of this.solver.entries.values()) {
        const qualifiers = new Set(
          [...facts.types.keys()].flatMap((node) => (node.kind === "classType" ? [node.qualifier] : [])),
        );
        for (const [node, type] of facts.types) {
          const isPlain = node.kind === "classType" && !node.arguments && !created.has(node) && !qualifiers.has(node);
          if (isPlain && type.kind === "class") named.add(type.symbol);
        }
      }
    }
    return this.namedPlainly.has(owner);
  }

  private generalize(region: Region): boolean {
    const { node, site, places } = region;
    const { decisions, guesses, program } = this.solver;
    const bound = region.bound();
    const existing = this.existingVariable(region);
    if (bound === undefined && region.variables.length === 0) return false;
    if (existing === undefined && (places.length < 2 || (node.kind === "class" && node.typeParameters.length > 0)))
      return false;
    if (
      existing !== undefined &&
      region.variables.length === 0 &&
      !this.solver.previous!.graph.fits([existing], [bound!])
    )
      return false;
    const variable = existing ?? typeVariable("", program.types.object);
    const key = existing === undefined || guesses.typeParameters.has(node) ? node : places[0].hole;
    let made = this.made.get(key);
    if (made === undefined) this.made.set(key, (made = { unit: site.unit, owner: site.owner, node, key, holes: [] }));
    for (const { hole } of places) {
      decisions.picked.set(hole, variable);
      made.holes.push(hole);
    }
    if (existing !== undefined) return true;
    setBound(variable, bound!);
    this.evidence.set(variable, region.supertypes());
    const scope = typeScopeAt(program, site.unit, node.kind === "class" ? node.bodyStart + 1 : node.nameStart);
    const holesOf = (each: TypeVariable): Hole[] => made.holes.filter((hole) => decisions.picked.get(hole) === each);
    guesses.typeParameters.set(
      node,
      nameVariables(node, scope, [...(guesses.typeParameters.get(node) ?? []), variable], holesOf),
    );
    return true;
  }

  /** A field of the class's own type takes the class's own arguments, and a written parameter is there to be used. */
  private existingVariable(region: Region): TypeVariable | undefined {
    const { node, site, places, variables } = region;
    if (variables.length > 0 || node.kind !== "class") return variables[0];
    const own = site.owner.typeParameters;
    const inherited = places
      .map(({ hole }) => hole.parameter)
      .find((parameter) => parameter && own.includes(parameter));
    const written = own.slice(0, node.typeParameters.length);
    const taken = new Set(this.solver.decisions.picked.values());
    const unused = written.find((variable) => !taken.has(variable) && !isMentioned(node, variable.name));
    // What only passes through one method is that method's own affair, unless the class has a parameter to spare.
    const isHeld = places.some(({ hole }) => hole.site!.position === "field");
    return inherited ?? region.parameterSeenByUsers() ?? (written.length === 1 && isHeld ? written[0] : unused);
  }
}

/** Whether a cell is useless because different things meet in it, and not because an `Object` flows in. */
function isMixture(cell: Cell): boolean {
  const origins = originsOf(cell, 8).map(({ type }) => headsOf(type)[0]);
  return !isUseful(cell.heads[0]) && origins.every(isUseful) && (origins.length > 1 || origins[0]?.kind === "variable");
}

function setBound(variable: TypeVariable, bound: Head): void {
  if (bound.kind === "variable") variable.upper = bound;
  if (bound.kind !== "class" || (bound.symbol.flags & Flag.Final) !== 0) return;
  const argument = bound.symbol.qualifiedName === "java.lang.Comparable" ? variable : ANY_WILDCARD;
  variable.upper = classType(
    bound.symbol,
    bound.symbol.typeParameters.map(() => argument),
  );
}

/** For each cell, the cells that it reaches and whose uses fail. */
type Failures = ReadonlyMap<Cell, readonly Cell[]>;

/** More than these in one solution are echoes of each other. */
const MAX_FAILURES = 200;

function failuresBelow(solution: Solution): Failures {
  const failures = new Map<Cell, Cell[]>();
  const failing = new Set(solution.conflicts().flatMap(({ cell }) => cell ?? []));
  for (const cell of [...failing].slice(0, MAX_FAILURES)) {
    const sources = cell.exact === undefined ? [cell] : [cell, ...cell.into.map(({ from }) => from)];
    for (const source of upstreamOf(solution.graph, sources))
      if (failures.get(source)?.push(cell) === undefined) failures.set(source, [cell]);
  }
  return failures;
}
