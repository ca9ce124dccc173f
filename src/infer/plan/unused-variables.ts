// The repair that takes back a type parameter which no signature mentions in the end.

import { FallbackPhase } from "../fallback/fallback.ts";
import { variablesIn } from "../model/placeholder.ts";
import type { Proposal, RepairState } from "../repair/protocol.ts";
import type { Round } from "../solver.ts";
import { isSignature } from "./select-parameters.ts";

/** A planned type parameter goes again once the signatures that it was made for have all been left as they are. */
export function* dropUnusedVariables(
  { phase }: Round,
  { solver: { sites, current } }: RepairState,
): Generator<Proposal> {
  if (phase !== FallbackPhase.Final) return;
  const variables = new Set(
    [...current.typeParameters.values()].flat().filter((each) => sites.plannedVariables.has(each)),
  );
  for (const [{ site }, type] of sites.plans) {
    if (!sites.isOpen(site!) || !(isSignature(site!) || site!.inGenericArray)) continue;
    for (const variable of variablesIn(type)) variables.delete(variable);
  }
  if (variables.size > 0) yield [{ kind: "drop-variables", variables }];
}
