// The sites that stay as they were, and why.

import { isJavaVar } from "../syntax/dialect.ts";
import type { Site } from "./model/hole.ts";
import type { Solver } from "./solver.ts";

/** `reason` is stable and kebab-case. */
export interface Reason {
  readonly reason: string;
  readonly message: string;
  /** Flags that would open the site. */
  readonly next?: string;
}

export const NEAR_ERROR: Reason = {
  reason: "depends-on-error",
  message: "it depends on code that is missing or has errors",
};
export const KEPT_VAR: Reason = { reason: "unwritable-type", message: "only `var` can stand for its type" };

/** Whether a local is valid Java as it stands. */
export function canStayVar({ opens, declaration, unit }: Site): boolean {
  return opens === "type" && declaration?.kind === "variable" && isJavaVar(declaration, unit.file.text);
}

export class Leavings {
  readonly left = new Map<Site, Reason>();
  protected readonly solver: Solver;

  constructor(solver: Solver) {
    this.solver = solver;
  }

  leave(site: Site, reason: Reason): void {
    if (!this.solver.sites.isOpen(site)) return;
    this.left.set(site, reason);
    this.solver.close(site, this.isUnknown(site));
  }

  takeBack(site: Site): void {
    if (this.left.delete(site)) this.solver.reopen(site);
  }

  /** Whether the site is left without any type, not even the one that Java gives a `var`. */
  isUnknown(site: Site): boolean {
    const reason = this.left.get(site)?.reason;
    return site.opens === "type" && reason !== undefined && (reason === NEAR_ERROR.reason || !canStayVar(site));
  }
}
