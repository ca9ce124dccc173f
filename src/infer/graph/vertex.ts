// What one solving knows about a placeholder: its bounds, its edges and its taint.

import { isNumberClass } from "../../jdk/printing.ts";
import type { Type } from "../../types/type.ts";
import { type List, NONE } from "../../util/lists.ts";
import type { CastConstraint, Cause, Demand, Instance, Operation, Overload, TaintKind } from "../model/constraint.ts";
import type { Head } from "../model/head.ts";
import type { WeakBound } from "../model/overrides.ts";
import { isTypeArgument, type Placeholder } from "../model/placeholder.ts";

export interface Bound {
  readonly type: Type;
  readonly cause: Cause;
}

export interface Taint {
  readonly by: TaintKind;
  readonly cause: Cause;
}

/** Values flow along an edge. One that `contains` also makes its end a wildcard unless both are the same. */
export interface Edge {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly cause: Cause;
  contains: boolean;
  readonly substitution: Substitution | undefined;
}

/** Translates along the edges between a placeholder and its proxy. */
export interface Substitution {
  /** The placeholder's vertex. */
  readonly inside: Vertex;
  /** One of its shapes, as the proxy sees it. */
  type(shape: Type): Type;
  heads(from: Vertex, heads: readonly Head[]): readonly Head[];
}

/** Why a vertex has heads that come from its uses, and not from a value that flows in. */
export interface Fallback {
  readonly rule: "demand" | "neighbour" | "members" | "operator" | "function" | "cast" | "outside" | "default";
  readonly cause: Cause | undefined;
  /** All that would work, the one taken first. */
  readonly options: readonly Head[];
}

/** What one solving knows about a placeholder. */
export class Vertex {
  readonly placeholder: Placeholder;
  /** The join of what flows in. Empty while nothing has. */
  heads: readonly Head[] = NONE;
  /** The heads, with placeholders for their arguments. */
  shapes: readonly Type[] = NONE;
  /** The type that it must be. */
  exact: Bound | undefined = undefined;
  fallback: Fallback | undefined = undefined;

  lowers: List<Bound> = NONE;
  uppers: List<Bound> = NONE;
  into: List<Edge> = NONE;
  out: List<Edge> = NONE;
  /** The type arguments that it must contain. */
  sources: List<Bound> = NONE;
  demands: List<{ readonly demand: Demand; readonly cause: Cause }> = NONE;
  /** The constraints that are looked at again when its heads change. */
  waiters: List<Waiter> = NONE;

  nullable = false;
  /** Whether all that flows in comes straight from `new`. */
  fresh = true;
  /** Whether values are put in through it, so that it equals its sources. */
  invariant: boolean;
  /** Whether values are only put in, so that it can be `? super`. */
  writeOnly = false;
  /** The kind of wildcard that some source is. */
  wild: "extends" | "super" | undefined = undefined;
  /** Whether something flows in whose type is not known. */
  flowsFromUnknown = false;
  /** Whether it flows into something whose type is not known. */
  flowsToUnknown = false;
  /** Whether a type variable flows in that cannot be named at its site. */
  foreign = false;
  /** Where code that we cannot follow may put values in. */
  taint: Taint | undefined = undefined;
  /** Where such code can take values out. Those that are collections then escape. */
  leak: Cause | undefined = undefined;
  /** Whether it had a useful type, and lost it only as a read of a tainted value might fail. */
  hidesEvidence = false;
  /** Where it gets its values from a raw type. */
  rawSource: Cause | undefined = undefined;
  /** The soft evidence that it has taken. */
  weakBounds: readonly WeakBound[] = NONE;
  /** For the element of an array: whether it has its primitive or box from an array's type, and not from a value that is stored. */
  isFromArrayType = false;
  /** Whether numbers of different types flow in. */
  mixesNumbers = false;
  /** The proxies of this vertex, or the vertex that it is a proxy of. They are invariant together. */
  instantiations: Vertex[] | undefined = undefined;
  /** For a proxy that stands for a type, the parameter's vertex that it came from. */
  proxyOf: Vertex | undefined = undefined;
  /** For a proxy that stands for a type argument, the vertex that is its type parameter. */
  instanceOf: Vertex | undefined = undefined;
  /** The type that a proxy has turned out to stand for. Its constraints are passed on to that. */
  standsFor: Type | undefined = undefined;
  queued = false;
  /** Once it is solved: the head to write, and whether it is a wildcard because its sources differ. */
  chosen: Head | undefined = undefined;
  varies = false;

