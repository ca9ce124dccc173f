// The code whose constraints decide what a type parameter stands for: one class with its inner classes, or some methods
// that override or call each other.

import { covers, type Span } from "../../source/source-file.ts";
import { Flag, type CompilationUnit } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { Cause } from "../model/constraint.ts";
import type { GenericDeclaration } from "../model/generalization.ts";
import type { Site } from "../model/site.ts";
import { isStaticCode } from "../model/static-code.ts";

export interface Scope {
  readonly kind: "class" | "method";
  readonly members: readonly GenericDeclaration[];
  /** Whether a constraint comes from code that can name the type parameters. */
  contains(cause: Cause): boolean;
  /** Whether a site can name them. */
  declares(site: Site): boolean;
  /** Whether a site is part of what users of the members see. */
  isSignature(site: Site): boolean;
}

export function declarationOf(owner: ClassSymbol): GenericDeclaration {
  const { unit, node } = owner.origin!;
  return { unit, node, owner };
}

export function encloses({ unit, node }: GenericDeclaration, other: CompilationUnit, span: Span): boolean {
  return unit === other && covers(node, span);
}

/** A class, and then each class around it whose type parameters it can name. */
export function withOuterClasses(symbol: ClassSymbol): ClassSymbol[] {
  return symbol.isInner ? [symbol, ...withOuterClasses(symbol.enclosing!)] : [symbol];
}

/** What a map has for the classes around an inner class. */
export function ofOuterClasses<T>(byClass: ReadonlyMap<ClassSymbol, readonly T[]>, symbol: ClassSymbol): T[] {
  return withOuterClasses(symbol)
    .slice(1)
    .flatMap((each) => byClass.get(each) ?? []);
}

export function classScope(symbol: ClassSymbol): Scope {
  const seesParameters = (owner: ClassSymbol): boolean => withOuterClasses(owner).includes(symbol);
  return {
    kind: "class",
    members: [declarationOf(symbol)],
    contains: ({ body, span }) =>
      encloses(declarationOf(symbol), body.unit, span) &&
      (symbol.nesting === "local" || (seesParameters(body.owner) && !isStaticCode(body))),
    declares: ({ owner, method, declaration }) =>
      seesParameters(owner) && (((method ?? declaration)?.flags ?? 0) & Flag.Static) === 0,
    isSignature: ({ position, method }) => position === "field" || position === "supertype" || method !== undefined,
  };
}

export function methodScope(members: readonly GenericDeclaration[]): Scope {
  const nodes = new Set(members.map(({ node }) => node));
  return {
    kind: "method",
    members,
    contains: ({ body, span }) => members.some((each) => encloses(each, body.unit, span)),
    declares: ({ unit, span }) => members.some((each) => encloses(each, unit, span)),
    isSignature: ({ method }) => method !== undefined && nodes.has(method),
  };
}
