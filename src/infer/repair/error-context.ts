// What a repair is told about an error that the checker finds in untyped code, and what it answers. search.ts tries each
// attempt and, if the error stays, retracts it.

import { type Vertex } from "../graph/vertex.ts";
import type { Proposal } from "../model/overrides.ts";
import type { Solution } from "../resolve/solution.ts";

/** An error, and what it may be due to. */
export interface ErrorContext {
  readonly solution: Solution;
  /** Is the same for the same error in a later round. */
  readonly key: string;
  readonly code: string;
  /** The vertices of the sites in its statement. */
  readonly touched: readonly Vertex[];
  /** The vertex whose type fails a use there, if the solver sees that too. */
  readonly failing: Vertex | undefined;
  /** All that decides the sites in the statements which the evidence for the touched vertices comes from. */
  readonly receivers: () => readonly Vertex[];
  /** All that decides the failing vertex, or else the touched ones, the nearest first. */
  readonly upstream: ReadonlySet<Vertex>;
}

export interface Attempt {
  /** Two attempts that change the same thing have the same subject. */
  readonly subject: object | string;
  readonly overrides: Proposal;
  /**
   * A `cumulative` attempt stays when the error does, as the next one on its subject adds to it. A `far-reaching` one
   * is retracted if the program has more errors afterwards.
   */
  readonly mode?: "cumulative" | "far-reaching";
}

/** The codes of the errors for a value that does not fit its target. */
export const MISMATCHES = new Set(["incompatible-types", "no-applicable-method", "cannot-infer"]);

/** The codes of the errors for two types that can have no value in common, in a cast or beside `==`. */
export const DISJOINT_TYPES = new Set(["impossible-cast", "incomparable-types"]);
