// Builds the nodes of types.

import { ParseFailure } from "../failure.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import type {
  Annotation,
  ClassTypeNode,
  CompoundTypeNode,
  Expression,
  PrimitiveTypeNode,
  Select,
  TypeNode,
  TypeParameter,
} from "../tree.ts";
import type { Cursor } from "./cursor.ts";
import { NONE, type List } from "../../util/lists.ts";

export interface BracketPair {
  readonly annotations: List<Annotation>;
  readonly end: number;
}

export class TypeBuilder {
  private readonly at: Cursor;

  constructor(at: Cursor) {
    this.at = at;
  }

  primitive(annotations: List<Annotation>, keyword: Lexeme): TypeNode {
    const start = annotations.length > 0 ? annotations[0].start : keyword.start;
    const name = keyword.text as PrimitiveTypeNode["name"];
    return { kind: "primitiveType", start, end: keyword.end, name, annotations };
  }

  segment(
    qualifier: ClassTypeNode | undefined,
    annotations: List<Annotation>,
    name: Lexeme,
    typeArguments: List<TypeNode> | undefined,
  ): ClassTypeNode {
    return {
      kind: "classType",
      start: qualifier?.start ?? (annotations.length > 0 ? annotations[0].start : name.start),
      end: this.at.end,
      name: name.text,
      nameStart: name.start,
      nameEnd: name.end,
      qualifier,
      arguments: typeArguments,
      annotations,
    };
  }

  /** Each pair of brackets wraps those to its left, so that spans nest. */
  array(element: TypeNode, pairs: List<BracketPair>): TypeNode {
    let type = this.notVoid(element);
    for (const { end, annotations } of pairs) {
      type = { kind: "arrayType", start: element.start, end, element: type, annotations };
    }
    return type;
  }

  wildcard(annotations: List<Annotation>, keyword: Lexeme | undefined, bound: TypeNode | undefined): TypeNode {
    const variance = keyword === undefined ? "any" : (keyword.text as "extends" | "super");
    return { kind: "wildcardType", start: this.at.start, end: this.at.end, variance, bound, annotations };
  }

  /** A single type stands for itself. */
  compound(kind: CompoundTypeNode["kind"], types: List<TypeNode>): TypeNode {
    if (types.length === 1) return this.notVoid(types[0]);
    return { kind, start: types[0].start, end: types[types.length - 1].end, types };
  }

  parameter(name: Lexeme, bounds: List<ClassTypeNode>): TypeParameter {
    const { start, end } = this.at;
    return { kind: "typeParameter", start, end, name: name.text, nameStart: name.start, nameEnd: name.end, bounds };
  }

  notVoid(type: TypeNode): TypeNode {
    if (type.kind !== "primitiveType" || type.name !== "void") return type;
    throw new ParseFailure(type, "'void' can only be the result of a method");
  }

  /** Reads as a type what was parsed as an expression, before `.class`, `.this` or `.super`. */
  fromName(expression: Expression): ClassTypeNode {
    const selects: Select[] = [];
    let first = expression;
    for (; first.kind === "select"; first = first.target) selects.push(first);
    if (first.kind !== "name") throw new ParseFailure(expression, "expected the name of a class here");
    let type = plainSegment(undefined, first.name, first.start, first.end);
    for (const { name, nameStart, nameEnd } of selects.reverse()) type = plainSegment(type, name, nameStart, nameEnd);
    return type;
  }
}

function plainSegment(
  qualifier: ClassTypeNode | undefined,
  name: string,
  nameStart: number,
  end: number,
): ClassTypeNode {
  const start = qualifier?.start ?? nameStart;
  return {
    kind: "classType",
    start,
    end,
    name,
    nameStart,
    nameEnd: end,
    qualifier,
    arguments: undefined,
    annotations: NONE,
  };
}
