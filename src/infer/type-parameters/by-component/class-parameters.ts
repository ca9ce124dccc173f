// Type parameters that classes gain for their fields.
//
// While a class is not generic, its uses of other instances of itself look like uses of `this`: in
// `swap() { return new Pair(second, first); }` both fields seem to be one. So a new variable is pinned to one field only,
// and spreads from there in the next round, when each instance has arguments of its own.

import { supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol, TypeVariable } from "../../../types/type.ts";
import { FallbackPhase } from "../../fallback/fallback.ts";
import { originsOf } from "../../graph/provenance.ts";
import type { Vertex } from "../../graph/vertex.ts";
import type { Override, Proposal } from "../../model/overrides.ts";
import { byPlace, type Site } from "../../model/site.ts";
import { classScope, declarationOf, withOuterClasses } from "../scope.ts";
import {
  gainOf,
  hasGivenParameters,
  needsVariable,
  isFree,
  isSuspect,
  openVerticesOf,
  useVariable,
  type Survey,
} from "./candidate.ts";
import { LocalComponent } from "./local-component.ts";
import { userNeeds, usersAgreeOn } from "./users.ts";

/** Gives a gained variable to all that its class's own code links with it: the setter and the getter of a field. */
export function* spreadVariables(survey: Survey): Generator<Proposal> {
  const { solver, gained, solution } = survey;
  for (const { node, owner, placeholders } of [...gained.made.values()]) {
    const seen = new Set<Vertex>();
    for (const placeholder of node.kind === "class" && node.typeParameters.length === 0 ? placeholders : []) {
      const [variable, start] = [solver.overrides.pinOf(placeholder), solution.graph.vertexOf(placeholder)];
      if (variable?.kind !== "variable" || seen.has(start) || !solver.sites.isOpen(placeholder.site!)) continue;
      const component = new LocalComponent(solution, start, classScope(owner));
      for (const each of component.vertices) seen.add(each);
      // The result of an overriding method stays that of the overridden one until a caller needs more.
      const places = component.places.filter(
        ({ heads, weakBounds }) => heads[0] !== variable && weakBounds.length === 0,
      );
      const override = isFree(survey, component) && useVariable(survey, declarationOf(owner), variable, places);
      if (override) yield [override];
    }
  }
}

/** `new Graph<>()` says that `Graph` has type parameters, and `Graph<String>` says how many. */
export function* countFromUsers(survey: Survey): Generator<Proposal> {
  const { gained, mentions, phase } = survey;
  for (const [symbol, count] of mentions.surplusArguments()) {
    const declaration = declarationOf(symbol);
    const { node } = declaration;
    if (!canGain(survey, symbol) || gained.forced.has(node)) continue;
    const gains = Array.from({ length: count }, () => gainOf(declaration, undefined, []));
    if (count > 0)
      yield [
        { kind: "fix-count", node },
        ...gains.map((gain): Override => ({ kind: "add-variable", gains: [gain], supertypes: [] })),
      ];
    else if (phase === FallbackPhase.Final) yield [{ kind: "force-generic", subject: node }];
  }
}

export function canGain({ gained, mentions }: Survey, symbol: ClassSymbol): boolean {
  return mentions.allowParameters(symbol) && !gained.refused.has(symbol.origin!.node);
}

/** The classes whose parameters a site could name, the outermost first: an inner `Node` shares those of its list. */
function ownersOf(site: Site): ClassSymbol[] {
  const owners = site.owner.nesting === "member" ? withOuterClasses(site.owner).reverse() : [site.owner];
  return owners.filter((owner) => classScope(owner).declares(site));
}

/** Finds the places of the type parameters that a class has already: in `class Pile<E> { top; }`, `top` may be an `E`. */
export function* placeGivenParameters(survey: Survey): Generator<Proposal> {
  const isGeneric = (symbol: ClassSymbol): boolean =>
    withOuterClasses(symbol).some(({ typeParameters }) => typeParameters.length > 0);
  const at = (position: Site["position"]): Site[] =>
    survey.sites.filter((site) => site.position === position && isGeneric(site.owner));
  const seen = new Set<Vertex>();
  for (const site of [...at("field").sort(byPlace), ...at("parameter")]) {
    const owner = ownersOf(site).findLast((each) => hasGivenParameters(survey, each));
    if (owner === undefined || survey.gained.refused.has(owner.origin!.node)) continue;
    for (const vertex of openVerticesOf(survey, site)) {
      const isSeenThroughArguments = vertex.waiters.some(({ kind }) => kind === "instance");
      if (seen.has(vertex) || !(isSuspect(survey, vertex) || isSeenThroughArguments)) continue;
      const component = new LocalComponent(survey.solution, vertex, classScope(owner));
      for (const each of component.vertices) seen.add(each);
      if (!isFree(survey, component) || isOnlyTested(component)) continue;
      // A parameter that the class only passes on is no `V`, even if every user has `String` for both it and `V`.
      const isSeen = !component.isOnlyPassedOn && parameterOfUsers(survey, component) !== undefined;
      const variable = (isSeen || needsVariable(survey, component, vertex, true)) && givenVariable(survey, component);
      const override = variable && reusing(survey, component, variable);
      if (!override) continue;
      yield [override];
      for (const each of component.vertices)
        for (const part of survey.solution.verticesOf(each.placeholder)) seen.add(part);
    }
  }
}

