// Helpers for the tests of src/syntax.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { positionAt, type SourceFile } from "../../src/source/source-file.ts";
import { parse } from "../../src/syntax/parse.ts";
import type { CompilationUnit, Expression, Member, Node, Statement } from "../../src/syntax/tree.ts";
import { forEachChild } from "../../src/syntax/walk.ts";

const FOLDER = join(import.meta.dirname, "fixtures");

export const FIXTURES: readonly SourceFile[] = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .filter((path) => /\.java?$/.test(path))
  .sort()
  .map((path) => ({ path, text: readFileSync(join(FOLDER, path), "utf8") }));

export function fileOf(text: string): SourceFile {
  return { path: "A.java", text };
}

/** Each diagnostic as `line:column message`. */
export function messagesOf(text: string): string[] {
  return parse(fileOf(text)).diagnostics.map(({ place, message }) => {
    const { line, column } = positionAt(place.file, place.start);
    return `${line}:${column} ${message}`;
  });
}

export function unitOf(text: string): CompilationUnit {
  const { unit } = parse(fileOf(text));
  if (unit === undefined) throw new Error(messagesOf(text).join("\n"));
  return unit;
}

export function membersOf(text: string): readonly Member[] {
  return unitOf(`class A { ${text} }`).classes[0].members;
}

export function statementsOf(text: string): readonly Statement[] {
  const [initializer] = membersOf(`{ ${text} }`);
  if (initializer.kind !== "initializer") throw new Error("not an initializer");
  return initializer.body.statements;
}

export function expressionOf(text: string): Expression {
  const [statement] = statementsOf(`return ${text};`);
  if (statement.kind !== "return" || statement.value === undefined) throw new Error("not an expression");
  return statement.value;
}

/** A node as `(kind name children…)`, with names, literals and plain types bare. */
export function shape(node: Node): string {
  const children: string[] = [];
  forEachChild(node, (child) => children.push(shape(child)));
  if (node.kind === "literal") return String(node.value);
  if (node.kind === "binary")
    return `(${children.flatMap((child, i) => [node.operators[i - 1] ?? [], child].flat()).join(" ")})`;
  const name = "name" in node && node.name !== "" ? [node.name] : [];
  const isBare = node.kind === "name" || node.kind === "primitiveType" || node.kind === "classType";
  return isBare && children.length === 0 ? name[0] : `(${[node.kind, ...name, ...children].join(" ")})`;
}

/** Throws unless every node is not empty, lies within its parent and follows its elder sibling. */
export function checkSpans(node: Node): void {
  let reached = node.start;
  forEachChild(node, (child) => {
    // Annotations may stand on both sides of a method's type parameters.
    const floor = node.kind === "method" && child.kind === "typeParameter" ? node.start : reached;
    if (child.start < floor || child.end <= child.start || child.end > node.end) {
      throw new Error(
        `${child.kind} ${child.start}-${child.end} is misplaced in ${node.kind} ${node.start}-${node.end}`,
      );
    }
    reached = child.end;
    checkSpans(child);
  });
}
