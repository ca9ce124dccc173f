// The rules that a changed type can break beyond the typing of expressions, as a pass over the facts of a checked body.
// Invariant: what is `unknown`, and a class that is `incomplete`, cause no error.

import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Program } from "../../symbols/program.ts";
import type { ClassDeclaration, MethodDeclaration, Node, Variable } from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { nameSpan } from "../environment.ts";
import type { Body, Facts } from "../facts.ts";
import { checkAnnotation, checkElement } from "./annotations.ts";
import { checkClass, checkIntersection, checkTypeParameters } from "./classes.ts";
import { RuleContext } from "./context.ts";
import { checkCreation } from "./creation.ts";
import { checkExceptions } from "./exceptions.ts";
import { checkSwitch } from "./exhaustiveness.ts";
import { checkImplicitCasts } from "./implicit-casts.ts";
import { checkMethod } from "./overriding.ts";
import { checkConstantLoops, checkReturns } from "./reachability.ts";
import { checkArrayCreation, checkClassLiteral, checkInstanceOf } from "./reification.ts";
import { checkClassType } from "./written-types.ts";

export function checkRules(program: Program, body: Body, facts: Facts): Diagnostic[] {
  const context = new RuleContext(program, body.unit, facts);
  let { owner } = body;
  const visit = (node: Node): void => {
    if (node.kind === "name" || node.kind === "literal") return;
    checkNode(context, node);
    checkImplicitCasts(context, node, owner);
    const outer = owner;
    if (node.kind === "class") owner = program.classOf(node) ?? outer;
    forEachChild(node, visit);
    owner = outer;
  };
  const { node } = body;
  if (node.kind === "class") {
    checkNode(context, node);
    headerOf(node).forEach(visit);
  } else {
    if (node.kind === "variable") sharedHeadOf(context, body.owner, node).forEach(visit);
    visit(node);
  }
  checkExceptions(context, body);
  return context.diagnostics;
}

function headerOf({ annotations, typeParameters, components, superclass, interfaces }: ClassDeclaration): Node[] {
  return [...annotations, ...typeParameters, ...components, ...(superclass ? [superclass] : []), ...interfaces];
}

/** The annotations and the type that joint declarators share are checked with the first of them. */
function sharedHeadOf({ program }: RuleContext, owner: ClassSymbol, field: Variable): Node[] {
  const members = owner.origin && program.classOf(owner.origin.node)?.members;
  if (members?.fieldByNode.get(field)?.sharesType) return [];
  return field.type ? [...field.annotations, field.type] : [...field.annotations];
}

function checkNode(context: RuleContext, node: Node): void {
  switch (node.kind) {
    case "classType":
      return checkClassType(context, node);
    case "intersectionType":
      return checkIntersection(context, node.types);
    case "annotation":
      return checkAnnotation(context, node);
    case "class":
      // An anonymous class has its turn with what creates it.
      return node.name === "" ? undefined : checkClass(context, node);
    case "method":
      return checkMethodDeclaration(context, node);
    case "enumConstant":
      return node.body && checkClass(context, node.body, nameSpan(node));
    case "new":
      checkCreation(context, node);
      return node.body && checkClass(context, node.body, node.type);
    case "variable":
      if (node.initializer?.kind !== "arrayInitializer") return;
      return checkArrayCreation(context, node.initializer, context.typeOf(node.initializer));
    case "newArray":
      return checkArrayCreation(context, { start: node.start, end: node.element.end }, context.typeOf(node));
    case "methodReference":
      return node.name === "new" ? checkArrayCreation(context, node, context.typeOf(node.target)) : undefined;
    case "block":
      return checkConstantLoops(context, node.statements);
    case "classLiteral":
      return checkClassLiteral(context, node);
    case "instanceOf":
      return checkInstanceOf(context, node);
    case "switch":
    case "switchExpression":
      return checkSwitch(context, node);
    default:
      return;
  }
}

function checkMethodDeclaration(context: RuleContext, node: MethodDeclaration): void {
  const method = context.program.methodOf(node);
  if (method === undefined) return;
  checkTypeParameters(context, node.typeParameters);
  checkMethod(context, node, method);
  if (method.owner.form === "annotation") checkElement(context, node, method);
  checkReturns(context, node, method.result);
}
