// The compact syntax tree of Java 25 and the untyped dialect.
// Invariants: a tree is immutable and holds no inferred fact, so programs can share it. Names have their unicode
// escapes decoded. A span runs from a node's first token (modifiers included) to its last.

import type { SourceFile, Span } from "../source/source-file.ts";

/** A node that has a name, and the span of that name. */
export interface Named extends Span {
  readonly name: string;
  readonly nameStart: number;
  readonly nameEnd: number;
}

// Files

export interface CompilationUnit extends Span {
  readonly kind: "unit";
  readonly file: SourceFile;
  readonly package: PackageDeclaration | undefined;
  readonly imports: readonly Import[];
  /** A compact source file has one class, marked `implicit` and named after the file. */
  readonly classes: readonly ClassDeclaration[];
  readonly module: ModuleDeclaration | undefined;
  /** Whether some field, parameter, result or local has no type at all, as only the dialect allows. */
  readonly lacksTypes: boolean;
}

export interface PackageDeclaration extends Span {
  readonly kind: "package";
  readonly annotations: readonly Annotation[];
  /** Dotted. */
  readonly name: string;
}

export interface Import extends Span {
  readonly kind: "import";
  readonly form: "type" | "static" | "module";
  /** Dotted, without the `.*`. */
  readonly name: string;
  readonly onDemand: boolean;
}

export interface ModuleDeclaration extends Span {
  readonly kind: "module";
  readonly name: string;
  readonly directives: readonly ModuleDirective[];
}

export interface ModuleDirective extends Span {
  readonly kind: "directive";
  readonly verb: "requires" | "exports" | "opens" | "uses" | "provides";
  readonly transitive: boolean;
  readonly name: string;
  /** The names after `to` or `with`. */
  readonly targets: readonly string[];
}

// Declarations

/** Modifier bits. Those that class files have too carry the class file's values. */
export const Flag = {
  Public: 0x1,
  Private: 0x2,
  Protected: 0x4,
  Static: 0x8,
  Final: 0x10,
  Synchronized: 0x20,
  Volatile: 0x40,
  Transient: 0x80,
  Native: 0x100,
  Abstract: 0x400,
  Strictfp: 0x800,
  Default: 0x10000,
  Sealed: 0x20000,
  NonSealed: 0x40000,
} as const;

export interface Modified {
  readonly flags: number;
  readonly annotations: readonly Annotation[];
}

export interface Annotation extends Span {
  readonly kind: "annotation";
  readonly type: ClassTypeNode;
  /** A lone value has the name `value`. */
  readonly elements: readonly { readonly name: string; readonly value: ElementValue }[];
}

export type ElementValue = Expression | Annotation | ElementArray;

export interface ElementArray extends Span {
  readonly kind: "elementArray";
  readonly values: readonly ElementValue[];
}

export type ClassForm = "class" | "interface" | "enum" | "record" | "annotation";

/** An anonymous class or an enum constant's body has the name "", and spans its braces. */
export interface ClassDeclaration extends Named, Modified {
  readonly kind: "class";
  readonly form: ClassForm;
  readonly implicit: boolean;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass: ClassTypeNode | undefined;
  /** What a class implements, or an interface extends. */
  readonly interfaces: readonly ClassTypeNode[];
  readonly permits: readonly ClassTypeNode[];
  readonly components: readonly Variable[];
  /** In source order, enum constants first. */
  readonly members: readonly Member[];
  /** The offset of the opening brace. */
  readonly bodyStart: number;
}

export type Member = ClassDeclaration | MethodDeclaration | VariableDeclaration | Initializer | EnumConstant;

export interface TypeParameter extends Named {
  readonly kind: "typeParameter";
  readonly bounds: readonly ClassTypeNode[];
}

