// Builds classes, their members, and annotations.

import type { Span } from "../../source/source-file.ts";
import { ParseFailure } from "../failure.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import {
  Flag,
  type Annotation,
  type Block,
  type ClassDeclaration,
  type ClassForm,
  type ClassTypeNode,
  type ElementValue,
  type EnumConstant,
  type Expression,
  type Member,
  type MethodDeclaration,
  type TypeNode,
  type TypeParameter,
  type Variable,
} from "../tree.ts";
import type { Cursor } from "./cursor.ts";
import { NONE, type List } from "../../util/lists.ts";
import type { Modifiers } from "./modifiers.ts";
import { variableDeclaration } from "./variables.ts";

export type ElementPair = Annotation["elements"][number];

/** It spans its braces. */
export interface ClassBody extends Span {
  readonly members: List<Member>;
}

/** What stands between a class's name and its body. */
export interface ClassClauses {
  readonly typeParameters?: List<TypeParameter>;
  readonly components?: List<Variable>;
  readonly superclass?: ClassTypeNode;
  readonly interfaces?: List<ClassTypeNode>;
  readonly permits?: List<ClassTypeNode>;
}

/** What follows a method's name. */
export type MethodRest = Pick<MethodDeclaration, "parameters" | "dimensions" | "throws" | "body" | "defaultValue">;

export class DeclarationBuilder {
  private readonly at: Cursor;

  constructor(at: Cursor) {
    this.at = at;
  }

  classBody(members: List<Member>): ClassBody {
    return { start: this.at.start, end: this.at.end, members };
  }

  namedClass(head: Modifiers, keyword: Lexeme, name: Lexeme, clauses: ClassClauses, body: ClassBody): ClassDeclaration {
    const form = keyword.text === "@" ? "annotation" : (keyword.text as ClassForm);
    if (form !== "record") refuseCompactConstructors(body);
    return {
      kind: "class",
      start: head.start,
      end: body.end,
      name: name.text,
      nameStart: name.start,
      nameEnd: name.end,
      flags: head.flags,
      annotations: head.annotations,
      form,
      implicit: false,
      typeParameters: clauses.typeParameters ?? NONE,
      superclass: clauses.superclass,
      interfaces: clauses.interfaces ?? NONE,
      permits: clauses.permits ?? NONE,
      components: clauses.components ?? NONE,
      members: body.members,
      bodyStart: body.start,
    };
  }

  enumConstant(
    annotations: List<Annotation> | undefined,
    name: Lexeme,
    values: List<Expression> | undefined,
    body: ClassBody | undefined,
  ): EnumConstant {
    return {
      kind: "enumConstant",
      start: this.at.start,
      end: this.at.end,
      name: name.text,
      nameStart: name.start,
      nameEnd: name.end,
      annotations: annotations ?? NONE,
      arguments: values ?? NONE,
      body: body && undeclaredClass(body),
    };
  }

  initializer(head: Modifiers, body: Block): Member {
    head.allowOnly(Flag.Static);
    if (head.annotations.length > 0) throw new ParseFailure(head.annotations[0], "an initializer takes no annotation");
    return { kind: "initializer", start: head.start, end: body.end, static: head.flags !== 0, body };
  }

  method(
    head: Modifiers,
    typeParameters: List<TypeParameter> | undefined,
    result: TypeNode | undefined,
    name: Lexeme,
    rest: MethodRest,
    owner: string,
  ): Member {
    const isConstructor = result === undefined && name.text === owner;
    if (result === undefined && !isConstructor) this.at.lacksTypes = true;
    return this.callable(isConstructor ? "constructor" : "method", head, typeParameters ?? NONE, result, name, rest);
  }

  compactConstructor(head: Modifiers, type: TypeNode | undefined, name: Lexeme, body: Block, owner: string): Member {
    if (type !== undefined || name.text !== owner) throw missingParameters(name.text, name);
    const rest = { parameters: NONE, dimensions: 0, throws: NONE, body, defaultValue: undefined };
    return this.callable("compactConstructor", head, NONE, undefined, name, rest);
  }

  fields(head: Modifiers, typeParameters: List<TypeParameter> | undefined, variables: List<Variable>): Member {
    if (typeParameters !== undefined) throw new ParseFailure(typeParameters[0], "a field takes no type parameters");
    return variableDeclaration(head, this.at.end, variables);
  }

  annotation(type: ClassTypeNode, elements: List<ElementPair>): Annotation {
    return { kind: "annotation", start: this.at.start, end: this.at.end, type, elements };
  }

  elementArray(values: List<ElementValue>): ElementValue {
    return { kind: "elementArray", start: this.at.start, end: this.at.end, values };
  }

  private callable(
    form: MethodDeclaration["form"],
    head: Modifiers,
    typeParameters: List<TypeParameter>,
    result: TypeNode | undefined,
    name: Lexeme,
    rest: MethodRest,
  ): MethodDeclaration {
    return {
      kind: "method",
      start: head.start,
      end: this.at.end,
      name: name.text,
      nameStart: name.start,
      nameEnd: name.end,
      flags: head.flags,
      annotations: head.annotations,
      form,
      typeParameters,
      result,
      dimensions: rest.dimensions,
      parameters: rest.parameters,
      throws: rest.throws,
      hasBody: rest.body !== undefined,
      body: rest.body,
      defaultValue: rest.defaultValue,
    };
  }
}

/** An anonymous class, or with a name the implicit class of a compact source file, which is final (JLS §8.1.8). */
export function undeclaredClass({ start, end, members }: ClassBody, implicitName?: string): ClassDeclaration {
  return {
    kind: "class",
    start,
    end,
    name: implicitName ?? "",
    nameStart: start,
    nameEnd: start,
    flags: implicitName === undefined ? 0 : Flag.Final,
    annotations: NONE,
    form: "class",
    implicit: implicitName !== undefined,
    typeParameters: NONE,
    superclass: undefined,
    interfaces: NONE,
    permits: NONE,
    components: NONE,
    members,
    bodyStart: start,
  };
}

function refuseCompactConstructors({ members }: ClassBody): void {
  for (const member of members) {
    if (member.kind !== "method" || member.form !== "compactConstructor") continue;
    throw missingParameters(member.name, { start: member.nameStart, end: member.nameEnd });
  }
}

function missingParameters(name: string, span: Span): ParseFailure {
  return new ParseFailure(span, `expected '(' after '${name}', or 'class' before it`);
}
