// What the rules that add or drop type parameters may look at.

import type { ClassSymbol } from "../../types/type.ts";
import type { Solver } from "../solve/rounds.ts";
import type { GainedParameters } from "./gained-parameters.ts";

export interface ParameterState {
  readonly solver: Solver;
  readonly gained: GainedParameters;
  /** The classes that were offered type parameters before solving. */
  readonly offered: ReadonlySet<ClassSymbol>;
}
