// The declarations that readers may see. It is plain data, by name, so that it holds for later passes too.

import type { Reason, Site } from "../../infer/index.ts";
import { outermostClass } from "../../symbols/access.ts";
import { isAccessor, propertyOf } from "../../symbols/properties.ts";
import { Flag, type MethodDeclaration, type Variable } from "../../syntax/tree.ts";
import { isObject } from "../../types/predicates.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { append } from "../../util/collections.ts";
import { Part, type Reader, WHOLE_CLASS } from "./reader.ts";

/** A class by itself, an interface as the supertype of such a class, a class and its subclasses, or one member of those. */
export type Extent = "class" | "supertype" | "subclasses" | { readonly member: string };

type Member = MethodDeclaration | Variable;

export class ReadDeclarations {
  private readonly readers = new Map<string, Reader[]>();

  /** Notes that a reader sees a class. Returns whether it sees more of it than was known. */
  add(symbol: ClassSymbol, extent: Extent, reader: Reader): boolean {
    const key = keyOf(symbol, extent);
    const known = (this.readers.get(key) ?? []).reduce((parts, each) => parts | each.parts, 0);
    if ((known | reader.parts) === known) return false;
    append(this.readers, key, reader);
    return true;
  }

  get isEmpty(): boolean {
    return this.readers.size === 0;
  }

  /** A reader of one of these parts of a class, or of its member of that name. */
  readerOf(symbol: ClassSymbol, parts: number, member?: Member): Reader | undefined {
    const ancestors = [...supertypesOf(symbol).keys()].filter(({ origin }) => origin);
    const find = (keys: string[], wanted: number): Reader | undefined =>
      keys
        .flatMap((key) => this.readers.get(key) ?? [])
        .find((each) => each.parts & parts && (each.parts & wanted) === wanted);
    const wholes = [
      keyOf(symbol, "class"),
      keyOf(symbol, "supertype"),
      ...ancestors.map((each) => keyOf(each, "subclasses")),
    ];
    const members = member ? ancestors.map((each) => keyOf(each, { member: member.name })) : [];
    return find(members, 0) ?? find(wholes, member && isHidden(member) ? Part.Hidden : 0);
  }

  reasonFor(site: Site): Reason | undefined {
    const reader = this.isEmpty || site.input !== "valid-java" ? undefined : this.readerAt(site);
    return reader && reasonOf(reader);
  }

  private readerAt(site: Site): Reader | undefined {
    const { owner, method, declaration } = site;
    const parts = partsAt(site);
    return parts === 0 ? undefined : this.readerOf(owner, parts, method ?? declaration);
  }
}

export function reasonOf({ name }: Reader): Reason {
  return { reason: "read-at-run-time", message: `${name} may read its generic signature at run time` };
}

/** The parts of its class of which a site is one. */
export function partsAt({ position, type, method, declaration }: Site): number {
  switch (position) {
    case "field":
      return Part.Fields;
    case "result":
      return Part.Results;
    case "parameter":
      return method && declaration ? Part.Parameters : 0;
    case "local":
      return Part.Locals;
    case "bound":
      return WHOLE_CLASS & ~Part.InheritedProperties;
    case "supertype":
      return (
        Part.Supertypes | (type.kind === "class" && hasVariableProperty(type.symbol) ? Part.InheritedProperties : 0)
      );
    default:
      return 0;
  }
}

/** An `Object` in the sources may become a type variable. */
function hasVariableProperty(symbol: ClassSymbol): boolean {
  return [...supertypesOf(symbol).keys()].some((owner) =>
    [...owner.methods.values()]
      .flat()
      .filter(isAccessor)
      .some(({ result, parameterTypes }) => {
        return [result, ...parameterTypes].some((type) => {
          const element = type.kind === "array" ? type.element : type;
          return element.kind === "variable" || (owner.origin !== undefined && isObject(element));
        });
      }),
  );
}

/** Whether a framework looks at a member only if it is annotated. Binders do use private fields, accessors and constructors. */
function isHidden(member: Member): boolean {
  const { flags, name } = member;
  const isPlainMethod = member.kind === "method" && member.form === "method" && propertyOf(name) === undefined;
  return (flags & Flag.Static) !== 0 || ((flags & Flag.Private) !== 0 && isPlainMethod);
}

/** The anonymous classes of one file that have the same supertype share a key. */
function keyOf(symbol: ClassSymbol, extent: Extent): string {
  const isNamed = symbol.nesting === "top" || symbol.nesting === "member";
  const name = isNamed
    ? symbol.qualifiedName
    : `${outermostClass(symbol).qualifiedName}$${symbol.name}:${symbol.superSymbols.map((each) => each.name).join()}`;
  return typeof extent === "string" ? `${name} ${extent}` : `${name}#${extent.member}`;
}
