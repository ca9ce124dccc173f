// Keeps type arguments true where code that we cannot follow may put in other things.
//
//   List names = new ArrayList();  names.add("a");  library.keep(names);  names.get(1).toString();
//
// Through a `List<String>`, javac would cast before `toString()`, where the raw code casts nothing. So a tainted argument
// keeps a narrow type only while every read was cast to that type anyway, or needs no type at all.

import { isMapEntry } from "../../jdk/typing.ts";
import { isCastable } from "../../types/casting.ts";
import { erasure } from "../../types/erasure.ts";
import { append, groupBy } from "../../util/collections.ts";
import type { Demand } from "../model/constraint.ts";
import { headsOf, isBelow, isUseful } from "../model/head.ts";
import { hasPlaceholders } from "../model/placeholder.ts";
import { loopsOverEntries } from "../sites/object-uses.ts";
import { assumptionTest } from "./assumed.ts";
import { spreadTaint } from "./escapes.ts";
import type { Graph } from "./graph.ts";
import { mannerOf } from "./reduce.ts";
import { type Bound, isObjectLocal, predecessors, reach, successors, type Vertex } from "./vertex.ts";

/** Widens tainted vertices until no read can newly fail. Returns whether anything changed. */
export function widenTainted(graph: Graph): boolean {
  spreadTaint(graph);
  const isAssumed = assumptionTest(graph.overrides);
  // A variable's erasure is its bound, which the raw code had too.
  const origins = [...graph.vertices.values()]
    .filter(({ taint, heads }) => taint !== undefined && heads.length > 0 && heads[0].kind !== "variable")
    .filter((vertex) => !isAssumed(vertex));
  let changed = keepObjectLocals(graph, origins);
  if (origins.length === 0) return changed;
  graph.propagate();
  const reads = new Reads(graph, reach(origins, successors));
  for (const origin of origins) {
    const before = origin.heads;
    const casts = reads.castsAfter(origin);
    for (const { type, cause } of origin.exact || reliesOnEvidence(origin, casts) ? [] : casts)
      graph.addLower(origin, hasPlaceholders(type) ? type : erasure(type), cause);
    if (reads.isTested(origin)) mix(graph, origin, false);
    else if (mayFail(origin, reads, casts.length > 0)) mix(graph, origin, true);
    changed ||= origin.heads !== before;
  }
  return changed;
}

/**
 * Whether the code casts some read to exactly the type that it puts in. Other projects that fill the collection must then
 * already put in only that type, even if another read is cast to a supertype.
 *
 *     names.add("a");   (String) names.get(0);   (Comparable) names.get(1);
 */
function reliesOnEvidence({ taint, heads }: Vertex, casts: readonly Bound[]): boolean {
  const isEvidence = ({ type }: Bound): boolean => erasure(type) === heads[0];
  const isWider = ({ type }: Bound): boolean => headsOf(type).every((head) => isBelow(heads[0], head));
  return taint!.by === "outside" && casts.some(isEvidence) && casts.every(isWider);
}

/** `Object first = names.get(0)` casts nothing. It may start to only where this run knows all that `names` can hold. */
function keepObjectLocals(graph: Graph, origins: readonly Vertex[]): boolean {
  const narrow = [...graph.vertices.values()].filter(
    (vertex) => isObjectLocal(vertex) && vertex.exact === undefined && vertex.heads[0] !== graph.types.object,
  );
  if (narrow.length === 0) return false;
  const polluted = reach(
    origins.filter(({ taint }) => taint!.by !== "outside"),
    successors,
  );
  const isOfRawType = ({ placeholder, exact }: Vertex): boolean =>
    placeholder.site?.opens === "arguments" && exact === undefined;
  const isKnown = (vertex: Vertex): boolean =>
    vertex.lowers.every(({ cause }) => cause.node?.kind !== "call") &&
    [...reach([vertex], predecessors)].some(isOfRawType);
  const holdsEntries = ({ heads: [head], placeholder }: Vertex): boolean =>
    head?.kind === "class" && isMapEntry(head.symbol) && loopsOverEntries(placeholder.site!);
  const locals = narrow.filter((vertex) => !holdsEntries(vertex) && (polluted.has(vertex) || !isKnown(vertex)));
  for (const vertex of locals) graph.raiseToTop(vertex, undefined);
  return locals.length > 0;
}