export interface MethodDeclaration extends Named, Modified {
  readonly kind: "method";
  readonly form: "method" | "constructor" | "compactConstructor";
  readonly typeParameters: readonly TypeParameter[];
  /** Absent on a constructor, and on a method that lacks its result. */
  readonly result: TypeNode | undefined;
  /** Pairs of brackets after the parameters, as in `int f()[]`. */
  readonly dimensions: number;
  /** Without the receiver parameter. */
  readonly parameters: readonly Variable[];
  readonly throws: readonly ClassTypeNode[];
  /** Known without parsing a deferred body. */
  readonly hasBody: boolean;
  readonly body: Block | undefined;
  readonly defaultValue: ElementValue | undefined;
}

/** Fields or locals that share their modifiers and written type. It spans the closing `;` where it has one. */
export interface VariableDeclaration extends Span, Modified {
  readonly kind: "variables";
  readonly type: TypeNode | undefined;
  readonly variables: readonly Variable[];
}

/**
 * A field, local, parameter, record component, resource or pattern binding. In a VariableDeclaration it spans from its
 * name to the end of its initializer and repeats the declaration's modifiers and type node; elsewhere it spans its
 * modifiers and type too. An unnamed variable has the name "_".
 */
export interface Variable extends Named, Modified {
  readonly kind: "variable";
  /** Absent where the source has none. For `T... x` it is `T`. */
  readonly type: TypeNode | undefined;
  readonly varargs: boolean;
  /** Pairs of brackets after the name. */
  readonly dimensions: number;
  readonly initializer: Expression | undefined;
}

export interface Initializer extends Span {
  readonly kind: "initializer";
  readonly static: boolean;
  readonly body: Block;
}

export interface EnumConstant extends Named {
  readonly kind: "enumConstant";
  readonly annotations: readonly Annotation[];
  readonly arguments: readonly Expression[];
  readonly body: ClassDeclaration | undefined;
}

// Types

export type PrimitiveName = "boolean" | "byte" | "short" | "char" | "int" | "long" | "float" | "double";

export type TypeNode = PrimitiveTypeNode | ClassTypeNode | ArrayTypeNode | WildcardNode | VarNode | CompoundTypeNode;

export interface PrimitiveTypeNode extends Span {
  readonly kind: "primitiveType";
  readonly name: PrimitiveName | "void";
  readonly annotations: readonly Annotation[];
}

/** One segment of a type's name. Qualifiers may turn out to be packages. */
export interface ClassTypeNode extends Named {
  readonly kind: "classType";
  readonly qualifier: ClassTypeNode | undefined;
  /** Absent without angle brackets, and empty for a diamond. The closing `>` is at `end - 1`. */
  readonly arguments: readonly TypeNode[] | undefined;
  readonly annotations: readonly Annotation[];
}

export interface ArrayTypeNode extends Span {
  readonly kind: "arrayType";
  readonly element: TypeNode;
  readonly annotations: readonly Annotation[];
}

export interface WildcardNode extends Span {
  readonly kind: "wildcardType";
  readonly variance: "any" | "extends" | "super";
  readonly bound: TypeNode | undefined;
  readonly annotations: readonly Annotation[];
}

/** `var` as the whole type of a local, a lambda parameter or a pattern binding. Lombok's `val` is one too. */
export interface VarNode extends Span {
  readonly kind: "varType";
  /** Set for `val`, which also makes the variable final. */
  readonly isVal?: true;
}

/** `A & B` in a cast, or `A | B` in a catch. */
export interface CompoundTypeNode extends Span {
  readonly kind: "intersectionType" | "unionType";
  readonly types: readonly TypeNode[];
}

// Statements

export type Statement =
  | Block
  | VariableDeclaration
  | ClassDeclaration
  | ExpressionStatement
  | If
  | While
  | For
  | ForEach
  | Switch
  | Try
  | Return
  | ValueStatement
  | Jump
  | Labeled
  | Synchronized
  | Assert
  | Empty;

