// Finds the declarations whose primitive type would unbox a null that the code itself lets pass.
//
//     age(name) { if (name.isEmpty()) return 0; return ages.get(name); }     // with `Long` ages: `Long age`, and `(long) 0`
//
// The declaration takes the box. No box takes both a `long` and an `Integer`, so that is a `Number`, or a copy of the method for each.

import { JDK } from "../../../jdk/typing.ts";
import { placeOf } from "../../../source/source-file.ts";
import type { Vertex } from "../../graph/vertex.ts";
import type { Flow } from "../../model/constraint.ts";
import { type Head } from "../../model/head.ts";
import { isPlaceholder } from "../../model/placeholder.ts";
import { nameOfSite, type Site } from "../../model/site.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { SolverView } from "../../solve/rounds.ts";
import { canPin, NO_MEND } from "./boxed-numbers.ts";
import type { Misreading } from "./misreadings.ts";
import { isSurelyUnboxed, nullFlowsInto, reachesUseOfNull } from "./null-boxes.ts";
import { holdersOf, isComputedWith } from "./printed-values.ts";
import { canCopy, isBoxed } from "./widened-values.ts";

export function unboxedNull(solver: SolverView, solution: Solution, site: Site): Misreading | undefined {
  const { graph } = solution;
  if (site.opens !== "type" || !isPlaceholder(site.type)) return undefined;
  const vertex = graph.vertexOf(site.type);
  const { chosen } = vertex;
  if (chosen?.kind !== "primitive" || !getsBoxes(vertex) || !canPin(solver, vertex)) return undefined;
  const flows = unboxedNullsIn(solver, solution, vertex);
  if (flows.length === 0) return undefined;
  const found: Misreading = {
    ...NO_MEND,
    vertices: [vertex],
    error: {
      code: "misleading-type",
      severity: "error",
      message: `this may be null, and would throw where ${nameOfSite(site)} unboxes it to \`${chosen.name}\``,
      place: placeOf(flows[0].body.unit.file, flows[0].span),
      help: `Give all the values of ${nameOfSite(site)} the same type, test this one for null first, or write the type by hand.`,
    },
  };
  const pinned = (head: Head): Misreading => ({
    ...found,
    overrides: [{ kind: "pin", placeholder: vertex.placeholder, head }],
  });
  const box = graph.types.boxOf(chosen);
  if (flows.every(({ from }) => solution.resolve(from) === box)) return pinned(box);
  if (!isComputedWith(graph, vertex) && !holdersOf(vertex).some(isBoxed)) return pinned(graph.types.named(JDK.number));
  if (site.position === "parameter") return canCopy(site) ? { ...found, copied: site } : found;
  // A variable that is only ever used as a number is one.
  return reachesUseOfNull(vertex) ? found : undefined;
}

function getsBoxes({ lowers, into }: Vertex): boolean {
  return (
    lowers.some(({ type }) => type.kind !== "primitive") || into.some(({ from }) => from.chosen?.kind !== "primitive")
  );
}

/** The flows whose null a primitive type would make fail sooner than the code does. */
export function unboxedNullsIn(solver: SolverView, solution: Solution, vertex: Vertex): Flow[] {
  return nullFlowsInto(solver, solution, vertex).filter(
    (flow) => solution.resolve(flow.from).kind !== "primitive" && !isSurelyUnboxed(solution, vertex, flow),
  );
}