/** Whether it is one parameter whose class the method tests, as in `value instanceof Object[] array`. Such a method takes anything. */
function isOnlyTested({ places: [place, ...others] }: LocalComponent): boolean {
  const isTested = place.demands.some(({ demand }) => demand.kind === "test");
  return isTested && others.length === 0 && place.placeholder.site!.position === "parameter";
}

/** The parameter whose argument each user has in the component's place: one class for all, or its own for each. */
function parameterOfUsers(survey: Survey, component: LocalComponent): TypeVariable | undefined {
  const varying = component.places.filter((each) => originsOf(each, 2).length > 1);
  const isAgreed = (parameter: TypeVariable): boolean =>
    varying.some((each) => usersAgreeOn(survey, each, parameter, "any")) ||
    component.places.some((each) => survey.failures.has(each) && userNeeds(survey, each, parameter));
  return component.parameterSeenByUsers() ?? component.scope.members[0].owner.typeParameters.find(isAgreed);
}

function givenVariable(survey: Survey, component: LocalComponent): TypeVariable | undefined {
  const { owner } = component.scope.members[0];
  const own = owner.typeParameters;
  // A value that is never stored in a field is left to its method, unless the class has a type parameter that is still unused.
  const isHeld = component.places.some(({ placeholder }) => placeholder.site!.position === "field");
  return (
    linkedVariable(component) ??
    parameterOfUsers(survey, component) ??
    (own.length === 1 && isHeld ? own[0] : survey.gained.unusedParameterOf(owner))
  );
}

/** The variable that flows in, or that a field of the class's own type has there, as `next` has in `Node<T> next`. */
function linkedVariable({ variables, places, scope }: LocalComponent): TypeVariable | undefined {
  const { owner } = scope.members[0];
  const inherited = [...supertypesOf(owner).values()].flatMap(({ symbol, arguments: args }) =>
    symbol.origin === undefined ? [] : args.map((argument, i) => [symbol.typeParameters[i], argument] as const),
  );
  const parameters = places.flatMap(({ placeholder: { site, parameter } }) =>
    site!.position === "field" ? (parameter ?? []) : [],
  );
  const own = parameters.map((each) => inherited.find(([parameter]) => parameter === each)?.[1] ?? each);
  return variables[0] ?? owner.typeParameters.find((each) => own.includes(each));
}

function reusing(survey: Survey, component: LocalComponent, variable: TypeVariable): Override | undefined {
  const bound = component.variables.length > 0 ? variable : component.bound();
  const isCounted = survey.gained.counted.has(component.scope.members[0].node);
  if (bound === undefined || !(isCounted || survey.solution.graph.fits([variable], [bound]))) return undefined;
  const isWritten = component.scope.members[0].node.typeParameters.length > 0;
  if (isWritten && component.variables.length === 0 && !component.servesCallees(variable)) return undefined;
  return useVariable(survey, component.scope.members[0], variable, component.places);
}

/** Adds a type parameter for each field whose users disagree, or that nothing decides. */
export function* generalizeFields(survey: Survey): Generator<Proposal> {
  const { solution, mentions, failures } = survey;
  const seen = new Set<Vertex>();
  const fields = survey.sites.filter(({ position }) => position === "field").sort(byPlace);
  for (const site of fields) {
    for (const vertex of openVerticesOf(survey, site)) {
      if (seen.has(vertex) || !isSuspect(survey, vertex)) continue;
      for (const owner of ownersOf(site)) {
        if (hasGivenParameters(survey, owner) || !canGain(survey, owner)) continue;
        const component = new LocalComponent(solution, vertex, classScope(owner));
        const { places } = component;
        const isShown = places.some(({ placeholder }) => placeholder.site!.owner === owner);
        if (!isShown || !isFree(survey, component)) continue;
        // Arguments in every cast and subclass are only worth it if the program cannot be typed otherwise.
        const isNeeded = owner.typeParameters.length > 0 || places.some((each) => failures.has(each));
        if (mentions.needArguments(owner) && !isNeeded && !survey.gained.forced.has(owner.origin!.node)) continue;
        const override = needsVariable(survey, component, vertex, false) && parameterFor(survey, component, vertex);
        if (owner === site.owner || override) for (const each of component.vertices) seen.add(each);
        if (!override) continue;
        yield [override];
        for (const each of component.vertices) for (const part of solution.verticesOf(each.placeholder)) seen.add(part);
        break;
      }
    }
  }
}

function parameterFor(survey: Survey, component: LocalComponent, field: Vertex): Override | undefined {
  const linked = linkedVariable(component);
  if (linked !== undefined) return reusing(survey, component, linked);
  const { places, scope } = component;
  const bound = component.bound();
  // A record's component is a field, a parameter and a result in one.
  if (bound === undefined || (places.length < 2 && component.site.owner.form !== "record")) return undefined;
  const gain = gainOf(scope.members[0], bound, places, [field]);
  return { kind: "add-variable", gains: [gain], supertypes: component.supertypes() };
}
