// Tells from a body's facts whether a raw type plays any part in it. Most bodies of modern code have none, and are
// dropped as soon as they are checked.

import type { Body, Facts, Invocation } from "../../check/facts.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { walk } from "../../syntax/walk.ts";
import { isRaw } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";
import { placeholdersIn } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import type { SiteView } from "./site-table.ts";

export class Relevance {
  private readonly sites: SiteView;
  private readonly methods = new Map<MethodSymbol, boolean>();

  constructor(sites: SiteView) {
    this.sites = sites;
  }

  test(body: Body, facts: Facts): boolean {
    if (this.inheritsRaw(body.owner)) return true;
    let hasClasses = false;
    for (const [node, type] of facts.types) {
      if (type.kind === "primitive" || node.kind === "literal") continue;
      hasClasses ||= node.kind === "new" && node.body !== undefined;
      // A qualifier names a class, not a type.
      if (this.isOpen(type) && !((node.kind === "name" || node.kind === "select") && facts.qualifiers.has(node)))
        return true;
    }
    for (const invocation of facts.invocations.values()) {
      const { method } = invocation;
      if (method && [method, ...rivalsOf(invocation)].some((each) => this.hasOpenSignature(each))) return true;
    }
    for (const { method } of facts.functions.values()) if (this.hasOpenSignature(method)) return true;
    return this.overridesOpen(body, hasClasses || body.node.kind === "enumConstant");
  }

  private readonly isOpenPart = (part: Type): boolean =>
    part.kind === "class" && (isRaw(part) || this.inheritsRaw(part.symbol));

  private isOpen(type: Type): boolean {
    return mentions(type, this.isOpenPart);
  }

  private inheritsRaw(symbol: ClassSymbol): boolean {
    return symbol.origin !== undefined && this.sites.supertypes(symbol) !== undefined;
  }

  private hasOpenSignature(method: MethodSymbol): boolean {
    if (method.owner.origin === undefined) return false;
    let answer = this.methods.get(method);
    if (answer === undefined) {
      answer = this.isOpen(method.result) || method.parameterTypes.some((type) => this.isOpen(type));
      this.methods.set(method, answer);
    }
    return answer;
  }

  private overridesOpen({ node }: Body, searchesInside: boolean): boolean {
    if (node.kind === "class") return false;
    let found = false;
    walk(node, (each) => {
      const method = each.kind === "method" ? this.sites.program.methodOf(each) : undefined;
      found ||= method !== undefined && overriddenMethods(method).some((other) => this.hasOpenSignature(other));
      return searchesInside && !found;
    });
    return found;
  }
}

/** The other overloads in the sources that a call has had to choose from. */
function rivalsOf({ method, candidates }: Invocation): MethodSymbol[] {
  if (method === undefined || candidates.length < 2) return [];
  const count = method.parameterTypes.length;
  return candidates.filter(
    (each) =>
      each !== method &&
      (each.origin ?? each.parameterFields) !== undefined &&
      (each.varargs || each.parameterTypes.length === count),
  );
}

/** The raw types among the parameters of those overloads. */
export function rivalSites(sites: SiteView, invocations: Iterable<Invocation>): Site[] {
  const parameters = [...invocations].flatMap(rivalsOf).flatMap((rival) => sites.parameters(rival));
  return [
    ...new Set(parameters.flatMap(placeholdersIn).flatMap(({ site }) => (site?.opens === "arguments" ? [site] : []))),
  ];
}
