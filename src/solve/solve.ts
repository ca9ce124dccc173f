// One solving of a set of constraints, from nothing: evidence first, then guesses, then the safety of raw code.

import { lacksTypes } from "../syntax/dialect.ts";
import { VOID } from "../types/construct.ts";
import { type Cell, predecessors, reach, successors } from "./graph/cell.ts";
import { Graph } from "./graph/graph.ts";
import { Safety } from "./graph/safety.ts";
import type { World } from "./graph/world.ts";
import { Effort, Guesser } from "./guess/guess.ts";
import type { MemberSearch } from "./guess/member-search.ts";
import type { Constraint, Instance } from "./model/constraint.ts";
import type { Decisions } from "./model/decisions.ts";
import { isUseful } from "./model/head.ts";
import { holesIn, isHole, type Site } from "./model/hole.ts";
import { Solution } from "./solution.ts";

export interface Problem {
  readonly world: World;
  readonly search: MemberSearch;
  readonly decisions: Decisions;
  readonly constraints: Iterable<readonly Constraint[]>;
  /** The open ones. A site that no constraint mentions needs a type too. */
  readonly sites: readonly Site[];
  readonly effort: number;
  readonly prefersInterfaces: boolean;
}

export function solve({ world, search, decisions, constraints, sites, effort, prefersInterfaces }: Problem): Solution {
  const graph = new Graph(world, decisions);
  for (const list of constraints) for (const constraint of list) graph.add(constraint);
  for (const site of sites) for (const hole of holesIn(site.type)) graph.cellOf(hole);
  const guesser = new Guesser(graph, search, effort);
  const safety = new Safety(graph);
  const keepsMeaning = sites.some(
    ({ opens, position, unit }) => opens !== "type" && (position !== "creation" || !lacksTypes(unit)),
  );
  for (let changed = true; changed;) {
    admitUses(graph, guesser);
    shareEvidence(graph);
    safety.markTaint();
    graph.propagate();
    guesser.run();
    changed = [keepsMeaning && safety.widenTainted(), safety.widenForCasts()].includes(true);
    graph.propagate();
    changed ||= graph.heldBack.size + graph.instances.pending.length > 0;
    changed ||= effort === Effort.Final && guesser.exhausted.length === 0 && giveDefaults(graph);
  }
  return new Solution(graph, guesser.exhausted, prefersInterfaces);
}

/**
 * Lets in what was held back until a declaration's own code had spoken: its uses through type arguments, and what
 * callers pass for raw parameters. Code outside the run may call an exposed method with anything, so there the callers
 * that we see can only widen what the body decides.
 */
function admitUses(graph: Graph, guesser: Guesser): void {
  const { instances, heldBack } = graph;
  for (graph.propagate(); heldBack.size + instances.pending.length > 0; graph.propagate()) {
    if (instances.link((cell) => cell.isValued)) continue;
    const awaited = instances.pending.map(({ of }) => graph.cellOf(of));
    if (guesser.runForVariables(awaited)) continue;
    if (instances.link((cell, use) => !isExposedArgument(cell) && isFromInside(graph, use))) continue;
    const inner = [...heldBack.keys()].filter((cell) => !cell.hole.site!.exposed);
    const exposed = [...heldBack.keys(), ...awaited.filter(isExposedArgument)];
    if (inner.length > 0) admitCallers(graph, inner);
    else if (awaited.some((cell) => !isExposedArgument(cell))) instances.link((cell) => !isExposedArgument(cell));
    else {
      guesser.run(() => exposed);
      for (const cell of exposed) if (!cell.isValued) giveDefault(graph, cell, "outside");
      admitCallers(graph, [...heldBack.keys()]);
    }
  }
}

