// Constraints of one call: which method it is, and how its arguments flow into that method's parameters.

import type { Invocation } from "../../check/facts.ts";
import { conversionsIn, printsArgument, takesFormat } from "../../jdk/printing.ts";
import { isObjectsEquals, lookedUpArgument } from "../../jdk/typing.ts";
import type { Span } from "../../source/source-file.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import type { Expression, Node } from "../../syntax/tree.ts";
import { UNKNOWN } from "../../types/construct.ts";
import { needsUncheckedConversion } from "../../types/conversion.ts";
import { erasure } from "../../types/erasure.ts";
import { componentsOf, isParameterized, isStatic } from "../../types/predicates.ts";
import { mentions, mentionsAny, substitute } from "../../types/substitute.ts";
import type { ClassType, MethodSymbol, Type, TypeVariable } from "../../types/type.ts";
import { mayPass } from "../graph/use-constraints.ts";
import type { FlowManner } from "../model/constraint.ts";
import { isGenericClass } from "../model/head.ts";
import {
  captureOf,
  hasPlaceholders,
  isPlaceholder,
  isTypeArgument,
  isValue,
  newPlaceholder,
} from "../model/placeholder.ts";
import type { ConstraintGenerator } from "./generator.ts";
import { inventsResult, mannerOfPassing, noteHiddenFlows } from "./hidden-flows.ts";
import { type Bindings, bindingsOf, memberType, NO_BINDINGS, readable, withNewPlaceholders } from "./members.ts";
import { demandOverloads, fitsWrittenRival, mayApply, nearestRival } from "./overloads.ts";

export interface Argument {
  readonly span: Span;
  /** Absent for a lambda and the like, which has a type only once it has a target. */
  readonly type: Type | undefined;
  /** The checker's type. */
  readonly plain: Type;
  readonly node: Expression | undefined;
  readonly passTo: (parameter: Type, manner: FlowManner) => void;
}

export interface Use {
  readonly span: Node;
  readonly invocation: Invocation | undefined;
  /** Returns the receiver's type for a method of that class. */
  readonly receiver: (method: MethodSymbol) => Type;
  readonly typeArguments: readonly Type[];
  readonly arguments: readonly Argument[];
  /** Whether Java 7 and before would infer from the call's target too. */
  readonly assigned: boolean;
}

