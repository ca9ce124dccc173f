// The order in which scopes are planned: supertypes always first, and what a scope uses first where no cycle forbids it.

import { isSubclass, supertypesOf } from "../../../types/supertypes.ts";
import type { Scope, Scopes } from "./scopes.ts";

export function inPlanningOrder(scopes: Scopes): Scope[] {
  const search = new Search(scopes);
  for (const scope of [...scopes.ofClass.values(), ...scopes.ofMethod.values()]) search.visit(scope);
  return [...search.finished];
}

class Search {
  readonly finished = new Set<Scope>();
  private readonly started = new Set<Scope>();
  private readonly scopes: Scopes;

  constructor(scopes: Scopes) {
    this.scopes = scopes;
  }

  visit(scope: Scope): void {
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

  /** Whether a method can be planned now: none of the classes that it needs is waiting for it. */
  private isReady(scope: Scope, seen: Set<Scope>): boolean {
    if (seen.has(scope) || this.finished.has(scope)) return true;
    seen.add(scope);
    const isBusy = (each: Scope): boolean => this.started.has(each) && !this.finished.has(each);
    return this.usedBy(scope).every((other) =>
      other.method ? this.isReady(other, seen) : ![other, ...this.basesOf(other)].some(isBusy),
    );
  }

  private basesOf(scope: Scope): Scope[] {
    const above = scope.classes.flatMap((symbol) =>
      [...supertypesOf(symbol).keys()].flatMap((each) => this.scopes.ofClass.get(each) ?? []),
    );
    return above.filter((other) => other !== scope && !this.extends(other, scope));
  }

  private extends(scope: Scope, base: Scope): boolean {
    return base.classes.some((each) => this.scopes.ofClass.get(each) === base && isSubclass(scope.classes[0], each));
  }

  private usedBy(scope: Scope): Scope[] {
    const { ofClass, ofMethod } = this.scopes;
    const used = new Set<Scope | undefined>();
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
