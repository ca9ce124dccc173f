// Widens the numbers that go into one box. Java widens an `int` to a `long`, but not to a `Long`.
//
//     totals.put("a", 3_000_000_000L);   totals.put("b", 5);   totals.get("b") + 1   // totals.put("b", (long) 5)
//
// A parameter takes the wider type itself. Any other value gets a cast.

import type { Body } from "../../../check/facts.ts";
import { overlaps } from "../../../source/source-file.ts";
import { lacksTypes } from "../../../syntax/dialect.ts";
import type { Expression } from "../../../syntax/tree.ts";
import { isExpression } from "../../../syntax/walk.ts";
import { binaryPromotion, isIntegral } from "../../../types/conversion.ts";
import { isPrimitiveSubtype } from "../../../types/subtyping.ts";
import type { PrimitiveType } from "../../../types/type.ts";
import { cached, groupBy } from "../../../util/collections.ts";
import { blame } from "../../generate/blame.ts";
import { upstreamOf } from "../../graph/provenance.ts";
import { failedUse } from "../../graph/use-constraints.ts";
import { type Edge, isSpread, mixesBoxes, reach, type Vertex } from "../../graph/vertex.ts";
import type { Cause, Flow } from "../../model/constraint.ts";
import { headsOf } from "../../model/head.ts";
import type { Override, Proposal } from "../../model/overrides.ts";
import { isPlaceholder } from "../../model/placeholder.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { Round, SolverView } from "../../solve/rounds.ts";
import type { RepairState } from "../protocol.ts";
import { computedFrom, isComputedWith, isDivided, numberOf, printingOf, printsDifferently } from "./printed-values.ts";

export interface NumberCast {
  readonly body: Body;
  readonly node: Expression;
  readonly to: PrimitiveType;
}

/** How to mend a fault: by other types, or else by casts. */
export interface Mend {
  readonly overrides: readonly Override[];
  readonly casts: readonly NumberCast[];
}

export const NO_MEND: Mend = { overrides: [], casts: [] };

export function castAt({ body, node }: Pick<Cause, "body" | "node">, to: PrimitiveType): Mend {
  return node && isExpression(node) ? { overrides: [], casts: [{ body, node, to }] } : NO_MEND;
}

/** Whether a vertex is a missing type that nothing has settled yet. */
export function canPin({ sites, overrides }: SolverView, vertex: Vertex): boolean {
  const { placeholder, exact } = vertex;
  const { site, role } = placeholder;
  return (
    site?.opens === "type" &&
    (role === "value" || isSpread(vertex)) &&
    sites.isOpen(site) &&
    !exact &&
    !overrides.pinOf(placeholder)
  );
}

/** Makes the value at `cause`, which is that of `vertex` if it has one, a number of another type. */
export function convert(
  solver: SolverView,
  { graph }: Solution,
  value: { readonly cause: Cause; readonly vertex: Vertex | undefined },
  to: PrimitiveType,
): Mend {
  const { cause, vertex } = value;
  const from = numberOf(vertex?.heads[0]);
  if (!vertex || !from || !canPin(solver, vertex)) return castAt(cause, to);
  // A variable that is not a parameter has its type from its own code, unless a format says otherwise.
  const isFormatted = cause.kind === "demand" && cause.demand.kind === "read";
  if (vertex.placeholder.site!.position !== "parameter" && !isFormatted) return castAt(cause, to);
  const isUnharmed = (each: Vertex): boolean =>
    failedUse(graph.types, each, to) === undefined &&
    !each.demands.some(({ demand }) => demand.kind === "read" && demand.printedAs === "integral" && !isIntegral(to)) &&
    !(printsDifferently(from, to) && (isDivided(each) || printingOf(graph, each)));
  const canWiden =
    !vertex.nullable &&
    isPrimitiveSubtype(from, to) &&
    [...computedFrom(graph, [vertex], ({ heads }) => heads[0]?.kind === "primitive")].every(isUnharmed);
  return canWiden
    ? { overrides: [{ kind: "pin", placeholder: vertex.placeholder, head: to }], casts: [] }
    : castAt(cause, to);
}

function convertFlow(solver: SolverView, solution: Solution, cause: Flow, to: PrimitiveType): Mend {
  const vertex = isPlaceholder(cause.from) ? solution.graph.vertexOf(cause.from) : undefined;
  return convert(solver, solution, { cause, vertex }, to);
}

function isNarrower(from: PrimitiveType | undefined, to: PrimitiveType): boolean {
  return from !== undefined && from !== to && isPrimitiveSubtype(from, to);
}

/** Callers that pass a `List<Integer>` and a `List<Double>` need a type parameter, and each keeps its own numbers. */
function passesCollection({ from, to, cause }: Edge): boolean {
  const isParameter = ({ placeholder }: Vertex): boolean => placeholder.site?.position === "parameter";
  if (cause.kind !== "flow" || !from.isTypeArgument || !to.isTypeArgument) return false;
  return [from, to].some((each) => isParameter(each) && each.sources.filter(isArgument).length > 1);
}

function isArgument({ cause }: { readonly cause: Cause }): boolean {
  return cause.kind === "flow" && cause.node?.kind !== "lambda";
}

