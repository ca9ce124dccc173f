// Finds the generic classes that give `this` to code which need not keep its type arguments:
//
//   class Cell<T> { void register() { Registry.last = this; } }   // `((Cell) Registry.last).put(7)` fills any cell

import type { ClassDeclaration, Node, TypeNode } from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";

const answers = new WeakMap<ClassDeclaration, boolean>();

/** It goes by the text alone, so a use counts unless it plainly keeps the arguments or only looks at the object. */
export function handsItselfOut(declaration: ClassDeclaration): boolean {
  let answer = answers.get(declaration);
  if (answer === undefined) answers.set(declaration, (answer = search(declaration)));
  return answer;
}

function search(declaration: ClassDeclaration): boolean {
  let found = false;
  /** `result` is the written type that a `return` gives its value to, and `owner` the innermost class. */
  const visit = (node: Node, result: TypeNode | undefined, owner: ClassDeclaration): void =>
    forEachChild(node, (child) => {
      if (child.kind === "this") {
        const isOwn = child.qualifier === undefined ? owner === declaration : child.qualifier.name === declaration.name;
        found ||= isOwn && !isHarmless(child, node, result);
      } else if (child.kind === "call" && child.name === "clone" && child.target?.kind === "super") {
        // Each call of a `clone()` counts by itself.
        const isInClone = owner.members.some(
          (each) => each.kind === "method" && each.name === "clone" && each.start < child.start && child.end < each.end,
        );
        found ||= owner === declaration && !isInClone && !isHarmless(child, node, result);
      } else if (child.kind === "method") visit(child, child.result, owner);
      else visit(child, child.kind === "lambda" ? undefined : result, child.kind === "class" ? child : owner);
    });
  visit(declaration, undefined, declaration);
  return found;
}

function isHarmless(self: Node, parent: Node, result: TypeNode | undefined): boolean {
  switch (parent.kind) {
    case "select":
    case "methodReference":
    case "binary":
    case "synchronized":
    case "forEach":
      return true;
    case "instanceOf":
      return parent.test.kind !== "typePattern" && parent.test.kind !== "recordPattern";
    case "call":
      return parent.target === self;
    case "new":
      return parent.outer === self || hasArguments(parent.type);
    case "variable":
    case "cast":
      return hasArguments(parent.type);
    case "return":
      return hasArguments(result);
    default:
      return false;
  }
}

function hasArguments(type: TypeNode | undefined): boolean {
  return type?.kind === "classType" && type.arguments?.every(({ kind }) => kind !== "wildcardType") === true;
}
