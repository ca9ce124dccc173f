// Finds a place for a written type parameter that nothing has put anywhere, as in a container that only other projects use.
//
//   class Table<T> { cells;   put(key, value) { cells[key] = new Cell<>(value); }   get(key) { return cells[key].value; } }
//
// The parameter is for what the class takes in, keeps and returns again: `value`. The rest then follows from that.

import type { Node } from "../../../syntax/tree.ts";
import { forEachChild } from "../../../syntax/walk.ts";
import { mentionsAny } from "../../../types/substitute.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../../types/type.ts";
import { groupBy } from "../../../util/collections.ts";
import { FallbackPhase } from "../../fallback/fallback.ts";
import { originsOf } from "../../graph/provenance.ts";
import { reach, successors, type Vertex } from "../../graph/vertex.ts";
import type { Proposal } from "../../model/overrides.ts";
import { isPlaceholder } from "../../model/placeholder.ts";
import { byPlace, type Site } from "../../model/site.ts";
import { classScope, declarationOf } from "../scope.ts";
import { isFree, type Survey, useVariable } from "./candidate.ts";
import { LocalComponent } from "./local-component.ts";
import { verdictsOfUsers } from "./users.ts";

export function* placeUnusedParameters(survey: Survey): Generator<Proposal> {
  if (survey.phase !== FallbackPhase.Final) return;
  const generic = survey.sites.filter(({ owner }) => owner.origin!.node.typeParameters.length > 0);
  for (const [owner, all] of groupBy(generic, (site) => site.owner)) {
    if (survey.gained.refused.has(owner.origin!.node)) continue;
    const sites = all.filter((site) => classScope(owner).declares(site)).sort(byPlace);
    const unused = owner.typeParameters.filter((each) => !isUsed(survey, owner, sites, each));
    if (unused.length === 0) continue;
    const undecided = keptValues(survey, sites, (each) => isUndecided(survey, each));
    const kept =
      undecided.length > 0 ? undecided : keptValues(survey, sites, (each) => isUpToUsers(survey, each, unused));
    // Several parameters go with the values in the order of both, as in `put(key, value)`.
    const vertex =
      kept.length === unused.length
        ? kept[0]?.vertex
        : unused.length === 1 && kept === undecided
          ? kept.find(({ isGivenOut }) => isGivenOut)?.vertex
          : undefined;
    if (vertex === undefined) continue;
    const places =
      kept === undecided ? [vertex] : new LocalComponent(survey.solution, vertex, classScope(owner)).places;
    const override = useVariable(survey, declarationOf(owner), unused[0], places);
    if (override) yield [override];
  }
}

function isUsed(
  { solution, solver }: Survey,
  owner: ClassSymbol,
  sites: readonly Site[],
  parameter: TypeVariable,
): boolean {
  const { origin } = owner;
  const isNamedIn = (node: Node): boolean => {
    if (node.kind === "classType" && node.name === parameter.name) return true;
    // Neither `Node<T> next` nor `T extends Comparable<T>` says what a `T` is for.
    const isOwnClass = node.kind === "classType" && node.name === origin!.node.name;
    if (isOwnClass || (node.kind === "typeParameter" && node.name === parameter.name)) return false;
    const isRedeclared =
      (node.kind === "class" || node.kind === "method") &&
      node !== origin!.node &&
      node.typeParameters.some(({ name }) => name === parameter.name);
    let found = false;
    if (!isRedeclared) forEachChild(node, (child) => void (found ||= isNamedIn(child)));
    return found;
  };
  const isUse = (type: Type): boolean =>
    !(type.kind === "class" && type.symbol === owner) && mentionsAny(type, [parameter]);
  return (
    solver.overrides.pinnedHeads.has(parameter) ||
    sites.some(({ type }) => isUse(solution.resolve(type))) ||
    isNamedIn(origin!.node)
  );
}

function isUndecided({ solution }: Survey, vertex: Vertex): boolean {
  return vertex.chosen === solution.graph.types.object && originsOf(vertex, 1).length === 0;
}

/** Whether the class's own code would take a type parameter there, and no user has another argument for it. */
function isUpToUsers(survey: Survey, vertex: Vertex, parameters: readonly TypeVariable[]): boolean {
  const component = new LocalComponent(survey.solution, vertex, classScope(vertex.placeholder.site!.owner));
  const bound = isFree(survey, component) && component.variables.length === 0 ? component.bound() : undefined;
  const fits = (parameter: TypeVariable): boolean =>
    survey.solution.graph.fits([parameter], [bound!]) &&
    component.servesCallees(parameter) &&
    !verdictsOfUsers(survey, vertex, parameter, "any").includes(false);
  return bound !== undefined && parameters.some(fits);
}

/** For each field that gets such values, the first parameter that brings them. */
function keptValues(
  { solution, gained }: Survey,
  sites: readonly Site[],
  isCandidate: (vertex: Vertex) => boolean,
): { vertex: Vertex; isGivenOut: boolean }[] {
  const { graph } = solution;
  const seen = new Set<Vertex>();
  return sites.flatMap(({ position, type, owner }) => {
    const vertex = position === "parameter" && isPlaceholder(type) ? graph.vertexOf(type) : undefined;
    if (vertex === undefined || gained.refused.has(vertex.placeholder) || !isCandidate(vertex)) return [];
    const reached = [...reach([vertex], successors)];
    const fields = reached.filter(({ placeholder }) => placeholder.site?.position === "field");
    if (fields.length === 0 || fields.some((field) => seen.has(field))) return [];
    for (const field of fields) seen.add(field);
    const isGivenOut = reached.some(({ placeholder: { site } }) => site?.position === "result" && site.owner === owner);
    return [{ vertex, isGivenOut }];
  });
}
