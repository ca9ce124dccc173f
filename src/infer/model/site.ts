// A site is a place in the source where a type may be written: the `count` of `count = 0;`, or the `List` of
// `List names`. Its type has a placeholder for each part that is to be inferred.

import { type Place, placeOf, type Span } from "../../source/source-file.ts";
import type { ClassTypeNode, CompilationUnit, MethodDeclaration, Variable } from "../../syntax/tree.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";

export type SitePosition =
  | "field"
  | "parameter"
  | "result"
  | "local"
  | "creation"
  | "cast"
  | "supertype"
  /** The bound of a type parameter. */
  | "bound"
  /** `Collections.EMPTY_LIST` and its kin. */
  | "constant"
  /** An argument of a call, a lambda's parameter, a pattern, or the element of a new array. */
  | "other";

/** A place where a type may be written. */
export interface Site {
  /**
   * What is open: a declaration's whole `type`, a raw type's `arguments`, an `object` that may become a type variable,
   * or the `Object` in an `override` that may become any class.
   */
  readonly opens: "type" | "arguments" | "object" | "override";
  /** `valid-java` has a meaning that must be kept. `untyped` code gets its meaning from the types that are found. */
  readonly input: "untyped" | "valid-java";
  readonly position: SitePosition;
  readonly unit: CompilationUnit;
  /** The innermost class around it. */
  readonly owner: ClassSymbol;
  /** The declared name, or the written type. */
  readonly span: Span;
  readonly declaration: Variable | MethodDeclaration | undefined;
  /** The method whose parameter or result it is. */
  readonly method: MethodDeclaration | undefined;
  readonly node: ClassTypeNode | undefined;
  /** Whether code outside the run may put values in. */
  readonly exposed: boolean;
  /** Whether an overridden method has a type variable of its class in this place. */
  readonly overrides?: boolean;
  /** Whether it is the element of an array, where an overridden generic method has its own variable. */
  readonly inGenericArray?: boolean;
  /** Whether it stands among written type arguments, as `List` does in `Set<List>`. */
  readonly nested?: boolean;
  /** Whether Java allows only `?` here. */
  readonly reifiable: boolean;
  /** Its type, with placeholders for what is open. */
  readonly type: Type;
}

/** What a codemod is offered. Its `type` is the one written, if any. */
export type SiteCandidate = Readonly<Omit<Site, "input" | "opens">> & {
  /** `vague`: some of its written arguments are `?` or `Object`. */
  readonly opens: Site["opens"] | "vague";
};

/** Says whether a site is to be inferred, and how far. */
export type SiteSelector = (candidate: SiteCandidate) => Pick<Site, "opens" | "input"> | undefined;

/** Orders sites, and fixes, by path and position. */
export function byPlace(a: Pick<Site, "unit" | "span">, b: Pick<Site, "unit" | "span">): number {
  return a.unit === b.unit ? a.span.start - b.span.start : a.unit.file.path < b.unit.file.path ? -1 : 1;
}

/** Whether the site names a class that has no type parameters in the source, and so gains them in this run. */
export function hasGainedParameters({ type }: Site): boolean {
  return type.kind === "class" && type.symbol.origin?.node.typeParameters.length === 0;
}

/** Whether the checker reads the arguments found for a site of untyped code. Those of a library's `new` it infers. */
export function hasAssumedArguments(site: Site): boolean {
  const { opens, input, position } = site;
  return opens === "arguments" && input === "untyped" && (position !== "creation" || hasGainedParameters(site));
}

export function placeOfSite(site: Site): Place {
  return placeOf(site.unit.file, site.span);
}

/** "`count`", "the result of `size`" or "this `ArrayList`". */
export function nameOfSite({ declaration, node }: Site): string {
  if (declaration === undefined) return `this \`${node?.name ?? "constant"}\``;
  return declaration.kind === "method" ? `the result of \`${declaration.name}\`` : `\`${declaration.name}\``;
}

/** Changes what is inferred of a site. Only an override may, so that it can be undone. */
export function reopened(site: Site, change: Partial<Pick<Site, "opens" | "type">>): () => void {
  const { opens, type } = site;
  Object.assign(site, change);
  return () => void Object.assign(site, { opens, type });
}
