// Solves one component from nothing: what flows in first, then what the uses ask for, then what raw code may add.

import type { Type } from "../../types/type.ts";
import { FallbackSolver } from "../fallback/fallback.ts";
import type { MemberSearch } from "../fallback/member-search.ts";
import { conflictsOf } from "../graph/failed-uses.ts";
import { Graph } from "../graph/graph.ts";
import { widenForCasts, widenTainted } from "../graph/heap-pollution.ts";
import { holdsOneLiteral, markRawSources } from "../graph/raw-sources.ts";
import { failedUse } from "../graph/use-constraints.ts";
import { reach, successors, type Vertex } from "../graph/vertex.ts";
import type { Constraint } from "../model/constraint.ts";
import { isUseful } from "../model/head.ts";
import type { Overrides } from "../model/overrides.ts";
import { isPlaceholder, placeholdersIn } from "../model/placeholder.ts";
import { hasAssumedArguments, type Site } from "../model/site.ts";
import type { World } from "../model/world.ts";
import { chooseHeads } from "../resolve/preferred-type.ts";
import type { SolvedComponent } from "../resolve/solved-component.ts";
import { TypeReader } from "../resolve/type-reader.ts";
import { admitUses } from "./callers.ts";
import { giveDefaults } from "./defaults.ts";

export interface ComponentProblem {
  readonly world: World;
  readonly search: MemberSearch;
  readonly overrides: Overrides;
  readonly constraints: Iterable<readonly Constraint[]>;
  /** The open ones. A site that no constraint mentions needs a type too. */
  readonly sites: readonly Site[];
  /** The types of the other sites that the constraints mention, where only a region of a component is solved. */
  readonly given?: ReadonlyMap<Site, Type> | undefined;
  readonly phase: number;
  readonly prefersInterfaces: boolean;
}

/**
 * A number may widen after it has been boxed, as `sum` does in `ps -> { var sum = 0; sum += ps.get(0); return sum; }` once
 * `ps` has its elements. An `Integer` never becomes a `Double`, so the component is solved once more from the wider number.
 */
export function solve(problem: ComponentProblem): SolvedComponent {
  const first = solveFrom(problem, []);
  const widened = [...first.graph.firstBoxed].flatMap(([vertex, boxed]) =>
    vertex.heads[0].kind === "primitive" && vertex.heads[0] !== boxed ? vertex : [],
  );
  return widened.length === 0 ? first : solveFrom(problem, widened);
}

function solveFrom(problem: ComponentProblem, widened: readonly Vertex[]): SolvedComponent {
  const { world, search, overrides, constraints, sites, phase, prefersInterfaces } = problem;
  const graph = new Graph(world, overrides);
  for (const { placeholder, heads } of widened) graph.raise(graph.vertexOf(placeholder), heads);
  for (const [site, type] of problem.given ?? []) graph.imposeOn(site, type);
  for (const list of constraints) for (const constraint of list) graph.add(constraint);
  for (const site of sites) for (const placeholder of placeholdersIn(site.type)) graph.vertexOf(placeholder);
  const fallbacks = new FallbackSolver(graph, search, phase);

  const keepsMeaning = sites.some(({ input }) => input === "valid-java");
  for (let changed = true; changed;) {
    admitUses(graph, fallbacks);
    shareEvidence(graph);
    // What a lambda's body asks of a raw value shows only once the lambda has its interface.
    if (!keepsMeaning) fallbacks.runForLambdas();
    markRawSources(graph);
    fallbacks.run();
    changed = [keepsMeaning && widenTainted(graph), widenForCasts(graph)].includes(true);
    graph.propagate();
    changed ||= graph.heldBack.size + graph.instances.pending.length > 0;
    changed ||= fallbacks.exhausted.length === 0 && giveDefaults(graph, fallbacks);
  }
  chooseHeads(graph, prefersInterfaces);
  const reader = new TypeReader(graph);
  reader.findWildcards();
  const types = new Map<Site, Type>();
  for (const site of sites)
    if (site.opens === "type" || hasAssumedArguments(site)) types.set(site, reader.resolve(site.type));
  const { exhausted, waitsForPhase } = fallbacks;
  return {
    graph,
    exhausted,
    conflicts: conflictsOf(graph),
    types,
    waitsForPhase,
  };
}

/** Where one variable holds several new collections of related things, all get the join and it needs no wildcard. */
function shareEvidence(graph: Graph): void {
  for (const vertex of graph.vertices.values()) {
    const { role, site } = vertex.placeholder;
    if (role !== "argument" || vertex.invariant || vertex.wild || vertex.sources.length < 2 || site === undefined)
      continue;
    if (holdsOneLiteral(graph, vertex)) continue;
    if (site.position === "parameter" || !vertex.isValued || !isUseful(vertex.heads[0])) continue;
    const sources = reach([vertex], (each) => each.into.filter((edge) => edge.contains).map((edge) => edge.from));
    const isFree = (each: Vertex): boolean =>
      each.exact === undefined &&
      each.uppers.length === 0 &&
      each.sources.every(({ type }) => isPlaceholder(type)) &&
      each.demands.every(({ demand }) => demand.kind !== "member" && demand.kind !== "cast");
    const hasWrittenSources = vertex.sources.filter(({ type }) => !isPlaceholder(type)).length > 1;
    if (
      !hasWrittenSources &&
      [...sources].every((each) => each === vertex || isFree(each)) &&
      othersTakeJoin(graph, vertex, sources)
    )
      graph.makeInvariant(vertex);
  }
}

/** The result of a method may have other users, which need its own elements. */
function othersTakeJoin(graph: Graph, vertex: Vertex, sources: ReadonlySet<Vertex>): boolean {
  const [join] = vertex.heads;
  const narrower = [...sources].filter(
    ({ heads, placeholder }) => heads[0] !== join && placeholder.site?.opens === "type",
  );
  const users = reach(narrower, (each) => successors(each).filter(({ heads }) => heads[0] !== join));
  return [...users].every((each) => failedUse(graph.types, each, join) === undefined);
}
