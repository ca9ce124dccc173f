// Placeholders, and the sites in the source that they stand for.
// Invariant: a hole is only an identity. All that is learnt about it lives in a graph's cell, so that it can be solved
// again from nothing.

import type { Span } from "../../source/source-file.ts";
import type { ClassTypeNode, CompilationUnit, MethodDeclaration, Variable } from "../../syntax/tree.ts";
import { nextTypeId, Trait, traitsOf } from "../../types/construct.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, Placeholder, Type, TypeVariable } from "../../types/type.ts";

export type SitePosition =
  | "field"
  | "parameter"
  | "result"
  | "local"
  | "creation"
  | "cast"
  | "supertype"
  /** An argument of a call, a lambda's parameter, a pattern, or the element of a new array. */
  | "other";

/** A place where a type may be written. */
export interface Site {
  /**
   * What is open: a declaration's whole `type`, a raw type's `arguments`, an `object` that may become a type variable,
   * or the `Object` in an `override` that may become any class.
   */
  readonly opens: "type" | "arguments" | "object" | "override";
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
  /** Whether a method above has a type variable of its class in this place. */
  readonly overrides?: boolean;
  /** Whether it is the element of an array, where a generic method above has its own variable. */
  readonly inGenericArray?: boolean;
  /** Whether Java allows only `?` here. */
  readonly reifiable: boolean;
  /** Its type, with holes for what is open. */
  type: Type;
}

/**
 * A `value` may be primitive. An array's `element` may too, but never widens. An `argument` may turn out to be a
 * wildcard, and an `instance` is an argument that may not, such as that of a `new`.
 */
export type HoleRole = "value" | "element" | "argument" | "instance";

export interface Hole extends Placeholder {
  readonly role: HoleRole;
  readonly site: Site | undefined;
  /** The type parameter that it is an argument for. */
  readonly parameter: TypeVariable | undefined;
  /** How deep it lies in the type of the hole that it is part of. */
  readonly depth: number;
  /** Set on a hole as a member's type sees it: where the original is a wildcard, this is its capture. */
  readonly original: Hole | undefined;
  capture: Hole | undefined;
  /** For each class that it has been, that class with holes for arguments. */
  shapes: Map<ClassSymbol | "array", Type> | undefined;
  /** The graph that last asked for its cell, and that cell. Only `Graph.cellOf` uses them, to spare a look-up. */
  graph: object | undefined;
  cell: object | undefined;
}

export function newHole(role: HoleRole, site?: Site, parameter?: TypeVariable, depth = 0, original?: Hole): Hole {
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
    cell: undefined,
  };
}

export function isHole(type: Type): type is Hole {
  return type.kind === "placeholder";
}

export function hasHoles(type: Type): boolean {
  return (traitsOf(type) & Trait.Unknown) !== 0 && mentions(type, isHole);
}

export function holesIn(type: Type): Hole[] {
  const holes: Hole[] = [];
  if (traitsOf(type) & Trait.Unknown) mentions(type, (part) => isHole(part) && holes.push(part) < 0);
  return holes;
}

export function captureOf(hole: Hole): Hole {
  if (hole.original !== undefined || hole.role === "instance") return hole;
  return (hole.capture ??= newHole(hole.role, hole.site, hole.parameter, hole.depth, hole));
}

export function isTypeArgument(type: Type): boolean {
  return isHole(type) && (type.role === "argument" || type.role === "instance");
}