/** Widens all that goes into a vertex of boxes to the widest of these numbers, and at least to `least`. */
export function widenInflow(solver: SolverView, solution: Solution, start: Vertex, least?: PrimitiveType): Mend {
  const { graph } = solution;
  const edgesInto = ({ into }: Vertex): Edge[] => into.filter((edge) => !passesCollection(edge));
  const group = reach([start], (each) =>
    edgesInto(each).flatMap(({ from }) =>
      (mixesBoxes(start) ? mixesBoxes(from) : from.heads[0] === start.heads[0]) ? from : [],
    ),
  );
  const numbers = [...group].flatMap((each) => [
    ...each.lowers.map(({ type }) => numberOf(headsOf(type)[0])),
    ...edgesInto(each).flatMap(({ from }) => (group.has(from) || !from.isValued ? [] : [numberOf(from.heads[0])])),
  ]);
  if (numbers.length === 0 || !numbers.every((each) => each !== undefined)) return NO_MEND;
  const widest = numbers.reduce((a, b) => binaryPromotion(a, b)!, least ?? numbers[0]);
  const isInside = (type: Flow["from"]): boolean => isPlaceholder(type) && group.has(graph.vertexOf(type));
  const mends = [...group]
    .flatMap((vertex) => flowsByTarget(solution).get(vertex) ?? [])
    .filter(({ from }) => !isInside(from) && isNarrower(numberOf(graph.headOfOperand(from)), widest))
    .map((flow) => convertFlow(solver, solution, flow, widest));
  return { overrides: mends.flatMap(({ overrides }) => overrides), casts: mends.flatMap(({ casts }) => casts) };
}

const FLOWS = new WeakMap<Solution, ReadonlyMap<Vertex | undefined, readonly Flow[]>>();

/** A vertex itself keeps only one flow of each type. */
export function flowsByTarget(solution: Solution): ReadonlyMap<Vertex | undefined, readonly Flow[]> {
  return cached(FLOWS, solution, () =>
    groupBy(
      solution.fragments.flatMap(({ constraints }) => constraints.filter((each) => each.kind === "flow")),
      ({ to }) => (isPlaceholder(to) ? solution.graph.vertexOf(to) : undefined),
    ),
  );
}

/** The mends for the uses that fail because a number is too narrow for its box, or because different boxes have met. */
export function mendsForBoxes(solver: SolverView, solution: Solution): Mend[] {
  const { graph } = solution;
  const conflicts = solution.conflicts().filter(({ cause }) => lacksTypes(cause.body.unit));
  const errors = [...solver.entries.values()].flatMap((entry) =>
    entry.facts.diagnostics.flatMap(({ severity, place }) => (severity === "error" ? { entry, place } : [])),
  );
  const rejected = errors.flatMap(({ entry, place }) =>
    entry.generated.constraints.filter(({ span }) => overlaps(span, place)),
  );
  const tooNarrow = [...conflicts.map(({ cause }) => cause), ...rejected].flatMap((cause) => {
    if (cause.kind !== "flow" || !lacksTypes(cause.body.unit)) return [];
    const box = graph.headOfOperand(cause.to);
    const to = box?.kind === "class" ? numberOf(box) : undefined;
    const isTooNarrow = to && isNarrower(numberOf(graph.headOfOperand(cause.from)), to);
    return isTooNarrow ? [convertFlow(solver, solution, cause, to)] : [];
  });
  const atErrors = errors
    .flatMap(({ entry, place }) => blame(entry, [place], ({ opens }) => opens === "type"))
    .flatMap((site) => [...solution.verticesOf(site.type)]);
  const failing = [...conflicts.flatMap(({ vertex }) => vertex ?? []), ...atErrors];
  const mixed = [...upstreamOf(graph, failing)].filter(
    (each) =>
      mixesBoxes(each) &&
      (each.lowers.length > 0 || each.into.some(({ from }) => numberOf(from.heads[0]) !== undefined)),
  );
  return [...tooNarrow, ...mixed.map((each) => widenInflow(solver, solution, each))];
}

/**
 * Widens a parameter whose value goes into a wider box.
 *
 *     cells = new Long[4];   set(i, x) { cells[i] = x; }   set(1, 5);   // set(int i, long x)
 */
export function* widenForBoxes({ solution }: Round, { solver }: RepairState): Generator<Proposal> {
  yield* pinsOf(solver, [...mendsForBoxes(solver, solution), ...mendsForReceivers(solver, solution)]);
}

/** In `check(expected, actual) { expected.equals(actual); }` no one box takes both `3` and `2.5`, and `Object` does. */
function mendsForReceivers(solver: SolverView, { graph }: Solution): Mend[] {
  const isBoxedMixture = (vertex: Vertex): boolean =>
    vertex.mixesNumbers &&
    vertex.chosen?.kind === "class" &&
    vertex.heads[0].kind === "primitive" &&
    canPin(solver, vertex);
  return solver.sites.all
    .flatMap(({ type, opens }) => (opens === "type" && isPlaceholder(type) ? graph.vertexOf(type) : []))
    .filter((vertex) => isBoxedMixture(vertex) && !isComputedWith(graph, vertex))
    .map(({ placeholder }) => ({ overrides: [{ kind: "pin", placeholder, head: graph.types.object }], casts: [] }));
}

/** Each override of some mends, but no second pin for a placeholder. */
export function* pinsOf(solver: SolverView, mends: readonly Mend[]): Generator<Proposal> {
  for (const override of mends.flatMap(({ overrides }) => overrides))
    if (override.kind !== "pin" || !solver.overrides.pinOf(override.placeholder)) yield [override];
}
