// Solves one component from nothing: what flows in first, then what the uses ask for, then what raw code may add.

import { VOID } from "../../types/construct.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { FallbackPhase, FallbackSolver } from "../fallback/fallback.ts";
import type { MemberSearch } from "../fallback/member-search.ts";
import type { Constraint, Instance } from "../model/constraint.ts";
import { isUseful } from "../model/head.ts";
import type { Overrides } from "../model/overrides.ts";
import { isPlaceholder, placeholdersIn } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import { chooseHeads } from "../resolve/preferred-type.ts";
import { TypeReader } from "../resolve/type-reader.ts";
import { conflictsOf } from "./conflicts.ts";
import { Graph, type Conflict } from "./graph.ts";
import { HeapPollution } from "./heap-pollution.ts";
import { predecessors, reach, successors, type Vertex } from "./vertex.ts";
import type { World } from "./world.ts";

export interface Problem {
  readonly world: World;
  readonly search: MemberSearch;
  readonly overrides: Overrides;
  readonly constraints: Iterable<readonly Constraint[]>;
  /** The open ones. A site that no constraint mentions needs a type too. */
  readonly sites: readonly Site[];
  readonly phase: number;
  readonly prefersInterfaces: boolean;
  /** The classes that raw code anywhere in the program writes to. */
  readonly rawWrites: ReadonlySet<ClassSymbol>;
}

export interface SolvedComponent {
  readonly graph: Graph;
  /** The groups of vertices for which the search ran out of steps. */
  readonly exhausted: readonly ReadonlySet<Vertex>[];
  readonly conflicts: readonly Conflict[];
  /** Of the sites that lack their whole type. */
  readonly types: ReadonlyMap<Site, Type>;
  /** The first phase in which the result may be another. */
  readonly waitsForPhase: number;
  /** Whether the result is the same if raw code writes to these classes. */
  holdsFor(rawWrites: ReadonlySet<ClassSymbol>): boolean;
}

export function solve(problem: Problem): SolvedComponent {
  const { world, search, overrides, constraints, sites, phase, prefersInterfaces, rawWrites } = problem;
  const graph = new Graph(world, overrides);
  for (const list of constraints) for (const constraint of list) graph.add(constraint);
  for (const site of sites) for (const placeholder of placeholdersIn(site.type)) graph.vertexOf(placeholder);
  const fallbacks = new FallbackSolver(graph, search, phase);
  const pollution = new HeapPollution(graph, rawWrites);
  const keepsMeaning = sites.some(({ input }) => input === "valid-java");
  for (let changed = true; changed;) {
    admitUses(graph, fallbacks);
    shareEvidence(graph);
    pollution.markTaint();
    graph.propagate();
    fallbacks.run();
    changed = [keepsMeaning && pollution.widenTainted(), pollution.widenForCasts()].includes(true);
    graph.propagate();
    changed ||= graph.heldBack.size + graph.instances.pending.length > 0;
    changed ||= fallbacks.exhausted.length === 0 && giveDefaults(graph, fallbacks);
  }
  chooseHeads(graph, prefersInterfaces);
  const reader = new TypeReader(graph);
  reader.findWildcards();
  const types = new Map<Site, Type>();
  for (const site of sites) if (site.opens === "type") types.set(site, reader.resolve(site.type));
  const { exhausted, waitsForPhase } = fallbacks;
  return {
    graph,
    exhausted,
    conflicts: conflictsOf(graph),
    types,
    waitsForPhase,
    holdsFor: (others) => pollution.holdsFor(others),
  };
}

/**
 * Lets in what comes from outside a declaration, once its own code has been solved: its uses through type arguments,
 * and what callers pass for raw parameters. Code outside the run may call an exposed method with anything, so there the
 * callers that we see can only widen what the body decides.
 */
function admitUses(graph: Graph, fallbacks: FallbackSolver): void {
  const { instances, heldBack } = graph;
  for (graph.propagate(); heldBack.size + instances.pending.length > 0; graph.propagate()) {
    if (instances.link((vertex) => vertex.isValued)) continue;
    const awaited = instances.pending.map(({ of }) => graph.vertexOf(of));
    if (fallbacks.runForVariables(awaited)) continue;
    if (instances.link((vertex, use) => !isExposedArgument(vertex) && isFromInside(graph, use))) continue;
    const inner = [...heldBack.keys()].filter((vertex) => !vertex.placeholder.site!.exposed);
    const exposed = [...heldBack.keys(), ...awaited.filter(isExposedArgument)];
    if (inner.length > 0) admitCallers(graph, inner);
    else if (awaited.some((vertex) => !isExposedArgument(vertex)))
      instances.link((vertex) => !isExposedArgument(vertex));
    else {
      fallbacks.run(() => exposed);
      for (const vertex of exposed) if (!vertex.isValued) giveDefault(graph, vertex, "outside");
      admitCallers(graph, [...heldBack.keys()]);
    }
  }
}

