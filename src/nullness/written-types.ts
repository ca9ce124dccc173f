// Finds the place in a written type at which a type annotation is about the whole value (JLS §9.7.4, §10.2).
//
//     @Nullable String      Map.@Nullable Entry<K, V>      String @Nullable [][]      Object @Nullable ...

import { skipTrivia } from "../syntax/trivia.ts";
import type { MethodDeclaration, TypeNode, Variable } from "../syntax/tree.ts";

export type Declaration = Variable | MethodDeclaration;

export interface TypePosition {
  readonly offset: number;
  /** Whether brackets or dots follow, and not a name. */
  readonly isArray: boolean;
}

export function writtenTypeOf(declaration: Declaration): TypeNode | undefined {
  const type = declaration.kind === "method" ? declaration.result : declaration.type;
  return type?.kind === "varType" ? undefined : type;
}

export function positionInType(type: TypeNode): TypePosition {
  let element = type;
  while (element.kind === "arrayType") element = element.element;
  if (element !== type) return { offset: element.end, isArray: true };
  return { offset: type.kind === "classType" ? type.nameStart : type.start, isArray: false };
}

/** Brackets after the name are the outermost: `int[] rows[]`. Absent without a type, and for `int f()[]`. */
export function positionIn(declaration: Declaration): TypePosition | undefined {
  const type = writtenTypeOf(declaration);
  if (type === undefined) return undefined;
  if (declaration.kind === "method") return declaration.dimensions > 0 ? undefined : positionInType(type);
  if (declaration.dimensions > 0) return { offset: declaration.nameEnd, isArray: true };
  return declaration.varargs && type.kind !== "arrayType" ? { offset: type.end, isArray: true } : positionInType(type);
}

/** The names of the annotations that start at an offset. The tree has none for those before dots or after a name. */
export function annotationNamesAt(text: string, offset: number): string[] {
  const pattern = /@\s*([\p{L}\p{N}_$.]+)/uy;
  const names: string[] = [];
  for (let at = offset; ; at = pattern.lastIndex) {
    pattern.lastIndex = skipTrivia(text, at);
    const name = pattern.exec(text)?.[1];
    if (name === undefined) return names;
    names.push(name.replace(/\.+$/, ""));
  }
}
