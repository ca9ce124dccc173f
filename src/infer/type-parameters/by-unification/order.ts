// Orders the scopes for planning. A supertype always comes first, as `class Bag extends Base` must know whether `Base` has gained
// a parameter. What a scope uses comes before it too, unless the two use each other.

import { isSubclass, supertypesOf } from "../../../types/supertypes.ts";
import type { PlanningScope, Scopes } from "./scopes.ts";

export function inPlanningOrder(scopes: Scopes): PlanningScope[] {
  const search = new OrderSearch(scopes);
  for (const scope of [...scopes.ofClass.values(), ...scopes.ofMethod.values()]) search.visit(scope);
  return [...search.finished];
}

class OrderSearch {
  readonly finished = new Set<PlanningScope>();
  private readonly started = new Set<PlanningScope>();
  private readonly scopes: Scopes;

  constructor(scopes: Scopes) {
    this.scopes = scopes;
  }

  visit(scope: PlanningScope): void {
    if (
      this.started.has(scope) ||
      this.basesOf(scope).some((base) => this.started.has(base) && !this.finished.has(base))
    )
      return;
    for (const base of this.basesOf(scope)) this.visit(base);
    if (this.started.has(scope)) return;
    this.started.add(scope);
    const used = this.usedBy(scope);
    for (const other of used) if (other.method === undefined) this.visit(other);
    for (const other of used)
      if (other.method !== undefined && this.isReady(other, new Set([scope]))) this.visit(other);
    this.finished.add(scope);
  }

  /** Whether a static method can be planned now, as no class that it uses is still in the middle of being ordered. */
  private isReady(scope: PlanningScope, seen: Set<PlanningScope>): boolean {
    if (seen.has(scope) || this.finished.has(scope)) return true;
    seen.add(scope);
    const isBusy = (each: PlanningScope): boolean => this.started.has(each) && !this.finished.has(each);
    return this.usedBy(scope).every((other) =>
      other.method ? this.isReady(other, seen) : ![other, ...this.basesOf(other)].some(isBusy),
    );
  }

  /** The scopes of the supertypes of a scope's classes, but for those that extend this scope in turn. */
  private basesOf(scope: PlanningScope): PlanningScope[] {
    const bases = scope.classes.flatMap((symbol) =>
      [...supertypesOf(symbol).keys()].flatMap((each) => this.scopes.ofClass.get(each) ?? []),
    );
    return bases.filter((other) => other !== scope && !this.extends(other, scope));
  }

  private extends(scope: PlanningScope, base: PlanningScope): boolean {
    return base.classes.some((each) => this.scopes.ofClass.get(each) === base && isSubclass(scope.classes[0], each));
  }

  private usedBy(scope: PlanningScope): PlanningScope[] {
    const { ofClass, ofMethod } = this.scopes;
    const used = new Set<PlanningScope | undefined>();
    for (const { facts } of scope.entries) {
      for (const [node, type] of facts.types) {
        const isQualifier = (node.kind === "name" || node.kind === "select") && facts.qualifiers.has(node);
        if (type.kind === "class" && !isQualifier) used.add(ofClass.get(type.symbol));
      }
      for (const { method } of facts.invocations.values()) used.add(method?.origin && ofMethod.get(method.origin.node));
    }
    return [...used].filter((other) => other !== undefined).filter((other) => other !== scope);
  }
}
