// Constraints of classes and their members: initializers, bodies, and what overriding asks.

import { canCompleteNormally } from "../../check/rules/completion.ts";
import { isComparable, isSelfTyped } from "../../jdk/typing.ts";
import type { Span } from "../../source/source-file.ts";
import { methodsNamed } from "../../symbols/members.ts";
import { isSubsignature, overriddenMethods } from "../../symbols/overriding.ts";
import {
  type Block,
  type ClassDeclaration,
  Flag,
  type Member,
  type MethodDeclaration,
  type Variable,
} from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { ANY_WILDCARD, arrayOf, UNKNOWN, VOID, wildcard } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { isStatic } from "../../types/predicates.ts";
import { isSameType } from "../../types/subtyping.ts";
import { isSubclass, supertypesOf } from "../../types/supertypes.ts";
import type { MethodSymbol, Type, TypeVariable } from "../../types/type.ts";
import type { Generic } from "../model/assumptions.ts";
import { isPlaceholder, placeholdersIn } from "../model/placeholder.ts";
import { constructorCall } from "./calls.ts";
import type { Code } from "./code.ts";
import { returnsValue } from "./functions.ts";
import { bindingsOf, memberType } from "./members.ts";

/** A class's supertypes and record components. */
export function header(c: Code, node: ClassDeclaration): void {
  for (const supertype of c.sites.supertypes(c.owner) ?? []) c.declared(node, supertype);
  bounds(c, node, c.owner.typeParameters);
  for (const component of node.components) field(c, component);
  for (const component of node.components) implicitAccessor(c, component);
  inheritedOverrides(c, node);
  // Two supertypes that meet in one interface must agree on its arguments.
  const direct = c.sites.supertypes(c.owner) ?? [];
  direct.forEach((a, i) => {
    for (const b of direct.slice(0, i)) {
      const shared = [...supertypesOf(a.symbol).keys()].filter(
        (each) => each.typeParameters.length > 0 && isSubclass(b.symbol, each),
      );
      for (const each of shared) c.same(node, c.sites.asSuper(a, each)!, c.sites.asSuper(b, each)!);
    }
  });
}

/** The accessor that Java writes for the untyped `id` of `record Author(id) implements Entity` overrides `Entity.id()`. */
function implicitAccessor(c: Code, component: Variable): void {
  const accessor = c.owner.methods.get(component.name)?.find(({ parameterTypes }) => parameterTypes.length === 0);
  if (accessor === undefined || accessor.origin !== undefined) return;
  for (const other of tiedTo(accessor)) {
    const lacksType = component.type === undefined || (other.origin && !other.origin.node.result);
    if (lacksType) override(c, accessor, other, [], c.sites.result(accessor), component);
  }
}

/** A raw bound takes wildcards, or the variable itself: `T extends Comparable<? super T>`. */
function bounds(c: Code, node: Generic, variables: readonly TypeVariable[]): void {
  const setting = { ...c.setting("bound"), method: node.kind === "method" ? node : undefined };
  node.typeParameters.forEach((parameter, i) => {
    for (const bound of parameter.bounds) {
      const type = c.touch(bound, c.sites.written(bound, c.facts.types.get(bound) ?? UNKNOWN, setting));
      const isOwnKind = bound.arguments === undefined && type.kind === "class" && isSelfTyped(type.symbol);
      const own = isOwnKind && (isComparable(type.symbol) ? wildcard("super", variables[i]) : variables[i]);
      for (const placeholder of placeholdersIn(type)) {
        c.same(bound, placeholder, own || ANY_WILDCARD);
        if (own) c.flow(bound, variables[i], placeholder);
      }
    }
  });
}

