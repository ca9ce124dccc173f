// The graph of the nullness analysis: the places that can hold null, and the flows between them.

import type { Place } from "../source/source-file.ts";
import type { CompilationUnit, TypeNode } from "../syntax/tree.ts";
import type { MethodSymbol, VariableSymbol } from "../types/type.ts";
import type { Nullness } from "./annotations.ts";
import type { Declaration } from "./written-types.ts";

/** Code that yields null, or says that a value may be null. */
export interface Origin {
  /** `literal` is `null` itself, `library` a call such as `Map.get`, and `stated` a test, Javadoc or annotation. */
  readonly kind: "literal" | "library" | "stated";
  readonly place: Place;
  readonly message: string;
}

/** A value that the sources say nothing about, such as a missing library's result. It is not taken for null. */
export const UNKNOWN_SOURCE = { kind: "unknown" } as const;

export type Source = Origin | Slot | typeof UNKNOWN_SOURCE;

/** The sources from which an expression may get null. With none, it is never null. */
export type Value = readonly Source[];

export const NON_NULL: Value = [];
export const UNKNOWN: Value = [UNKNOWN_SOURCE];

/** Returns `a` itself if `b` adds nothing to it. */
export function union(a: Value, b: Value): Value {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  const added = b.filter((source) => !a.includes(source));
  return added.length === 0 ? a : [...a, ...added];
}

/** The declaration in whose type an annotation would stand. */
export interface Site {
  readonly unit: CompilationUnit;
  readonly declaration: Declaration;
  /** Absent for a local. */
  readonly member: MethodSymbol | VariableSymbol | undefined;
  /** For an element: the type argument, or the array's element type. */
  readonly part?: { readonly type: TypeNode; readonly ofArray: boolean };
}

export interface Flow {
  readonly from: Origin | Slot;
  readonly to: Slot;
  readonly place: Place;
  /** `override` links the methods of a family, and `same` two slots of one declaration. */
  readonly kind: "value" | "override" | "same";
}

/** A field, a parameter, a result, or the elements of an array or collection. */
export class Slot {
  /** The value of a read. */
  readonly value: Value = [this];
  readonly flows: Flow[] = [];
  declared: Nullness | undefined = undefined;
  /** Whether it may get a value that the sources say nothing about. */
  hasUnknownSource = false;
  /** A test for null after which the code carries on. */
  testedAt: Place | undefined = undefined;
  /** A use that fails on null, with no test before it. */
  dereferencedAt: Place | undefined = undefined;
  /** For a parameter with which the method never returns if it is null: where it fails. */
  rejectedAt: Place | undefined = undefined;
  /** Whether it fails by a test that throws, and not by a dereference. */
  isCheck = false;
  /** Whether its type is a `T extends @Nullable Object`, so that each user's type argument says if it may be null. */
  isParametric = false;
  /** Whether a container supplies it. */
  isInjected = false;
  /** The flow by which null gets here. A slot that has one is nullable. */
  cause: Flow | undefined = undefined;
  /** Where that null starts. */
  origin: Origin | undefined = undefined;

  constructor(
    readonly kind: "field" | "parameter" | "result" | "element",
    /** As a message names it: "the result of `find`". */
    readonly name: string,
    /** Absent for a slot that only passes null on. */
    readonly site: Site | undefined,
  ) {}
}

/** A longer way is shown without its start, so that the reports on a chain of calls grow no faster than the chain. */
const MAX_PATH = 24;

/** The flows from null's origin to a nullable slot, or the last of them. */
export function pathTo(slot: Slot): Flow[] {
  const path: Flow[] = [];
  for (let at: Origin | Slot = slot; at instanceof Slot && path.length < MAX_PATH; at = at.cause!.from)
    path.push(at.cause!);
  return path.reverse();
}
