import type { Type } from "../../types/type.ts";
import type { CastConstraint, Cause, Demand, Instance, Operation, Overload } from "../model/constraint.ts";
import type { SoftEvidence } from "../model/decisions.ts";
import type { Head } from "../model/head.ts";
import { type Hole, isTypeArgument } from "../model/hole.ts";

export interface Bound {
  readonly type: Type;
  readonly cause: Cause;
}

/** Values flow along an edge. One that `contains` also makes its end a wildcard unless both are the same. */
export interface Edge {
  readonly from: Cell;
  readonly to: Cell;
  readonly cause: Cause;
  contains: boolean;
  readonly lens: Lens | undefined;
}

/** Translates along the edges between a hole and its proxy. */
export interface Lens {
  /** The hole's cell. */
  readonly inside: Cell;
  /** One of its shapes, as the proxy sees it. */
  type(shape: Type): Type;
  heads(from: Cell, heads: readonly Head[]): readonly Head[];
}

/** Why a cell has heads that nothing flowing in gave it. */
export interface Guess {
  readonly rule: "demand" | "neighbour" | "members" | "operator" | "function" | "cast" | "outside" | "default";
  readonly cause: Cause | undefined;
  /** All that would work, the one taken first. */
  readonly options: readonly Head[];
}

/** What one solving knows about a hole. */
export class Cell {
  readonly hole: Hole;
  /** The join of what flows in. Empty while nothing has. */
  heads: readonly Head[] = [];
  /** The heads, with holes for their arguments. */
  shapes: readonly Type[] = [];
  /** The type that it must be. */
  exact: Bound | undefined = undefined;
  guess: Guess | undefined = undefined;

  readonly lowers: Bound[] = [];
  readonly uppers: Bound[] = [];
  readonly into: Edge[] = [];
  readonly out: Edge[] = [];
  /** The type arguments that it must contain. */
  readonly sources: Bound[] = [];
  readonly demands: { readonly demand: Demand; readonly cause: Cause }[] = [];
  /** The constraints that wake when its heads change. */
  readonly waiters: Waiter[] = [];

  nullable = false;
  /** Whether all that flows in comes straight from `new`. */
  fresh = true;
  /** Whether values are put in through it, so that it equals its sources. */
  rigid: boolean;
  /** Whether values are only put in, so that it can be `? super`. */
  writeOnly = false;
  /** The kind of wildcard that some source is. */
  wild: "extends" | "super" | undefined = undefined;
  /** Whether something flows in whose type is not known. */
  waiting = false;
  /** Whether it flows into something whose type is not known. */
  blind = false;
  /** Whether a type variable flows in that cannot be named at its site. */
  foreign = false;
  /** Where code that we cannot follow may put values in. */
  taint: Cause | undefined = undefined;
  /** Where it gets its values from a raw type. */
  rawSource: Cause | undefined = undefined;
  /** The soft evidence that it has taken. */
  soft: readonly SoftEvidence[] = [];
  /** Whether numbers of different types flow in. */
  mixesNumbers = false;
  /** The proxies of this cell, or the cell that it is a proxy of. They are rigid together. */
  twins: Cell[] | undefined = undefined;
  /** For a proxy that stands for a type, the parameter's cell that it came from. */
  proxyOf: Cell | undefined = undefined;
  /** The type that a proxy has turned out to stand for. Its constraints are passed on to that. */
  standsFor: Type | undefined = undefined;
  queued = false;

  constructor(hole: Hole) {
    this.hole = hole;
    this.rigid = hole.role === "instance";
  }

  get isValued(): boolean {
    return this.heads.length > 0;
  }

  get isTypeArgument(): boolean {
    return isTypeArgument(this.hole);
  }
}

export type Waiter =
  | { readonly kind: "view"; readonly type: Type; readonly cause: Cause }
  | { readonly kind: "element"; readonly element: Hole; readonly cause: Cause }
  | Operation
  | Overload
  | Instance
  | CastConstraint;

/** The cells that `start` reaches, itself first. `next` gives the neighbours of a cell to go on to. */
export function reach(start: readonly Cell[], next: (cell: Cell) => Iterable<Cell>): Set<Cell> {
  const found = new Set(start);
  for (const cell of found) for (const neighbour of next(cell)) found.add(neighbour);
  return found;
}

export const successors = (cell: Cell): Cell[] => cell.out.map((edge) => edge.to);
export const predecessors = (cell: Cell): Cell[] => cell.into.map((edge) => edge.from);
