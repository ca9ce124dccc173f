// The scope of type names at any offset of a file, found by walking down the tree.

import type { Span } from "../source/source-file.ts";
import type { ClassDeclaration, CompilationUnit, Node, Statement } from "../syntax/tree.ts";
import { forEachChild } from "../syntax/walk.ts";
import { UNKNOWN } from "../types/construct.ts";
import type { Program } from "./program.ts";
import { resolveType } from "./resolve-type.ts";
import type { TypeScope } from "./scope.ts";
import type { SourceClass } from "./source-class.ts";

/** A declaration's first offset lies within it, so that a type written there sees its type parameters. */
export function typeScopeAt(program: Program, unit: CompilationUnit, offset: number): TypeScope {
  const top = unit.classes.find((declaration) => declaration.implicit || covers(declaration, offset));
  return top === undefined ? program.scopeOf(unit) : inClass(program.classIn(unit, top), offset);
}

function covers(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}

function inClass(symbol: SourceClass, offset: number): TypeScope {
  const { node } = symbol.origin;
  const { bodyScope, members, program } = symbol;
  const member = node.members.find((candidate) => covers(candidate, offset));
  switch (member?.kind) {
    case undefined: {
      // The components of a record see its members.
      const inComponent = node.components.some((component) => covers(component, offset));
      return offset > node.bodyStart || inComponent || node.implicit ? bodyScope : symbol.headerScope;
    }
    case "class":
      return inClass(program.declareClass(member, bodyScope, "member"), offset);
    case "method":
      return inCode(member, members.methodByNode.get(member)!.scope, offset);
    case "variables":
      return inCode(member, members.fieldByNode.get(member.variables[0])!.scope, offset);
    case "initializer":
      return inCode(member, member.static ? bodyScope.inStaticCode() : bodyScope, offset);
    case "enumConstant":
      return inCode(member, bodyScope.inStaticCode(), offset);
  }
}

function inCode(start: Node, outer: TypeScope, offset: number): TypeScope {
  let scope = outer;
  for (let node: Node | undefined = start; node !== undefined; node = childAt(node, offset)) {
    if (node.kind === "class") return inClass(scope.program.declareClass(node, scope, "local"), offset);
    if (node.kind === "block") scope = afterLocalClasses(node.statements, scope, offset);
    if (node.kind === "case") scope = afterLocalClasses(node.body, scope, offset);
    if ((node.kind === "new" || node.kind === "enumConstant") && node.body && covers(node.body, offset)) {
      const symbol = scope.program.declareClass(node.body, scope, "anonymous");
      if (!symbol.hasBase) {
        if (node.kind === "enumConstant") symbol.setBase(scope.enclosingClass!.thisType);
        else symbol.setBase(node.outer === undefined ? resolveType(node.type, scope) : UNKNOWN);
      }
      return inClass(symbol, offset);
    }
  }
  return scope;
}

function childAt(node: Node, offset: number): Node | undefined {
  let found: Node | undefined;
  forEachChild(node, (child) => {
    if (covers(child, offset)) found ??= child;
  });
  return found;
}

function afterLocalClasses(statements: readonly Statement[], outer: TypeScope, offset: number): TypeScope {
  const isDeclared = (statement: Statement): statement is ClassDeclaration =>
    statement.kind === "class" && statement.end <= offset;
  return statements
    .filter(isDeclared)
    .reduce((scope, node) => scope.withLocalClass(scope.program.declareClass(node, scope, "local")), outer);
}
