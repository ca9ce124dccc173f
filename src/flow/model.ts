// The graph of the flow analysis. Each construct of the erased program is an edge between pointers, and each edge is
// listed at both of its ends, so that a search can go either way.
//
//     List names = new ArrayList();   // an object, and a copy to `names`
//     names.add(word);                // a store of `word` into the elements of whatever `names` refers to

import type { Place as SourcePlace } from "../source/source-file.ts";
import type { Part } from "../jdk/summaries.ts";
import { erasure } from "../types/erasure.ts";
import { componentsOf, isRaw } from "../types/predicates.ts";
import { isIncomplete, isSubclass } from "../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type, VariableSymbol } from "../types/type.ts";

/** Anything that holds a reference: a variable, the value of an expression, a method's result. */
export class Pointer {
  /** Erased. The JVM guarantees it, whatever the generics claim. */
  readonly type: Type;
  /** Whether code can store anything through it without a warning of its own: it is of a raw type, or the value of a cast. */
  isUnchecked: boolean;
  readonly sources: Source[] = [];
  readonly uses: Use[] = [];

  /**
   * @param frame is absent for a pointer that all calls share, such as a field
   * @param shared says what it stands for where code in other bodies adds edges to it
   */
  constructor(
    type: Type,
    readonly frame: Frame | undefined,
    readonly shared?: Shared,
  ) {
    this.type = erasure(type);
    this.isUnchecked = isRaw(type);
  }
}

export type Shared =
  /** The field of all objects together. */
  | { readonly kind: "field"; readonly field: VariableSymbol }
  /** All instances of a class of the program. */
  | { readonly kind: "instances"; readonly symbol: ClassSymbol };

/** A method, constructor, lambda, method reference or initializer. */
export class Frame {
  readonly result: Pointer;
  readonly self: Pointer;
  readonly parameters: Pointer[] = [];
  /** For a lambda or method reference, the object that it is. */
  function: HeapObject | undefined = undefined;

  constructor(
    readonly owner: ClassSymbol,
    readonly method: MethodSymbol | undefined,
    result: Type,
  ) {
    this.result = new Pointer(result, this);
    this.result.uses.push({ kind: "return", frame: this });
    this.self = new Pointer(owner.thisType, this);
    this.self.sources.push({ kind: "parameter", frame: this, index: RECEIVER });
  }

  addParameter(parameter: Pointer): void {
    parameter.sources.push({ kind: "parameter", frame: this, index: this.parameters.length });
    this.parameters.push(parameter);
  }
}

/** The index of `this` among the parameters. */
export const RECEIVER = -1;

export interface Call {
  /** The frame that makes the call. */
  readonly frame: Frame;
  /** Absent for a `creation`, and where the call does not resolve, so that it may be of any method of its name. */
  readonly method: MethodSymbol | undefined;
  /**
   * - `exact`: just this method runs.
   * - `virtual`: it, or one that overrides it, or a lambda.
   * - `overrides`: a summary stands for the library's method, so only the program's overrides of it are left.
   * - `creation`: the initializers of a new object, and the constructors that an implicit `super()` calls.
   */
  readonly dispatch: "exact" | "virtual" | "overrides" | "creation";
  readonly receiver: Pointer | undefined;
  /** One for each parameter. */
  readonly arguments: readonly (Pointer | undefined)[];
  readonly result: Pointer | undefined;
}

export function operandOf({ receiver, arguments: args }: Call, index: number): Pointer | undefined {
  return index === RECEIVER ? receiver : args[index];
}

/** The objects that one piece of code makes, or that it gets from code which is not followed. */
export interface HeapObject {
  /**
   * - `created`: made by the program, or by a JDK method that has a summary.
   * - `outside`: passed in by another project, which is taken to pass only what the code here relies on.
   * - `unknown`: from code that is not followed. It may be any object that has escaped.
   */
  readonly origin: "created" | "outside" | "unknown";
  /** Erased. */
  readonly type: Type;
  /** Whether it is of just that class, and of no subclass. */
  readonly isExact: boolean;
  /** Where it first appears. */
  readonly pointer: Pointer;
  /** The JDK method or constructor that made it. */
  readonly maker?: MethodSymbol | undefined;
  readonly frame?: Frame;
}

