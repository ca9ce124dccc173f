// The record in which each search for type parameters reports what it has found. choose.ts and naming.ts work on these.
//
//     class Box { Object value;   void set(Object x) { value = x; }   Object get() { return value; } }
//
// The code of `Box` puts three places into one group: the field, the parameter and the result.

import { isTokenParameter, isTypeToken, makesInstances } from "../../jdk/typing.ts";
import type { MethodDeclaration, Variable } from "../../syntax/tree.ts";
import type { TypeVariable } from "../../types/type.ts";
import { isPlaceholder, type Placeholder } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";

/** A type, or a type argument, in the signature of a class or a method. */
export interface GroupPlace {
  readonly position: Site["position"];
  /** The field, the parameter or the method. A supertype has none. */
  readonly declaration: Variable | MethodDeclaration | undefined;
  /** Its offset in the file. A result counts as standing after its method's parameters. */
  readonly start: number;
  /** Orders the places in one type from left to right. */
  readonly index: number;
  /** Whether it is the declaration's whole type, and no type argument or element of an array. */
  readonly isWhole?: boolean;
  /** The type parameter that it is an argument for: the `K` of `Map` in `Map<α, String>`. */
  readonly parameter?: TypeVariable | undefined;
  /** Whether the source names the class of that parameter, as a raw `Map` does. */
  readonly isInWrittenType?: boolean;
  /** Set in a type that describes values and holds none, such as a `Class`. A `factory` can make them. */
  readonly token?: "description" | "factory" | undefined;
}

/** Places that must have one type, and so could be one type parameter. */
export interface ParameterGroup {
  readonly places: readonly GroupPlace[];
  /** The name that it has already in an overridden method, or that its role in an interface suggests. */
  readonly name?: string | undefined;
  /** Whether the declaration's own code casts the values to a class: `(String) items.get(0)`. */
  readonly isCast?: boolean;
  /** Whether that code puts in a plain `Object`, which would need an unchecked cast. */
  readonly takesObjects?: boolean;
  /** Whether it stores values through a parameter, which a wildcard would forbid: `items.set(0, items.get(1))`. */
  readonly isPutBack?: boolean;
  /** Whether it makes the collection that it returns: `return new ArrayList();`. */
  readonly isMadeInside?: boolean;
}

/** @param site the declaration or supertype in whose type the placeholder stands, if that is not its own */
export function placeFor(
  placeholder: Placeholder,
  site = placeholder.site!,
  index = indexIn(site, placeholder),
): GroupPlace {
  const { position, declaration, type, opens } = site;
  const holder = type.kind === "class" && isTypeToken(type.symbol) ? type.symbol : undefined;
  const isToken = holder !== undefined || isTokenParameter(site.owner.types, placeholder.parameter);
  return {
    position,
    declaration,
    start: orderInSignature(site),
    index,
    isWhole: type === placeholder,
    parameter: placeholder.parameter,
    isInWrittenType: opens === "arguments",
    token: holder && makesInstances(holder) ? "factory" : isToken ? "description" : undefined,
  };
}

/** Which argument a placeholder is of its site's outermost class. Deeper ones follow in the order in which they were made. */
function indexIn({ type }: Site, placeholder: Placeholder): number {
  const shapes = isPlaceholder(type) ? [...(type.shapes?.values() ?? [])] : [type];
  const holder = shapes.find((shape) => shape.kind === "class" && shape.arguments.includes(placeholder));
  return holder?.kind === "class" ? holder.arguments.indexOf(placeholder) : placeholder.id;
}

/** A method's parameters come before its result. */
export function orderInSignature({ position, span, method }: Site): number {
  return position === "result" ? method!.end : span.start;
}
