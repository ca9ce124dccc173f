// One attempt at writing a solution: asks each codemod for its fixes.

import type { SolvingCodemod, Taste, Writing } from "../../codemods/codemod.ts";
import { dropRedundantCasts } from "../../codemods/redundant-casts.ts";
import { declareTypeParameters } from "../../codemods/type-parameters.ts";
import type { Fix } from "../rewrite/fix.ts";
import type { Generalizer } from "../solve/generalize.ts";
import type { Site } from "../solve/model/hole.ts";
import type { Retreat } from "../solve/retreat.ts";
import type { Solution } from "../solve/solution.ts";
import type { Solver } from "../solve/solver.ts";
import { ancestorsOf } from "../syntax/ancestors.ts";
import type { CompilationUnit, Node } from "../syntax/tree.ts";
import { printers } from "./pass.ts";

export interface Written {
  readonly fix: Fix;
  readonly sites: readonly Site[];
  readonly shortcut: Node | undefined;
}

export interface Desk {
  readonly solver: Solver;
  readonly generalizer: Generalizer;
  readonly retreat: Retreat;
  readonly taste: Taste;
  readonly codemods: readonly SolvingCodemod[];
  /** The codemod that has opened each site. */
  readonly owners: ReadonlyMap<object, SolvingCodemod>;
  readonly editable: ReadonlySet<CompilationUnit>;
  readonly declinedShortcuts: ReadonlySet<Node>;
}

export function byPlace(a: Pick<Fix, "unit" | "span">, b: Pick<Fix, "unit" | "span">): number {
  return a.unit === b.unit ? a.span.start - b.span.start : a.unit.file.path < b.unit.file.path ? -1 : 1;
}

/** Absent if something had to be given up, so that the solver must go on first. */
export function write(desk: Desk, solution: Solution): Written[] | undefined {
  const { solver, retreat, generalizer, editable } = desk;
  const written: Written[] = [];
  const known = retreat.left.size;
  const base: Writing = {
    solver,
    solution,
    taste: desk.taste,
    sites: [],
    isEditable: (unit) => editable.has(unit),
    printerOf: printers(solver.program),
    parentsOf: ancestorsOf,
    isDeclined: (node) => desk.declinedShortcuts.has(node),
    add: (fix, sites, shortcut) => void written.push({ fix, sites, shortcut }),
    leave: (site, reason) => retreat.leave(site, reason),
  };
  // Type parameters go first, as they stand ahead of a result that is written at the same offset.
  const unwritable = [...generalizer.made.values()].filter((made) => !declareTypeParameters(base, made));
  for (const made of unwritable) generalizer.undo(made);
  const gone = dropRedundantCasts(base);
  const open = solver.sites.all
    .filter((site) => solver.sites.isOpen(site) && editable.has(site.unit) && !gone.has(site))
    .sort(byPlace);
  for (const codemod of desk.codemods)
    codemod.write({ ...base, sites: open.filter((site) => desk.owners.get(site) === codemod) });
  return retreat.left.size > known || unwritable.length > 0 ? undefined : written;
}
