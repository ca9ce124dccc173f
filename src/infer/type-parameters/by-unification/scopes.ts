// Divides the program into the pieces of code whose placeholders are unified together.
//
//     class Tree { Node root;   static class Node { … }   static List sorted(List all) { … } }
//
// `Tree` and its `Node` are one scope, as they will share a type variable. The static method is another.

import type { MethodDeclaration } from "../../../syntax/tree.ts";
import { isStatic } from "../../../types/predicates.ts";
import { supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol } from "../../../types/type.ts";
import type { Entry } from "../../generate/entry.ts";
import type { Site } from "../../model/site.ts";
import { isStaticCode } from "../../model/static-code.ts";

/** A static method, or the instance code of a class and of the classes in it, which mostly share its variables. */
export class PlanningScope {
  readonly entries: Entry[] = [];
  /** The outer ones first. */
  readonly classes: ClassSymbol[] = [];
  readonly method: MethodDeclaration | undefined;

  constructor(method?: MethodDeclaration) {
    this.method = method;
  }

  has({ unit, span }: Site): boolean {
    return this.entries.some(({ body }) => {
      const { node } = body;
      if (body.unit !== unit) return false;
      if (node.kind === "class") return node.start <= span.start && span.end <= node.bodyStart;
      return (node.kind === "variable" ? (node.type ?? node) : node).start <= span.start && span.end <= node.end;
    });
  }
}

export class Scopes {
  readonly ofClass = new Map<ClassSymbol, PlanningScope>();
  readonly ofMethod = new Map<MethodDeclaration, PlanningScope>();

  /** The inner classes that are `apart` get a scope, and so type parameters, of their own. */
  constructor(
    entries: readonly Entry[],
    classes: ReadonlySet<ClassSymbol>,
    apart: ReadonlySet<ClassSymbol> = new Set(),
  ) {
    for (const entry of entries) {
      const { node, owner } = entry.body;
      const isInside = classes.has(owner) || (owner.isInner && this.ofClass.has(owner.enclosing!));
      if (!isInside) continue;
      let scope = this.ofClass.get(owner);
      if (scope === undefined) {
        const isShared =
          owner.enclosing !== undefined && !apart.has(owner) && (owner.isInner || holdsValues(owner.enclosing));
        scope = (isShared ? this.ofClass.get(owner.enclosing!) : undefined) ?? new PlanningScope();
        scope.classes.push(owner);
        this.ofClass.set(owner, scope);
      }
      if (!isStaticCode(entry.body)) scope.entries.push(entry);
      else if (node.kind === "method" && node.typeParameters.length === 0) {
        this.ofMethod.set(node, (scope = new PlanningScope(node)));
        scope.entries.push(entry);
      }
    }
  }
}

/** Whether a class keeps references. One that keeps none is only a namespace, and shares no variable with its static classes. */
function holdsValues(symbol: ClassSymbol): boolean {
  const supertypes = [...supertypesOf(symbol).keys()];
  const hasState = ({ fields }: ClassSymbol): boolean =>
    [...fields.values()].some((field) => !isStatic(field) && field.type.kind !== "primitive");
  return symbol.form === "interface" || supertypes.some((each) => each.typeParameters.length > 0 || hasState(each));
}
