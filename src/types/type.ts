// Types, and the declarations that they name.
// Invariant: types are interned (see construct.ts), so `===` compares them and they work as map keys.

import type {
  ClassDeclaration,
  ClassForm,
  CompilationUnit,
  EnumConstant,
  MethodDeclaration,
  PrimitiveName,
  Variable,
} from "../syntax/tree.ts";
import type { ClassMemo } from "./memo.ts";
import type { Types } from "./types.ts";

export type Type =
  | PrimitiveType
  | SpecialType
  | ClassType
  | ArrayType
  | TypeVariable
  | WildcardType
  | IntersectionType
  | InferenceVariable
  | PlaceholderType;

interface Identified {
  readonly id: number;
  /** The types that are interned on this one. Only construct.ts uses it. */
  derived?: Map<number | string, Type>;
}

interface Composite extends Identified {
  /** The `Trait` bits of its parts. */
  readonly traits: number;
}

export interface PrimitiveType extends Identified {
  readonly kind: "primitive";
  readonly name: PrimitiveName;
}

/** `unknown` is what a missing library, an error or an unsolved site leaves. It fits everywhere, at any depth. */
export interface SpecialType extends Identified {
  readonly kind: "void" | "null" | "unknown";
}

export interface ClassType extends Composite {
  readonly kind: "class";
  readonly symbol: ClassSymbol;
  /** Empty for a raw type, and for a class that is not generic. */
  readonly arguments: readonly Type[];
  /** Set only for an inner class whose enclosing type has arguments. */
  readonly outer: ClassType | undefined;
}

export interface ArrayType extends Composite {
  readonly kind: "array";
  readonly element: Type;
}

/** A declared type parameter, or the capture of a wildcard (JLS §5.1.10). Its bounds are set once, after creation. */
export interface TypeVariable extends Identified {
  readonly kind: "variable";
  readonly name: string;
  upper: Type;
  lower: Type | undefined;
  readonly captured: WildcardType | undefined;
}

export interface WildcardType extends Composite {
  readonly kind: "wildcard";
  readonly variance: "any" | "extends" | "super";
  readonly bound: Type | undefined;
}

export interface IntersectionType extends Composite {
  readonly kind: "intersection";
  readonly types: readonly Type[];
}

/** A variable of JLS §18. It never outlives the checker's inference of one expression. */
export interface InferenceVariable extends Identified {
  readonly kind: "inference";
  /** A capture, where the variable stands for a wildcard in a method's result. */
  readonly parameter: TypeVariable;
}

/** A type that the solver looks for. To everything below the solver it is a leaf that behaves as `unknown`. */
export interface PlaceholderType extends Identified {
  readonly kind: "placeholder";
}

/** Where the sources declare a symbol. */
export interface Origin<N> {
  readonly unit: CompilationUnit;
  readonly node: N;
}

/** One for each class of a program, local and anonymous ones included, however often their bodies are checked. */
export interface ClassSymbol {
  /** Simple; "" for an anonymous class. */
  readonly name: string;
  /** Dotted and canonical, where the class has such a name. */
  readonly qualifiedName: string;
  /** Dotted. */
  readonly packageName: string;
  readonly form: ClassForm;
  /** `Flag` bits, the implicit ones included. */
  readonly flags: number;
  readonly nesting: "top" | "member" | "local" | "anonymous";
  readonly enclosing: ClassSymbol | undefined;
  /** The written ones, then the assumed ones. */
  readonly typeParameters: readonly TypeVariable[];
  /** The type of `this`. */
  readonly thisType: ClassType;
  /** Absent for `Object`, for interfaces, and where it does not resolve. */
  readonly superclass: ClassType | undefined;
  readonly interfaces: readonly ClassType[];
  /** Whether a supertype, direct or not, does not resolve: the class may then have any member and any supertype. */
  readonly incomplete: boolean;
  /** Declared here, the implicit ones included, by name. Constructors are not among them. */
  readonly methods: ReadonlyMap<string, readonly MethodSymbol[]>;
  readonly constructors: readonly MethodSymbol[];
  readonly fields: ReadonlyMap<string, VariableSymbol>;
  /** Declared here. */
  memberClass(name: string): ClassSymbol | undefined;
  /** The classes of the direct supertypes. Unlike those, they are known while type arguments are being resolved. */
  readonly superSymbols: readonly ClassSymbol[];
  /** The direct subclasses of a sealed class. */
  readonly permitted: readonly ClassSymbol[];
  /** The fields of a record's components, in order. */
  readonly components: readonly VariableSymbol[];
  /** Whether it is an inner class, in which the enclosing class's type variables are usable (JLS §8.1.3). */
  readonly isInner: boolean;
  readonly origin: Origin<ClassDeclaration> | undefined;
  /** The well-known types of its program. */
  readonly types: Types;
  readonly memo: ClassMemo;
}

export interface MethodSymbol {
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly isConstructor: boolean;
  readonly flags: number;
  readonly varargs: boolean;
  /** The written ones, then the assumed ones. */
  readonly typeParameters: readonly TypeVariable[];
  /** The last is an array type if the method has variable arity. */
  readonly parameterTypes: readonly Type[];
  /** `void` for a constructor. */
  readonly result: Type;
  readonly throws: readonly Type[];
  /** Absent for library methods and implicit members. */
  readonly origin: Origin<MethodDeclaration> | undefined;
  /** For a generated setter or constructor: the field whose type each parameter has, whatever is written there. */
  readonly parameterFields?: readonly VariableSymbol[] | undefined;
  /** Likewise for a generated getter. */
  readonly resultField?: VariableSymbol | undefined;
}

export type Constant = boolean | number | bigint | string;

export interface VariableSymbol {
  readonly name: string;
  /** The class that declares a field; absent for locals and parameters. */
  readonly owner: ClassSymbol | undefined;
  readonly flags: number;
  readonly type: Type;
  /** The value of a constant local or library field. The checker works out that of a source field. */
  readonly constant?: Constant | undefined;
  /** A record's field, and a compact constructor's parameter, have the component as their node. */
  readonly origin: Origin<Variable | EnumConstant> | undefined;
}
