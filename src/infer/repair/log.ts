// The one place where overrides are put in force. It remembers how to undo each, so that a repair that did not help can
// be retracted alone, and so that a run can go back to try another alternative.

import { added, type Undo, undoAll } from "../../util/collections.ts";
import type { Override, Proposal } from "../model/overrides.ts";
import { reopened } from "../model/site.ts";
import { describeOverride } from "../model/trace.ts";
import type { Solver } from "../solve/rounds.ts";
import type { GainedParameters } from "../type-parameters/gained-parameters.ts";

export interface LogEntry {
  readonly repair: string;
  readonly overrides: Proposal;
  /** Absent while it is not in force. */
  undo: Undo | undefined;
}

/** Each new type variable is a new override, so only a limit on them makes the overrides finitely many. */
const MAX_GAINED = 255;

export class OverrideLog {
  /** What undoes each application and each retraction, in the order in which they happened. */
  private readonly events: Undo[] = [];

  constructor(
    private readonly solver: Solver,
    private readonly gained: GainedParameters,
    private readonly trace: ((line: string) => void) | undefined,
  ) {}

  apply(repair: string, overrides: Proposal): LogEntry {
    const entry: LogEntry = { repair, overrides, undo: undefined };
    for (const each of overrides) this.trace?.(`  ${repair}: ${describeOverride(each)}`);
    this.enforce(entry);
    this.events.push(() => lift(entry));
    return entry;
  }

  note(line: string): void {
    this.trace?.(line);
  }

  retract(entry: LogEntry): void {
    if (entry.undo === undefined) return;
    for (const each of entry.overrides) this.trace?.(`  ${entry.repair}, retracted: ${describeOverride(each)}`);
    lift(entry);
    this.events.push(() => this.enforce(entry));
  }

  /** Returns a function that undoes all that happens from now on. */
  checkpoint(): Undo {
    const { length } = this.events;
    return () => undoAll(this.events.splice(length))();
  }

  /** Whether the override would change anything. */
  isNew(override: Override): boolean {
    const { gained } = this;
    const { overrides, sites, current } = this.solver;
    switch (override.kind) {
      case "assume":
        return !overrides.assumed.has(override.placeholder);
      case "pin":
        return overrides.pinOf(override.placeholder) !== override.head;
      case "ban":
        return !overrides.isBanned(override.placeholder, override.head);
      case "drop-bound":
        return !overrides.isDropped(override.placeholder, override.bound);
      case "loosen":
      case "raw":
      case "covariant":
      case "write-only":
      case "awaits-proof":
      case "awaits-step":
        return !overrides.has(override.placeholder, override.kind);
      case "exclude":
        return sites.isOpen(override.site);
      case "withhold":
        return !overrides.excluded.has(override.site);
      case "restart":
        return false;
      case "overload":
        return !overrides.overloads.has(override.method);
      case "unchecked":
        return !overrides.unchecked.has(override.variable);
      case "no-shortcut":
        return !overrides.withoutShortcut.has(override.node);
      case "cast-to-raw":
        return !sites.erased.has(override.span);
      case "plan":
        return sites.plans.get(override.placeholder) !== override.type;
      case "only-read":
        return !sites.onlyRead.has(override.placeholder);
      case "report":
        // Each is made anew, so it must come with an override that keeps the error from being found again.
        return false;
      case "reopen":
        return override.site.opens !== override.change.opens;
      case "unplan":
        return sites.plans.has(override.placeholder);
      case "add-variable":
        return override.gains.every(
          ({ declaration }) => (current.typeParameters.get(declaration.node)?.length ?? 0) < MAX_GAINED,
        );
      case "declare":
        return override.variables.some((each) => !sites.plannedVariables.has(each));
      case "use-variable":
        return override.places.some((each) => overrides.pinOf(each) !== override.variable);
      case "fix-count":
        return !gained.counted.has(override.node);
      case "bound":
        return override.variable.upper !== override.upper;
      case "force-generic":
        return !gained.forced.has(override.subject);
      case "withdraw":
        return gained.made.has(override.generalization.key);
      case "drop-variables":
        return [...current.typeParameters.values()].flat().some((each) => override.variables.has(each));
    }
  }

  private enforce(entry: LogEntry): void {
    entry.undo = undoAll(entry.overrides.map((each) => this.effectOf(each)));
  }

  private effectOf(override: Override): Undo {
    const { solver, gained } = this;
    const { overrides, sites } = solver;
    /** What a change makes stale, undoing it makes stale again. */
    const withStale = (undo: Undo, markStale: () => void): Undo => {
      markStale();
      return undoAll([markStale, undo]);
    };
    switch (override.kind) {
      case "assume":
      case "pin":
      case "ban":
      case "drop-bound":
      case "loosen":
      case "raw":
      case "covariant":
      case "write-only":
      case "awaits-proof":
      case "awaits-step":
        return overrides.add(override);
      case "exclude":
        return solver.exclude(override.site, override.reason);
      case "withhold":
        return overrides.withhold(override.site);
      case "restart":
        for (const site of override.sites) solver.restart(site);
        return () => undefined;
      case "overload":
        return withStale(added(overrides.overloads, override.method), () =>
          solver.components.forgetThoseOverriding(override.method),
        );
      case "unchecked":
        return withStale(added(overrides.unchecked, override.variable), () =>
          solver.components.forgetThoseWhere(({ placeholder }) => placeholder.parameter === override.variable),
        );
      case "no-shortcut":
        return added(overrides.withoutShortcut, override.node);
      case "cast-to-raw":
        return withStale(added(sites.erased, override.span), () =>
          solver.bodies.regenerate([solver.entries.get(override.body.node)!]),
        );
      case "plan": {
        const { placeholder, type, isBridged } = override;
        sites.plans.set(placeholder, type);
        const unplan = (): void => void sites.plans.delete(placeholder);
        return isBridged ? undoAll([unplan, added(sites.bridged, placeholder.site!)]) : unplan;
      }
      case "only-read":
        return added(sites.onlyRead, override.placeholder);
      case "report":
        return added(overrides.errors, override.error);
      case "declare":
        return gained.declarePlanned(override.generalization, override.variables);
      case "reopen":
        return reopened(override.site, override.change);
      case "unplan": {
        const plan = sites.plans.get(override.placeholder)!;
        sites.plans.delete(override.placeholder);
        return withStale(
          () => sites.plans.set(override.placeholder, plan),
          () => solver.planChanged(override.placeholder),
        );
      }
      case "add-variable":
        return gained.add(override);
      case "use-variable":
        return gained.use(override);
      case "fix-count":
        return added(gained.counted, override.node);
      case "bound":
        return gained.bound(override.node, override.variable, override.upper);
      case "force-generic":
        return added(gained.forced, override.subject);
      case "withdraw":
        return gained.withdraw(override.generalization);
      case "drop-variables":
        return gained.drop(override.variables);
    }
  }
}

function lift(entry: LogEntry): void {
  entry.undo?.();
  entry.undo = undefined;
}
