// While classes gain type parameters, a plain `Object` that flows into a cell is held back. If a type variable is needed
// there anyway, as for the result of `next()`, a cast takes the `Object` across; otherwise it flows in after all.

import type { Type } from "../../types/type.ts";
import type { Constraint, Flow } from "../model/constraint.ts";
import { headsOf } from "../model/head.ts";
import { type Cell, reach, successors } from "./cell.ts";
import type { Graph } from "./graph.ts";

/** Lets `Object` into the cells that need no variable. Gives whether there were any. */
export function admitObjects(graph: Graph): boolean {
  const { withheld } = graph;
  if (withheld === undefined) return false;
  let changed = false;
  for (const cell of withheld) {
    if (cell.takesObjects || cell.exact !== undefined || (cell.heads[0]?.kind === "variable" && needsVariable(cell)))
      continue;
    graph.raiseToTop(cell, undefined);
    graph.propagate();
    changed = true;
  }
  return changed;
}

function needsVariable(start: Cell): boolean {
  const isVariable = ({ type }: { type: Type }): boolean => headsOf(type)[0]?.kind === "variable";
  const cells = reach([start], (cell) => (cell.exact === undefined ? successors(cell) : []));
  return [...cells].some(({ exact, uppers }) => (exact === undefined ? uppers.some(isVariable) : isVariable(exact)));
}

const CASTABLE = new Set(["name", "select", "call", "index", "assign"]);

/** Whether a constraint is the flow of an `Object` to a type variable, at an expression that can take a cast. */
export function needsCast(
  constraint: Partial<Constraint>,
  resolve: (type: Type) => Type,
  object: Type,
): constraint is Flow {
  if (constraint.kind !== "flow" || !CASTABLE.has((constraint.span as { kind?: string }).kind ?? "")) return false;
  const to = resolve(constraint.to!);
  return to.kind === "variable" && to.upper === object && resolve(constraint.from!) === object;
}
