// Decides whether the program needs a type parameter for a local component.
//
//     id(x) { return x; }     id(1) + id("a").length();
//
// The two callers bring different types, and one of them needs its own back. Where nothing needs one, choose.ts decides.

import { isTokenParameter, USUAL_FUNCTIONS } from "../../../jdk/typing.ts";
import { Flag } from "../../../syntax/tree.ts";
import { mentionsAny } from "../../../types/substitute.ts";
import type { ClassSymbol, TypeVariable, VariableSymbol } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { FallbackPhase } from "../../fallback/fallback.ts";
import { originsOf } from "../../graph/provenance.ts";
import { failedUse } from "../../graph/use-constraints.ts";
import type { Vertex } from "../../graph/vertex.ts";
import { type GenericDeclaration, newVariable } from "../../model/generalization.ts";
import { boxHeads, isUseful, joinHeads, type Head } from "../../model/head.ts";
import type { Gain, Override } from "../../model/overrides.ts";
import type { Site } from "../../model/site.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { SolverView } from "../../solve/rounds.ts";
import { isContainer, suitsMethod } from "../choose.ts";
import { type ParameterGroup, placeFor } from "../group.ts";
import type { GainedView } from "../state.ts";
import { type Failures, holdsDifferentNumbers, isMixed, isMixture, joinFailsUse } from "./failures.ts";
import type { LocalComponent } from "./local-component.ts";
import type { Mentions } from "./mentions.ts";
import { boundFor } from "./variable-bounds.ts";

/** What the stages of generalization read: a solution, and the uses that fail in it. */
export interface Survey {
  readonly solver: SolverView;
  readonly gained: GainedView;
  readonly mentions: Mentions;
  readonly solution: Solution;
  readonly phase: number;
  readonly failures: Failures;
  /** The open sites that lack their whole type. */
  readonly sites: readonly Site[];
  /** Whether the user wants type parameters even where a class would do. */
  readonly always: boolean;
  /** Whether any declaration through which mixed values reach a failing use is worth a try. */
  readonly isLastResort: boolean;
}

/** The parts of a site's type that have not been decided on, the outermost first. */
export function openVerticesOf({ solution, solver, gained }: Survey, site: Site): Vertex[] {
  return [...solution.verticesOf(site.type)].filter(
    ({ placeholder, chosen }) =>
      placeholder.site === site &&
      chosen !== undefined &&
      chosen.kind !== "variable" &&
      chosen.kind !== "void" &&
      solver.overrides.pinOf(placeholder) === undefined &&
      !gained.refused.has(placeholder),
  );
}

/** Whether `--generics always`, a pick or a repair asks for a type parameter at a declaration or at one of some sites. */
function isForced({ always, gained, phase }: Survey, { node }: GenericDeclaration, sites: readonly Site[]): boolean {
  return (
    phase >= FallbackPhase.Nearby &&
    (always || gained.forced.has(node) || sites.some((each) => gained.forced.has(each)))
  );
}

/** Whether a vertex may need a type parameter at all. This quick test spares most vertices the search for their component. */
export function isSuspect(survey: Survey, vertex: Vertex): boolean {
  if (survey.failures.has(vertex) || isMixed(vertex) || isPassedFromOutside(survey, vertex)) return true;
  if (isMadeByFactory(survey, vertex) || holdsDifferentNumbers(vertex) || isRecursive(vertex)) return true;
  if (!survey.always && survey.gained.forced.size === 0) return false;
  const head = vertex.chosen!;
  const holdsOthers = head.kind === "array" || (head.kind === "class" && head.symbol.typeParameters.length > 0);
  return !holdsOthers || vertex.demands.length === 0;
}

/**
 * Whether it is a type argument in a parameter that outside code can pass, such as the `R` of `map(Function<T, R> f)`. A generic
 * class is written for any user, so the functions that its methods take count as such even if it is not public.
 */
function isPassedFromOutside({ phase, solution }: Survey, { placeholder: { site, role, parameter } }: Vertex): boolean {
  if (isTokenParameter(solution.graph.types, parameter)) return false;
  if (phase !== FallbackPhase.Final || site?.position !== "parameter" || role !== "argument") return false;
  const isOfGenericClass = site.owner.typeParameters.length > 0 && !(site.method!.flags & Flag.Private);
  return site.exposed || (isOfGenericClass && isFunction(solution, site));
}

