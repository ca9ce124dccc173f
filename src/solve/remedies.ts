// Other typings to try when the checker finds an error under the present one.

import type { Generalizer } from "./generalize.ts";
import type { Cell } from "./graph/cell.ts";
import { failedUse } from "./graph/demands.ts";
import { canStayVar, KEPT_VAR, type Leavings } from "./leavings.ts";
import { ABOVE } from "./model/decisions.ts";
import { ancestorsOfHead, isUseful } from "./model/head.ts";
import type { Site } from "./model/hole.ts";
import { originsOf } from "./provenance.ts";
import type { Solution } from "./solution.ts";
import type { Solver } from "./solver.ts";

/** The code of the error for a `catch` of a checked exception that nothing throws. */
const NEVER_THROWN = "never-thrown";

const INCOMPATIBLE = "incompatible-types";

/** An error, and what it may be due to. */
export interface Trouble {
  readonly code: string;
  /** The cells of the sites in its statement. */
  readonly touched: readonly Cell[];
  /** The cell whose evidence fails a use there, if the solver sees that too. */
  readonly failing: Cell | undefined;
  /** All that decides those cells, the nearest first. */
  readonly upstream: ReadonlySet<Cell>;
}

export interface Remedy {
  /** Two remedies that change the same thing have the same subject. */
  readonly subject: object;
  /** Whether it stays when the error does, as the next remedy builds on it. */
  readonly builds: boolean;
  /** Whether it may do harm far from its error. */
  readonly isDrastic?: boolean;
  apply(): void;
  undo(): void;
}

export interface Tools {
  readonly solver: Solver;
  readonly generalizer: Generalizer;
  readonly leavings: Leavings;
}

/** The most promising first. */
export function* remediesFor(tools: Tools, solution: Solution, trouble: Trouble): Generator<Remedy> {
  if (trouble.failing !== undefined) yield* javasOwnVar(tools, solution, trouble);
  yield* otherHeads(tools, solution, trouble);
  yield* narrowerResults(tools, trouble);
  yield* widerValues(tools, solution, trouble);
  yield* wildcards(tools, trouble);
  yield* fewerParameters(tools, trouble);
  yield* rawTypes(tools, solution, trouble);
  yield* javasOwnVar(tools, solution, trouble);
}

function* otherHeads({ solver: { decisions } }: Tools, solution: Solution, trouble: Trouble): Generator<Remedy> {
  for (const cell of trouble.upstream) {
    const { hole, guess } = cell;
    const head = solution.headOf(cell);
    if (hole.site === undefined || head === undefined || decisions.picked.has(hole)) continue;
    const isGuess =
      guess !== undefined &&
      guess.rule !== "default" &&
      (guess.options.length > 1 || guess.rule === "function" || isCalled(cell));
    const mayWiden = cell.heads.length > 1 || (trouble.code === NEVER_THROWN && canWiden(solution, cell));
    if (!isGuess && (guess !== undefined || trouble.failing !== undefined || !mayWiden)) continue;
    yield {
      subject: hole,
      builds: true,
      apply: () => decisions.ban(hole, head),
      undo: () => decisions.banned.delete(hole),
    };
  }
}

function isCalled({ demands, guess }: Cell): boolean {
  return guess?.rule === "members" || demands.some(({ demand }) => demand.kind === "member");
}

/** Whether a useful supertype would do for a cell's own uses. Its methods may throw more than the overriding ones. */
function canWiden(solution: Solution, cell: Cell): boolean {
  const { types } = solution.graph;
  const above = cell.exact !== undefined ? [] : ancestorsOfHead(types, solution.headOf(cell)!).slice(1);
  return isCalled(cell) && above.some((each) => isUseful(each) && failedUse(types, cell, each) === undefined);
}

