// An overriding method starts with the result of the overridden one, and gives that up where a caller needs a narrower one.
//
//   class Cons implements Stack { plus(x) { return new Cons(); } }
//   var all = new Cons();   all = all.plus(1);   all.size;
//
// The wide result confirms itself: it makes `all` a `Stack`, and the call then means `Stack.plus`. So all that may have its
// type from there starts again.

import { findMethods } from "../../symbols/members.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { skipParentheses } from "../../syntax/walk.ts";
import type { MethodSymbol } from "../../types/type.ts";
import { append, cached, distinct } from "../../util/collections.ts";
import type { Cause } from "../model/constraint.ts";
import { type Head, headsOf, isBelow, isUseful } from "../model/head.ts";
import { INHERITED, type Override } from "../model/overrides.ts";
import { isPlaceholder } from "../model/placeholder.ts";

import type { Solution } from "../resolve/solution.ts";
import { originsOf, upstreamOf } from "../graph/provenance.ts";
import { failedUse } from "../graph/use-constraints.ts";
import { type Bound, reach, successors, type Vertex } from "../graph/vertex.ts";
import type { Round, SolverView } from "../solve/rounds.ts";
import { blame } from "../generate/blame.ts";
import type { RepairState } from "./protocol.ts";
import type { Proposal } from "../model/overrides.ts";

/** The overrides that let some overriding methods have narrower results. */
export function dropInherited(solution: Solution, results: readonly Vertex[]): Override[] {
  const drops = results.map(({ placeholder }): Override => ({ kind: "drop-bound", placeholder, bound: INHERITED }));
  const sites = distinct(
    results
      .flatMap((result) => widenedBy(solution, result))
      .flatMap(({ placeholder: { site } }) => (site?.opens === "type" ? site : [])),
  );
  return sites.length > 0 ? [...drops, { kind: "restart", sites }] : drops;
}

/** The vertices that get the overridden method's result, and those that a call of that method is assigned back to. */
function widenedBy(solution: Solution, result: Vertex): Vertex[] {
  const {
    placeholder,
    into,
    heads: [head],
  } = result;
  const isWide = (vertex: Vertex): boolean => vertex.heads[0] === head;
  const above = reach(
    into.flatMap(({ cause, from }) => (cause.overriding ? from : [])),
    (vertex) => vertex.into.flatMap(({ cause, from }) => (cause.overriding && isWide(from) ? from : [])),
  );
  const used = [...above].flatMap(({ out }) => out.flatMap(({ cause, to }) => (cause.overriding ? [] : to)));
  const called = isUseful(head)
    ? [result, ...(resultsOfCalls(solution).get(placeholder.site!.declaration!.name) ?? [])]
    : [];
  const isAsWide = ({ heads: [own] }: Vertex): boolean => own !== undefined && isBelow(head, own);
  return [
    ...reach([...used.filter(isWide), ...called.filter(isAsWide)], (vertex) => successors(vertex).filter(isAsWide)),
  ];
}

const callResults = new WeakMap<Solution, Map<string, Vertex[]>>();

/** By the name of a method whose result is written, the vertices that get the result of a call. */
function resultsOfCalls(solution: Solution): ReadonlyMap<string, readonly Vertex[]> {
  return cached(callResults, solution, () => {
    const byName = new Map<string, Vertex[]>();
    for (const vertex of solution.graph.vertices.values())
      for (const { cause } of vertex.lowers) if (cause.node?.kind === "call") append(byName, cause.node.name, vertex);
    return byName;
  });
}

/** Finds the results that a conflict is due to, though the calls no longer mean their methods. */
export function* narrowHiddenResults({ solution }: Round, { solver }: RepairState): Generator<Proposal> {
  const failing = distinct(solution.conflicts().flatMap(({ vertex }) => vertex ?? []));
  const known = new Map<Cause["node"], Hidden | undefined>();
  const hiddenAt = (cause: Cause): Hidden | undefined => {
    if (!known.has(cause.node)) known.set(cause.node, hiddenAtCall(solver, solution, cause));
    return known.get(cause.node);
  };
  const results = distinct(failing.flatMap((each) => hiddenResultsBehind(solution, each, hiddenAt)));
  if (results.length > 0) yield dropInherited(solution, results);
}

