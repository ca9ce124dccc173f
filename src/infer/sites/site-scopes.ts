// Which classes and type variables can be named at a site.

import { isClassAccessible } from "../../symbols/access.ts";
import type { Program } from "../../symbols/program.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import type { TypeScope } from "../../symbols/scope.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { Head } from "../model/head.ts";
import type { Site } from "../model/site.ts";
import { isVisibleClass } from "./exposure.ts";

export class SiteScopes {
  private readonly scopes = new Map<Site, TypeScope>();

  constructor(readonly program: Program) {}

  scopeOf(site: Site): TypeScope {
    let scope = this.scopes.get(site);
    if (scope === undefined) this.scopes.set(site, (scope = typeScopeAt(this.program, site.unit, site.span.start)));
    return scope;
  }

  canName(site: Site, head: Head): boolean {
    if (head.kind === "variable") return this.variableNamed(site, head.name) === head;
    if (head.kind !== "class") return true;
    if (site.exposed && site.input === "valid-java" && !isVisibleClass(head.symbol)) return false;
    // A raw type can stay as it is, which says more than the nearest supertype would. The printer sees to that.
    const { sourceSets } = this.program;
    if (site.input === "untyped" && sourceSets.whyHidden(head.symbol, sourceSets.of(site.unit))) return false;
    for (let symbol: ClassSymbol | undefined = head.symbol; symbol !== undefined; symbol = symbol.enclosing) {
      if (symbol.nesting === "anonymous")
        return symbol !== head.symbol && this.scopeOf(site).findType(head.symbol.name) === head.symbol;
      if (symbol.nesting === "local") return this.scopeOf(site).findType(symbol.name) === symbol;
      if (!isClassAccessible(symbol, site.owner)) return this.scopeOf(site).findType(head.symbol.name) === head.symbol;
    }
    return true;
  }

  private variableNamed(site: Site, name: string): Head | undefined {
    const meaning = this.scopeOf(site).lookUp(name);
    return meaning?.kind === "variable" && !meaning.fromStatic ? meaning.variable : undefined;
  }
}
