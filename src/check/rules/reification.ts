// The places that need their whole type at run time: new arrays, `instanceof`, patterns and class literals (JLS §4.7).

import type { Span } from "../../source/source-file.ts";
import type { ClassLiteral, InstanceOf, Pattern } from "../../syntax/tree.ts";
import { ANY_WILDCARD, classType, UNKNOWN } from "../../types/construct.ts";
import { isCastable } from "../../types/casting.ts";
import { erasure } from "../../types/erasure.ts";
import { componentsOf, hasUnknown, isReifiable, upperBound } from "../../types/predicates.ts";
import { mentionsAny } from "../../types/substitute.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { asSuper, isIncomplete } from "../../types/supertypes.ts";
import type { ClassType, Type } from "../../types/type.ts";
import { quote, type RuleContext } from "./context.ts";

const GENERIC_INSTANCEOF_RELEASE = 16;
const UNCONDITIONAL_PATTERN_RELEASE = 21;

export function checkArrayCreation(context: RuleContext, span: Span, type: Type): void {
  if (type.kind !== "array" || isReifiable(type)) return;
  context.report(span, "generic-array", `an array of type ${quote(type)} cannot be created`, {
    notes: [{ message: "an array checks its elements at run time, when type arguments are erased" }],
    help: `Use a \`List\`, or create ${quote(erasure(type))} and cast it.`,
  });
}

export function checkClassLiteral(context: RuleContext, node: ClassLiteral): void {
  let type = context.typeOf(node.type);
  while (type.kind === "array") type = type.element;
  if (type.kind !== "variable") return;
  context.report(node, "not-reifiable", `the type parameter ${quote(type)} has no class literal`, {
    help: `Pass a \`Class<${type.name}>\` instead.`,
  });
}

export function checkInstanceOf(context: RuleContext, { operand, test }: InstanceOf): void {
  const from = context.typeOf(operand);
  if (test.kind !== "typePattern" && test.kind !== "recordPattern")
    return checkTest(context, test, from, context.typeOf(test));
  checkPattern(context, test, from);
  const type = typeOfPattern(context, test);
  if (test.kind !== "typePattern" || type === undefined || context.program.release >= UNCONDITIONAL_PATTERN_RELEASE)
    return;
  if (hasUnknown(from) || hasUnknown(type) || isIncomplete(from) || !isSubtype(from, type)) return;
  const message = `the value always has the type ${quote(type)}, and before Java 21 a pattern must be able to fail`;
  context.report(test, "language-level", message, { help: "Compare the value with `null` instead." });
}

/** Absent for `var` and `_`, which take the type of what they match. */
export function typeOfPattern(context: RuleContext, pattern: Pattern): Type | undefined {
  const node = pattern.kind === "recordPattern" ? pattern.type : pattern.variable.type;
  return node === undefined || node.kind === "varType" ? undefined : context.typeOf(node);
}

export function checkPattern(context: RuleContext, pattern: Pattern, from: Type): void {
  for (const part of pattern.kind === "recordPattern" ? pattern.components : []) {
    checkPattern(context, part, context.facts.matched.get(part) ?? UNKNOWN);
  }
  const type = typeOfPattern(context, pattern);
  // A record pattern without type arguments has them inferred from what it matches.
  if (type === undefined || (pattern.kind === "recordPattern" && pattern.type.arguments === undefined)) return;
  checkTest(context, pattern, from, type);
}

/** A test that can never succeed is the checker's to report. */
function checkTest(context: RuleContext, span: Span, from: Type, to: Type): void {
  if (isReifiable(to) || !isCastable(context.program.types, from, to)) return;
  if (context.program.release >= GENERIC_INSTANCEOF_RELEASE && isCheckedCast(from, to)) return;
  context.report(span, "not-reifiable", `the type ${quote(to)} cannot be tested for at run time`, {
    help: to.kind === "variable" ? "Pass a `Class` and call its `isInstance`." : "Write `?` for each type argument.",
  });
}

/** Whether a run-time test of the erasure proves the whole type (JLS §5.1.6.2). */
export function isCheckedCast(from: Type, to: Type): boolean {
  if (isReifiable(to) || isIncomplete(from) || isSubtype(from, to)) return true;
  return componentsOf(upperBound(from)).some((part) => {
    if (part.kind === "array" && to.kind === "array") return isCheckedCast(part.element, to.element);
    return part.kind === "class" && to.kind === "class" && isSubtype(impliedSubtype(part, to), to);
  });
}

/** The class of `sub`, with the arguments that follow from its being a `known`, and `?` for the rest. */
function impliedSubtype(known: ClassType, sub: ClassType): ClassType {
  const bindings = new Map<Type, Type>();
  const match = (declared: Type, actual: Type | undefined): void => {
    if (actual === undefined) return;
    if (declared.kind === "variable") bindings.set(declared, (actual.kind === "variable" && actual.captured) || actual);
    else if (declared.kind === "array" && actual.kind === "array") match(declared.element, actual.element);
    else if (declared.kind === "class" && actual.kind === "class" && declared.symbol === actual.symbol) {
      declared.arguments.forEach((argument, index) => match(argument, actual.arguments[index]));
      if (declared.outer) match(declared.outer, actual.outer);
    }
  };
  // javac leaves a type parameter as it is if the known type happens to mention it.
  const open = (parameter: Type): Type => (mentionsAny(known, [parameter]) ? parameter : ANY_WILDCARD);
  const fill = ({ symbol, outer }: ClassType): ClassType =>
    classType(
      symbol,
      symbol.typeParameters.map((parameter) => bindings.get(parameter) ?? open(parameter)),
      outer && fill(outer),
    );
  const declared = asSuper(sub.symbol.thisType, known.symbol);
  if (declared) match(declared, known);
  return fill(sub.symbol.thisType);
}
