// The requirements that the chosen types fail.

import type { Cause, Operation } from "../model/constraint.ts";
import type { Conflict, Graph } from "./graph.ts";
import { operatorResult } from "./operators.ts";
import { failedUse } from "./use-constraints.ts";
import type { Vertex } from "./vertex.ts";

export function conflictsOf(graph: Graph): Conflict[] {
  const found = [...graph.conflicts];
  for (const vertex of graph.vertices.values()) {
    const { chosen } = vertex;
    const cause =
      chosen && (failedUse(graph.types, vertex, chosen) ?? failedOperation(graph, vertex) ?? failedWrite(vertex));
    if (cause !== undefined) found.push({ cause, vertex });
  }
  return found;
}

function failedOperation(graph: Graph, { waiters }: Vertex): Cause | undefined {
  return waiters.find((waiter): waiter is Operation => {
    if (waiter.kind !== "operation") return false;
    const [left, right] = [graph.headOfOperand(waiter.left), graph.headOfOperand(waiter.right)];
    return (
      left !== undefined &&
      right !== undefined &&
      operatorResult(graph.types, waiter.operator, left, right) === undefined
    );
  });
}

/** Nothing can be put into what may be `? extends`, and a `new` or a supertype can be no wildcard. */
function failedWrite(vertex: Vertex): Cause | undefined {
  if (vertex.placeholder.site?.opens !== "arguments" || !vertex.invariant || vertex.wild === undefined)
    return undefined;
  if (vertex.wild === "super" && vertex.placeholder.role === "argument") return undefined;
  return vertex.sources.find(
    ({ type }) => type.kind === "wildcard" || (type.kind === "variable" && type.captured !== undefined),
  )?.cause;
}
