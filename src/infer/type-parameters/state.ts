// What the rules that add or drop type parameters may look at. They change none of it.

import type { ClassSymbol, TypeVariable } from "../../types/type.ts";
import type { Generic } from "../model/assumptions.ts";
import type { Generalization } from "../model/generalization.ts";
import type { AddVariable } from "../model/overrides.ts";
import type { Placeholder } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import type { SolverView } from "../solve/rounds.ts";
import type { GainedParameters } from "./gained-parameters.ts";

export interface GainedView extends Pick<GainedParameters, "has" | "areUnused" | "unusedParameterOf"> {
  readonly made: ReadonlyMap<Generic | Placeholder, Generalization>;
  readonly forced: ReadonlySet<Generic | Site>;
  readonly counted: ReadonlySet<Generic>;
  readonly refused: ReadonlySet<Generic | Placeholder>;
  readonly additions: ReadonlyMap<TypeVariable, AddVariable>;
}

export interface ParameterState {
  readonly solver: SolverView;
  readonly gained: GainedView;
  /** The classes that were offered type parameters before solving. */
  readonly offered: ReadonlySet<ClassSymbol>;
}