/** Returns the type of the call, if its method is known. */
export function invoke(c: ConstraintGenerator, use: Use): Type | undefined {
  const { span, invocation, arguments: args } = use;
  const rivals = (invocation?.candidates ?? []).filter((candidate) => mayApply(c, candidate, args));
  const method = invocation?.method ?? nearestRival(c, rivals, args);
  const overloaded = demandOverloads(c, span, rivals, args);
  if (method === undefined) {
    // The checker's answer may change with the signature of any of them.
    for (const rival of rivals) c.sites.parameters(rival).forEach((type) => c.touch(span, type));
    for (const argument of args) argument.passTo(UNKNOWN, "plain");
    return undefined;
  }
  const declared = c.sites.parameters(method);
  const declaredResult = c.sites.result(method);
  const receiver = isStatic(method) ? undefined : use.receiver(method);
  const outer = receiver === undefined ? NO_BINDINGS : bindingsOf(c, span, receiver, method.owner);
  const bindings = outer.raw ? outer : bindMethod(c, use, method, declared, outer);
  const parameters = declared.map((type) => memberType(c, span, type, bindings));
  if (method.origin !== undefined) {
    for (const node of [method.origin.node, ...method.origin.node.parameters]) c.touchSite(span, c.sites.siteOf(node));
  }
  const spreads = invocation?.method === undefined ? spreadsByShape(method, args) : invocation.spreads;
  const mayMeanRival = fitsWrittenRival(c, method, rivals, args);
  let unchecked = false;
  args.forEach((argument, i) => {
    const index = Math.min(i, parameters.length - 1);
    const whole = parameters[index];
    const parameter = spreads && index === parameters.length - 1 && whole.kind === "array" ? whole.element : whole;
    const { type } = argument;
    if (
      type !== undefined &&
      !hasPlaceholders(parameter) &&
      needsUncheckedConversion(type, parameter) &&
      !hasPlaceholders(c.sites.asSuper(type, (parameter.kind === "class" ? parameter : c.types.object).symbol) ?? type)
    )
      unchecked = true;
    const mayBeWhole = parameter !== whole && args.length === parameters.length && argument.plain === UNKNOWN;
    const from = c.constraints.length;
    if (mayMeanRival && type !== undefined && isValue(parameter))
      c.demand(argument.span, parameter, { kind: "peer", type });
    else if (type !== undefined && overloaded[i] && isPlaceholder(type) && !hasPlaceholders(declared[index]))
      linkOnly(c, argument, type, awaitsArguments(c, argument, rivals, i) ? UNKNOWN : parameter);
    else if (bindings.raw && isValue(parameter) && isGenericClass(argument.plain))
      passErased(c, argument, argument.plain, parameter);
    else argument.passTo(parameter, mannerOfPassing(c, use, method, i, declared[index]));
    if (mayBeWhole) for (const each of c.constraints.slice(from)) Object.assign(each, { orArray: whole });

    // javac casts an argument to the erasure of the parameter as instantiated.
    if (type !== undefined && isTypeArgument(parameter)) c.demand(argument.span, type, { kind: "read", isCopy: true });
  });
  noteHiddenFlows(c, use, method, receiver, bindings);
  if (lacksTypes(c.body.unit)) notePrinting(c, use, method);
  if (lacksTypes(c.body.unit) && isObjectsEquals(method) && args[0].type) demandPeers(c, args[1], args[0].type, false);
  if (receiver !== undefined && args.length > 0) hintLookup(c, method, receiver, outer, args[0]);
  const result = readable(c, memberType(c, span, declaredResult, bindings));
  if (!bindings.raw && inventsResult(method)) {
    if (lacksTypes(c.body.unit)) hintClassLiteral(c, use, result);
    else if (declaredResult.kind === "variable") return invocation?.result;
    else c.taint(span, result, "source");
  }
  return unchecked && !hasPlaceholders(declaredResult) ? erasure(declaredResult) : result;
}

function spreadsByShape(method: MethodSymbol, args: readonly Argument[]): boolean {
  return (
    method.varargs && (args.length !== method.parameterTypes.length || args[args.length - 1].plain.kind !== "array")
  );
}

/** A call through a raw type tells the class of a parameter that lacks its type, and nothing of its arguments. */
function passErased(c: ConstraintGenerator, argument: Argument, { symbol }: ClassType, parameter: Type): void {
  argument.passTo(erasure(argument.plain), "plain");
  c.flow(argument.span, withNewPlaceholders(symbol, "argument"), parameter);
}

/** Between `f(List<String>)` and `f(Collection<Rule>)`, only an argument's own type arguments decide, once it has them. */
function awaitsArguments(
  c: ConstraintGenerator,
  { plain }: Argument,
  rivals: readonly MethodSymbol[],
  index: number,
): boolean {
  if (plain.kind !== "class" || !plain.arguments.includes(UNKNOWN)) return false;
  const takesIt = ({ parameterTypes: { [index]: type } }: MethodSymbol): boolean =>
    type !== undefined && isParameterized(type) && mayPass(c.types, plain, type);
  return rivals.filter(takesIt).length > 1;
}

/** The overload was picked for the argument's present guess, so it must not confirm that guess. */
function linkOnly(c: ConstraintGenerator, argument: Argument, placeholder: Type, parameter: Type): void {
  if (isPlaceholder(parameter) || (parameter.kind === "array" && hasPlaceholders(parameter)))
    argument.passTo(parameter, "plain");
  else if (
    (parameter.kind === "array" || (parameter.kind === "class" && parameter.arguments.length > 0)) &&
    isPlaceholder(placeholder)
  ) {
    c.emit(argument.span, { kind: "view", placeholder, as: parameter });
  }
}

