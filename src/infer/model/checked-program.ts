// One program, with the facts of the bodies that have been checked in it. The second check of one pass, the first check of the
// next, and the flow analysis all look at the same text, and so share its symbols and facts.

import { addRuleErrors, resolveBody } from "../../check/check.ts";
import type { Body, Facts } from "../../check/facts.ts";
import type { Findings } from "../../check/findings.ts";
import type { Assumptions } from "../../symbols/assumptions.ts";
import type { Program } from "../../symbols/program.ts";
import { CurrentTypes, type Declaration } from "./assumptions.ts";

export interface Resolved {
  readonly body: Body;
  readonly facts: Findings;
  /** The declarations without a type that the check has asked about. */
  readonly reads: Set<Declaration>;
  /** Whether `facts` has the errors of `check/rules` yet. */
  hasRuleErrors: boolean;
}

export class CheckedProgram {
  readonly current = new CurrentTypes();
  readonly program: Program;
  private readonly kept = new Map<Body["node"], Resolved>();
  private changesMeaning: (() => boolean) | undefined = undefined;

  /** @param programFor makes the program, whose checker then reads the solver's types as if they were written */
  constructor(programFor: (assumptions: Assumptions) => Program) {
    this.program = programFor(this.current);
  }

  /** Whether an inference has it. Only one may. */
  get isTaken(): boolean {
    return this.changesMeaning !== undefined;
  }

  /**
   * Whether each name still means what the text says. A method may have gained a type parameter, as its written
   * signature does not mention that.
   */
  get isAsWritten(): boolean {
    return this.changesMeaning?.() !== true;
  }

  /** @param changesMeaning tells whether the inference has begun to assume types that are not written. That cannot be undone */
  take(changesMeaning: () => boolean): void {
    this.changesMeaning = changesMeaning;
  }

  /** The types and bindings of a body, as they were kept or else found anew. */
  resolve(body: Body): Resolved {
    const known = this.isAsWritten ? this.kept.get(body.node) : undefined;
    if (known !== undefined) return known;
    const [facts, reads] = this.current.notingReads(() => resolveBody(this.program, body));
    return { body, facts, reads, hasRuleErrors: false };
  }

  /** Completes the facts with all of the body's errors. */
  withRuleErrors(resolved: Resolved): Resolved {
    if (!resolved.hasRuleErrors)
      this.current.notingReads(() => addRuleErrors(this.program, resolved.body, resolved.facts), resolved.reads);
    resolved.hasRuleErrors = true;
    return resolved;
  }

  check(body: Body): Resolved {
    return this.withRuleErrors(this.resolve(body));
  }

  /** Facts are most of a run's memory, so only those that are likely to be asked for again are kept. */
  keep(resolved: Resolved): Facts {
    if (this.isAsWritten) this.kept.set(resolved.body.node, resolved);
    return resolved.facts;
  }
}
