// Adds type parameters to classes that hold `Object`, and to the static methods that pass values through.
//
//     class Box { Object value; Object get() { … } }     becomes     class Box<T> { T value; T get() { … } }
//
// It plans one scope at a time, after those that the scope builds on, and from the scope's own code alone. A plan fixes
// each placeholder whose type has a variable in it. The solver then treats those as written, and finds the users' arguments.

import { overriddenMethods } from "../../../symbols/overriding.ts";
import type { MethodDeclaration } from "../../../syntax/tree.ts";
import { UNKNOWN } from "../../../types/construct.ts";
import { isRaw } from "../../../types/predicates.ts";
import { mentions } from "../../../types/substitute.ts";
import { isSubclass } from "../../../types/supertypes.ts";
import type { ClassSymbol, TypeVariable } from "../../../types/type.ts";
import { cached } from "../../../util/collections.ts";
import type { Entry } from "../../generate/entry.ts";
import type { Generated } from "../../generate/generator.ts";
import type { Generic } from "../../model/assumptions.ts";
import type { GenericDeclaration } from "../../model/generalization.ts";
import { exclude, type Override, type Proposal } from "../../model/overrides.ts";
import { hasPlaceholders, type Placeholder, placeholdersIn, variablesIn } from "../../model/placeholder.ts";
import { withPlans } from "../../model/plans.ts";
import type { Site } from "../../model/site.ts";
import { returnsLikeArray } from "../../sites/array-copies.ts";
import { overridesGenericArray } from "../../sites/setting.ts";
import type { SolverView } from "../../solve/rounds.ts";
import { newVariables } from "../naming.ts";
import { declarationOf, ofOuterClasses } from "../scope.ts";
import { describeGroup, isSignature, methodVariables } from "./free-groups.ts";
import { rolesIn } from "./interfaces.ts";
import { isLeftByPlans, meetsRawAncestor, PLANNING_EXCLUSIONS } from "./left-sites.ts";
import { inPlanningOrder } from "./order.ts";
import { Planner, type PlanStore } from "./planner.ts";
import { findPolymorphicUses, selfContainedViews } from "./polymorphic-uses.ts";
import { ScopeConstraints } from "./scope-constraints.ts";
import { type PlanningScope, Scopes } from "./scopes.ts";
import { ParameterSelection } from "./select-parameters.ts";
import { EquivalenceClass } from "./unify.ts";

/** Scopes that refer to each other learn from each other's plans in later sweeps. */
const MAX_SWEEPS = 3;

export class Parameterizer {
  private readonly scopes: Scopes;
  /** The sites that their class uses for values of several types. They get no plan. */
  private readonly polymorphic = new Set<Site>();
  private genericClasses = 0;
  /** The `Object` locals. While plans are made each may become a type variable, and afterwards a class: `String line = it.next();`. */
  private readonly locals: Site[] = [];
  /** For each scope, the sites that it mentions, and the result of `knownAbout` for them when it was last planned. */
  private readonly lastPlanned = new Map<PlanningScope, { sites: ReadonlySet<Site>; known: number }>();
  /** The group that each parameter of a class was made for. The classes of one scope share them. */
  private readonly origins = new Map<TypeVariable, EquivalenceClass>();
  private readonly plans: PlanStore = {
    has: (placeholder) => this.solver.sites.plans.has(placeholder),
    set: (placeholder, type) => this.apply({ kind: "plan", placeholder, type, isBridged: true }),
  };

