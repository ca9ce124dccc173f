// What a repair is. It looks at a problem and proposes overrides. It changes nothing: the log does.

import type { Proposal } from "../model/overrides.ts";
import type { Site } from "../model/site.ts";
import type { Generalizer } from "../type-parameters/by-component/generalize.ts";
import type { ParameterState } from "../type-parameters/state.ts";

export interface RepairState extends ParameterState {
  readonly generalizer: Generalizer;
}

export interface Repair<Problem> {
  /** Shown by the trace. */
  readonly name: string;
  /** The kind of code that it is for, if it is not for all. */
  readonly input?: Site["input"];
  /**
   * Each proposal must have an override that is not in force, or none at all. It is applied before the next one is
   * requested, so a generator sees the effect of its own earlier proposals in `state`.
   */
  propose(problem: Problem, state: RepairState): Iterable<Proposal>;
}