/** Whether a use is in the class itself or passes a type variable, and so may tell that the placeholder is one. */
function isFromInside(graph: Graph, use: Instance): boolean {
  const { site } = use.of;
  if (site !== undefined && site.owner === use.body.owner) return true;
  const isVariable = (vertex: Vertex): boolean => vertex.heads[0]?.kind === "variable";
  const proxy = graph.vertexOf(use.proxy);
  return (
    isVariable(proxy) ||
    proxy.shapes.some((shape) => placeholdersIn(shape).some((placeholder) => isVariable(graph.vertexOf(placeholder))))
  );
}

function isExposedArgument({ placeholder: { site, depth } }: Vertex): boolean {
  return site?.position === "parameter" && site.opens === "arguments" && site.exposed && depth === 0;
}

function admitCallers(graph: Graph, vertices: readonly Vertex[]): void {
  for (const vertex of vertices)
    vertex.writeOnly = isWriteOnly(vertex) && (vertex.placeholder.site!.exposed || callersDiffer(graph, vertex));
  for (const vertex of vertices) graph.release(vertex);
}

function isWriteOnly(vertex: Vertex): boolean {
  const isRead = vertex.out.length + vertex.uppers.length + vertex.demands.length + vertex.waiters.length > 0;
  return vertex.invariant && !isRead && vertex.exact === undefined && vertex.isValued && isUseful(vertex.heads[0]);
}

/** Whether some caller's argument has other evidence than what the method puts in. */
function callersDiffer(graph: Graph, vertex: Vertex): boolean {
  return graph.heldBack.get(vertex)!.some(({ type }) => {
    const head = graph.headOfOperand(type);
    return head !== undefined && head !== vertex.heads[0] && !graph.fits([head], vertex.heads);
  });
}

/** Where one variable holds several new collections of related things, all get the join and it needs no wildcard. */
function shareEvidence(graph: Graph): void {
  for (const vertex of graph.vertices.values()) {
    const { role, site } = vertex.placeholder;
    if (role !== "argument" || vertex.invariant || vertex.wild || vertex.sources.length < 2 || site === undefined)
      continue;
    if (site.position === "parameter" || !vertex.isValued || !isUseful(vertex.heads[0])) continue;
    const sources = reach([vertex], (each) => each.into.filter((edge) => edge.contains).map((edge) => edge.from));
    const isFree = (each: Vertex): boolean =>
      each.exact === undefined &&
      each.uppers.length === 0 &&
      each.sources.every(({ type }) => isPlaceholder(type)) &&
      each.demands.every(({ demand }) => demand.kind !== "member" && demand.kind !== "cast");
    const isTorn = vertex.sources.filter(({ type }) => !isPlaceholder(type)).length > 1;
    if (!isTorn && [...sources].every((each) => each === vertex || isFree(each))) graph.makeInvariant(vertex);
  }
}

function giveDefault(graph: Graph, vertex: Vertex, rule: "default" | "outside"): void {
  const { site, role } = vertex.placeholder;
  const isUsed = vertex.nullable || vertex.uppers.length + vertex.demands.length + vertex.waiters.length > 0;
  const isNothing = site?.opens === "type" && site.position === "result" && role === "value" && !isUsed;
  const head =
    isNothing && [...reach([vertex], successors), ...reach([vertex], predecessors)].every(isResult)
      ? VOID
      : graph.topOf(vertex);
  vertex.fallback = { rule, cause: undefined, options: [head] };

  graph.raise(vertex, [head]);
}

/** Gives the widest type to the vertices where values start and that nothing decides. */
function giveDefaults(graph: Graph, fallbacks: FallbackSolver): boolean {
  const isOpen = (vertex: Vertex): boolean =>
    !vertex.isValued &&
    !vertex.flowsFromUnknown &&
    (vertex.placeholder.site !== undefined || vertex.isTypeArgument) &&
    vertex.demands.every(({ demand }) => demand.kind !== "function") &&
    !vertex.out.some(({ to }) => to.isValued && isUseful(to.heads[0]));
  const open = [...graph.vertices.values()].filter(isOpen);
  if (open.length === 0 || !fallbacks.hasReached(FallbackPhase.Final)) return false;
  const starts = open.filter((vertex) => vertex.into.length === 0);
  for (const vertex of starts) giveDefault(graph, vertex, "default");
  graph.propagate();
  for (const vertex of open) if (!vertex.isValued) giveDefault(graph, vertex, "default");
  return true;
}

function isResult(vertex: Vertex): boolean {
  return (
    vertex.placeholder.site?.position === "result" &&
    !vertex.nullable &&
    vertex.uppers.length + vertex.demands.length === 0
  );
}
