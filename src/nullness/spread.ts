// Spreads null over the graph, breadth first, so that each slot keeps the shortest way by which null gets there.

import type { Graph } from "./graph.ts";
import { Slot, type Flow } from "./model.ts";

export function spread({ seeds }: Graph): void {
  // A `null` in the code explains more than an annotation does, so the literals go first.
  for (const kind of ["literal", "library", "stated"]) {
    const pending = seeds.filter(({ from }) => from.kind === kind);
    for (const flow of pending) {
      const { to } = flow;
      if (to.cause !== undefined || !carriesNull(flow)) continue;
      to.cause = flow;
      to.origin = flow.from instanceof Slot ? flow.from.origin : flow.from;
      if (!to.isInjected || to.declared === "nullable") for (const next of to.flows) pending.push(next);
    }
  }
}

/** A null that would be a bug where it arrives is not spread. */
function carriesNull({ from, to, kind }: Flow): boolean {
  if (to.declared !== undefined) return to.declared === "nullable";
  // `T` needs the annotation only where its own class puts null in, whatever the type argument is.
  if (to.isParametric)
    return (
      to.kind !== "parameter" &&
      (kind === "value" ? from.kind === "literal" : kind === "same" && from.kind === "result")
    );
  if (to.kind !== "parameter" || kind === "override") return true;
  if (to.rejectedAt !== undefined) return false;
  if (kind === "same" || from.kind === "literal") return true;
  // To pass `map.get(key)` straight on is to claim that the key is there.
  if (from.kind === "library" || to.dereferencedAt !== undefined) return false;
  // Code that dereferences a field without a test knows when it is set, and so may this call.
  return !(from.kind === "field" && from.dereferencedAt !== undefined);
}
