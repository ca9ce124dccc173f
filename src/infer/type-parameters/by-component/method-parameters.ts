// Type parameters that methods gain. Methods that override each other gain them together, and so do the methods on a
// cycle of calls. Callees go first, so that `f(x) { return id(x); }` gains its parameter in the same round as `id`.

import { overriddenMethods } from "../../../symbols/overriding.ts";
import type { MethodDeclaration } from "../../../syntax/tree.ts";
import type { MethodSymbol, TypeVariable } from "../../../types/type.ts";
import { cached, distinct, groupBy } from "../../../util/collections.ts";
import { stronglyConnected } from "../../../util/strongly-connected.ts";
import type { Vertex } from "../../graph/vertex.ts";
import type { Generic } from "../../model/assumptions.ts";
import { type GenericDeclaration } from "../../model/generalization.ts";
import { headsOf } from "../../model/head.ts";
import type { Override, Proposal } from "../../model/overrides.ts";
import { byPlace } from "../../model/site.ts";
import { methodScope } from "../scope.ts";
import { gainOf, needsVariable, isFree, isSuspect, openVerticesOf, useVariable, type Survey } from "./candidate.ts";
import { LocalComponent, type CalleeLinks } from "./local-component.ts";

/** Methods that override each other, a topmost one first. */
type Family = readonly GenericDeclaration[];

/** The methods on a longer cycle of calls are a whole program's mutual recursion, and are looked at one by one. */
const MAX_CYCLE = 8;

export function* generalizeMethods(survey: Survey): Generator<Proposal> {
  const suspects = groupBy(
    survey.sites.flatMap((site) =>
      site.method ? openVerticesOf(survey, site).filter((each) => isSuspect(survey, each)) : [],
    ),
    ({ placeholder }): Generic => placeholder.site!.method!,
  );
  const families = familiesIn(survey);
  const all = distinct([...suspects.keys()].flatMap((node) => (families.of(node) ? [families.of(node)!] : [])));
  const calledBy = (family: Family): Family[] =>
    family.flatMap(({ node }) =>
      calleesOf(survey, node).flatMap((each) => (suspects.has(each) && families.of(each) ? [families.of(each)!] : [])),
    );
  const gaining = new Map<Vertex, readonly Vertex[]>();
  for (const cycle of stronglyConnected(all, calledBy)) {
    for (const group of cycle.length > MAX_CYCLE ? cycle.map((family) => [family]) : [cycle]) {
      const members = group.flat();
      const calls = groupBy(
        members.flatMap(({ node }) => calleesOf(survey, node)),
        (callee): Generic => callee,
      );
      // Two calls of one callee have a type argument each, which only the next round can tell apart.
      const links: CalleeLinks = (vertex) => {
        const method = vertex.placeholder.site?.method;
        const isOwn = members.some(({ node }) => node === method);
        return method && !isOwn && calls.get(method)?.length === 1 ? gaining.get(vertex) : undefined;
      };
      const seen = new Set<Vertex>();
      const starts = members.flatMap(({ node }) => suspects.get(node) ?? []);
      const isResult = ({ placeholder }: Vertex): number => Number(placeholder.site!.position === "result");
      for (const vertex of starts.sort((a, b) => isResult(a) - isResult(b))) {
        if (seen.has(vertex)) continue;
        const component = new LocalComponent(survey.solution, vertex, methodScope(members), links);
        for (const each of component.vertices) seen.add(each);
        const proposal = isFree(survey, component) ? variablesFor(survey, component, vertex, group) : [];
        if (proposal.length === 0) continue;
        yield proposal;
        for (const each of component.places)
          for (const part of survey.solution.verticesOf(each.placeholder)) seen.add(part);
        if (component.variables.length > 0 || component.bound() !== survey.solution.graph.types.object) continue;
        for (const places of groupBy(component.places, ({ placeholder }) => placeholder.site!.method).values())
          for (const place of places) gaining.set(place, places);
      }
    }
  }
}

/**
 * An untyped method has the type parameters that the overridden one declares. As its erasure, it would override it unchecked.
 *
 *     interface Shape { <R> R accept(Visitor<R> v); }   class Dot implements Shape { public accept(v) { … } }
 */
export function* inheritTypeParameters({ sites, solver, gained }: Survey): Generator<Proposal> {
  for (const [node, [{ unit, owner }]] of groupBy(sites, ({ method }) => method)) {
    const isUntyped = node && !node.result && node.parameters.every(({ type }) => !type) && !gained.refused.has(node);
    const method = isUntyped ? solver.program.methodOf(node) : undefined;
    if (method?.typeParameters.length !== 0) continue;
    const overridden = overriddenMethods(method).find(({ origin }) => origin?.node.typeParameters.length);
    if (overridden === undefined) continue;
    yield overridden.typeParameters.map(({ upper }): Override => {
      const gain = gainOf({ unit, owner, node: node! }, headsOf(upper)[0], []);
      return { kind: "add-variable", gains: [gain], supertypes: [] };
    });
  }
}

function placesIn({ places }: LocalComponent, { node }: GenericDeclaration): Vertex[] {
  return places.filter(({ placeholder }) => placeholder.site!.method === node);
}