/** In `Stream.of(x).sorted()`, Java infers from `x` alone, so `x` must have the very type that the stream needs. */
function* widerValues(
  { solver: { decisions } }: Tools,
  solution: Solution,
  { touched, failing }: Trouble,
): Generator<Remedy> {
  for (const cell of failing === undefined ? touched : []) {
    const { hole } = cell;
    const own = solution.headOf(cell);
    if (hole.role !== "value" || own?.kind !== "class" || cell.exact !== undefined) continue;
    const needed = cell.out.flatMap(({ to }) =>
      to.isTypeArgument && to.hole.site === undefined ? (solution.headOf(to) ?? []) : [],
    );
    const wider = needed.find(
      (head) => head !== own && isUseful(head) && failedUse(solution.graph.types, cell, head) === undefined,
    );
    if (wider === undefined) continue;
    yield {
      subject: hole.site ?? hole,
      builds: false,
      apply: () => decisions.picked.set(hole, wider),
      undo: () => decisions.picked.delete(hole),
    };
  }
}

/** Java may infer a capture where the solver sees only its bound. */
function* wildcards({ solver: { decisions } }: Tools, { touched, failing, code }: Trouble): Generator<Remedy> {
  const holes = touched
    .filter(({ hole, rigid, wild, sources }) => hole.role === "argument" && !rigid && !wild && sources.length > 0)
    .map(({ hole }) => hole);
  if (failing !== undefined || code !== INCOMPATIBLE || holes.length === 0) return;
  const apply = (): void => holes.forEach((hole) => decisions.covariant.add(hole));
  yield {
    subject: holes[0],
    builds: false,
    apply,
    undo: () => holes.forEach((hole) => decisions.covariant.delete(hole)),
  };
}

function* narrowerResults({ solver: { decisions } }: Tools, { upstream }: Trouble): Generator<Remedy> {
  for (const { hole } of [...upstream].filter(
    ({ soft, heads }) => soft.includes(ABOVE) && heads[0]?.kind === "class",
  )) {
    yield {
      subject: hole.site ?? hole,
      builds: false,
      apply: () => decisions.narrow(hole, ABOVE),
      undo: () => decisions.narrowed.delete(hole),
    };
  }
}

function* fewerParameters({ solver, generalizer }: Tools, { touched, upstream }: Trouble): Generator<Remedy> {
  const heads = new Set([...touched, ...upstream].map((cell) => cell.heads[0]));
  for (const made of [...generalizer.made.values()].reverse()) {
    if (!made.holes.some((hole) => heads.has(solver.decisions.picked.get(hole)!))) continue;
    let redo = (): void => undefined;
    yield {
      subject: made.key,
      builds: false,
      isDrastic: true,
      apply: () => (redo = generalizer.undo(made)),
      undo: () => redo(),
    };
  }
}

/** A variable that holds values of other methods' type variables, and hands them back, can only be raw. */
function* rawTypes({ solver: { decisions } }: Tools, solution: Solution, { touched }: Trouble): Generator<Remedy> {
  const sites = new Set(
    touched.flatMap(({ hole, foreign, wild, rigid }) =>
      foreign || (wild === "extends" && rigid) ? (hole.site ?? []) : [],
    ),
  );
  const order = (site: Site): number => (site.position === "field" ? 0 : 1);
  for (const site of [...sites].filter(({ opens }) => opens === "type").sort((a, b) => order(a) - order(b))) {
    const holes = [...solution.cellsOf(site.type)].filter(
      (cell) =>
        cell.hole.site === site && cell.shapes.some((shape) => shape.kind === "class" && shape.arguments.length > 0),
    );
    const innermost = holes.at(-1)?.hole;
    if (innermost === undefined) continue;
    yield {
      subject: innermost,
      builds: false,
      apply: () => decisions.raw.add(innermost),
      undo: () => decisions.raw.delete(innermost),
    };
  }
}

/** Java's own `var` can stand for an anonymous class, an intersection or a capture. */
function* javasOwnVar(
  { solver, leavings }: Tools,
  solution: Solution,
  { upstream, failing }: Trouble,
): Generator<Remedy> {
  for (const cell of upstream) {
    const { site } = cell.hole;
    if (site === undefined || !solver.sites.isOpen(site) || !canStayVar(site)) continue;
    const isUnwritable = cell.heads.length > 1 || solution.headOf(cell) !== cell.heads[0];
    if (failing !== undefined && (!isUnwritable || originsOf(cell, 2).length > 1)) continue;
    yield {
      subject: site,
      builds: false,
      apply: () => leavings.leave(site, KEPT_VAR),
      undo: () => leavings.takeBack(site),
    };
  }
}
