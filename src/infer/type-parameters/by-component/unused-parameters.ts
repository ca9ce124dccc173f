// Finds a place for a written type parameter that nothing has put anywhere, as in a container that only other projects use.
//
//   class Table<T> { cells;   put(key, value) { cells[key] = new Cell<>(value); }   get(key) { return cells[key].value; } }
//
// The parameter is for what the class takes in, keeps and returns again: `value`. The rest then follows from that.

import type { Node } from "../../../syntax/tree.ts";
import { forEachChild } from "../../../syntax/walk.ts";
import { mentionsAny } from "../../../types/substitute.ts";
import type { ClassSymbol, TypeVariable } from "../../../types/type.ts";
import { groupBy } from "../../../util/collections.ts";
import { FallbackPhase } from "../../fallback/fallback.ts";
import { originsOf } from "../../graph/provenance.ts";
import { reach, successors, type Vertex } from "../../graph/vertex.ts";
import type { Proposal } from "../../model/overrides.ts";
import { isPlaceholder } from "../../model/placeholder.ts";
import { byPlace, type Site } from "../../model/site.ts";
import { classScope, declarationOf } from "../scope.ts";
import { type Survey, useVariable } from "./candidate.ts";

export function* placeUnusedParameters(survey: Survey): Generator<Proposal> {
  if (survey.phase !== FallbackPhase.Final) return;
  const generic = survey.sites.filter(({ owner }) => owner.origin!.node.typeParameters.length > 0);
  for (const [owner, all] of groupBy(generic, (site) => site.owner)) {
    if (survey.gained.refused.has(owner.origin!.node)) continue;
    const sites = all.filter((site) => classScope(owner).declares(site)).sort(byPlace);
    const unused = owner.typeParameters.filter((each) => !isUsed(survey, owner, sites, each));
    const kept = unused.length === 0 ? [] : keptValues(survey, sites);
    // Several parameters go with the values in the order of both, as in `put(key, value)`.
    const vertex =
      kept.length === unused.length
        ? kept[0]?.vertex
        : unused.length === 1
          ? kept.find(({ isGivenOut }) => isGivenOut)?.vertex
          : undefined;
    const override = vertex && useVariable(survey, declarationOf(owner), unused[0], [vertex]);
    if (override) yield [override];
  }
}

function isUsed(
  { solution, solver }: Survey,
  { origin }: ClassSymbol,
  sites: readonly Site[],
  parameter: TypeVariable,
): boolean {
  const isNamedIn = (node: Node): boolean => {
    if (node.kind === "classType" && node.name === parameter.name) return true;
    const isRedeclared =
      (node.kind === "class" || node.kind === "method") &&
      node !== origin!.node &&
      node.typeParameters.some(({ name }) => name === parameter.name);
    let found = false;
    if (!isRedeclared) forEachChild(node, (child) => void (found ||= isNamedIn(child)));
    return found;
  };
  return (
    solver.overrides.pinnedHeads.has(parameter) ||
    sites.some(({ type }) => mentionsAny(solution.resolve(type), [parameter])) ||
    isNamedIn(origin!.node)
  );
}

/** For each field that gets values of which nothing is known, the first parameter that brings them. */
function keptValues({ solution, gained }: Survey, sites: readonly Site[]): { vertex: Vertex; isGivenOut: boolean }[] {
  const { graph } = solution;
  const seen = new Set<Vertex>();
  return sites.flatMap(({ position, type, owner }) => {
    const vertex = position === "parameter" && isPlaceholder(type) ? graph.vertexOf(type) : undefined;
    if (
      vertex?.chosen !== graph.types.object ||
      gained.refused.has(vertex.placeholder) ||
      originsOf(vertex, 1).length > 0
    )
      return [];
    const reached = [...reach([vertex], successors)];
    const fields = reached.filter(({ placeholder }) => placeholder.site?.position === "field");
    if (fields.length === 0 || fields.some((field) => seen.has(field))) return [];
    for (const field of fields) seen.add(field);
    const isGivenOut = reached.some(({ placeholder: { site } }) => site?.position === "result" && site.owner === owner);
    return [{ vertex, isGivenOut }];
  });
}