/** `none() { return new Maybe(null); }` links nothing, but each of its callers needs another `Maybe`. */
function isEmptyForAny({ failures, isLastResort }: Survey, { places, isClosed }: LocalComponent): boolean {
  return (
    isLastResort &&
    isClosed &&
    places.every(
      (each) =>
        each.invariant && each.isTypeArgument && each.placeholder.site!.position === "result" && failures.has(each),
    )
  );
}

/** The `Node` that an uncalled `last(node)` of a `Tree<T>` takes and returns is one of that tree, and not of any other. */
function ownParameterFor({ solver }: Survey, component: LocalComponent): TypeVariable | undefined {
  const { site, places } = component;
  const isOwn = (parameter: TypeVariable): boolean =>
    solver.sites.canName(site, parameter) && places.every(({ placeholder }) => placeholder.parameter === parameter);
  const found = site.owner.typeParameters.find(isOwn);
  return found && places.length > 1 && component.contributions().length === 0 ? found : undefined;
}

function variablesFor(survey: Survey, component: LocalComponent, start: Vertex, group: readonly Family[]): Override[] {
  const [variable] = component.variables;
  const isLinking = group.some(([top]) => placesIn(component, top).length > 1) || isEmptyForAny(survey, component);
  if (!(isLinking || variable) || !needsVariable(survey, component, start, false)) return [];
  const declared = variable ?? ownParameterFor(survey, component);
  if (declared !== undefined)
    return group.flat().flatMap((each) => useVariable(survey, each, declared, placesIn(component, each)) ?? []);
  const bound = component.bound();
  return group
    .filter((family) => bound !== undefined && family.some((each) => placesIn(component, each).length > 0))
    .map((family) => ({
      kind: "add-variable",
      gains: family.map((each) => gainOf(each, bound, placesIn(component, each))),
      supertypes: component.supertypes(),
    }));
}

/** Whether each call decides a part of a signature anew, as it does the result of `<R> R accept(Visitor<R> v)`. */
export function isPerCall(survey: Survey, vertex: Vertex): boolean {
  const family = familiesIn(survey).of(vertex.placeholder.site!.method!);
  if (family === undefined) return false;
  const component = new LocalComponent(survey.solution, vertex, methodScope(family));
  const isLinking = placesIn(component, family[0]).length > 1;
  return isLinking && component.variables.length === 0 && isFree(survey, component) && component.bound() !== undefined;
}

/** Once for each call. */
function calleesOf({ solver }: Survey, node: Generic): MethodDeclaration[] {
  const invocations = [...(solver.entries.get(node)?.facts.invocations.values() ?? [])];
  return invocations.flatMap(({ method }) => method?.origin?.node ?? []);
}

const known = new WeakMap<Survey, Families>();

function familiesIn(survey: Survey): Families {
  return cached(known, survey, () => new Families(survey));
}

class Families {
  private readonly families = new Map<Generic, Family | undefined>();
  private readonly byName: Map<string, MethodDeclaration[]>;
  private implemented: Set<MethodSymbol> | undefined;

  constructor(private readonly survey: Survey) {
    const { sites, entries } = survey.solver;
    const bodies = [...entries.keys()].filter((node) => node.kind === "method");
    this.byName = groupBy(
      distinct([...sites.all.flatMap(({ method }) => method ?? []), ...bodies]),
      ({ name }) => name,
    );
  }

  /** Absent where one of the methods cannot gain type parameters. */
  of(node: Generic): Family | undefined {
    if (this.families.has(node) || node.kind !== "method") return this.families.get(node);
    const methods = this.relativesOf(node);
    const family =
      methods.length > 0 && methods.every((each) => this.canGain(each, methods)) ? familyOf(methods) : undefined;
    for (const each of [node, ...methods.flatMap(({ origin }) => origin?.node ?? [])]) this.families.set(each, family);
    return family;
  }

  private relativesOf(node: MethodDeclaration): MethodSymbol[] {
    const { program } = this.survey.solver;
    const namesakes = this.byName.get(node.name)!.flatMap((each) => program.methodOf(each) ?? []);
    const lines = namesakes.map((method) => [method, ...overriddenMethods(method)]);
    const found = new Set(namesakes.filter(({ origin }) => origin!.node === node));
    for (const method of found)
      for (const line of lines) if (line.includes(method)) for (const each of line) found.add(each);
    return [...found];
  }

  private canGain(method: MethodSymbol, family: readonly MethodSymbol[]): boolean {
    const { origin } = method;
    if (!origin?.unit.lacksTypes || this.survey.gained.refused.has(origin.node)) return false;
    if (family.length > 1 && origin.node.typeParameters.length > 0) return false;
    if (origin.node.hasBody) return true;
    // A lambda cannot implement a generic method (JLS §15.27.3).
    this.implemented ??= new Set(
      [...this.survey.solver.entries.values()].flatMap(({ facts }) =>
        [...facts.functions.values()].map((each) => each.method),
      ),
    );
    return family.length > 1 && !this.implemented.has(method);
  }
}

function familyOf(methods: readonly MethodSymbol[]): Family {
  const members = methods.map((method) => {
    const { unit, node } = method.origin!;
    return { unit, node, owner: method.owner, span: node, depth: overriddenMethods(method).length };
  });
  return members.sort((a, b) => a.depth - b.depth || byPlace(a, b));
}
