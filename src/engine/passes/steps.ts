// Splits a run on valid Java into the steps of the migration guide: raw types, then type parameters, then narrower overrides.
// Each step starts afresh from the text of the one before, as a run of its own would. So one run with all the flags writes the
// same bytes as a run for each step.

import { lacksTypes } from "../../syntax/dialect.ts";
import type { Settings } from "../pass.ts";
import type { Snapshot } from "../snapshot.ts";

/** The settings of each step. A missing type may need the parameter that a class gains, so untyped code takes one step. */
export function stepsOf(sources: Snapshot, settings: Settings): Settings[] {
  const { codemods, codemodOptions, solvesTogether } = settings;
  const plain = codemods.filter((each) => !("infer" in each && each.infer.parameterizes));
  const wide = { ...codemodOptions, narrowOverrides: false };
  const later = [
    ...(plain.length < codemods.length ? [{ ...settings, codemodOptions: wide }] : []),
    ...(codemodOptions.narrowOverrides ? [{ ...settings, codemods: plain }] : []),
  ];
  const typesRawSites = plain.some((each) => "infer" in each && each.infer.input === "valid-java");
  return later.length === 0 || !typesRawSites || solvesTogether || sources.units.some(lacksTypes)
    ? [settings]
    : [{ ...settings, codemods: plain, codemodOptions: wide }, ...later];
}
