// The rules about a class as a whole, and about lists of supertypes and bounds (JLS §4.4, §8.1.2, §8.1.5, §9.8).

import type { Span } from "../../source/source-file.ts";
import { functionalMethod } from "../../symbols/functional.ts";
import type { ClassDeclaration, TypeNode, TypeParameter } from "../../syntax/tree.ts";
import { describeClass } from "../../types/describe.ts";
import { hasUnknown, isClassNamed, isInterfaceType, isParameterized, isUnknown } from "../../types/predicates.ts";
import { isSameType } from "../../types/subtyping.ts";
import { asSuper, isIncomplete, isSubclass, supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, ClassType, Type } from "../../types/type.ts";
import { nameSpan } from "../environment.ts";
import { quote, type RuleContext } from "./context.ts";
import { checkImplemented, checkInheritedMethods, checkMeetingMethods } from "./inheritance.ts";
import { checkRecord } from "./records.ts";
import { isAbstract, isSettled } from "./signatures.ts";
import { checkNoWildcards } from "./written-types.ts";

/** `span` names the class in messages: its name, or the type after the `new` of an anonymous class. */
export function checkClass(context: RuleContext, node: ClassDeclaration, span: Span = nameSpan(node)): void {
  const symbol = context.program.classOf(node);
  if (symbol === undefined) return;
  checkTypeParameters(context, node.typeParameters);
  const before = context.diagnostics.length;
  const supertypes = node.superclass ? [node.superclass, ...node.interfaces] : node.interfaces;
  for (const supertype of supertypes) checkNoWildcards(context, supertype, "a supertype");
  checkInheritedOnce(context, supertypes, node.superclass ? undefined : symbol.superclass);
  if (isParameterized(symbol.thisType) && isSubclass(symbol, symbol.types.named("java.lang.Throwable").symbol)) {
    const subject = symbol.typeParameters.length > 0 ? "a generic class" : "an inner class of a generic class";
    context.report(node.superclass ?? span, "generic-throwable", `${subject} cannot extend \`Throwable\``, {
      help: symbol.typeParameters.length > 0 ? "Remove its type parameters." : "Make it a static member class.",
    });
  }
  if (node.form === "record") checkRecord(context, node, symbol);
  if (symbol.incomplete || context.diagnostics.length > before) return;
  checkInheritedMethods(context, symbol, span);
  if (context.diagnostics.length === before) checkImplemented(context, symbol, span);
  checkFunctional(context, node, symbol);
}

/** No type may be a subtype of two parameterizations of one class, or of one and the raw type. */
function checkInheritedOnce(context: RuleContext, nodes: readonly TypeNode[], implicit?: ClassType): boolean {
  const earlier: Type[] = implicit ? [implicit] : [];
  for (const node of nodes) {
    const type = context.typeOf(node);
    if (type.kind !== "class") continue;
    if (type !== implicit && !hasUnknown(type) && earlier.includes(type)) {
      context.report(node, "inherited-twice", `${quote(type)} is repeated`, { help: "Remove it." });
      return false;
    }
    for (const ancestor of earlier.length === 0 ? [] : supertypesOf(type.symbol).keys()) {
      if (ancestor.typeParameters.length === 0) continue;
      const here = asSuper(type, ancestor);
      const there = earlier.map((other) => asSuper(other, ancestor)).find((found) => found !== undefined);
      if (here === undefined || there === undefined || isSameType(here, there)) continue;
      const message = `\`${ancestor.name}\` is inherited both as ${quote(there)} and as ${quote(here)}`;
      context.report(node, "inherited-twice", message, { help: "Give both the same type arguments." });
      return false;
    }
    earlier.push(type);
  }
  return true;
}

export function checkTypeParameters(context: RuleContext, parameters: readonly TypeParameter[]): void {
  for (const { name, bounds } of parameters) {
    if (bounds.length < 2) continue;
    const first = context.typeOf(bounds[0]);
    if (first.kind !== "variable") checkIntersection(context, bounds);
    else {
      context.report(bounds[1], "illegal-bound", `no bound may follow the type parameter ${quote(first)}`, {
        help: `Bound \`${name}\` by ${quote(first)} alone, or by classes and interfaces alone.`,
      });
    }
  }
}

/** The bounds of a type parameter, or the parts of a cast's type. */
export function checkIntersection(context: RuleContext, nodes: readonly TypeNode[]): void {
  const types = nodes.map((node) => context.typeOf(node));
  const misfit = types.findIndex((type, index) => index > 0 && !isUnknown(type) && !isInterfaceType(type));
  if (misfit >= 0) {
    const message = `${quote(types[misfit])} is not an interface, so it cannot follow \`&\``;
    return context.report(nodes[misfit], "illegal-bound", message, { help: "Only the first bound may be a class." });
  }
  const parts = types.filter((type) => type.kind === "class");
  if (!checkInheritedOnce(context, nodes) || parts.length < types.length || parts.some(isIncomplete)) return;
  checkMeetingMethods(context, parts, { start: nodes[0].start, end: nodes[nodes.length - 1].end });
}

function checkFunctional(context: RuleContext, node: ClassDeclaration, symbol: ClassSymbol): void {
  const mark = node.annotations.find(({ type }) => isClassNamed(context.typeOf(type), "java.lang.FunctionalInterface"));
  if (mark === undefined || functionalMethod(symbol) !== undefined) return;
  const methods = [...supertypesOf(symbol).keys()].flatMap((ancestor) => [...ancestor.methods.values()].flat());
  if (!methods.filter(isAbstract).every(isSettled)) return;
  context.report(
    mark,
    "not-functional",
    `\`${describeClass(symbol)}\` is not an interface with exactly one abstract method`,
    {
      help: "Make its abstract methods override one another, or remove `@FunctionalInterface`.",
    },
  );
}