/** A method that a class inherits may implement one of an interface that only this class names, unless the class does so itself. */
function inheritedOverrides(c: Code, node: ClassDeclaration): void {
  const { superclass, interfaces, thisType } = c.owner;
  if (superclass === undefined) return;
  const added = interfaces
    .flatMap(({ symbol }) => [...supertypesOf(symbol).keys()])
    .filter((each) => !isSubclass(superclass.symbol, each));
  for (const above of added.flatMap(({ methods }) => [...methods.values()].flat()).filter((each) => !isStatic(each))) {
    if (c.owner.methods.get(above.name)?.some((each) => overriddenMethods(each).includes(above))) continue;
    const arity = above.parameterTypes.length;
    const inherited = methodsNamed(superclass.symbol, above.name).filter(
      (each) => each.parameterTypes.length === arity && isSubsignature(each, above, thisType),
    );
    if (inherited.length !== 1 || (inherited[0].origin ?? above.origin) === undefined) continue;
    const seen = (method: MethodSymbol, type: Type): Type =>
      memberType(c, node, type, bindingsOf(c, node, thisType, method.owner));
    const [own] = inherited;
    c.sites
      .parameters(above)
      .forEach((type, i) => c.same(node, seen(own, c.sites.parameters(own)[i]), seen(above, type)));
    c.flow(node, seen(own, c.sites.result(own)), seen(above, c.sites.result(above)));
  }
}

export function localClass(c: Code, node: ClassDeclaration): void {
  const symbol = c.sites.program.classOf(node);
  if (symbol === undefined) return;
  const { owner, returnTo } = c;
  c.owner = symbol;
  header(c, node);
  for (const each of node.members) member(c, each);
  c.owner = owner;
  c.returnTo = returnTo;
}

export function member(c: Code, node: Member | Variable): void {
  switch (node.kind) {
    case "class":
      return localClass(c, node);
    case "variables":
      return node.variables.forEach((each) => field(c, each));
    case "variable":
      return field(c, node);
    case "method":
      return method(c, node);
    case "initializer":
      return c.statement(node.body);
    case "enumConstant":
      return constructorCall(c, node);
  }
}

function field(c: Code, node: Variable): void {
  const symbol = c.sites.program.fieldOf(node);
  if (symbol === undefined) return;
  const type = c.declared(node, c.sites.field(symbol));
  c.touchSite(node, c.sites.siteOf(node));
  if (node.initializer !== undefined) c.flowInto(node.initializer, type, "assigned");
}

function method(c: Code, node: MethodDeclaration): void {
  const symbol = c.sites.program.methodOf(node);
  if (symbol === undefined) return;
  const name = { start: node.nameStart, end: node.nameEnd };
  const parameters = c.sites.parameters(symbol);
  const result = c.declared(name, c.sites.result(symbol));
  const variables = node.form === "compactConstructor" ? c.owner.origin!.node.components : node.parameters;
  variables.forEach((variable, i) => c.declareLocal(variable, c.declared(name, parameters[i])));
  for (const each of [node, ...node.parameters]) c.touchSite(name, c.sites.siteOf(each));
  if (overriddenMethods(symbol).length === 0) bounds(c, node, symbol.typeParameters);
  for (const other of tiedTo(symbol)) override(c, symbol, other, parameters, result, name);
  matchComponents(c, symbol, parameters, result);
  if (isMain(c, symbol, parameters)) c.same(node.parameters[0], parameters[0], arrayOf(c.types.string));
  if (node.body === undefined) return;
  c.returnTo = result;
  c.statement(node.body);
  if (!isPlaceholder(result) || result.role !== "value") return;
  if (returnsValue(node.body)) c.demand(name, result, { kind: "read" });
  else if (!onlyThrows(c, node.body)) c.flow(name, VOID, result);
}

/** From this release on, the launcher also takes a `main` that is not static. */
const INSTANCE_MAIN_RELEASE = 21;

function isMain(c: Code, method: MethodSymbol, parameters: readonly Type[]): boolean {
  const { node } = method.origin!;
  if (node.name !== "main" || parameters.length !== 1 || node.parameters[0].type !== undefined) return false;
  return isStatic(method) || (c.sites.program.release >= INSTANCE_MAIN_RELEASE && !(method.flags & Flag.Private));
}