  constructor(
    private readonly solver: SolverView,
    private readonly generate: (entry: Entry) => Generated,
    private readonly log: { apply(rule: string, overrides: Proposal): unknown },
    private readonly classes: ReadonlySet<ClassSymbol>,
    private readonly areNamed: boolean,
  ) {
    const entries = [...solver.entries.values()].filter(({ facts }) =>
      facts.diagnostics.every(({ severity }) => severity !== "error"),
    );
    const path = (entry: (typeof entries)[number]): string => entry.body.unit.file.path;
    entries.sort((a, b) => (path(a) === path(b) ? a.body.node.start - b.body.node.start : path(a) < path(b) ? -1 : 1));
    const shared = new Scopes(entries, this.classes);
    const apart = [...new Set(shared.ofClass.values())].flatMap((scope) => this.viewsToSetApart(scope));
    this.scopes = apart.length === 0 ? shared : new Scopes(entries, this.classes, new Set(apart));
  }

  /** The inner classes of a scope that need type parameters of their own, as one `View` for both keys and values does. */
  private viewsToSetApart(scope: PlanningScope): ClassSymbol[] {
    const { solver } = this;
    const code = new Map<Entry, Generated>();
    const codeOf = (entry: Entry): Generated => cached(code, entry, () => this.generate(entry));
    const sitesIn = (entry: Entry): Site[] => codeOf(entry).touches.map(({ site }) => site);
    return selfContainedViews(scope, sitesIn, () => {
      const own = new Set(scope.entries.flatMap(sitesIn).filter((site) => isPlannedIn(scope, site)));
      const bodies = scope.entries.map((entry) => ({ facts: entry.facts, ...codeOf(entry) }));
      return findPolymorphicUses(
        [...own],
        scope,
        (without) => new ScopeConstraints(solver.sites, bodies, (site) => own.has(site) && !without.includes(site)),
      );
    });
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
      for (const scope of order) this.planAgain(scope);
    }
    for (const entry of solver.bodies.underPlans()) this.generate(entry);
    this.adoptMethodVariables();
    for (const site of this.locals)
      if (!solver.sites.plans.has(site.type as Placeholder))
        this.apply({ kind: "reopen", site, change: { opens: "override" } });
    this.dropNeedlessVariables();
    for (const site of solver.sites.all) if (isLeftByPlans(solver, site)) this.leave(site, "not-planned");
  }

  /**
   * Unifies the code of a scope under the plans made so far. It first leaves the sites that cannot be planned.
   *
   * @param isFirst says to look for sites that are used at several types, which takes a unification for each suspect
   */
  private plannerFor(scope: PlanningScope, isFirst = false): Planner {
    const { solver } = this;
    const code = scope.entries.map((entry) => ({ facts: entry.facts, ...this.generate(entry) }));
    const touched = new Set(code.flatMap(({ touches }) => touches.map(({ site }) => site)));
    const own = new Set([...touched].filter((site) => isPlannedIn(scope, site) && !this.polymorphic.has(site)));
    this.lastPlanned.set(scope, { sites: touched, known: this.knownAbout(touched) });
    for (const site of own) {
      if (site.opens === "override" && site.position === "local") {
        this.locals.push(site);
        this.apply({ kind: "reopen", site, change: { opens: "object" } });
      }
    }
    const alreadyRaw = [...own].filter((site) => meetsRawAncestor(solver, site));
    for (const site of alreadyRaw) this.leave(site, "raw-ancestor");
    if (alreadyRaw.length > 0) return this.plannerFor(scope, isFirst);
    const unify = (without: readonly Site[]): ScopeConstraints =>
      new ScopeConstraints(solver.sites, code, (site) => own.has(site) && !without.includes(site));
    const found = isFirst ? findPolymorphicUses([...own], scope, unify) : [];
    for (const site of found) {
      this.polymorphic.add(site);
      if (site.opens !== "arguments" || site.position === "supertype" || site.position === "field")
        this.leave(site, "several-types");
    }
    for (const site of own)
      if (site.opens === "override" && !this.inheritsVariable(site.method!)) this.leave(site, "overrides-object");
    if (found.length > 0) return this.plannerFor(scope, true);
    const equations = unify([]);
    return new Planner(solver.sites, equations, [...own], this.origins);
  }

  /** A count that rises whenever a class gains parameters, or one of the sites is planned or closed. */
  private knownAbout(some: ReadonlySet<Site>): number {
    const { sites } = this.solver;
    let count = this.genericClasses;
    for (const site of some) {
      count += Number(!sites.isOpen(site));
      for (const each of placeholdersIn(site.type))
        count += Number(sites.plans.has(each)) + Number(sites.onlyRead.has(each));
    }
    return count;
  }

  /** Whether a method overrides one that returns a type variable, of a class that its own class does not extend raw. */
  private inheritsVariable(node: MethodDeclaration): boolean {
    const { program, sites } = this.solver;
    const method = program.methodOf(node)!;
    return overriddenMethods(method).some(
      ({ owner, result }) =>
        mentions(result, ({ kind }) => kind === "variable") &&
        !isRaw(sites.asSuper(method.owner.thisType, owner) ?? owner.thisType),
    );
  }

  /**
   * Adds a variable to the methods that return the kind of array that they are passed.
   *
   *     <T> T[] toArray(T[] into)     <T> T[] subarray(T[] all, int from, int to)
   */
  private adoptMethodVariables(): void {
    const { sites, program } = this.solver;
    for (const site of sites.all) {
      const { method: node, position, opens, owner } = site;
      const method = opens === "object" && position === "parameter" ? program.methodOf(node!) : undefined;
      if (
        method === undefined ||
        method.typeParameters.length > 0 ||
        !(returnsLikeArray(method) || (overridesGenericArray(method) && this.inheritsVariable(node!)))
      )
        continue;
      const placeholders = [...sites.parameters(method), sites.result(method)]
        .flatMap(placeholdersIn)
        .filter((each) => each.site!.inGenericArray && each.site!.opens === "object");
      const [variable] = newVariables(program, { unit: site.unit, node: node! }, [{ places: [] }]);
      this.declare(
        owner,
        node!,
        [variable],
        placeholders.map((placeholder) => placeholder.site!),
      );
      for (const placeholder of placeholders) this.plans.set(placeholder, variable);
    }
  }

  /** Decides on the type parameters of the classes of one scope, and plans the placeholders in them. */
  private planClasses(scope: PlanningScope): void {
    const planner = this.plannerFor(scope, true);
    const gaining = scope.classes.filter((symbol) => this.classes.has(symbol));
    const chosen = new ParameterSelection(planner.equations, gaining, planner.own, this.areNamed, (rule) =>
      this.solver.applies(rule),
    ).select();
    for (const [symbol, groups] of chosen)
      if (symbol.form === "interface") chosen.set(symbol, this.withRoles(planner, symbol, groups));
    const made = new Map<ClassSymbol, TypeVariable[]>();
    for (const [symbol, groups] of chosen)
      made.set(symbol, this.variablesFor(planner, declarationOf(symbol), groups, ofOuterClasses(made, symbol)));
    for (const [symbol, variables] of made) this.declare(symbol, symbol.origin!.node, variables, planner.own);

    this.record(planner);
    if ([...made.values()].every(({ length }) => length === 0)) return;
    // The mentions of these classes are sites only now.
    const next = this.plannerFor(scope);
    this.record(next);
    next.assumeOwnArguments(scope.classes, this.plans);
    this.planAgain(scope);
  }

  /**
   * Adds the groups that only the signatures of an interface show. The first of them is also the argument of its supertype.
   *
   *     interface Cursor<K, V> extends Iterator<K> { K getKey(); V getValue(); }
   */
  private withRoles({ equations, own }: Planner, symbol: ClassSymbol, known: EquivalenceClass[]): EquivalenceClass[] {
    const roles = rolesIn(symbol, own, this.areNamed, this.classes);
    if (roles.length <= known.length) return known;
    return roles.map(({ name, sites }, i) => {
      const placeholders = sites.flatMap(({ type }) => placeholdersIn(type));
      const first = known[i]?.placeholders[0] ?? placeholders[0];
      for (const placeholder of placeholders) equations.require(placeholder, first);
      return Object.assign(equations.groupOf(first), { name });
    });
  }

  /** Takes back the parameters of an interface if none of its classes passes on a variable: each is a list of strings, say. */
  private dropNeedlessVariables(): void {
    const { sites } = this.solver;
    const needless = new Set<TypeVariable>();
    const all = [...this.scopes.ofClass.keys()];
    for (const symbol of this.areNamed
      ? []
      : all.filter(({ form, typeParameters }) => form === "interface" && typeParameters.length > 0)) {
      const below = all.filter((each) => each.form === "class" && isSubclass(each, symbol));
      const seen = below.map((each) => withPlans(sites.asSuper(each.thisType, symbol) ?? UNKNOWN, sites.plans));
      if (below.length > 0 && seen.every((type) => variablesIn(type).length === 0))
        for (const each of symbol.typeParameters) needless.add(each);
    }
    if (needless.size > 0) this.apply({ kind: "drop-variables", variables: needless });
  }

  /** Decides on the type parameters of a static method, and plans the placeholders in it. */
  private planMethod(scope: PlanningScope): void {
    const { unit, owner } = scope.entries[0].body;
    const method = this.solver.program.methodOf(scope.method!)!;
    if (![...this.solver.sites.parameters(method), this.solver.sites.result(method)].some(hasPlaceholders)) return;
    const planner = this.plannerFor(scope);
    const signature = planner.own.filter(({ method }) => method === scope.method);
    const variables = this.variablesFor(
      planner,
      { unit, owner, node: scope.method! },
      methodVariables(planner.equations, signature),
    );
    this.declare(owner, scope.method!, variables, signature);
    this.record(planner);
    for (const placeholder of planner.onlyRead()) this.apply({ kind: "only-read", placeholder });
  }

  /** Plans what is still open in a scope, if other scopes have since planned something that it uses. */
  private planAgain(scope: PlanningScope): void {
    const last = this.lastPlanned.get(scope);
    if (last !== undefined && last.known === this.knownAbout(last.sites)) return;
    if (scope.method !== undefined && !this.solver.current.typeParameters.has(scope.method)) this.planMethod(scope);
    else this.record(this.plannerFor(scope));
  }

  private variablesFor(
    { equations, own }: Planner,
    declaration: GenericDeclaration,
    groups: readonly EquivalenceClass[],
    taken: readonly TypeVariable[] = [],
  ): TypeVariable[] {
    const signature = own.filter(isSignature);
    const described = groups.map((group) => describeGroup(equations, group, signature));
    const variables = newVariables(this.solver.program, declaration, described, taken);
    variables.forEach((variable, i) => this.origins.set(variable, groups[i]));
    return variables;
  }

  private declare(owner: ClassSymbol, node: Generic, variables: TypeVariable[], sites: readonly Site[]): void {
    if (variables.length === 0) return;
    const own = sites.filter((site) => site.owner === owner);
    const placeholders = (own.length > 0 ? own : sites).flatMap(({ type }) => placeholdersIn(type));
    if (node.kind === "class") this.genericClasses++;
    this.apply({
      kind: "declare",
      generalization: { unit: owner.origin!.unit, owner, node, key: node, placeholders },
      variables,
    });
  }

  private record(planner: Planner): void {
    for (const { site } of planner.equations.fixed) if (site?.opens === "object") this.leave(site, "overrides-object");
    planner.record(this.plans);
  }

  private leave(site: Site, rule: keyof typeof PLANNING_EXCLUSIONS): void {
    this.log.apply(rule, [exclude(site, PLANNING_EXCLUSIONS[rule])]);
  }

  private apply(override: Override): void {
    this.log.apply("plan", [override]);
  }
}

function isPlannedIn(scope: PlanningScope, site: Site): boolean {
  return site.opens !== "type" && !site.inGenericArray && scope.has(site);
}
