// Adds type parameters where uses disagree, or nothing decides, and a type links two places of a method or a class.

import { distinct } from "../../../util/collections.ts";
import { FallbackPhase } from "../../fallback/fallback.ts";
import { blame } from "../../generate/blame.ts";
import type { Vertex } from "../../graph/vertex.ts";
import type { Proposal } from "../../model/overrides.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { Round, SolverView } from "../../solve/rounds.ts";
import type { GainedView } from "../state.ts";
import type { Survey } from "./candidate.ts";
import { countFromUsers, generalizeFields, placeGivenParameters, spreadVariables } from "./class-parameters.ts";
import { failuresIn, isMixture } from "./failures.ts";
import { carryArgumentsInSupertypes, generalizeAbstractMethods, passParametersOn } from "./hierarchy.ts";
import { Mentions } from "./mentions.ts";
import { generalizeMethods, inheritTypeParameters } from "./method-parameters.ts";
import { placeUnusedParameters } from "./unused-parameters.ts";

type Stage = (survey: Survey) => Iterable<Proposal>;

/** A stage again, for any declaration through which mixed values reach a failing use. */
const asLastResort =
  (stage: Stage, phase: number): Stage =>
  (survey) =>
    survey.failures.size > 0 && survey.phase >= phase ? stage({ ...survey, isLastResort: true }) : [];

/**
 * Values of different types that meet in one place widen everything that they flow into. So the likeliest causes are
 * tried first, and a stage only if none before it applies: classes go before methods.
 */
const STAGES = {
  "inherit-type-parameters": inheritTypeParameters,
  "count-from-users": countFromUsers,
  "place-given-parameter": placeGivenParameters,
  "generalize-field": generalizeFields,
  "generalize-any-field": asLastResort(generalizeFields, FallbackPhase.Nearby),
  "pass-parameter-on": passParametersOn,
  "generalize-abstract-method": generalizeAbstractMethods,
  "carry-argument-in-supertype": carryArgumentsInSupertypes,
  "generalize-linking-method": generalizeMethods,
  "generalize-any-method": asLastResort(generalizeMethods, FallbackPhase.Nearby),
  "generalize-any-abstract-method": asLastResort(generalizeAbstractMethods, FallbackPhase.Final),
  "place-unused-parameter": placeUnusedParameters,
} satisfies Record<string, Stage>;

export const STAGE_NAMES = Object.keys(STAGES) as (keyof typeof STAGES)[];

/** Until lambdas have their interfaces, a component may lack some of its places. Only these stages can do without them. */
const EARLY_STAGES: typeof STAGE_NAMES = ["inherit-type-parameters", "count-from-users", "place-given-parameter"];

export class Generalizer {
  private readonly mentions: Mentions;
  private last: Survey | undefined;

  constructor(
    private readonly solver: SolverView,
    private readonly gained: GainedView,
    private readonly always: boolean,
  ) {
    this.mentions = new Mentions(solver);
  }

  /** Completes what has been gained already. Other repairs would take what is left undone for a conflict. */
  complete(round: Round): Iterable<Proposal> {
    return this.gained.made.size === 0 ? [] : spreadVariables(this.surveyOf(round));
  }

  *propose(round: Round): Generator<Proposal> {
    const survey = this.surveyOf(round);
    for (const name of round.phase < FallbackPhase.Nearby ? EARLY_STAGES : STAGE_NAMES) {
      let hasProposed = false;
      for (const proposal of STAGES[name](survey)) {
        if (!this.solver.applies(name)) break;
        hasProposed = true;
        yield proposal;
      }
      if (hasProposed) return;
    }
  }

  private surveyOf({ solution, phase }: Round): Survey {
    if (this.last?.solution === solution) return this.last;
    const { solver, gained, mentions, always } = this;
    const sites = solver.sites.all.filter((site) => site.opens === "type" && solver.sites.isOpen(site));
    const failures = failuresIn(solution, phase === FallbackPhase.Final ? mixturesAtErrors(solver, solution) : []);
    return (this.last = { solver, gained, mentions, solution, phase, failures, sites, always, isLastResort: false });
  }
}

function mixturesAtErrors({ entries }: SolverView, solution: Solution): Vertex[] {
  const sites = [...entries.values()].flatMap((entry) =>
    entry.facts.diagnostics.flatMap(({ severity, place }) =>
      severity === "error" ? blame(entry, [place], ({ opens }) => opens === "type") : [],
    ),
  );
  return distinct(sites).flatMap((site) => [...solution.verticesOf(site.type)].filter(isMixture));
}
