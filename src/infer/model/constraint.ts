// What code asks of the placeholders in it.
// Invariant: each constraint records the span that caused it. Errors and explanations are read off those.

import type { Body } from "../../check/facts.ts";
import type { PrintedAs } from "../../jdk/printing.ts";
import type { Span } from "../../source/source-file.ts";
import type { BinaryOperator, MethodDeclaration, Node } from "../../syntax/tree.ts";
import type { ArrayType, ClassSymbol, ClassType, Type, TypeVariable } from "../../types/type.ts";
import type { Head } from "./head.ts";
import type { Placeholder } from "./placeholder.ts";

/** Where a constraint comes from. */
export interface Provenance {
  readonly body: Body;
  readonly span: Span;
  /** The code at the span, unless the span is only a name or a part of an expression. */
  readonly node: Node | undefined;
  /** Set where the constraint says what overriding asks of this method's signature. */
  readonly overriding?: MethodDeclaration;
  /** Whether that method may turn out to overload the other one, which lacks types. */
  readonly mayOverload?: boolean;
}

/** The constraint that a bound, an edge or a conflict is due to. */
export type Cause = Constraint;

/** What a use asks of a value, short of having a certain type. */
export type Demand =
  /** A method, if it has `arguments`, else a field. */
  | {
      readonly kind: "member";
      readonly name: string;
      readonly arguments: readonly Type[] | undefined;
      /** The class whose code uses it. */
      readonly from: ClassSymbol;
      /** The last head that was found to have it, as every solving asks again. */
      metBy?: Head;
    }
  | { readonly kind: "operand"; readonly accepts: OperandKind }
  /** It is passed to overloads that take these. `isOwn` is for those that are all in the sources. */
  | { readonly kind: "oneOf"; readonly types: readonly Type[]; readonly isOwn: boolean }
  | {
      readonly kind: "function";
      readonly arity: number | undefined;
      readonly yields: boolean | undefined;
      /** The checked exceptions that it throws. */
      readonly throws: readonly Type[];
    }
  | { readonly kind: "array" | "iterable" | "reference" }
  /** The value is used, and javac would cast it to its new type first. A copy only goes into another collection. */
  | { readonly kind: "read"; readonly isCopy?: boolean; readonly printedAs?: PrintedAs }
  /** It is a switch's selector, and a label is a constant of this type. */
  | { readonly kind: "label"; readonly type: Type }
  /** Java must allow a cast to the type. If that `mustFail`, the value's type is no subtype of it. */
  | { readonly kind: "downcast"; readonly type: Type; readonly mustFail: boolean }
  /** It is cast to a type, or tested for one. These only hint. */
  | { readonly kind: "cast" | "test"; readonly type: Type }
  /** It meets a value of this type. Those that are looked up among others, or ordered against them, are alike. */
  | {
      readonly kind: "peer";
      readonly type: Type;
      readonly byEquality?: boolean;
      readonly isAlike?: boolean;
      /** Which side of `elements.contains(key)` or `elements.equals(key)` it is. */
      readonly lookup?: "key" | "elements";
    };

export type OperandKind = "numeric" | "integral" | "bitwise" | "addable";

export interface Flow extends Provenance {
  readonly kind: "flow";
  readonly from: Type;
  readonly to: Type;
  readonly manner: FlowManner;
  /** For the only argument of a varargs parameter, while it has no type: the array, which it could be instead. */
  readonly orArray?: Type;
}

/**
 * - `fresh`: the value comes straight from `new`.
 * - `weak`: it is evidence that gives way if a use needs a narrower type.
 * - `inspected`: it is only looked at, as by `println`, and so does not escape through `Object`.
 * - `borrowed`: it is only read from, as by `addAll`, and so does not escape through a wildcard.
 * - `guarded`: it is an `Object` that `instanceof` or `clone()` shows to be of this type, and needs a cast to be used as one.
 * - A function: it is passed to a method of the program, as in `log(names.get(0))`. Finding out what that does with it takes a
 *   search, which is put off until the answer matters. For a value that holds no collection, it seldom does.
 */
export type FlowManner =
  "plain" | "fresh" | "weak" | "inspected" | "borrowed" | "guarded" | (() => "plain" | "inspected");

/**
 * Why a collection may hold values that the constraints do not show, the weakest reason first.
 *
 * - `leak`: such code cannot fill it, but gets its elements. Those that are collections then escape.
 * - `outside`: other projects can reach it. They are taken to put in only what the code here relies on.
 * - `source`: it comes from code without type arguments.
 * - `escape`: it goes to such code, which then can fill it under each of its other names too.
 */
export const TAINTS = ["leak", "outside", "source", "escape"] as const;
export type TaintKind = (typeof TAINTS)[number];

export interface Operation extends Provenance {
  readonly kind: "operation";
  readonly operator: BinaryOperator;
  readonly left: Type;
  readonly right: Type;
  readonly result: Placeholder;
  /** A compound assignment widens its variable only to `long`, `float` or `double`, and softly. */
  readonly compound: boolean;
}

/** A call whose overload depends on placeholders. A row has one candidate's parameter types. */
export interface Overload extends Provenance {
  readonly kind: "overload";
  readonly arguments: readonly Type[];
  readonly rows: readonly (readonly Type[])[];
}

export interface CastConstraint extends Provenance {
  readonly kind: "cast";
  readonly from: Type;
  readonly to: Type;
}

/** `proxy` is the placeholder `of` as a use sees it for which `parameters` have these arguments. */
export interface Instance extends Provenance {
  readonly kind: "instance";
  readonly of: Placeholder;
  readonly proxy: Placeholder;
  readonly parameters: readonly TypeVariable[];
  readonly arguments: readonly Type[];
}

export type Requirement =
  | Omit<Instance, keyof Provenance>
  | Omit<Flow, keyof Provenance>
  | Omit<Operation, keyof Provenance>
  | Omit<Overload, keyof Provenance>
  | Omit<CastConstraint, keyof Provenance>
  | { readonly kind: "same"; readonly a: Type; readonly b: Type }
  /**
   * If the placeholder turns out to be of this class, it has these arguments. It asks nothing of the placeholder. Where
   * `isHeld`, its arguments only contain these, as a lambda is just one of the things that a collection holds.
   */
  | {
      readonly kind: "view";
      readonly placeholder: Placeholder;
      readonly as: ArrayType | ClassType;
      readonly isHeld?: boolean;
    }
  /** If the placeholder turns out to be an array or an Iterable, this is what it holds. */
  | { readonly kind: "element"; readonly placeholder: Placeholder; readonly element: Placeholder }
  | { readonly kind: "demand"; readonly placeholder: Placeholder; readonly demand: Demand }
  /** Code that we cannot follow may put anything into a value of this type. */
  | { readonly kind: "taint"; readonly type: Type; readonly by: TaintKind };

export type Constraint = Requirement & Provenance;
