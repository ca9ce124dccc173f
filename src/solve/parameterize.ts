// Gives type parameters to classes that hold `Object`, and to the static methods that pass values through.
//
// It plans one scope at a time, after those that the scope builds on, and from the scope's own code alone. A plan fixes
// each hole whose type has a variable in it. The solver then treats those as written, and finds the users' arguments.

import { overriddenMethods } from "../symbols/overriding.ts";
import { typeScopeAt } from "../symbols/scope-at.ts";
import { Flag, type MethodDeclaration } from "../syntax/tree.ts";
import { typeVariable } from "../types/construct.ts";
import { isRaw } from "../types/predicates.ts";
import { mentions } from "../types/substitute.ts";
import type { ClassSymbol, Type, TypeVariable } from "../types/type.ts";
import { collect } from "./collect/collect.ts";
import type { Generalizer } from "./generalize.ts";
import type { Generic } from "./guesses.ts";
import type { Leavings } from "./leavings.ts";
import { type Hole, holesIn, type Site } from "./model/hole.ts";
import { noteLeaks } from "./plan/leaks.ts";
import { findMisfits, meetsRawAncestor, RAW_ANCESTOR, SEVERAL_TYPES } from "./plan/misfits.ts";
import { inPlanningOrder } from "./plan/order.ts";
import { Planner } from "./plan/planner.ts";
import { type Scope, Scopes } from "./plan/scopes.ts";
import { Sketch } from "./plan/sketch.ts";
import { Kind } from "./plan/unifier.ts";
import { classVariables, entryRoles, isSignature, methodVariables, namesFor } from "./plan/variables.ts";
import { overridesGenericArray } from "./sites.ts";
import type { Solution } from "./solution.ts";
import type { Solver } from "./solver.ts";
import { freeName } from "./variable-names.ts";

/** Scopes that refer to each other learn from each other's plans in later sweeps. */
const MAX_SWEEPS = 3;

export class Parameterizer {
  private readonly solver: Solver;
  private readonly generalizer: Generalizer;
  private readonly leavings: Leavings;
  private readonly areNamed: boolean;
  private readonly classes: ReadonlySet<ClassSymbol>;
  private readonly scopes: Scopes;
  private readonly misfits = new Set<Site>();
  /** The kind that each parameter of a class was made for. The classes of one scope share them. */
  private readonly origins = new Map<TypeVariable, Kind>();

  constructor(
    solver: Solver,
    generalizer: Generalizer,
    leavings: Leavings,
    classes: readonly ClassSymbol[],
    areNamed: boolean,
  ) {
    this.solver = solver;
    this.generalizer = generalizer;
    this.leavings = leavings;
    this.areNamed = areNamed;
    this.classes = new Set(classes);
    const entries = [...solver.entries.values()].filter(({ facts }) =>
      facts.diagnostics.every(({ severity }) => severity !== "error"),
    );
    const path = (entry: (typeof entries)[number]): string => entry.body.unit.file.path;
    entries.sort((a, b) => (path(a) === path(b) ? a.body.node.start - b.body.node.start : path(a) < path(b) ? -1 : 1));
    this.scopes = new Scopes(entries, this.classes);
  }

  plan(): void {
    const { solver, scopes } = this;
    const order = inPlanningOrder(scopes);
    for (const scope of order) {
      if (scope.method === undefined) this.planClasses(scope);
      else this.planMethod(scope);
    }
    for (let sweep = 0, known = -1; sweep < MAX_SWEEPS && known < solver.sites.plans.size; sweep++) {
      known = solver.sites.plans.size;
      for (const scope of order) this.fill(scope);
    }
    for (const { body, facts } of solver.entries.values()) collect(solver, body, facts);
    this.adoptMethodVariables();
    for (const site of solver.sites.all) {
      if (site.opens === "object" && !solver.sites.plans.has(site.type as Hole)) solver.close(site, false);
    }
    solver.recollect();
  }

