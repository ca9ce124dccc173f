// What code asks of the holes in it.
// Invariant: each constraint records the span that caused it. Errors and explanations are read off those.

import type { Body } from "../../check/facts.ts";
import type { Span } from "../../source/source-file.ts";
import type { BinaryOperator, MethodDeclaration } from "../../syntax/tree.ts";
import type { ClassSymbol, ClassType, Type, TypeVariable } from "../../types/type.ts";
import type { Head } from "./head.ts";
import type { Hole } from "./hole.ts";

export interface Cause {
  readonly body: Body;
  readonly span: Span;
  /** Set where the constraint holds only if this method overrides one that lacks types. It may be an overload instead. */
  readonly doubt?: MethodDeclaration;
}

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
  | { readonly kind: "oneOf"; readonly types: readonly Type[] }
  | { readonly kind: "function"; readonly arity: number | undefined; readonly yields: boolean | undefined }
  | { readonly kind: "array" | "iterable" | "reference" }
  /** The value is used, and javac would cast it to its new type first. */
  | { readonly kind: "read" }
  /** It is cast to a type, tested for one, or compared with a value of one. These only hint. */
  | { readonly kind: "cast" | "test" | "peer"; readonly type: Type; readonly byEquality?: boolean };

export type OperandKind = "numeric" | "integral" | "bitwise" | "addable";

export interface Flow extends Cause {
  readonly kind: "flow";
  readonly from: Type;
  readonly to: Type;
  readonly manner: FlowManner;
}

/**
 * A `fresh` value comes straight from `new`. A `soft` one is evidence that gives way if a use needs a narrower type.
 * A value that is only `inspected`, as by `println`, does not escape through `Object`.
 */
export type FlowManner = "plain" | "fresh" | "soft" | "inspected";

export interface Operation extends Cause {
  readonly kind: "operation";
  readonly operator: BinaryOperator;
  readonly left: Type;
  readonly right: Type;
  readonly result: Hole;
  /** A compound assignment widens its variable only to `long`, `float` or `double`, and softly. */
  readonly compound: boolean;
}

/** A call whose overload depends on holes. A row has one candidate's parameter types. */
export interface Overload extends Cause {
  readonly kind: "overload";
  readonly arguments: readonly Type[];
  readonly rows: readonly (readonly Type[])[];
}

export interface CastConstraint extends Cause {
  readonly kind: "cast";
  readonly from: Type;
  readonly to: Type;
}

/** `proxy` is the hole `of` as a use sees it for which `parameters` have these arguments. */
export interface Instance extends Cause {
  readonly kind: "instance";
  readonly of: Hole;
  readonly proxy: Hole;
  readonly parameters: readonly TypeVariable[];
  readonly arguments: readonly Type[];
}

export type Statement =
  | Omit<Instance, keyof Cause>
  | Omit<Flow, keyof Cause>
  | Omit<Operation, keyof Cause>
  | Omit<Overload, keyof Cause>
  | Omit<CastConstraint, keyof Cause>
  | { readonly kind: "same"; readonly a: Type; readonly b: Type }
  /** If the hole turns out to be of this class, it has these arguments. It asks nothing of the hole. */
  | { readonly kind: "view"; readonly hole: Hole; readonly as: ClassType }
  /** If the hole turns out to be an array or an Iterable, this is what it holds. */
  | { readonly kind: "element"; readonly hole: Hole; readonly element: Hole }
  | { readonly kind: "demand"; readonly hole: Hole; readonly demand: Demand }
  /** Code that we cannot follow may put anything into a value of this type. */
  | { readonly kind: "taint"; readonly type: Type }
  /** Code puts things into some value of this class that came out of an `Object`. */
  | { readonly kind: "blindWrite"; readonly symbol: ClassSymbol };

export type Constraint = Statement & Cause;