/** Adds the method's own type parameters to the bindings, each with its written argument or a new placeholder. */
function bindMethod(
  c: ConstraintGenerator,
  use: Use,
  method: MethodSymbol,
  declared: readonly Type[],
  outer: Bindings,
): Bindings {
  const own = method.typeParameters;
  // A method that has gained its parameters calls itself with them.
  const isRecursive = method.origin?.node === c.body.node && method.origin.node.typeParameters.length === 0;
  if (own.length === 0 || isRecursive) return outer;

  const inferred = (parameter: TypeVariable): Type => {
    // One `List<T>` can capture a wildcard; two must agree, and so must one with a bound such as `Enum<T>`.
    const places = [
      ...(method.origin?.unit.lacksTypes ? method.parameterTypes : declared),
      ...(lacksTypes(c.body.unit) ? componentsOf(parameter.upper) : []),
    ];
    const role = places.filter((type) => isInvariantIn(type, parameter)).length > 1 ? "instance" : "argument";
    const isBlind =
      c.sites.program.release < 8 &&
      !use.assigned &&
      !declared.some((type) => hasPlaceholders(type) || mentionsAny(type, [parameter]));
    return isBlind ? erasure(parameter) : captureOf(newPlaceholder(role, undefined, parameter));
  };
  const args = use.typeArguments.length === own.length ? use.typeArguments : own.map(inferred);
  const bindings = { parameters: [...outer.parameters, ...own], arguments: [...outer.arguments, ...args], raw: false };
  demandBounds(c, use.span, bindings.parameters, bindings.arguments, outer.parameters.length);
  return bindings;
}

/** States that the arguments, from an index on, are within the bounds of their parameters. */
export function demandBounds(
  c: ConstraintGenerator,
  span: Span,
  parameters: readonly TypeVariable[],
  args: readonly Type[],
  from = 0,
): void {
  for (let i = from; i < parameters.length; i++) {
    for (const bound of componentsOf(parameters[i].upper)) {
      if (bound !== c.types.object) c.flow(span, args[i], substitute(bound, parameters, args), "inspected");
    }
  }
}

export function isInvariantIn(type: Type, parameter: TypeVariable): boolean {
  return mentions(type, (part) => part.kind === "class" && part.arguments.includes(parameter));
}

/** States which arguments a method of the JDK turns into text: the `n` of `println(n)` or `printf("%d", n)`. */
function notePrinting(c: ConstraintGenerator, { span, arguments: args }: Use, method: MethodSymbol): void {
  if (span.kind !== "call" || method.origin || !args.some(({ type }) => type && isPlaceholder(type))) return;
  const values = args.slice(method.parameterTypes.length - 1);
  const format = span.arguments[method.parameterTypes.length - 2] ?? span.target;
  const text = format?.kind === "literal" ? format.value : format && c.facts.constants.get(format);
  const conversions =
    args.length === 1 && printsArgument(method)
      ? ["text" as const]
      : typeof text === "string" && takesFormat(method)
        ? conversionsIn(text)
        : [];
  values.forEach(({ span: at, type }, i) => {
    if (type && conversions[i]) c.demand(at, type, { kind: "read", printedAs: conversions[i] });
  });
}

/** What is looked up in a collection, or compared with a value, is likely of its type, though Java does not ask it. */
function hintLookup(
  c: ConstraintGenerator,
  method: MethodSymbol,
  receiver: Type,
  bindings: Bindings,
  argument: Argument,
): void {
  const { name, parameterTypes } = method;
  if (argument.type === undefined || parameterTypes[0] !== c.types.object) return;
  const index = bindings.raw ? undefined : lookedUpArgument(method);
  const peer = name === "equals" ? receiver : index === undefined ? undefined : bindings.arguments[index];
  if (peer !== undefined) demandPeers(c, argument, peer, index !== undefined);
}

function demandPeers(c: ConstraintGenerator, { span, type: key }: Argument, elements: Type, isAlike: boolean): void {
  if (key === undefined) return;
  c.demand(span, key, { kind: "peer", type: elements, isAlike, lookup: "key" });
  c.demand(span, elements, { kind: "peer", type: key, isAlike, lookup: "elements" });
}

/** `<T> T find(Class<?> key)` returns whatever its caller asks for, and the caller of `find(Label.class)` means a `Label`. */
function hintClassLiteral(c: ConstraintGenerator, { span, arguments: args }: Use, result: Type): void {
  const literal = args.find(({ node }) => node?.kind === "classLiteral")?.plain;
  if (literal?.kind === "class") c.demand(span, result, { kind: "peer", type: literal.arguments[0] ?? UNKNOWN });
}
