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
  /** A generator may rely on this: each proposal is put in force before the next one is requested. */
  propose(problem: Problem, state: RepairState): Iterable<Proposal>;
}