export interface Block extends Span {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

export interface ExpressionStatement extends Span {
  readonly kind: "expressionStatement";
  readonly expression: Expression;
}

/** A whole `if … else if … else` chain, flat. */
export interface If extends Span {
  readonly kind: "if";
  readonly branches: readonly { readonly condition: Expression; readonly body: Statement }[];
  readonly otherwise: Statement | undefined;
}

export interface While extends Span {
  readonly kind: "while" | "do";
  readonly condition: Expression;
  readonly body: Statement;
}

export interface For extends Span {
  readonly kind: "for";
  readonly initializers: readonly (VariableDeclaration | ExpressionStatement)[];
  readonly condition: Expression | undefined;
  readonly updates: readonly Expression[];
  readonly body: Statement;
}

export interface ForEach extends Span {
  readonly kind: "forEach";
  readonly variable: Variable;
  readonly iterable: Expression;
  readonly body: Statement;
}

export interface Switch extends Span {
  readonly kind: "switch";
  readonly selector: Expression;
  readonly cases: readonly Case[];
}

/**
 * One `case` or `default` label and what follows it. `-> value;` is a `yield` that spans the value in a switch
 * expression, and an expression statement in a switch statement.
 */
export interface Case extends Span {
  readonly kind: "case";
  readonly labels: readonly (Expression | Pattern)[];
  readonly isDefault: boolean;
  readonly guard: Expression | undefined;
  readonly arrow: boolean;
  readonly body: readonly Statement[];
}

export interface Try extends Span {
  readonly kind: "try";
  readonly resources: readonly (Variable | Expression)[];
  readonly body: Block;
  readonly catches: readonly Catch[];
  readonly finally: Block | undefined;
}

export interface Catch extends Span {
  readonly kind: "catch";
  readonly parameter: Variable;
  readonly body: Block;
}

export interface Return extends Span {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

export interface ValueStatement extends Span {
  readonly kind: "throw" | "yield";
  readonly value: Expression;
}

export interface Jump extends Span {
  readonly kind: "break" | "continue";
  readonly label: string | undefined;
}

export interface Labeled extends Span {
  readonly kind: "labeled";
  readonly label: string;
  readonly body: Statement;
}

export interface Synchronized extends Span {
  readonly kind: "synchronized";
  readonly lock: Expression;
  readonly body: Block;
}

export interface Assert extends Span {
  readonly kind: "assert";
  readonly condition: Expression;
  readonly detail: Expression | undefined;
}

export interface Empty extends Span {
  readonly kind: "empty";
}

// Patterns

export type Pattern = TypePattern | RecordPattern;

/** A bare `_` is a type pattern whose variable has no type. */
export interface TypePattern extends Span {
  readonly kind: "typePattern";
  readonly variable: Variable;
}

export interface RecordPattern extends Span {
  readonly kind: "recordPattern";
  readonly type: ClassTypeNode;
  readonly components: readonly Pattern[];
}

// Expressions

export type Expression =
  | Literal
  | Name
  | Select
  | Self
  | ClassLiteral
  | Call
  | ConstructorCall
  | New
  | NewArray
  | ArrayInitializer
  | Index
  | Unary
  | Binary
  | Assign
  | Conditional
  | Cast
  | InstanceOf
  | Lambda
  | MethodReference
  | SwitchExpression
  | Parenthesized;

export interface Literal extends Span {
  readonly kind: "literal";
  readonly type: "boolean" | "char" | "int" | "long" | "float" | "double" | "String" | "null";
  /** A char is its code unit and a long a bigint. `2147483648`, legal only after `-`, wraps. */
  readonly value: boolean | number | bigint | string | null;
}

/** A simple name: a variable, or as a qualifier also a type or a package. */
export interface Name extends Span {
  readonly kind: "name";
  readonly name: string;
}

/** `target.name`: a field, or as a qualifier also a type or a package. */
export interface Select extends Named {
  readonly kind: "select";
  readonly target: Expression;
}

/** `this`, `Outer.this`, and `super` or `Outer.super` as a target. */
export interface Self extends Span {
  readonly kind: "this" | "super";
  readonly qualifier: ClassTypeNode | undefined;
}

export interface ClassLiteral extends Span {
  readonly kind: "classLiteral";
  readonly type: TypeNode;
}

export interface Call extends Named {
  readonly kind: "call";
  readonly target: Expression | undefined;
  readonly typeArguments: readonly TypeNode[];
  readonly arguments: readonly Expression[];
}

/** `this(…)`, `super(…)` or `outer.super(…)`. */
export interface ConstructorCall extends Span {
  readonly kind: "constructorCall";
  readonly callee: "this" | "super";
  readonly outer: Expression | undefined;
  readonly typeArguments: readonly TypeNode[];
  readonly arguments: readonly Expression[];
}

export interface New extends Span {
  readonly kind: "new";
  readonly outer: Expression | undefined;
  /** The constructor's own, as in `new <T> Foo()`. */
  readonly typeArguments: readonly TypeNode[];
  readonly type: ClassTypeNode;
  readonly arguments: readonly Expression[];
  readonly body: ClassDeclaration | undefined;
}

export interface NewArray extends Span {
  readonly kind: "newArray";
  /** Never an array type. */
  readonly element: TypeNode;
  /** All pairs of brackets, with a length or without. */
  readonly dimensions: number;
  readonly lengths: readonly Expression[];
  readonly initializer: ArrayInitializer | undefined;
}

export interface ArrayInitializer extends Span {
  readonly kind: "arrayInitializer";
  readonly elements: readonly Expression[];
}

export interface Index extends Span {
  readonly kind: "index";
  readonly array: Expression;
  readonly index: Expression;
}

export interface Unary extends Span {
  readonly kind: "unary";
  readonly operator: "+" | "-" | "~" | "!" | "++" | "--";
  readonly postfix: boolean;
  readonly operand: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type BinaryOperator = ArithmeticOperator | "<" | ">" | "<=" | ">=" | "==" | "!=" | "&&" | "||";

/** A left-associative run of operators of one precedence, flat: `operators[i]` stands after `operands[i]`. */
export interface Binary extends Span {
  readonly kind: "binary";
  readonly operands: readonly Expression[];
  readonly operators: readonly BinaryOperator[];
}

export interface Assign extends Span {
  readonly kind: "assign";
  /** `+` for `+=`, and absent for `=`. */
  readonly operator: ArithmeticOperator | undefined;
  readonly target: Expression;
  readonly value: Expression;
}

export interface Conditional extends Span {
  readonly kind: "conditional";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface Cast extends Span {
  readonly kind: "cast";
  readonly type: TypeNode;
  /** The offset after the closing parenthesis. */
  readonly typeEnd: number;
  readonly operand: Expression;
}

export interface InstanceOf extends Span {
  readonly kind: "instanceOf";
  readonly operand: Expression;
  readonly test: TypeNode | Pattern;
}

export interface Lambda extends Span {
  readonly kind: "lambda";
  readonly parameters: readonly Variable[];
  readonly parenthesized: boolean;
  readonly body: Expression | Block;
}

/** The name is `new` for a constructor. A target that is only a dotted name is an expression, type or not. */
export interface MethodReference extends Named {
  readonly kind: "methodReference";
  readonly target: Expression | TypeNode;
  readonly typeArguments: readonly TypeNode[];
}

export interface SwitchExpression extends Span {
  readonly kind: "switchExpression";
  readonly selector: Expression;
  readonly cases: readonly Case[];
}

export interface Parenthesized extends Span {
  readonly kind: "parenthesized";
  readonly expression: Expression;
}

export type Node =
  | CompilationUnit
  | PackageDeclaration
  | Import
  | ModuleDeclaration
  | ModuleDirective
  | Annotation
  | ElementArray
  | Member
  | TypeParameter
  | Variable
  | TypeNode
  | Statement
  | Case
  | Catch
  | Pattern
  | Expression;
