// What a repair is. It looks at a problem and proposes overrides. It changes nothing: the log does.

import type { ClassSymbol } from "../../types/type.ts";
import type { GainedParameters } from "../generalize/gained-parameters.ts";
import type { Generalizer } from "../generalize/generalize.ts";
import type { Override } from "../model/overrides.ts";
import type { Site } from "../model/site.ts";
import type { Solver } from "../solver.ts";

/** Overrides that are applied together. */
export type Proposal = readonly Override[];

export interface RepairState {
  readonly solver: Solver;
  readonly gained: GainedParameters;
  readonly generalizer: Generalizer;
  /** The classes that were offered type parameters before solving. */
  readonly offered: ReadonlySet<ClassSymbol>;
}

export interface Repair<Problem, Result = Proposal> {
  /** Shown by the trace. */
  readonly name: string;
  /** The kind of code that it is for, if it is not for all. */
  readonly input?: Site["input"];
  /** A generator may rely on this: each proposal is put in force before the next one is requested. */
  propose(problem: Problem, state: RepairState): Iterable<Result>;
}
