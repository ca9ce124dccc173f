// Follows null into arrays and collections, where it is plainly put in: `names.add(null)`, `cells[i] = null`.

import type { Call, Expression } from "../../syntax/tree.ts";
import { isNullLiteral, skipParentheses } from "../../syntax/walk.ts";
import { asSuper } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";
import { ARRAY_ELEMENTS } from "../graph.ts";
import { behaviorOf } from "../library.ts";
import type { Site, Slot, Value } from "../model.ts";
import type { Frame } from "./frame.ts";

/** The declaration whose value an expression is. */
export function holderOf(expression: Expression, frame: Frame): Site | undefined {
  const node = skipParentheses(expression);
  if (node.kind === "call") {
    const method = frame.facts.invocations.get(node)?.method;
    return method && frame.graph.result(method)?.site;
  }
  const variable = node.kind === "name" || node.kind === "select" ? frame.facts.variables.get(node) : undefined;
  if (variable?.owner !== undefined) return frame.graph.field(variable)?.site;
  if (variable?.origin?.node.kind !== "variable") return undefined;
  const { unit, node: declaration } = variable.origin;
  return frame.code.parameterSites.get(declaration) ?? { unit, declaration, member: undefined };
}

export function arrayElements(array: Expression, frame: Frame): Slot | undefined {
  const holder = holderOf(array, frame);
  return holder && frame.graph.elements(holder, ARRAY_ELEMENTS);
}

/** The elements of `container` that a type parameter of its supertype stands for, as the `E` of `Collection`. */
function elementsAs(container: Expression, supertype: ClassSymbol, index: number, frame: Frame): Slot | undefined {
  const type = frame.facts.types.get(container);
  const holder = type?.kind === "class" && type.arguments.length > 0 ? holderOf(container, frame) : undefined;
  if (holder === undefined || type?.kind !== "class") return undefined;
  const argument = asSuper(type.symbol.thisType, supertype)?.arguments[index];
  const own = type.symbol.typeParameters.findIndex((parameter) => parameter === argument);
  return own < 0 ? undefined : frame.graph.elements(holder, own);
}

/** The elements that a library's method takes or returns as `type`. */
export function elementsAt(
  { target }: Call,
  method: MethodSymbol,
  type: Type | undefined,
  frame: Frame,
): Slot | undefined {
  if (target === undefined || type?.kind !== "variable" || method.owner.origin !== undefined) return undefined;
  const index = method.owner.typeParameters.indexOf(type);
  return index < 0 ? undefined : elementsAs(target, method.owner, index, frame);
}

/** The elements that a for-each loop goes through. */
export function iteratedElements(iterable: Expression, frame: Frame): Slot | undefined {
  if (frame.facts.types.get(iterable)?.kind === "array") return arrayElements(iterable, frame);
  return elementsAs(iterable, frame.graph.program.findClass("java.lang.Iterable")!, 0, frame);
}

export function storeElement(value: Value, elements: () => Slot | undefined, at: Expression, frame: Frame): void {
  const literals = value.filter(({ kind }) => kind === "literal");
  if (literals.length > 0 && frame.setup.phase !== "tear-down") frame.flow(literals, elements(), at);
}

/** A declaration that is given an array or collection gets its elements too. */
export function copyElements(from: Expression, to: Site | undefined, frame: Frame): void {
  const node = skipParentheses(from);
  const type = frame.facts.types.get(node);
  if (to === undefined || (type?.kind === "class" && type.arguments.length === 0)) return;
  const { graph } = frame;
  const listed = listedIn(node, frame);
  if (listed !== undefined) {
    const literal = listed.items.find(isNullLiteral);
    if (literal)
      frame.flow(frame.code.origin(literal, "literal", "this is null"), graph.elements(to, listed.index), literal);
    return;
  }
  if (type?.kind === "array") {
    const source = arrayElements(node, frame);
    if (source) frame.flow(source.value, graph.elements(to, ARRAY_ELEMENTS), from);
  } else if (type?.kind === "class") {
    const target = declaredType(to, frame);
    if (target?.kind !== "class") return;
    target.arguments.forEach((_, i) => {
      const source = elementsAs(node, target.symbol, i, frame);
      if (source) frame.flow(source.value, graph.elements(to, i), from);
    });
  }
}

function declaredType({ declaration, member }: Site, frame: Frame): Type | undefined {
  if (member !== undefined && !("isConstructor" in member)) return member.type;
  return declaration.kind === "method" ? member?.result : frame.facts.variables.get(declaration)?.type;
}

/** The items of `{a, b}`, `new T[] {a, b}` and `Arrays.asList(a, b)`. */
function listedIn(node: Expression, frame: Frame): { items: readonly Expression[]; index: number } | undefined {
  const initializer = node.kind === "newArray" ? node.initializer : node;
  if (initializer?.kind === "arrayInitializer") return { items: initializer.elements, index: ARRAY_ELEMENTS };
  if (node.kind !== "call") return undefined;
  const invocation = frame.facts.invocations.get(node);
  return invocation?.method && invocation.spreads && behaviorOf(invocation.method) === "lists-arguments"
    ? { items: node.arguments, index: 0 }
    : undefined;
}
