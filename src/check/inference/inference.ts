// One inference problem: a call with the generic calls nested in its arguments (JLS §18.5.2.2).

import type { Bounds, OpenVariable } from "./bounds.ts";
import { forEachComponent } from "./components.ts";
import { dependenciesOf, resolve } from "./resolution.ts";

/** A lambda or method reference that cannot be checked before some variables are resolved. */
export interface Stuck {
  readonly inputs: readonly OpenVariable[];
  /** The variables that checking it may bound. */
  readonly outputs: ReadonlySet<OpenVariable>;
  /** It runs in whichever problem has taken it over by then. */
  resume(inference: Inference): void;
}

/** With more stuck arguments than this, they are taken from left to right: ordering them is cubic. */
const MAX_ORDERED = 32;

export class Inference {
  private readonly variables: OpenVariable[] = [];
  private readonly stuck: Stuck[] = [];
  private readonly actions: (() => void)[] = [];
  private readonly lastActions: (() => void)[] = [];

  addVariables(variables: readonly OpenVariable[]): void {
    for (const variable of variables) this.variables.push(variable);
  }

  postpone(stuck: Stuck): void {
    this.stuck.push(stuck);
  }

  /** The action runs once all variables are resolved. */
  afterwards(action: () => void): void {
    this.actions.push(action);
  }

  /** The action runs after all others, also those of arguments that are still stuck. */
  lastly(action: () => void): void {
    this.lastActions.push(action);
  }

  /** Takes over the problem of a nested call. */
  absorb(nested: Inference): void {
    this.addVariables(nested.variables);
    for (const stuck of nested.stuck) this.stuck.push(stuck);
    for (const action of nested.actions) this.actions.push(action);
    for (const action of nested.lastActions) this.lastActions.push(action);
  }

  /** Checks what is stuck, resolves all variables and runs the actions. It returns the variables with no solution. */
  complete(bounds: Bounds): OpenVariable[] {
    const failed: OpenVariable[] = [];
    while (this.stuck.length > 0) {
      const next = this.nextStuck();
      this.stuck.splice(this.stuck.indexOf(next), 1);
      failed.push(...resolve(bounds, next.inputs));
      next.resume(this);
    }
    if (this.variables.length > 0) failed.push(...resolve(bounds, this.variables));
    for (const action of this.actions) action();
    for (const action of this.lastActions) action();
    return failed;
  }

  /** One that is ready, else the leftmost of those whose inputs no other can influence. */
  private nextStuck(): Stuck {
    const all = this.stuck;
    if (all.length === 1 || all.length > MAX_ORDERED) return all[0];
    const ready = all.find(({ inputs }) => inputs.every((variable) => variable.instance !== undefined));
    if (ready !== undefined) return ready;
    const influencersOf = (stuck: Stuck): Stuck[] => {
      const reached = new Set(stuck.inputs.filter((variable) => variable.instance === undefined));
      for (const variable of reached) for (const next of dependenciesOf(variable)) reached.add(next);
      return all.filter((other) => other !== stuck && [...other.outputs].some((variable) => reached.has(variable)));
    };
    let first: Stuck[] | undefined;
    forEachComponent([all[0]], influencersOf, (component) => (first ??= component));
    return all.find((stuck) => first!.includes(stuck))!;
  }
}
