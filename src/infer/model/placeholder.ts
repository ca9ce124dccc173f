// A placeholder stands for a type that is to be inferred, such as the `α` in `List<α> names`.
// Invariant: it is only an identity. All that is learnt about it lives in a graph's vertex, so that it can be solved
// again from nothing.

import { nextTypeId, Trait, traitsOf } from "../../types/construct.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, PlaceholderType, Type, TypeVariable } from "../../types/type.ts";
import { NONE } from "../../util/lists.ts";
import type { Site } from "./site.ts";

/**
 * A `value` may be primitive. An array's `element` may too, but never widens. An `argument` may turn out to be a
 * wildcard, and an `instance` is an argument that may not, such as that of a `new`.
 */
export type PlaceholderRole = "value" | "element" | "argument" | "instance";

export interface Placeholder extends PlaceholderType {
  readonly role: PlaceholderRole;
  readonly site: Site | undefined;
  /** The type parameter that it is an argument for. */
  readonly parameter: TypeVariable | undefined;
  /** How deep it lies in the type of the placeholder that it is part of. */
  readonly depth: number;
  /** Set on a placeholder as a member's type sees it: where the original is a wildcard, this is its capture. */
  readonly original: Placeholder | undefined;
  capture: Placeholder | undefined;
  /** For each class that it has been, that class with placeholders for arguments. */
  shapes: Map<ClassSymbol | "array", Type> | undefined;
  /** The graph that last asked for its vertex, and that vertex. Only `Graph.vertexOf` uses them, to spare a look-up. */
  graph: object | undefined;
  vertex: object | undefined;
}

export function newPlaceholder(
  role: PlaceholderRole,
  site?: Site,
  parameter?: TypeVariable,
  depth = 0,
  original?: Placeholder,
): Placeholder {
  const id = nextTypeId();
  return {
    kind: "placeholder",
    id,
    derived: undefined,
    role,
    site,
    parameter,
    depth,
    original,
    capture: undefined,
    shapes: undefined,
    graph: undefined,
    vertex: undefined,
  };
}

export function isPlaceholder(type: Type): type is Placeholder {
  return type.kind === "placeholder";
}

export function hasPlaceholders(type: Type): boolean {
  return (traitsOf(type) & Trait.Unknown) !== 0 && mentions(type, isPlaceholder);
}

export function placeholdersIn(type: Type): readonly Placeholder[] {
  if (isPlaceholder(type)) return [type];
  return traitsOf(type) & Trait.Unknown ? nestedPlaceholders(type) : NONE;
}

function nestedPlaceholders(type: Type): readonly Placeholder[] {
  if (type.kind === "class" && type.outer === undefined && type.arguments.every(isPlaceholder)) return type.arguments;
  const placeholders: Placeholder[] = [];
  mentions(type, (part) => isPlaceholder(part) && placeholders.push(part) < 0);
  return placeholders;
}

export function captureOf(placeholder: Placeholder): Placeholder {
  if (placeholder.original !== undefined || placeholder.role === "instance") return placeholder;
  return (placeholder.capture ??= newPlaceholder(
    placeholder.role,
    placeholder.site,
    placeholder.parameter,
    placeholder.depth,
    placeholder,
  ));
}

/** Whether it stands for a whole type that is missing, and so may be primitive. */
export function isValue(type: Type): boolean {
  return isPlaceholder(type) && type.role === "value";
}

export function isTypeArgument(type: Type): boolean {
  return isPlaceholder(type) && (type.role === "argument" || type.role === "instance");
}

/** The type variables that a type mentions. */
export function variablesIn(type: Type): TypeVariable[] {
  const variables: TypeVariable[] = [];
  mentions(type, (part) => part.kind === "variable" && variables.push(part) < 0);
  return variables;
}
