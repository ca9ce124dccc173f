// What becomes of an error that no other typing ends: which sites it is about, and how it is reported.
//
// Those sites are withheld: they are not written, but the solver keeps their types. So one mistake causes no
// further errors.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { distinct } from "../../util/collections.ts";
import { conflictError, explainSite, MAX_NOTES } from "../explain/explain.ts";
import { misspeltMember } from "../explain/misspelt-member.ts";
import { swappedArguments } from "../explain/swapped-arguments.ts";
import { blame } from "../generate/blame.ts";
import type { Entry } from "../generate/entry.ts";
import type { Conflict } from "../graph/graph.ts";
import { originsOf, upstreamOf } from "../graph/provenance.ts";
import { failedUse } from "../graph/use-constraints.ts";
import { reach, successors, type Vertex } from "../graph/vertex.ts";
import { headsOf } from "../model/head.ts";
import { isPlaceholder } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import { type SwappedCall } from "../model/swapped-call.ts";
import type { SolverView } from "../solve/rounds.ts";
import { isMixed } from "../type-parameters/by-component/failures.ts";
import type { ErrorContext } from "./error-context.ts";

export interface Finding extends ErrorContext {
  readonly entry: Entry;
  readonly error: Diagnostic;
  /** The sites in its statement. */
  readonly blamed: readonly Site[];
  readonly conflict: Conflict | undefined;
  /** The vertices of all the conflicts at the error itself. An operator may have two. */
  readonly failings: readonly Vertex[];
}

/** Whether the checker finds the error also when no site in its statement has a type. */
export function isIndependent({ entry, error, blamed }: Finding, solver: SolverView): boolean {
  const { diagnostics } = solver.checkWithout(entry.body, blamed);
  return diagnostics.some(({ severity, place }) => severity === "error" && place.start === error.place.start);
}

/** The sites whose types fail, or are in doubt because of the failure. */
export function sitesAbout(finding: Finding): Site[] {
  const { solution, entry, error, blamed, failing, failings, upstream } = finding;
  const roots = distinct([...failings, ...(failing ? [failing] : [])]);
  const sources = [...upstream, ...upstreamOf(solution.graph, failings)];
  // Where one of the values that come would do, the mistake may be wherever they meet.
  const mixesUsableValues = ({ heads }: Vertex): boolean =>
    roots.some((root) => root.heads[0] === heads[0] && wouldTakeAnOrigin(finding, root));
  const mixed = sources.filter((each) => (isMixed(each) || mixesUsableValues(each)) && originsOf(each, 2).length > 1);
  const guessed = failing === undefined ? [] : sources.filter(({ fallback }) => fallback !== undefined);
  const downstream =
    failing === undefined ? [] : reach(mixed.filter(isMixed), (each) => successors(each).filter(isMixed));
  const vertices = [...roots, ...(failing ? mixed : []), ...guessed, ...downstream];
  const sites = distinct(vertices.flatMap(({ placeholder }) => placeholder.site ?? [])).filter(lacksType);
  if (sites.length > 0) return sites;
  const near = blame(entry, [error.place], (site) => blamed.includes(site));
  return near.length > 0 ? near : [...blamed];
}

function lacksType({ opens }: Site): boolean {
  return opens === "type";
}

function wouldTakeAnOrigin({ solution }: Finding, vertex: Vertex): boolean {
  const heads = originsOf(vertex, 4).map(({ type }) => headsOf(type)[0]);
  return heads.length > 1 && heads.some((head) => failedUse(solution.graph.types, vertex, head) === undefined);
}

/** The call with swapped arguments that the error is due to, if any. */
export function swappedCallOf(finding: Finding, solver: SolverView): SwappedCall | undefined {
  const { solution, conflict, upstream } = finding;
  return (
    conflict && swappedArguments(solver, solution, [...upstream, ...upstreamOf(solution.graph, operandsOf(finding))])
  );
}

export function reportOf(finding: Finding, solver: SolverView): Diagnostic {
  const { solution, error, blamed, conflict, upstream } = finding;
  const guessed =
    conflict?.vertex && [...upstream].findLast(({ fallback, placeholder }) => fallback && placeholder.site);
  const misspelt = guessed && misspeltMember(solver.search, guessed, guessed.placeholder.site!);
  if (misspelt) return misspelt;
  // Of a type that is not in doubt, the checker names the nearest member, as `poll` for `queue.pol()`, or the arguments that it takes.
  const isCall = conflict?.cause.kind === "demand" && conflict.cause.demand.kind === "member";
  const isMisused =
    hasOneOrigin(conflict?.vertex) && (error.code === "unresolved-member" ? error.help !== undefined : isCall);
  if (conflict?.vertex && !isMisused) return conflictError(solution, conflict.vertex, conflict.cause, blamed);
  const about = isMisused ? sitesAbout(finding) : blamed;
  const notes = about.flatMap((site) => explainSite(solution, site));
  return {
    ...error,
    notes: [...(error.notes ?? []), ...notes].slice(0, Math.max(MAX_NOTES, error.notes?.length ?? 0)),
  };
}

function operandsOf({ solution, conflict }: Finding): Vertex[] {
  const { cause } = conflict!;
  return (cause.kind === "operation" ? [cause.left, cause.right] : [])
    .filter(isPlaceholder)
    .map((each) => solution.graph.vertexOf(each));
}

function hasOneOrigin(vertex: Vertex | undefined): boolean {
  return vertex !== undefined && !isMixed(vertex) && vertex.isValued;
}