  constructor(placeholder: Placeholder) {
    this.placeholder = placeholder;
    this.invariant = placeholder.role === "instance";
  }

  get isValued(): boolean {
    return this.heads.length > 0;
  }

  get isTypeArgument(): boolean {
    return isTypeArgument(this.placeholder);
  }
}

export type Waiter =
  | { readonly kind: "view"; readonly type: Type; readonly cause: Cause }
  | { readonly kind: "element"; readonly element: Placeholder; readonly cause: Cause }
  | Operation
  | Overload
  | Instance
  | CastConstraint;

export { reach } from "../../util/collections.ts";

/**
 * Returns a test for whether `reach([start], next)` has a vertex that `isGoal`. It remembers its answers, so that asking about
 * every vertex of a long chain takes linear time. Ask it only about a graph that has been solved.
 */
export function reachTest(
  next: (vertex: Vertex) => Iterable<Vertex>,
  isGoal: (vertex: Vertex) => boolean,
): (start: Vertex) => boolean {
  const answers = new WeakMap<Vertex, boolean>();
  return (start) => {
    const cameFrom = new Map<Vertex, Vertex | undefined>([[start, undefined]]);
    for (const vertex of cameFrom.keys()) {
      const known = answers.get(vertex);
      if (known ?? isGoal(vertex)) {
        for (let each: Vertex | undefined = vertex; each; each = cameFrom.get(each)) answers.set(each, true);
        return true;
      }
      if (known === undefined) for (const other of next(vertex)) if (!cameFrom.has(other)) cameFrom.set(other, vertex);
    }
    for (const vertex of cameFrom.keys()) answers.set(vertex, false);
    return false;
  };
}

export const successors = (vertex: Vertex): Vertex[] => vertex.out.map((edge) => edge.to);
export const predecessors = (vertex: Vertex): Vertex[] => vertex.into.map((edge) => edge.from);

/** The same collection under other names: those that it is assigned to, and those that are assigned to it. */
export const aliasesAfter = (vertex: Vertex): Vertex[] =>
  vertex.out.filter(({ contains }) => contains).map(({ to }) => to);
export const aliasesBefore = (vertex: Vertex): Vertex[] =>
  vertex.into.filter(({ contains }) => contains).map(({ from }) => from);

/** Whether different numbers have met in a vertex that can only hold boxes. */
export function mixesBoxes({ heads, chosen, exact }: Vertex): boolean {
  return !exact && [heads[0], chosen].some((head) => head?.kind === "class" && isNumberClass(head.symbol));
}

/** Whether it is the element of a varargs parameter that gets single values. They join like the values of a variable. */
export function isSpread({ placeholder, isFromArrayType }: Vertex): boolean {
  const { site, role } = placeholder;
  const declaration = role === "element" && site?.type === placeholder ? site.declaration : undefined;
  return declaration?.kind === "variable" && declaration.varargs && !isFromArrayType;
}

/** Whether it is a local that is declared `Object`, and may get the type of the elements that pass through it. */
export function isObjectLocal({ placeholder: { site, depth } }: Vertex): boolean {
  return site?.opens === "override" && site.position === "local" && depth === 0;
}

/** Returns a test for whether a vertex gets a value of such a type from somewhere, so that it is not only a join of others. */
export function originTest(isWanted: (type: Type) => boolean): (start: Vertex) => boolean {
  return reachTest(
    (vertex) => (vertex.exact ? [] : predecessors(vertex)),
    ({ exact, lowers }) => (exact ? [exact] : lowers).some(({ type }) => isWanted(type)),
  );
}
