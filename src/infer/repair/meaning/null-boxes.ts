// Follows the boxes that may be null: from where they get it, and to the uses that would fail on it.
//
//     older(known, age) { return known ? age + 1 : 0; }     older(ages.containsKey(name), ages.get(name));
//
// `age` gets null from `Map.get`, and the body does not always unbox it.

import type { Facts } from "../../../check/facts.ts";
import { valuesIn } from "../../../nullness/body-values.ts";
import { NON_NULL, type Source, UNKNOWN, type Value } from "../../../nullness/model.ts";
import { alwaysRunsAfter } from "../../../syntax/always-runs.ts";
import { ancestorsOf } from "../../../syntax/ancestors.ts";
import type { Node } from "../../../syntax/tree.ts";
import { cached } from "../../../util/collections.ts";
import { reach, reachTest, successors, type Vertex } from "../../graph/vertex.ts";
import type { Cause, Flow } from "../../model/constraint.ts";
import { isPlaceholder } from "../../model/placeholder.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { SolverView } from "../../solve/rounds.ts";
import { flowsByTarget } from "./boxed-numbers.ts";

const VALUES = new WeakMap<Facts, ReadonlyMap<Node, Value>>();
const TESTS = new WeakMap<Solution, (vertex: Vertex) => boolean>();

function valueOf({ program, entries }: SolverView, { body, node }: Cause): Value {
  const facts = entries.get(body.node)?.facts;
  if (facts === undefined || node === undefined) return UNKNOWN;
  const value = cached(VALUES, facts, () => valuesIn(program, body, facts)).get(node) ?? UNKNOWN;
  // Java itself unboxes in `empty ? 0 : ages.get(name)`, whatever takes the result.
  const parent =
    value.length > 0 ? ancestorsOf(body.node, node).find(({ kind }) => kind !== "parenthesized") : undefined;
  return parent?.kind === "conditional" && facts.types.get(parent)?.kind === "primitive" ? NON_NULL : value;
}

/** `null`, a call such as `Map.get`, or a declaration that somebody has given a box, which is what one does for null. */
function yieldsNull({ sites }: SolverView, source: Source): boolean {
  if (source.kind === "unknown") return false;
  if (!("site" in source) || source.site === undefined) return true;
  const { declaration, member, part } = source.site;
  if (part !== undefined) return part.ofArray;
  const type = member && ("result" in member ? member.result : member.type);
  return sites.siteOf(declaration)?.opens !== "type" && (source.kind === "parameter" || type?.kind === "class");
}

/** The flows that may bring null into a vertex. A value that the code has tested first brings none. */
export function nullFlowsInto(solver: SolverView, solution: Solution, vertex: Vertex): Flow[] {
  const flowsInto = (each: Vertex): readonly Flow[] => flowsByTarget(solution).get(each) ?? [];
  const startsNull = (flow: Flow): boolean =>
    solution.resolve(flow.from).kind !== "primitive" &&
    // The elements of an array of boxes start as null.
    valueOf(solver, flow).some((each) => flow.node?.kind === "index" || yieldsNull(solver, each));
  const passedBy = (flow: Flow): Vertex[] =>
    isPlaceholder(flow.from) && valueOf(solver, flow).length > 0 ? [solution.graph.vertexOf(flow.from)] : [];
  const sourcesOf = (each: Vertex): Vertex[] => [
    ...flowsInto(each).flatMap(passedBy),
    ...each.into.flatMap(({ from, cause }) => (cause.kind === "flow" && isPlaceholder(cause.to) ? [] : from)),
  ];
  const getsNull = cached(TESTS, solution, () => reachTest(sourcesOf, (each) => flowsInto(each).some(startsNull)));
  return flowsInto(vertex).filter((flow) => startsNull(flow) || passedBy(flow).some(getsNull));
}

/** The uses that unbox the values of a vertex whatever its type is. Anything can be added to a string. */
function unboxingUses({ graph }: Solution, { demands, uppers, out, waiters }: Vertex): Cause[] {
  const isWrittenPrimitive = ({ exact, isFromArrayType, chosen }: Vertex): boolean =>
    (exact !== undefined || isFromArrayType) && chosen?.kind === "primitive";
  return [
    ...[
      ...demands.filter(({ demand }) => demand.kind === "operand" && demand.accepts !== "addable"),
      ...demands.filter(
        ({ demand }) => demand.kind === "oneOf" && demand.types.every(({ kind }) => kind === "primitive"),
      ),
      ...demands.filter(({ demand }) => demand.kind === "cast" && demand.type.kind === "primitive"),
      ...uppers.filter(({ type }) => type.kind === "primitive"),
      ...out.filter(({ to }) => isWrittenPrimitive(to)),
    ].map(({ cause }) => cause),
    ...waiters
      .filter((each) => each.kind === "operation")
      .filter(({ result }) => graph.headOfOperand(result)?.kind === "primitive"),
  ];
}

/** Whether the code would unbox the value of a flow anyway, on every way on from there. Then null fails under any type. */
export function isSurelyUnboxed(solution: Solution, vertex: Vertex, flow: Cause, seen = new Set<Vertex>()): boolean {
  const { site } = vertex.placeholder;
  if (site === undefined || site.position === "field" || seen.has(vertex)) return false;
  seen.add(vertex);
  const passes = vertex.out.filter(({ to }) => !to.exact && !to.isFromArrayType);
  const unboxesLater = ({ to, cause }: (typeof passes)[number]): boolean => isSurelyUnboxed(solution, to, cause, seen);
  // Each call has the value for one use only.
  if (site.position === "result") return !site.exposed && !takesNull(vertex) && passes.every(unboxesLater);
  const start = site.position === "parameter" ? site.declaration! : flow.span;
  const follows = ({ body, span }: Cause): boolean => alwaysRunsAfter(body.node, start, span);
  const isOwn = ({ body }: Cause): boolean => body.unit === site.unit;
  return (
    unboxingUses(solution, vertex).some((use) => isOwn(use) && follows(use)) ||
    passes.some((edge) => isOwn(edge.cause) && follows(edge.cause) && unboxesLater(edge))
  );
}

/** Whether it is tested for null, printed, or kept as an object. */
function takesNull({ demands, uppers, isTypeArgument }: Vertex): boolean {
  return (
    isTypeArgument ||
    demands.some(
      ({ demand }) => demand.kind === "reference" || (demand.kind === "read" && demand.printedAs === "text"),
    ) ||
    uppers.some(({ type }) => type.kind !== "primitive")
  );
}

/** Whether some use of a vertex's values would work with null. */
export function reachesUseOfNull(vertex: Vertex): boolean {
  return [...reach([vertex], successors)].some(takesNull);
}