  private sketch(scope: Scope, isFirst = false): Planner {
    const { solver } = this;
    const code = scope.entries.map(({ body, facts }) => ({ facts, ...collect(solver, body, facts) }));
    const touched = new Set(code.flatMap(({ touches }) => touches.map(({ site }) => site)));
    const own = new Set(
      [...touched].filter(
        (site) => site.opens !== "type" && !site.inGenericArray && scope.has(site) && !this.misfits.has(site),
      ),
    );
    const doomed = [...own].filter((site) => meetsRawAncestor(solver.sites, site));
    for (const site of doomed) this.leavings.leave(site, RAW_ANCESTOR);
    if (doomed.length > 0) return this.sketch(scope, isFirst);
    const draw = (without: readonly Site[]): Sketch =>
      new Sketch(solver.sites, code, (site) => own.has(site) && !without.includes(site));
    const misfits = isFirst ? findMisfits([...own], scope, draw) : [];
    for (const site of misfits) {
      this.misfits.add(site);
      if (site.opens !== "arguments" || site.position === "supertype" || site.position === "field")
        this.leavings.leave(site, SEVERAL_TYPES);
    }
    for (const site of own)
      if (site.opens === "override" && !this.inheritsVariable(site.method!)) solver.close(site, false);
    if (misfits.length > 0) return this.sketch(scope, true);
    const sketch = draw([]);
    return new Planner(solver.sites, sketch, [...own], this.origins);
  }

  /** Whether a method overrides one of a generic class that its own class does not extend raw. */
  private inheritsVariable(node: MethodDeclaration): boolean {
    const { program, sites } = this.solver;
    const method = program.methodOf(node)!;
    return overriddenMethods(method).some(
      ({ owner, result }) =>
        mentions(result, ({ kind }) => kind === "variable") &&
        !isRaw(sites.asSuper(method.owner.thisType, owner) ?? owner.thisType),
    );
  }

  /** `Object[] toArray(Object[] a)` takes the type parameter of the method that it overrides. */
  private adoptMethodVariables(): void {
    const { sites, program } = this.solver;
    for (const site of sites.all) {
      const { method: node, position, opens, owner } = site;
      const method = opens === "object" && position === "parameter" ? program.methodOf(node!) : undefined;
      if (
        method === undefined ||
        method.typeParameters.length > 0 ||
        !overridesGenericArray(method) ||
        !this.inheritsVariable(node!)
      )
        continue;
      const holes = [...sites.parameters(method), sites.result(method)].flatMap((type) =>
        type.kind === "array" ? holesIn(type) : [],
      );
      const [variable] = this.name(owner, node!, [new Kind(holes[0])], []);
      this.declare(
        owner,
        node!,
        [variable],
        holes.map((hole) => hole.site!),
      );
      for (const hole of holes) sites.plans.set(hole, variable);
    }
  }

  private planClasses(scope: Scope): void {
    const planner = this.sketch(scope, true);
    const gaining = scope.classes.filter((symbol) => this.classes.has(symbol));
    const chosen = classVariables(planner.sketch, gaining, planner.own, this.areNamed);
    for (const [symbol, kinds] of chosen)
      chosen.set(symbol, entryRoles(planner.sketch, symbol, planner.own, kinds) ?? kinds);
    const made = new Map<ClassSymbol, TypeVariable[]>();
    const around = (symbol: ClassSymbol): TypeVariable[] =>
      symbol.isInner ? [...(made.get(symbol.enclosing!) ?? []), ...around(symbol.enclosing!)] : [];
    for (const [symbol, kinds] of chosen)
      made.set(symbol, this.name(symbol, symbol.origin!.node, kinds, around(symbol)));
    for (const [symbol, variables] of made) this.declare(symbol, symbol.origin!.node, variables, planner.own);
    if (this.areNamed) for (const symbol of gaining) this.fromAbstractMethods(symbol, planner.own);
    planner.record();
    if ([...made.values()].every(({ length }) => length === 0)) return;
    // The mentions of these classes are sites only now.
    const next = this.sketch(scope);
    next.record();
    next.assumeOwnArguments(scope.classes);
    this.fill(scope);
  }

  /** An interface has no code to tell its `Object`s apart, so one that is asked for by name gets one parameter for all. */
  private fromAbstractMethods(symbol: ClassSymbol, sites: readonly Site[]): void {
    const own = sites.filter(
      ({ opens, method, owner }) =>
        owner === symbol && opens === "object" && method?.hasBody === false && method.name !== "equals",
    );
    if (own.length === 0 || symbol.typeParameters.length > 0) return;
    const { node } = symbol.origin!;
    const [variable] = this.name(symbol, node, [new Kind(own[0].type as Hole)], []);
    this.declare(symbol, node, [variable], own);
    for (const { type } of own) this.solver.sites.plans.set(type as Hole, variable);
  }

