// Asks the repairs of one table about a problem, and hands their proposals to the log.

import { componentsOf, type Override, type Proposal } from "../model/overrides.ts";
import type { Site } from "../model/site.ts";
import type { Round } from "../solve/rounds.ts";
import type { OverrideLog } from "./log.ts";
import type { Repair, RepairState } from "./protocol.ts";

/** A site that oscillates has two or three types in turn. */
const MAX_FRUITLESS_TRIES = 3;

export class RepairRunner {
  /** For each site that keeps changing, in how many of its rounds no repair has had a proposal. */
  private readonly tries = new Map<Site, number>();

  /**
   * @param inputs the kinds of code in which the run opens sites
   * @param without the names of the repairs that are switched off
   */
  constructor(
    private readonly state: RepairState,
    private readonly log: OverrideLog,
    private readonly inputs: ReadonlySet<Site["input"]>,
    readonly without: readonly string[],
  ) {}

  /**
   * Applies all the proposals of the first repair that has any. Returns whether there was one.
   *
   * @param accepts sees each proposal first, and may turn it down
   */
  applyFirst<Problem>(
    repairs: readonly Repair<Problem>[],
    problem: Problem,
    accepts: (proposal: Proposal) => boolean = () => true,
  ): boolean {
    return repairs.some((repair) => {
      if (!this.isEnabled(repair)) return false;
      const made: Override[] = [];
      let hasProposed = false;
      for (const proposal of repair.propose(problem, this.state)) {
        if (accepts(proposal)) this.apply(repair.name, proposal, made);
        for (const each of proposal) made.push(each);
        hasProposed = true;
      }
      return hasProposed;
    });
  }

  /**
   * Throws for a proposal that was in force before the repair began, as the repair would make it again in every round. One
   * that the repair has `made` twice, as for two conflicts with one cause, is applied once.
   */
  private apply(repair: string, proposal: Proposal, made: readonly Override[]): void {
    if (proposal.some((each) => this.log.isNew(each))) this.log.apply(repair, proposal);
    else if (!proposal.every((each) => made.findLast((other) => areEqual(each, other))))
      throw new Error(`the repair ${repair} proposed nothing new`);
  }

  /**
   * Applies to each component the first repair that has a proposal for it. A repair of valid Java, or one that reaches
   * beyond components, is the last of its round. Returns whether any applied.
   */
  applyByComponent(repairs: readonly Repair<Round>[], round: Round): boolean {
    // The repairs look at the whole program, so they are not asked again about the same few states.
    if (!round.isStable && round.changed.every((site) => (this.tries.get(site) ?? 0) >= MAX_FRUITLESS_TRIES))
      return false;
    for (const site of round.changed) this.tries.set(site, (this.tries.get(site) ?? 0) + 1);
    const repaired = new Set<object | undefined>();
    for (const repair of repairs) {
      const taken = new Set(repaired);
      if (taken.has(undefined) || (taken.size > 0 && repair.input !== "untyped")) break;
      this.applyFirst([repair], round, (proposal) => {
        const components = repair.input === "untyped" ? proposal.flatMap(componentsOf) : [undefined];
        if (components.some((each) => taken.has(each) || (each === undefined && taken.size > 0))) return false;
        for (const each of components) repaired.add(each);
        return true;
      });
    }
    if (round.isStable || repaired.size > 0) this.tries.clear();
    return repaired.size > 0;
  }

  private isEnabled({ name, input }: Pick<Repair<unknown>, "name" | "input">): boolean {
    const hasInput = input === undefined || (this.inputs.has(input) && this.state.solver.sites.inputs.has(input));
    return hasInput && !this.without.includes(name);
  }
}

function areEqual(a: Override, b: Override): boolean {
  return Object.entries(a).every(([key, value]) => value === b[key as keyof Override]);
}