/** Whether a use is in the class itself or passes a type variable, and so may tell that the hole is one. */
function isFromInside(graph: Graph, use: Instance): boolean {
  const { site } = use.of;
  if (site !== undefined && site.owner === use.body.owner) return true;
  const isVariable = (cell: Cell): boolean => cell.heads[0]?.kind === "variable";
  const proxy = graph.cellOf(use.proxy);
  return (
    isVariable(proxy) || proxy.shapes.some((shape) => holesIn(shape).some((hole) => isVariable(graph.cellOf(hole))))
  );
}

function isExposedArgument({ hole: { site, depth } }: Cell): boolean {
  return site?.position === "parameter" && site.opens === "arguments" && site.exposed && depth === 0;
}

function admitCallers(graph: Graph, cells: readonly Cell[]): void {
  for (const cell of cells)
    cell.writeOnly = isWriteOnly(cell) && (cell.hole.site!.exposed || callersDiffer(graph, cell));
  for (const cell of cells) graph.release(cell);
}

function isWriteOnly(cell: Cell): boolean {
  const isRead = cell.out.length + cell.uppers.length + cell.demands.length + cell.waiters.length > 0;
  return cell.rigid && !isRead && cell.exact === undefined && cell.isValued && isUseful(cell.heads[0]);
}

/** Whether some caller's argument has other evidence than what the method puts in. */
function callersDiffer(graph: Graph, cell: Cell): boolean {
  return graph.heldBack.get(cell)!.some(({ type }) => {
    const head = graph.headOfOperand(type);
    return head !== undefined && head !== cell.heads[0] && !graph.fits([head], cell.heads);
  });
}

/** Where one variable holds several new collections of related things, all get the join and it needs no wildcard. */
function shareEvidence(graph: Graph): void {
  for (const cell of graph.cells.values()) {
    const { role, site } = cell.hole;
    if (role !== "argument" || cell.rigid || cell.wild || cell.sources.length < 2 || site === undefined) continue;
    if (site.position === "parameter" || !cell.isValued || !isUseful(cell.heads[0])) continue;
    const sources = reach([cell], (each) => each.into.filter((edge) => edge.contains).map((edge) => edge.from));
    const isFree = (each: Cell): boolean =>
      each.exact === undefined &&
      each.uppers.length === 0 &&
      each.sources.every(({ type }) => isHole(type)) &&
      each.demands.every(({ demand }) => demand.kind !== "member" && demand.kind !== "cast");
    const isTorn = cell.sources.filter(({ type }) => !isHole(type)).length > 1;
    if (!isTorn && [...sources].every((each) => each === cell || isFree(each))) graph.makeRigid(cell);
  }
}

function giveDefault(graph: Graph, cell: Cell, rule: "default" | "outside"): void {
  const { site, role } = cell.hole;
  const isUsed = cell.nullable || cell.uppers.length + cell.demands.length + cell.waiters.length > 0;
  const isNothing = site?.opens === "type" && site.position === "result" && role === "value" && !isUsed;
  const head =
    isNothing && [...reach([cell], successors), ...reach([cell], predecessors)].every(isResult)
      ? VOID
      : graph.topOf(cell);
  cell.guess = { rule, cause: undefined, options: [head] };

  graph.raise(cell, [head], false, false);
}

/** Gives the widest type to the cells where values start and that nothing decides. */
function giveDefaults(graph: Graph): boolean {
  const isOpen = (cell: Cell): boolean =>
    !cell.isValued &&
    !cell.waiting &&
    (cell.hole.site !== undefined || cell.isTypeArgument) &&
    cell.demands.every(({ demand }) => demand.kind !== "function") &&
    !cell.out.some(({ to }) => to.isValued && isUseful(to.heads[0]));
  const open = [...graph.cells.values()].filter(isOpen);
  const starts = open.filter((cell) => cell.into.length === 0);
  for (const cell of starts) giveDefault(graph, cell, "default");
  graph.propagate();
  for (const cell of open) if (!cell.isValued) giveDefault(graph, cell, "default");
  return open.length > 0;
}

function isResult(cell: Cell): boolean {
  return cell.hole.site?.position === "result" && !cell.nullable && cell.uppers.length + cell.demands.length === 0;
}
