// Builds variables of every sort, and the patterns that declare them.

import { ParseFailure } from "../failure.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import {
  Flag,
  type Expression,
  type Pattern,
  type TypeNode,
  type Variable,
  type VariableDeclaration,
} from "../tree.ts";
import type { Cursor } from "./cursor.ts";
import { append, NONE, type List } from "../../util/lists.ts";
import { Modifiers } from "./modifiers.ts";
import type { BracketPair, TypeBuilder } from "./types.ts";

type Dimensions = List<BracketPair> | undefined;

const IMPORTS_LOMBOK_VAL = /\bimport\s+lombok\s*\.\s*(?:val|\*)\s*;/;

export class VariableBuilder {
  /** The offsets of each `_` that stands where Java 22 allows an unnamed variable. */
  readonly unnamed: number[] = [];
  private readonly at: Cursor;
  private readonly types: TypeBuilder;

  constructor(at: Cursor, types: TypeBuilder) {
    this.at = at;
    this.types = types;
  }

  declarator(
    head: Modifiers,
    type: TypeNode | undefined,
    name: Lexeme,
    dimensions: Dimensions,
    initializer: Expression | undefined,
  ): Variable {
    if (type === undefined) this.at.lacksTypes = true;
    return this.variable(name.start, head, type, name, false, dimensions, initializer);
  }

  /** The declaration of locals. */
  declaration(head: Modifiers, variables: List<Variable>): VariableDeclaration {
    head.allowOnly(Flag.Final);
    return variableDeclaration(head, this.at.end, variables);
  }

  resource(head: Modifiers, variables: List<Variable>): Variable {
    head.allowOnly(Flag.Final);
    if (variables.length > 1) throw new ParseFailure(variables[1], "resources are separated by ';', not by ','");
    if (variables[0].initializer === undefined) throw new ParseFailure(variables[0], "a resource needs an initializer");
    return standAlone(variables[0], head.start);
  }

  parameter(
    head: Modifiers,
    type: TypeNode | undefined,
    ellipsis: Lexeme | undefined,
    name: Lexeme,
    dimensions: Dimensions,
  ): Variable {
    head.allowOnly(Flag.Final);
    if (type === undefined) this.at.lacksTypes = true;
    return this.variable(head.start, head, type, name, ellipsis !== undefined, dimensions, undefined);
  }

  checkReceiver(last: Lexeme): void {
    if (last.text !== "this") throw new ParseFailure(last, "the name of a parameter cannot have a '.' in it");
  }

  /** `parameter` is absent for a receiver. */
  addParameter(earlier: List<Variable>, parameter: Variable | undefined): List<Variable> {
    if (parameter === undefined) {
      throw new ParseFailure({ start: this.at.end - 1, end: this.at.end }, "'this' can only be the first parameter");
    }
    const previous = earlier.at(-1);
    if (previous?.varargs) throw new ParseFailure(previous, "a parameter with '...' must be the last");
    return append(earlier, parameter);
  }

  lambdaParameter(
    head: Modifiers,
    type: TypeNode | undefined,
    ellipsis: Lexeme | undefined,
    name: Lexeme,
    dimensions: Dimensions,
  ): Variable {
    head.allowOnly(Flag.Final);
    const written = type && this.localType(type);
    return this.local(this.variable(head.start, head, written, name, ellipsis !== undefined, dimensions, undefined));
  }

  /** A name with nothing around it: the `x` of `x -> …`, or the pattern `_`. */
  bareParameter(name: Lexeme): Variable {
    const variable = this.variable(name.start, NO_MODIFIERS, undefined, name, false, undefined, undefined, name.end);
    return this.local(variable);
  }

  /** The variable of a catch clause or a type pattern. */
  binding(head: Modifiers, type: TypeNode, name: Lexeme): Variable {
    head.allowOnly(Flag.Final);
    return this.local(this.variable(head.start, head, type, name, false, undefined, undefined));
  }

  /** Notes a variable that may be unnamed. */
  local(variable: Variable): Variable {
    if (variable.name === "_") this.unnamed.push(variable.nameStart);
    return variable;
  }

  localType(type: TypeNode): TypeNode {
    if (type.kind !== "classType" || (type.name !== "var" && type.name !== "val") || type.arguments) return type;
    const { qualifier, name, start, end } = type;
    const isInferred = qualifier
      ? qualifier.name === "lombok" && qualifier.qualifier === undefined
      : name === "var" || IMPORTS_LOMBOK_VAL.test(this.at.fileText);
    if (!isInferred) return type;
    return name === "val" ? { kind: "varType", start, end, isVal: true } : { kind: "varType", start, end };
  }

  typePattern(head: Modifiers, type: TypeNode, name: Lexeme): Pattern {
    const variable = this.binding(head, this.localType(type), name);
    return { kind: "typePattern", start: variable.start, end: variable.end, variable };
  }

  unnamedPattern(name: Lexeme): Pattern {
    return { kind: "typePattern", start: name.start, end: name.end, variable: this.bareParameter(name) };
  }

  recordPattern(type: TypeNode, components: List<Pattern>): Pattern {
    if (type.kind !== "classType") throw new ParseFailure(type, "expected the name of a record here");
    return { kind: "recordPattern", start: this.at.start, end: this.at.end, type, components };
  }

  checkPattern(node: TypeNode | Pattern): Pattern {
    if (node.kind === "typePattern" || node.kind === "recordPattern") return node;
    throw new ParseFailure(node, "expected a name after the type of this pattern");
  }

  private variable(
    start: number,
    head: Modifiers,
    type: TypeNode | undefined,
    name: Lexeme,
    varargs: boolean,
    dimensions: Dimensions,
    initializer: Expression | undefined,
    end = this.at.end,
  ): Variable {
    return {
      kind: "variable",
      start,
      end,
      name: name.text,
      nameStart: name.start,
      nameEnd: name.end,
      // Lombok's `val` also says `final`.
      flags: type?.kind === "varType" && type.isVal ? head.flags | Flag.Final : head.flags,
      annotations: head.annotations,
      type: type && this.types.notVoid(type),
      varargs,
      dimensions: (dimensions ?? NONE).length,
      initializer,
    };
  }
}

const NO_MODIFIERS = new Modifiers(0);

export function variableDeclaration(head: Modifiers, end: number, variables: List<Variable>): VariableDeclaration {
  const { start, flags, annotations } = head;
  return { kind: "variables", start, end, flags, annotations, type: variables[0].type, variables };
}

/** A declarator as a variable of its own, which spans its modifiers and type too. */
export function standAlone(declarator: Variable, start: number): Variable {
  const { end, name, nameStart, nameEnd, flags, annotations, type, varargs, dimensions, initializer } = declarator;
  return {
    kind: "variable",
    start,
    end,
    name,
    nameStart,
    nameEnd,
    flags,
    annotations,
    type,
    varargs,
    dimensions,
    initializer,
  };
}
