// What the simple names in the code of one class lead to. Java's scopes decide what each means, so no check is needed.

import { fieldsNamed, methodsNamed } from "../../symbols/members.ts";
import { resolveClassName } from "../../symbols/resolve-type.ts";
import type { SourceClass } from "../../symbols/source-class.ts";
import type { ClassTypeNode } from "../../syntax/tree.ts";
import { isParameterized } from "../../types/predicates.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import { type ClassReach, Reach } from "./class-reach.ts";

export class ScopeReach {
  /** What any code in the class leads to: its header, those of the classes around it, and the static imports. */
  readonly always: number;
  /** The class and those around it. */
  private readonly chain: ClassSymbol[] = [];
  private readonly types = new Map<string, { readonly bare: number; readonly withArguments: number }>();
  private readonly fields = new Map<string, number | "absent">();
  private readonly methods = new Map<string, number | "absent">();

  constructor(
    readonly owner: SourceClass,
    private readonly classes: ClassReach,
  ) {
    for (let each: ClassSymbol | undefined = owner; each; each = each.enclosing) this.chain.push(each);
    const { imports } = owner.bodyScope;
    const holders = imports.unit.imports.flatMap((node) => (node.form === "static" ? [imports.holderOf(node)] : []));
    this.always =
      union(this.chain, classes.ofClass) |
      union(holders, (holder) => (holder ? classes.ofClass(holder) : Reach.Reader));
  }

  ofType(node: ClassTypeNode): number {
    const known = node.qualifier ? this.resolve(node) : cached(this.types, node.name, () => this.resolve(node));
    return node.arguments ? known.withArguments : known.bare;
  }

  private resolve(node: ClassTypeNode): { bare: number; withArguments: number } {
    const { bodyScope } = this.owner;
    const symbol = resolveClassName(node, bodyScope);
    // The bounds of a class's type parameters are part of its header.
    const isVariable = !symbol && !node.qualifier && bodyScope.lookUp(node.name)?.kind === "variable";
    const own = symbol ? this.classes.ofClass(symbol) : isVariable ? 0 : Reach.Reader;
    // In `Chain.Link`, the qualifier may be raw.
    const withArguments = node.qualifier && symbol?.isInner && isParameterized(symbol.thisType) ? Reach.Raw : own;
    return { bare: symbol?.typeParameters.length ? Reach.Raw : withArguments, withArguments };
  }

  ofField(name: string): number | "absent" {
    return cached(this.fields, name, () => {
      const found = this.chain.flatMap((each) => fieldsNamed(each, name));
      return found.length === 0 ? "absent" : union(found, ({ type }) => this.classes.ofType(type));
    });
  }

  ofMethods(name: string): number | "absent" {
    return cached(this.methods, name, () => {
      const found = this.chain.flatMap((each) => methodsNamed(each, name));
      return found.length === 0 ? "absent" : union(found, (method) => this.classes.ofMethod(method));
    });
  }

  /**
   * Returns the `Reach` bits of a qualifier that is no field: the `Util` of `Util.names()`. If it is no class either, it
   * is a package, a missing class or an imported field.
   */
  ofClassName(name: string): number {
    const meaning = this.owner.bodyScope.lookUp(name);
    return meaning?.kind === "class" ? this.classes.ofClass(meaning.symbol) : Reach.Reader;
  }
}

export function union<T>(items: Iterable<T>, reachOf: (item: T) => number): number {
  let reach = 0;
  for (const item of items) reach |= reachOf(item);
  return reach;
}
