// Reads descriptors and generic signatures (JVMS §4.3, §4.7.9.1) into types. What is missing or malformed is `unknown`.

import {
  ANY_WILDCARD,
  arrayOf,
  classType,
  intersection,
  NO_TYPES,
  PRIMITIVES,
  typeVariable,
  UNKNOWN,
  VOID,
  wildcard,
} from "../types/construct.ts";
import { isParameterized, isUnknown } from "../types/predicates.ts";
import type { ClassSymbol, ClassType, Type, TypeVariable } from "../types/type.ts";
import type { Program } from "./program.ts";

const BASE_TYPES: Readonly<Record<string, Type | undefined>> = {
  Z: PRIMITIVES.boolean,
  B: PRIMITIVES.byte,
  S: PRIMITIVES.short,
  C: PRIMITIVES.char,
  I: PRIMITIVES.int,
  J: PRIMITIVES.long,
  F: PRIMITIVES.float,
  D: PRIMITIVES.double,
  V: VOID,
};

/** Far above what a compiler writes; it keeps a corrupt signature from exhausting the stack. */
const MAX_NESTING = 300;

export class SignatureReader {
  private readonly program: Program;
  private readonly text: string;
  private readonly owner: ClassSymbol;
  private position = 0;
  private nesting = 0;
  private variables: readonly TypeVariable[] = NO_TYPES;

  constructor(program: Program, text: string, owner: ClassSymbol) {
    this.program = program;
    this.text = text;
    this.owner = owner;
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Steps over the character if it comes next. */
  accept(character: string): boolean {
    if (this.text[this.position] !== character) return false;
    this.position++;
    return true;
  }

  /** Makes the type parameters at the start, without their bounds, which may mention any of them. */
  declareParameters(): readonly TypeVariable[] {
    if (this.text[0] !== "<") return NO_TYPES;
    const variables: TypeVariable[] = [];
    for (let i = 1, depth = 1, start = 1; depth > 0 && i < this.text.length; i++) {
      const character = this.text[i];
      if (character === "<") depth++;
      else if (character === ">") depth--;
      else if (depth === 1 && (character === ":" || character === ";")) {
        if (character === ":" && i > start) variables.push(typeVariable(this.text.slice(start, i), UNKNOWN));
        start = i + 1;
      }
    }
    return (this.variables = variables);
  }

  readBounds(): void {
    if (!this.accept("<")) return;
    for (const variable of this.variables) {
      this.readUntil(":");
      const bounds: Type[] = [];
      while (this.accept(":")) if (this.text[this.position] !== ":") bounds.push(this.readType());
      const isUsable = (bound: Type): boolean =>
        bound.kind === "variable" ? bound !== variable && isUsable(bound.upper) : true;
      if (bounds.length > 0 && bounds.every(isUsable) && !bounds.some(isUnknown)) variable.upper = intersection(bounds);
    }
    this.accept(">");
  }

  /** Reads types up to and over the closing character. */
  readTypes(closing: string): Type[] {
    const types: Type[] = [];
    while (!this.atEnd && !this.accept(closing)) types.push(this.readType());
    return types;
  }

  readType(): Type {
    if (this.nesting > MAX_NESTING) this.position = this.text.length;
    this.nesting++;
    const type = this.readTagged(this.text[this.position++]);
    this.nesting--;
    return type;
  }

  private readTagged(tag: string | undefined): Type {
    switch (tag) {
      case "L":
        return this.readClass();
      case "T": {
        const name = this.readUntil(";");
        this.position++;
        return this.findVariable(name);
      }
      case "[":
        return arrayOf(this.readType());
      case "*":
        return ANY_WILDCARD;
      case "+":
        return wildcard("extends", this.readType());
      case "-":
        return wildcard("super", this.readType());
      default:
        return BASE_TYPES[tag ?? ""] ?? UNKNOWN;
    }
  }

  private readClass(): Type {
    let name = "";
    let type: ClassType | undefined;
    do {
      name += (name === "" ? "" : "$") + this.readUntil("<.;");
      const args = this.accept("<") ? this.readTypes(">") : NO_TYPES;
      const symbol = this.program.binaryClass(name);
      type = symbol && classType(symbol, args, type && isParameterized(type) ? type : undefined);
    } while (this.accept("."));
    this.position++;
    return type ?? UNKNOWN;
  }

  private readUntil(stops: string): string {
    const start = this.position;
    while (!this.atEnd && !stops.includes(this.text[this.position])) this.position++;
    return this.text.slice(start, this.position);
  }

  private findVariable(name: string): Type {
    const isIt = (variable: TypeVariable): boolean => variable.name === name;
    let found = this.variables.find(isIt);
    for (let owner: ClassSymbol | undefined = this.owner; !found && owner; owner = owner.enclosing) {
      found = owner.typeParameters.find(isIt);
    }
    return found ?? UNKNOWN;
  }
}