/** Follows the calls that bring too wide a class to a vertex, and on through their receivers. */
function hiddenResultsBehind(
  { graph }: Solution,
  failing: Vertex,
  hiddenAt: (cause: Cause) => Hidden | undefined,
): Vertex[] {
  const start = failing.exact === undefined ? [failing] : failing.into.map(({ from }) => from);
  const serves = (head: Head): boolean =>
    failing.exact === undefined
      ? failedUse(graph.types, failing, head) === undefined
      : graph.fits([head], failing.heads);
  const answers = new Map<Head, boolean>();
  const isTooWide = (head: Head | undefined): boolean =>
    head?.kind === "class" && cached(answers, head, () => !serves(head));
  const followed = new Set<Hidden>();
  const wide = new Set(
    [...upstreamOf(graph, start), failing].filter((each) => each === failing || isTooWide(each.heads[0])),
  );
  const results = new Set<Vertex>();
  for (const vertex of wide) {
    const causes = [
      ...vertex.lowers.filter(({ type }) => isTooWide(headsOf(type)[0])),
      ...vertex.into.filter(({ from }) => wide.has(from)),
    ].map(({ cause }) => cause);
    for (const hidden of causes.map(hiddenAt)) {
      if (hidden === undefined || followed.has(hidden)) continue;
      followed.add(hidden);
      for (const result of hidden.results) results.add(result);
      for (const each of hidden.receivers) wide.add(each);
    }
  }
  return [...results];
}

/** A call of a method that a class behind its receiver overrides. */
interface Hidden {
  /** Those of the overriding methods that could be narrower. */
  readonly results: readonly Vertex[];
  /** The vertices behind the receiver that are too wide for the call to mean those methods. */
  readonly receivers: readonly Vertex[];
}

function hiddenAtCall(solver: SolverView, solution: Solution, cause: Cause): Hidden | undefined {
  const call = callAt(solver, solution, cause);
  if (call === undefined) return undefined;
  const { method } = call;
  const behind = [...upstreamOf(solution.graph, call.receivers)];
  const classes = distinct(behind.flatMap(({ lowers }) => lowers.flatMap(({ type }) => headsOf(type))));
  const overriding = classes
    .flatMap((head) => (head.kind === "class" ? findMethods(head, method.name) : []))
    .filter((each) => overriddenMethods(each).includes(method));
  if (overriding.length === 0) return undefined;
  return {
    results: overriding.flatMap((each) => inheritedResultOf(solver, solution, each) ?? []),
    receivers: behind.filter(({ heads: [head] }) => head?.kind === "class" && isBelow(method.owner.thisType, head)),
  };
}

/** The method that is called at a cause, and the vertices of the sites in its receiver. */
function callAt(
  solver: SolverView,
  solution: Solution,
  { body, node }: Cause,
): { method: MethodSymbol; receivers: Vertex[] } | undefined {
  const [entry, call] = [solver.entries.get(body.node), node?.kind === "parenthesized" ? skipParentheses(node) : node];
  if (entry === undefined || call?.kind !== "call" || call.target === undefined) return undefined;
  const method = entry.facts.invocations.get(call)?.method;
  const sites = blame(entry, [call.target], (site) => site.opens === "type" && solver.sites.isOpen(site));
  return (
    method && {
      method,
      receivers: sites.flatMap(({ type }) => (isPlaceholder(type) ? solution.graph.vertexOf(type) : [])),
    }
  );
}

/** The result of an overriding method, if it still has the type of the overridden one's and its own code returns a narrower one. */
function inheritedResultOf(
  { sites, overrides }: SolverView,
  solution: Solution,
  method: MethodSymbol,
): Vertex | undefined {
  const result = sites.result(method);
  if (!isPlaceholder(result) || overrides.isDropped(result, INHERITED)) return undefined;
  const vertex = solution.graph.vertexOf(result);
  const isNarrower = ({ type }: Bound): boolean => headsOf(type).some((head) => !isBelow(vertex.heads[0], head));
  return vertex.isValued && vertex.weakBounds.includes(INHERITED) && originsOf(vertex).some(isNarrower)
    ? vertex
    : undefined;
}
