// The elements of an annotation interface, and the values that an annotation gives them (JLS §9.6.1, §9.7.1).

import { isPassedOn } from "../../symbols/lombok/annotations.ts";
import type { Annotation, ElementValue, Expression, MethodDeclaration } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isAssignable } from "../../types/conversion.ts";
import { isClassNamed, isString, isUnknown } from "../../types/predicates.ts";
import type { Constant, MethodSymbol, Type } from "../../types/type.ts";
import { nameSpan } from "../environment.ts";
import { quote, type RuleContext } from "./context.ts";

export function checkAnnotation(context: RuleContext, node: Annotation): void {
  const type = context.typeOf(node.type);
  if (type.kind !== "class") return;
  if (type.symbol.form !== "annotation") {
    return context.report(node.type, "annotation-value", `${quote(type)} is not an annotation interface`);
  }
  for (const { name, value } of node.elements) {
    if (isPassedOn(type.symbol, name)) continue;
    const element = type.symbol.methods.get(name)?.[0];
    if (element) checkValue(context, value, element.result);
    else context.report(value, "annotation-value", `${quote(type)} has no element \`${name}\``);
  }
}

export function checkElement(context: RuleContext, node: MethodDeclaration, { result }: MethodSymbol): void {
  const type = result.kind === "array" ? result.element : result;
  const isAllowed =
    needsConstant(type) ||
    isUnknown(type) ||
    isClassNamed(type, "java.lang.Class") ||
    (type.kind === "class" && (type.symbol.form === "enum" || type.symbol.form === "annotation"));
  if (!isAllowed) {
    context.report(
      node.result ?? nameSpan(node),
      "annotation-value",
      `an annotation's element cannot have the type ${quote(result)}`,
      {
        help: "Use a primitive, `String`, `Class`, an enum, an annotation, or an array of one of those.",
      },
    );
  } else if (node.defaultValue) checkValue(context, node.defaultValue, result);
}

function needsConstant(type: Type): boolean {
  return type.kind === "primitive" || isString(type);
}

function checkValue(context: RuleContext, value: ElementValue, wanted: Type): void {
  if (isUnknown(wanted)) return;
  const fail = (problem: string): void => context.report(value, "annotation-value", `this element needs ${problem}`);
  if (value.kind === "elementArray") {
    if (wanted.kind !== "array") return fail(`one ${quote(wanted)}, not an array`);
    return value.values.forEach((each) => checkValue(context, each, wanted.element));
  }
  if (wanted.kind === "array") return checkValue(context, value, wanted.element);
  const type = context.typeOf(value.kind === "annotation" ? value.type : value);
  const constant = value.kind === "annotation" ? undefined : constantOf(context, value);
  if (!isAssignable(context.program.types, type, wanted, constant)) return fail(`${quote(wanted)}, not ${quote(type)}`);
  if (value.kind !== "annotation" && needsConstant(wanted) && constant === undefined && isResolved(context, value)) {
    fail(`a constant ${quote(wanted)}: a literal, or a final variable of a primitive type or \`String\``);
  }
}

function constantOf(context: RuleContext, value: Expression): Constant | undefined {
  return value.kind === "literal" ? (value.value ?? undefined) : context.facts.constants.get(value);
}

/** Whether all its parts are known, down to the initializers of the constants that it names. */
function isResolved(context: RuleContext, value: Expression): boolean {
  let resolved = true;
  walk(value, (node) => {
    if (node.kind !== "name" && node.kind !== "select") return true;
    const variable = context.facts.variables.get(node);
    const initializer = variable?.origin?.node.kind === "variable" ? variable.origin.node.initializer : undefined;
    const mayBeConstant = variable !== undefined && needsConstant(variable.type) && initializer !== undefined;
    if (isUnknown(context.typeOf(node)) || (mayBeConstant && initializer.kind !== "literal")) resolved = false;
    return false;
  });
  return resolved;
}