/** Whether it is an argument of a generic class in the result of one of its static methods, as in `Box<T> of(T value)`. */
function isMadeByFactory({ phase }: Survey, { placeholder: { site, parameter } }: Vertex): boolean {
  if (phase !== FallbackPhase.Final || site?.position !== "result" || !(site.method!.flags & Flag.Static)) return false;
  return parameter !== undefined && site.owner.typeParameters.includes(parameter);
}

/** Whether it is the argument in the `tail` of a `Cons` that has gained a `T`. That is `T`, also where only one user has a tail. */
function isRecursive({ placeholder: { site, parameter } }: Vertex): boolean {
  if (site?.position !== "field" || parameter === undefined || !site.owner.typeParameters.includes(parameter))
    return false;
  return site.owner.origin!.node.typeParameters.length === 0;
}

/** The `Either<T, R>` that the function of `flatMap` returns has a variable of that method in it, and needs none for the whole. */
function holdsOwnVariable({ solution, solver }: Survey, { placeholder }: Vertex): boolean {
  const method = solver.program.methodOf(placeholder.site!.method!);
  return mentionsAny(solution.resolve(placeholder), method?.typeParameters ?? []);
}

function isFunction(solution: Solution, site: Site): boolean {
  const type = solution.resolve(site.type);
  return type.kind === "class" && USUAL_FUNCTIONS.test(type.symbol.qualifiedName);
}

/** Whether a type variable could stand for the component: its own code puts in no class, and at most one variable. */
export function isFree({ gained }: Survey, component: LocalComponent): boolean {
  const { places, variables } = component;
  return (
    places.length > 0 &&
    variables.length <= 1 &&
    !component.hasOwnValues &&
    !places.some(({ placeholder }) => gained.refused.has(placeholder))
  );
}

/**
 * Whether a component becomes a type parameter: nothing decides its type, its users disagree, or outside code passes a
 * function or a collection whose values the method returns. `isGeneric` is for a class whose type parameters are given.
 */
export function needsVariable(survey: Survey, component: LocalComponent, start: Vertex, isGeneric: boolean): boolean {
  const { solution, failures } = survey;
  const { types } = solution.graph;
  const { places, scope } = component;
  if (survey.isLastResort)
    return (
      failures.has(start) &&
      (isMixture(start) || (survey.phase === FallbackPhase.Final && joinFailsUse(solution, failures, start)))
    );
  const sites = places.map(({ placeholder }) => placeholder.site!);
  if (isForced(survey, scope.members[0], sites)) return true;
  const isReturned = sites.some(({ position }) => position === "result");
  const isPassedThrough =
    scope.kind === "method" && isReturned && isPassedFromOutside(survey, start) && !holdsOwnVariable(survey, start);
  if (isPassedThrough && (isFunction(solution, component.site) || component.bound() === types.object)) return true;
  const isMade = scope.kind === "method" && places.some((each) => isMadeByFactory(survey, each));
  if (isMade && component.isClosed && component.bound() === types.object) return true;
  if (scope.kind === "class" && isRecursive(start)) return true;
  if (scope.kind === "method" && keepsNumbersApart(survey, component)) return true;
  const isFailing = places.some((vertex) => failures.has(vertex));
  if (!isGeneric && !isFailing && !isMixed(start)) return false;
  if (component.variables.length === 1) return true;
  const isBoxed = places.some((vertex) => vertex.isTypeArgument);
  const brought = component.contributions().map((heads) => (isBoxed ? boxHeads(types, heads) : heads));
  if (brought.length === 0)
    return survey.phase === FallbackPhase.Final && suitsUnusedCode(survey, component, isGeneric);
  // What is only read through a type argument can have a wildcard there, and needs no parameter of its class.
  const isOnlyRead = places.every(({ placeholder, invariant }) => placeholder.role === "argument" && !invariant);
  if (scope.kind === "class" && !isGeneric && isOnlyRead && !isFailing) return false;
  // A generic class may hold a class that it cannot even name.
  if (isGeneric && places.some((vertex) => failures.has(vertex) && vertex.chosen !== vertex.heads[0])) return true;
  const counted = brought.filter(([head]) => isGeneric || isUseful(head));
  if (distinct(counted.map((heads) => boxHeads(types, heads)[0])).length < 2) return false;
  if (!isUseful(counted.reduce((a, b) => joinHeads(types, a, b))[0])) return true;
  // The common supertype is useful, but some caller needs the very type that it passed in: `id(circle).radius()`.
  const needsOwnType = (failing: Vertex): boolean =>
    failing.exact !== undefined ||
    brought.some(([head]) => failedUse(types, failing, head) !== failedUse(types, failing, failing.chosen ?? head));
  return places.some((place) => failures.get(place)?.some(needsOwnType));
}

