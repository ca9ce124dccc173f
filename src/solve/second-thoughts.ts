// Refinements for evidence that fails a use, where the use itself tells what to do.

import { PRIMITIVES } from "../types/construct.ts";
import { isPrimitiveSubtype } from "../types/subtyping.ts";
import { type Cell, reach } from "./graph/cell.ts";
import { failedUse } from "./graph/demands.ts";
import type { Cause } from "./model/constraint.ts";
import { ABOVE } from "./model/decisions.ts";
import { type Head, headsOf } from "./model/head.ts";
import { hasHoles } from "./model/hole.ts";
import { isWithin, upstreamOf } from "./provenance.ts";
import type { Solution } from "./solution.ts";

/**
 * Drops soft evidence that a use cannot live with: the `0` returned where a `byte` is needed, or the result of the
 * method above where a caller needs the overriding one's.
 */
export function narrow(solution: Solution): boolean {
  const { graph } = solution;
  let narrowed = false;
  for (const { cell: failing } of solution.conflicts()) {
    const head = failing?.heads[0];
    if (failing === undefined || head === undefined) continue;
    const serves = (other: Head): boolean => failedUse(graph.types, failing, other) === undefined;
    const isTooWide =
      head.kind === "primitive" &&
      NARROW.some((other) => other !== head && isPrimitiveSubtype(other, head) && serves(other));
    for (const cell of upstreamOf(graph, [failing])) {
      const evidence = cell.soft.find((each) =>
        each === ABOVE ? head.kind === "class" && cell.heads[0] === head : each === head && isTooWide,
      );
      if (evidence === undefined || graph.decisions.narrowed.get(cell.hole)?.includes(evidence)) continue;
      graph.decisions.narrow(cell.hole, evidence);
      narrowed = true;
    }
  }
  return narrowed;
}

const NARROW = [PRIMITIVES.byte, PRIMITIVES.char, PRIMITIVES.int];

/**
 * Gives a parameter the type variable that its uses ask for. Callers of a generic class pass their own arguments, which
 * are no evidence for what the class calls them.
 */
export function adoptVariables(solution: Solution): boolean {
  const { graph } = solution;
  const { picked } = graph.decisions;
  const known = picked.size;
  for (const { cell: failing } of solution.conflicts()) {
    const variable = failing && variableAskedOf(failing);
    if (failing === undefined || variable === undefined) continue;
    const isInside = ({ hole: { site } }: Cell): boolean => site === undefined || graph.world.canName(site, variable);
    const sources = (cell: Cell): Cell[] =>
      cell.hole.site?.position === "parameter" && cell.hole.site.method?.form !== "method"
        ? []
        : cell.into.map((edge) => edge.from).filter((from) => from.exact === undefined && isInside(from));
    for (const cell of reach([failing], sources)) {
      const { site } = cell.hole;
      if (site?.opens !== "type" || site.position === "local" || site.position === "result" || !isInside(cell))
        continue;
      if (!picked.has(cell.hole) && !graph.decisions.isBanned(cell.hole, variable)) picked.set(cell.hole, variable);
    }
  }
  return picked.size > known;
}

function variableAskedOf(cell: Cell): Head | undefined {
  const asked = [...cell.uppers, ...cell.out.flatMap(({ to }) => to.exact ?? [])].flatMap(({ type }) => headsOf(type));
  return cell.exact === undefined ? asked.find((head) => head.kind === "variable") : undefined;
}

/** A collection that holds collections like itself has no type but with `Object` for them: the occurs check. */
export function cutEndlessTypes(solution: Solution): boolean {
  const { cells, decisions } = solution.graph;
  const known = decisions.loosened.size;
  for (const cell of cells.values()) {
    const { hole } = cell;
    const isOutermost = hole.depth === (hole.site?.opens === "type" ? 1 : 0);
    if (hole.site === undefined || !cell.isTypeArgument || !isOutermost || !cell.shapes.some(hasHoles)) continue;
    if (solution.isEndless(cell)) decisions.loosened.add(hole);
  }
  return decisions.loosened.size > known;
}

/** A method with written parameters overrides one without only if that one's callers and body can live with them. */
export function separateOverloads(solution: Solution): boolean {
  const { overloads } = solution.graph.decisions;
  const known = overloads.size;
  for (const { cause, cell } of solution.conflicts()) {
    const targets = cell?.out.filter((edge) => edge.cause === cause).map(({ to }) => to) ?? [];
    const doubt = cause.doubt ?? [cell, ...targets].find((each) => each?.exact?.cause.doubt)?.exact?.cause.doubt;
    if (doubt !== undefined) overloads.add(doubt);
  }
  return overloads.size > known;
}

/** A parameter that is only put into, and whose callers differ, takes `? super`. */
export function acceptWider(solution: Solution): boolean {
  const { writeOnly } = solution.graph.decisions;
  const known = writeOnly.size;
  for (const { cell: failing } of solution.conflicts()) {
    for (const cell of failing === undefined
      ? []
      : reach([failing], (each) => each.into.map(({ from }) => from).filter((from) => from.rigid))) {
      const { site, depth } = cell.hole;
      if (site?.position !== "parameter" || depth !== 1 || cell.hole.role !== "argument" || cell.sources.length < 2)
        continue;
      const isOwn = ({ cause }: { cause: Cause }): boolean => isWithin(cause, site.unit, site.method!);
      const views = cell.out.filter(isOwn).map(({ to }) => to);
      const isRead = (view: Cell): boolean =>
        view.out.some(({ to }) => to !== cell) || view.uppers.length + view.demands.length > 0;
      if (views.length > 0 && !views.some(isRead)) writeOnly.add(cell.hole);
    }
  }
  return writeOnly.size > known;
}