  private planMethod(scope: Scope): void {
    const planner = this.sketch(scope);
    const { owner } = scope.entries[0].body;
    const signature = planner.own.filter(({ method }) => method === scope.method);
    const variables = this.name(owner, scope.method!, methodVariables(planner.sketch, signature), []);
    this.declare(owner, scope.method!, variables, signature);
    planner.record();
  }

  private fill(scope: Scope): void {
    if (scope.method !== undefined && !this.solver.guesses.typeParameters.has(scope.method)) this.planMethod(scope);
    else this.sketch(scope).record();
  }

  private name(
    owner: ClassSymbol,
    node: Generic,
    kinds: readonly Kind[],
    taken: readonly TypeVariable[],
  ): TypeVariable[] {
    if (kinds.length === 0) return [];
    const { program } = this.solver;
    const scope = typeScopeAt(program, owner.origin!.unit, node.kind === "class" ? node.bodyStart + 1 : node.nameStart);
    const variables: TypeVariable[] = [];
    for (const kind of kinds) {
      const preferred = [...namesFor(kind, node.kind === "method"), ...(variables.at(-1)?.name === "K" ? ["V"] : [])];
      const variable = typeVariable(freeName(node, scope, preferred, [...taken, ...variables]), program.types.object);
      this.origins.set(variable, kind);
      variables.push(variable);
    }
    return variables;
  }

  private declare(owner: ClassSymbol, node: Generic, variables: TypeVariable[], sites: readonly Site[]): void {
    if (variables.length === 0) return;
    const own = sites.filter((site) => site.owner === owner);
    const holes = (own.length > 0 ? own : sites).flatMap(({ type }) => holesIn(type));
    this.solver.guesses.typeParameters.set(node, variables);
    this.generalizer.made.set(node, { unit: owner.origin!.unit, owner, node, key: node, holes });
    this.solver.program.assumptionsChanged();
  }

  /** The classes that were asked for by name and have gained nothing. */
  get barren(): ClassSymbol[] {
    const isBarren = ({ typeParameters, flags, enclosing }: ClassSymbol): boolean =>
      typeParameters.length === 0 && !(flags & Flag.Private && this.classes.has(enclosing!));
    return this.areNamed ? [...this.classes].filter(isBarren) : [];
  }

  /** Gives whether the solver must go on. */
  refine(solution: Solution): boolean {
    return this.dropUnused() || noteLeaks(this.solver, solution);
  }

  /** A parameter goes again when retreats have closed the sites that it was made for. */
  private dropUnused(): boolean {
    const { sites, guesses, program } = this.solver;
    const used = new Set<Type>();
    for (const [{ site }, type] of sites.plans) {
      if (sites.isOpen(site!) && (isSignature(site!) || site!.inGenericArray))
        mentions(type, (part) => !used.add(part));
    }
    const stale = new Set<Type | ClassSymbol>();
    for (const { node, owner } of [...this.generalizer.made.values()]) {
      const variables = guesses.typeParameters.get(node) ?? [];
      const unused = variables.filter((each) => this.origins.has(each) && !used.has(each));
      if (unused.length === 0) continue;
      for (const each of [...unused, ...(node.kind === "class" ? [owner] : [])]) stale.add(each);
      guesses.typeParameters.set(
        node,
        variables.filter((each) => !unused.includes(each)),
      );
      if (unused.length === variables.length) this.generalizer.made.delete(node);
    }
    if (stale.size === 0) return false;
    program.assumptionsChanged();
    for (const [hole, type] of sites.plans) {
      if (!mentions(type, (part) => stale.has(part.kind === "class" ? part.symbol : part))) continue;
      sites.plans.delete(hole);
      if (hole.site!.opens === "object") this.solver.close(hole.site!, false);
    }
    for (const site of sites.all) {
      if (site.opens !== "arguments" || site.type.kind !== "class" || site.type.symbol.typeParameters.length > 0)
        continue;
      this.solver.close(site, false);
      this.leavings.left.delete(site);
    }
    this.solver.recollect();
    return true;
  }
}