/**
 * Whether callers bring different numbers, which the method puts into a box and does not compute with. Widened, the `2` of one
 * caller would come back as `2.0` for the sake of another.
 *
 *     map(sizes, n -> n * 2);   map(sizes, n -> n * 0.5);
 */
function keepsNumbersApart({ solution }: Survey, component: LocalComponent): boolean {
  const { places } = component;
  if (!places.some((each) => each.isTypeArgument) || !places.some(holdsDifferentNumbers)) return false;
  return component.bound() === solution.graph.types.object;
}

/** Whether a component that no user brings anything to becomes a type parameter: `first(items) { return items.get(0); }`. */
function suitsUnusedCode(survey: Survey, { places, scope }: LocalComponent, isGeneric: boolean): boolean {
  if (!places.every((vertex) => isMixed(vertex) && originsOf(vertex, 1).length === 0)) return false;
  const group: ParameterGroup = { places: places.map(({ placeholder }) => placeFor(placeholder)) };
  if (scope.kind === "method") return suitsMethod(group);
  const { owner } = scope.members[0];
  const sites = places.map(({ placeholder }) => placeholder.site!);
  // The lambda in `same = x -> x;` links two places in the type of one field.
  const isInFunction = places.length > 1 && sites[0].position === "field" && isFunction(survey.solution, sites[0]);
  // What is only read through a type argument, or stands in a `Class<?>`, can be a wildcard.
  const needsName = places.some((each, i) => !each.isTypeArgument || each.invariant || sites[i].position === "result");
  const isLinking = distinct(sites).length > 1 && needsName && !group.places.some(({ token }) => token);
  if (!isInFunction && !isLinking) return false;
  return isGeneric ? survey.gained.areUnused(owner) : isContainer(owner, (field) => openPartsOf(survey, field));
}

/** The type variables in a field's type, and the parts that have no useful type and so could become one. */
function openPartsOf({ solver, solution }: Survey, field: VariableSymbol): object[] {
  return [...solution.verticesOf(solver.sites.field(field))].flatMap((vertex): object[] =>
    vertex.heads[0]?.kind === "variable" ? [vertex.heads[0]] : isMixed(vertex) ? [vertex] : [],
  );
}

/** Proposes a variable that is declared already for those of the vertices that can name it. */
export function useVariable(
  { solver }: Survey,
  declaration: GenericDeclaration,
  variable: TypeVariable,
  vertices: readonly Vertex[],
): Override | undefined {
  const places = vertices
    .map(({ placeholder }) => placeholder)
    .filter((each) => solver.overrides.pinOf(each) === undefined && solver.sites.canName(each.site!, variable));
  return places.length === 0 ? undefined : { kind: "use-variable", declaration, variable, places };
}

/** A new variable for a declaration. It stands for the `places`, and is `pinned` to some of them from the start. */
export function gainOf(
  declaration: GenericDeclaration,
  bound: Head | undefined,
  places: readonly Vertex[],
  pinned = places,
): Gain {
  const variable = newVariable(declaration.owner.types, (own) => bound && boundFor(own, bound));
  const placeholdersOf = (vertices: readonly Vertex[]): Gain["places"] =>
    vertices.map(({ placeholder }) => placeholder);
  return { declaration, variable, places: placeholdersOf(places), pinned: placeholdersOf(pinned) };
}

/** Whether the number of a class's type parameters is given: by its header, or by the types that name it. */
export function hasGivenParameters({ gained }: Survey, symbol: ClassSymbol): boolean {
  const { node } = symbol.origin!;
  return node.typeParameters.length > 0 || gained.counted.has(node);
}