/** Such a method may have any result, as in `throw rethrow(error)`. An endless loop is no such case. */
function onlyThrows(c: Code, body: Block): boolean {
  const ends = new Set<string>();
  walk(body, ({ kind }) => {
    if (kind === "return" || kind === "throw") ends.add(kind);
    return kind !== "lambda" && kind !== "class";
  });
  return ends.has("throw") && !ends.has("return") && !canCompleteNormally(body, c.facts);
}

/** A chain of overrides has quadratically many pairs. The longest in real code have about ten methods. */
const MAX_NEAR_OVERRIDDEN = 16;

/** The nearest overridden methods, and those of interfaces and libraries. The others are tied to the method through the nearest. */
function tiedTo(method: MethodSymbol): MethodSymbol[] {
  return overriddenMethods(method).filter(
    ({ owner }, i) => i < MAX_NEAR_OVERRIDDEN || owner.form === "interface" || !owner.origin,
  );
}

/** An overriding method has the parameters of the overridden one, and its result unless a caller needs a narrower one. */
function override(
  c: Code,
  method: MethodSymbol,
  other: MethodSymbol,
  parameters: readonly Type[],
  result: Type,
  span: Span,
): void {
  const node = (method.origin ?? other.origin)?.node;
  const from = c.constraints.length;
  const outer = bindingsOf(c, span, method.owner.thisType, other.owner);
  const corresponds = method.typeParameters.length === other.typeParameters.length;
  const bindings = {
    parameters: [...outer.parameters, ...other.typeParameters],
    arguments: [...outer.arguments, ...(corresponds ? method.typeParameters : other.typeParameters.map(erasure))],
    raw: outer.raw,
  };
  const seen = (type: Type): Type => {
    const instantiated = memberType(c, span, type, bindings);
    return corresponds ? instantiated : erasure(instantiated);
  };
  c.sites.parameters(other).forEach((type, i) => c.same(span, parameters[i], seen(type)));
  const above = seen(c.sites.result(other));
  if (above.kind === "primitive" || above === VOID) c.same(span, result, above);
  c.flow(span, result, above);
  // `Writer.append` has narrowed the result of `Appendable.append` already.
  const isNearest = !overriddenMethods(method).some(
    ({ owner }) => owner !== other.owner && isSubclass(owner, other.owner),
  );
  if (isPlaceholder(result) && (isNearest || result.role !== "value"))
    c.flow(span, above, result, result.role === "value" && above.kind !== "primitive" ? "weak" : "plain");
  const isGuess = (above: MethodSymbol): boolean =>
    above.origin?.node.parameters.some(
      ({ type }, i) => type === undefined && node!.parameters[i].type !== undefined,
    ) === true;
  // `@Override` says nothing of this method where another one in a supertype has the same parameters written.
  const isMarked =
    node?.annotations.some(({ type }) => type.name === "Override") && overriddenMethods(method).every(isGuess);
  const mayOverload = isGuess(other) && !isMarked && (other.flags & Flag.Abstract) === 0;
  for (const constraint of c.constraints.slice(from)) Object.assign(constraint, { overriding: node, mayOverload });
}

/** A record's written accessors and canonical constructor have the types of its components. */
function matchComponents(c: Code, method: MethodSymbol, parameters: readonly Type[], result: Type): void {
  const { components } = method.owner;
  const { node } = method.origin!;
  const accessed = parameters.length === 0 ? components.find(({ name }) => name === method.name) : undefined;
  if (accessed !== undefined) c.same(node, result, c.sites.field(accessed));
  const isCanonical =
    method.isConstructor &&
    parameters.length === components.length &&
    components.every((component, i) => isSameType(erasure(component.type), erasure(method.parameterTypes[i])));
  if (isCanonical) components.forEach((component, i) => c.same(node, parameters[i], c.sites.field(component)));
}
