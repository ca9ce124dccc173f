// What the uses of a vertex without evidence ask of it, gathered from all that it flows into.

import { isObject } from "../../types/predicates.ts";
import type { Bound, Edge, Vertex } from "../graph/vertex.ts";
import type { Cause, Demand } from "../model/constraint.ts";
import { headsOf, isUseful, type Head } from "../model/head.ts";

export interface Needs {
  /** The vertex, and the vertices without evidence that it reaches. */
  readonly vertices: ReadonlySet<Vertex>;
  readonly uppers: readonly Bound[];
  /** The edges that lead on to vertices with a useful type. */
  readonly anchors: readonly Edge[];
  /** What is asked on the other side of type arguments, where only a class means the same. */
  readonly remote: readonly { readonly head: Head; readonly cause: Cause }[];
  readonly demands: readonly { readonly demand: Demand; readonly cause: Cause }[];
}

export function needsOf(start: Vertex): Needs {
  const vertices = new Set([start]);
  const beyond = new Set<Vertex>();
  const uppers: Bound[] = [];
  const anchors: Edge[] = [];
  const remote: Needs["remote"][number][] = [];
  const demands: Needs["demands"][number][] = [];
  const askRemotely = (head: Head | undefined, cause: Cause): void => {
    if (head !== undefined && head.kind !== "variable" && isUseful(head)) remote.push({ head, cause });
  };
  for (const vertex of vertices) {
    const isRemote = beyond.has(vertex);
    for (const upper of vertex.uppers) {
      if (isRemote) askRemotely(headsOf(upper.type)[0], upper.cause);
      else uppers.push(upper);
    }
    for (const demand of vertex.demands) demands.push(demand);
    for (const edge of vertex.out) {
      const { to, substitution, cause } = edge;
      const crosses = isRemote || substitution !== undefined;
      if (!to.isValued) {
        if (crosses && !vertices.has(to)) beyond.add(to);
        vertices.add(to);
      } else if (crosses) askRemotely(to.heads[0], cause);
      else if (to.exact !== undefined || isUseful(to.heads[0]) || isNarrowerThanObject(to)) anchors.push(edge);
    }
  }
  return { vertices, uppers, anchors, remote, demands };
}

/** A lone `Serializable` was written somewhere. A join of unrelated classes has several such heads, or just `Object`. */
function isNarrowerThanObject({ heads }: Vertex): boolean {
  return heads.length === 1 && heads[0].kind === "class" && !isObject(heads[0]);
}

export function demandsOfKind<K extends Demand["kind"]>(needs: Needs, kind: K): (Demand & { kind: K })[] {
  return needs.demands.map(({ demand }) => demand).filter((each): each is Demand & { kind: K } => each.kind === kind);
}
