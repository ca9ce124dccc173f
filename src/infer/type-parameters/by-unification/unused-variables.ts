// The repair that takes back a type parameter which no signature mentions in the end.

import { isTokenParameter } from "../../../jdk/typing.ts";
import type { TypeVariable } from "../../../types/type.ts";
import { FallbackPhase } from "../../fallback/fallback.ts";
import type { Proposal } from "../../model/overrides.ts";
import { variablesIn } from "../../model/placeholder.ts";
import type { Round } from "../../solve/rounds.ts";
import type { ParameterState } from "../state.ts";
import { isSignature } from "./free-groups.ts";

/** A planned type parameter goes again once the signatures that it was made for have all been left as they are. */
export function* dropUnusedVariables(
  { phase }: Round,
  { solver: { sites, current } }: ParameterState,
): Generator<Proposal> {
  if (phase !== FallbackPhase.Final) return;
  const variables = new Set(
    [...current.typeParameters.values()].flat().filter((each) => sites.plannedVariables.has(each)),
  );
  const tokens = new Set<TypeVariable>();
  for (const [{ site, parameter }, type] of sites.plans) {
    if (!sites.isOpen(site!) || !(isSignature(site!) || site!.inGenericArray)) continue;
    // One `Class<T>` parameter alone says no more than a `Class<?>`.
    const isToken = site!.position === "parameter" && isTokenParameter(sites.program.types, parameter);
    for (const variable of variablesIn(type)) {
      if (isToken && !tokens.has(variable)) tokens.add(variable);
      else variables.delete(variable);
    }
  }
  if (variables.size > 0) yield [{ kind: "drop-variables", variables }];
}