/** Whether a cast that javac adds to a read might fail. Other projects are assumed to put in only what the code here casts to. */
function mayFail(origin: Vertex, reads: Reads, isCast: boolean): boolean {
  if (origin.taint!.by !== "outside") return reads.isUsed(origin) || reads.isCopied(origin) || reads.isPassedOn(origin);
  return !isCast && (reads.isUsed(origin) || (reads.isCopied(origin) && origin.placeholder.site?.position !== "field"));
}

function mix(graph: Graph, vertex: Vertex, hidesEvidence: boolean): void {
  const { cause } = vertex.taint!;
  if (vertex.exact === undefined) {
    vertex.hidesEvidence ||= hidesEvidence && vertex.heads[0] !== graph.topOf(vertex) && isUseful(vertex.heads[0]);
    graph.raiseToTop(vertex, cause);
  } else if (vertex.placeholder.site?.opens === "arguments" && !graph.conflicts.some((each) => each.vertex === vertex))
    graph.conflicts.push({ cause, vertex });
}

/** What is done with the values of some vertices, there or further on. */
class Reads {
  private readonly tested: Set<Vertex>;
  private readonly used: Set<Vertex>;
  private readonly copied: Set<Vertex>;
  private readonly passedOn: Set<Vertex>;
  private readonly casts = new Map<Vertex, Bound[]>();

  /** @param vertices has the successors of each */
  constructor(graph: Graph, vertices: ReadonlySet<Vertex>) {
    const narrow = [...vertices].filter((vertex) => vertex.heads[0] !== graph.topOf(vertex));
    const before = (some: readonly Vertex[]): Set<Vertex> =>
      reach(some, (vertex) => predecessors(vertex).filter((each) => vertices.has(each)));
    const having = (test: (demand: Demand) => boolean | undefined): Set<Vertex> =>
      before(narrow.filter(({ demands }) => demands.some(({ demand }) => test(demand))));
    const isPlainObject = ({ type, cause }: Bound): boolean =>
      type === graph.types.object && cause.kind === "flow" && mannerOf(cause) === "plain";
    this.tested = having(({ kind }) => kind === "test");
    this.used = having((demand) => demand.kind === "member" || (demand.kind === "read" && !demand.isCopy));
    this.copied = having((demand) => demand.kind === "read" && demand.isCopy);
    this.passedOn = before(narrow.filter(({ uppers }) => uppers.some(isPlainObject)));
    const casts = narrow.flatMap((vertex) =>
      vertex.demands.flatMap(({ demand, cause }) =>
        demand.kind === "cast" ? [{ vertex, type: demand.type, cause }] : [],
      ),
    );
    for (const [type, same] of groupBy(casts, (cast) => cast.type))
      for (const vertex of before(same.map((cast) => cast.vertex)))
        append(this.casts, vertex, { type, cause: same[0].cause });
  }

  isTested(vertex: Vertex): boolean {
    return this.tested.has(vertex);
  }

  isUsed(vertex: Vertex): boolean {
    return this.used.has(vertex);
  }

  isCopied(vertex: Vertex): boolean {
    return this.copied.has(vertex);
  }

  /** Whether the values reach a declaration of type `Object` without a cast. A later run might narrow that declaration. */
  isPassedOn(vertex: Vertex): boolean {
    return this.passedOn.has(vertex);
  }

  castsAfter(vertex: Vertex): readonly Bound[] {
    return this.casts.get(vertex) ?? [];
  }
}

/** Widens the vertices whose type would make a cast or a test illegal: `(Integer) names.get(0)` needs more than `String`. */
export function widenForCasts(graph: Graph): boolean {
  let changed = false;
  for (const vertex of graph.vertices.values()) {
    const head = vertex.heads[0];
    if (head === undefined || head.kind === "primitive" || vertex.exact !== undefined) continue;
    for (const { demand, cause } of vertex.demands) {
      if (demand.kind !== "cast" && demand.kind !== "test") continue;
      const [target] = headsOf(demand.type);
      if (target === undefined || target.kind === "primitive" || isBelow(head, target) || isBelow(target, head))
        continue;
      const erased = erasure(demand.type);
      if (head.kind === "array" ? isBelow(head, headsOf(erased)[0]) : isCastable(graph.types, head, erased)) continue;
      const before = vertex.heads;
      graph.addLower(vertex, erased, cause);
      changed ||= vertex.heads !== before;
    }
  }
  return changed;
}