/** A part of a container or an array, or the shared pointer of an instance field. */
export type Slot = Part | Pointer;

/**
 * A read or a write of a slot. A view such as `map.keySet()` is an object of its own. It is `filled` with what the map has,
 * and what the program then stores into it is found by `load-stored`, and goes on to the map.
 */
export interface Access {
  readonly kind: "load" | "load-stored" | "store" | "fill";
  readonly base: Pointer;
  readonly slot: Slot;
  readonly value: Pointer;
}

/** Where a pointer's values come from. */
export type Source =
  | { readonly kind: "object"; readonly object: HeapObject }
  | { readonly kind: "copy"; readonly from: Pointer }
  | { readonly kind: "load"; readonly access: Access }
  | { readonly kind: "result"; readonly call: Call }
  | { readonly kind: "parameter"; readonly frame: Frame; readonly index: number }
  /** Anything, if `guard` may refer to an object whose methods have no summary. */
  | { readonly kind: "unknown"; readonly guard: Pointer };

/** Where they go. */
export type Use =
  | { readonly kind: "copy"; readonly to: Pointer }
  | { readonly kind: "stored"; readonly access: Access }
  | { readonly kind: "base"; readonly access: Access }
  | { readonly kind: "argument"; readonly call: Call; readonly index: number }
  | { readonly kind: "return"; readonly frame: Frame }
  /** To unknown code. With a `guard`, only if that may refer to an object whose methods have no summary. */
  | { readonly kind: "escape"; readonly guard: Pointer | undefined }
  /** Into a hidden field of a local class, or without one, of a lambda. */
  | { readonly kind: "captured"; readonly by: ClassSymbol | undefined; readonly isSerializable: boolean }
  /** `==` with the other pointer, or a lock. */
  | { readonly kind: "identity"; readonly other: Pointer | undefined; readonly at: SourcePlace };

type Maybe = Pointer | undefined;

/** Whether values of a type are references other than null. A missing class is taken to be. */
export function holdsObjects({ kind }: Type): boolean {
  return kind !== "primitive" && kind !== "void" && kind !== "null";
}

/** A missing supertype may be serializable. */
export function maySerialize(type: Type): boolean {
  const isIt = (part: Type): boolean =>
    isIncomplete(part) ||
    (part.kind === "class" && isSubclass(part.symbol, part.symbol.types.named("java.io.Serializable").symbol));
  return componentsOf(type).some(isIt);
}

export function copy(from: Maybe, to: Maybe): void {
  if (from === undefined || to === undefined || !holdsObjects(to.type)) return;
  from.uses.push({ kind: "copy", to });
  to.sources.push({ kind: "copy", from });
}

export function access(kind: Access["kind"], base: Maybe, slot: Slot, value: Maybe): void {
  if (base === undefined || value === undefined) return;
  const made = { kind, base, slot, value };
  const isLoad = kind === "load" || kind === "load-stored";
  base.uses.push({ kind: "base", access: made });
  if (isLoad) value.sources.push({ kind: "load", access: made });
  else value.uses.push({ kind: "stored", access: made });
  // A search that cannot tell the objects apart goes through the field's shared pointer.
  if (typeof slot === "string") return;
  if (isLoad) slot.uses.push({ kind: "copy", to: value });
  else slot.sources.push({ kind: "copy", from: value });
}

export function escape(value: Maybe, guard?: Pointer): void {
  value?.uses.push({ kind: "escape", guard });
}

/** Adds an object of the pointer's own type. */
export function originate(pointer: Pointer, origin: HeapObject["origin"], details?: Partial<HeapObject>): Pointer {
  const object = { origin, type: pointer.type, isExact: false, pointer, ...details };
  pointer.sources.push({ kind: "object", object });
  return pointer;
}

/** Lets unknown code read and write a pointer. */
export function expose(pointer: Pointer): void {
  escape(originate(pointer, "unknown"));
}

export function connect(call: Call): Call {
  call.receiver?.uses.push({ kind: "argument", call, index: RECEIVER });
  call.arguments.forEach((argument, index) => argument?.uses.push({ kind: "argument", call, index }));
  call.result?.sources.push({ kind: "result", call });
  return call;
}
