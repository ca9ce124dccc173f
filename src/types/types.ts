// The well-known types of one program, found on first use.

import type { PrimitiveName } from "../syntax/tree.ts";
import { classType, PRIMITIVES, UNKNOWN } from "./construct.ts";
import type { ClassSymbol, ClassType, PrimitiveType, Type } from "./type.ts";

const BOX_NAMES: Readonly<Record<PrimitiveName, string>> = {
  boolean: "java.lang.Boolean",
  byte: "java.lang.Byte",
  short: "java.lang.Short",
  char: "java.lang.Character",
  int: "java.lang.Integer",
  long: "java.lang.Long",
  float: "java.lang.Float",
  double: "java.lang.Double",
};

const PRIMITIVE_OF_BOX = new Map(Object.values(PRIMITIVES).map((type) => [BOX_NAMES[type.name], type]));

export class Types {
  /** Rises whenever the assumptions change, which makes stale what is cached about source classes. */
  epoch = 0;
  /** Rises only if a written type may mean something else: `Box`, once that class has gained a type parameter. */
  writtenEpoch = 0;
  private readonly found = new Map<string, ClassSymbol | undefined>();
  private readonly lookUp: (dottedName: string) => ClassSymbol | undefined;
  private objectType: ClassType | undefined;
  private stringType: ClassType | undefined;

  constructor(lookUp: (dottedName: string) => ClassSymbol | undefined) {
    this.lookUp = lookUp;
  }

  get object(): ClassType {
    return (this.objectType ??= this.named("java.lang.Object"));
  }

  get string(): ClassType {
    return (this.stringType ??= this.named("java.lang.String"));
  }

  /** A class by its canonical name, if this release has it. */
  find(dottedName: string): ClassSymbol | undefined {
    let symbol = this.found.get(dottedName);
    if (symbol === undefined && !this.found.has(dottedName)) {
      this.found.set(dottedName, (symbol = this.lookUp(dottedName)));
    }
    return symbol;
  }

  /** A class that every JDK has, raw unless arguments are given. */
  named(dottedName: string, ...args: Type[]): ClassType {
    const symbol = this.find(dottedName);
    if (symbol === undefined) throw new Error(`The JDK's signatures lack ${dottedName}`);
    return classType(symbol, args);
  }

  /** As `named`, but `unknown` where this release lacks the class. */
  namedOrUnknown(dottedName: string): Type {
    const symbol = this.find(dottedName);
    return symbol === undefined ? UNKNOWN : classType(symbol);
  }

  boxOf(type: PrimitiveType): ClassType {
    return this.named(BOX_NAMES[type.name]);
  }

  /** The box of a primitive, and any other type as it is. */
  boxed(type: Type): Type {
    return type.kind === "primitive" ? this.boxOf(type) : type;
  }

  unboxed(type: Type): PrimitiveType | undefined {
    return unboxed(type);
  }
}

/** The primitive that a reference type unboxes to (JLS §5.1.8). A primitive has none. */
export function unboxed(type: Type): PrimitiveType | undefined {
  if (type.kind === "class") return PRIMITIVE_OF_BOX.get(type.symbol.qualifiedName);
  if (type.kind === "variable") return unboxed(type.upper);
  return type.kind === "intersection" ? unboxed(type.types[0]) : undefined;
}

/** A primitive itself, or what a reference type unboxes to. */
export function primitiveOf(type: Type): PrimitiveType | undefined {
  return type.kind === "primitive" ? type : unboxed(type);
}

/** What is read through a type argument. */
export function upperOf(argument: Type, types: Types): Type {
  if (argument.kind !== "wildcard") return argument;
  return argument.variance === "extends" ? argument.bound! : types.object;
}
