// Constraints of calls and `new`.

import { testedType } from "../../check/guards.ts";
import { isClone, isFieldLookup } from "../../jdk/typing.ts";
import { extensionMethodsFor } from "../../symbols/lombok/extension-methods.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import type { Call, ConstructorCall, EnumConstant, Expression, New, TypeNode } from "../../syntax/tree.ts";
import { skipParentheses } from "../../syntax/walk.ts";
import { classType, UNKNOWN } from "../../types/construct.ts";
import { isParameterized, isRaw } from "../../types/predicates.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassType, Type, VariableSymbol } from "../../types/type.ts";
import { headsOf } from "../model/head.ts";
import { captureOf, hasPlaceholders, isPlaceholder, isTypeArgument, newPlaceholder } from "../model/placeholder.ts";
import type { Code, Destination } from "./code.ts";
import { type Argument, demandBounds, invoke, isInvariantIn } from "./invocations.ts";
import { implicitReceiver } from "./members.ts";

const NEEDS_TARGET = new Set(["lambda", "methodReference", "conditional", "switchExpression"]);

function argumentsOf(c: Code, nodes: readonly Expression[]): Argument[] {
  const pair = c.state.swappedCalls.find((each) => each.arguments === nodes)?.pair;
  const ordered = pair ? nodes.with(pair[0], nodes[pair[1]]).with(pair[1], nodes[pair[0]]) : nodes;
  return ordered.map((node) => {
    const inner = skipParentheses(node);
    const type = NEEDS_TARGET.has(inner.kind) ? undefined : c.typeOf(inner, "passed");
    const passTo: Argument["passTo"] = (parameter, manner) => {
      const tested = isTypeArgument(parameter) && type === c.types.object ? knownClassOf(c, inner) : undefined;
      if (tested !== undefined) c.flow(inner, tested, parameter, "guarded");
      else if (type === undefined) c.flowInto(inner, parameter, "passed", manner);
      else c.flow(node, type, parameter, inner.kind === "new" && manner === "plain" ? "fresh" : manner);
    };
    return { span: node, type, plain: c.plain(node), node: inner, passTo };
  });
}

/**
 * The class that an `Object` is known to be of: after `part instanceof Step`, or as the result of `row.clone()`. It gets
 * a cast to that class.
 */
function knownClassOf(c: Code, node: Expression): Type | undefined {
  if (lacksTypes(c.body.unit)) return undefined;
  if (node.kind !== "call") return testedType(c.body, c.facts, node);
  const method = c.facts.invocations.get(node)?.method;
  const type = method?.origin !== undefined && isClone(method) && node.target ? c.plain(node.target) : undefined;
  if (type?.kind !== "class" || type.symbol.nesting === "anonymous" || isParameterized(type.symbol.thisType))
    return undefined;
  return c.state.flow().isAlways({ body: c.body, node }, type) ? type : undefined;
}

export function writtenType(c: Code, node: TypeNode, position: "cast" | "other" | "creation", reifiable = false): Type {
  return c.declared(
    node,
    c.sites.written(node, c.facts.types.get(node) ?? UNKNOWN, c.setting(position, undefined, reifiable)),
  );
}

export function call(c: Code, node: Call, destination: Destination): Type {
  const invocation = c.facts.invocations.get(node);
  // A shallow copy shares its fields with `this`, and goes on as an `Object`.
  const isOwnCall = node.target === undefined || node.target.kind === "super" || node.target.kind === "this";
  if (isOwnCall && node.name === "clone" && invocation?.method?.owner === c.types.object.symbol)
    c.flow(node, c.owner.thisType, c.types.object);
  const mark = c.mark();
  const target = node.target && c.typeOf(node.target);
  const args = argumentsOf(c, node.arguments);
  if (target !== undefined) {
    const types = args.map(({ type }) => (type === undefined || isPlaceholder(type) ? UNKNOWN : type));
    c.demandMember(node, target, node.name, types);
    const other = node.name === "compareTo" && args.length === 1 && lacksTypes(c.body.unit) ? args[0].type : undefined;
    if (other !== undefined) {
      c.demand(node, target, { kind: "peer", type: other, isAlike: true });
      c.demand(node, other, { kind: "peer", type: target, isAlike: true });
    }
  }
  if (target !== undefined && invocation?.method === undefined && extensionMethodsFor(node, c.owner).length > 0)
    c.flow(node, target, UNKNOWN);
  // `f(x)` is an error where `f` is a variable, and hides what `f` is.
  const called = target === undefined && !invocation?.candidates.length ? c.localNamed(node.name) : undefined;
  if (called !== undefined && lacksTypes(c.body.unit)) c.flow(node, UNKNOWN, c.touch(node, called));
  const type = invoke(c, {
    span: node,
    invocation,
    receiver: (method) => target ?? implicitReceiver(c, method.owner),
    typeArguments: node.typeArguments.map((argument) => writtenType(c, argument, "other")),
    arguments: args,
    assigned: destination === "assigned",
  });
  if (invocation?.method !== undefined && isFieldLookup(invocation.method)) exposeFields(c, node);
  const isPoly = destination !== "alone" && type !== undefined && hasPlaceholders(type);
  if (!isPoly && !c.isOpenSince(mark, node)) {
    c.discardSince(mark);
    return c.plain(node);
  }
  if (args.length === 0 && target !== undefined) {
    if (node.name === "getClass") return c.plain(node);
    if (node.name === "clone" && c.plain(node.target!).kind === "array") return target;
  }
  return type ?? c.plain(node);
}

/** Whoever looks fields up by reflection can get at their values as bare objects. */
function exposeFields(c: Code, node: Call): void {
  const holder = node.target && c.plain(node.target);
  const [head] = holder?.kind === "class" && holder.arguments.length === 1 ? headsOf(holder.arguments[0]) : [];
  if (head?.kind !== "class" || head.symbol.origin === undefined) return;
  const [name] = node.arguments;
  const isMeant = (field: VariableSymbol): boolean => name?.kind !== "literal" || name.value === field.name;
  const fields = [...supertypesOf(head.symbol).keys()].flatMap((each) => [...each.fields.values()]).filter(isMeant);
  for (const type of fields.map((field) => c.sites.field(field))) {
    if (!isPlaceholder(type)) c.flow(node, c.touch(node, type), c.types.object);
  }
}

export function constructorCall(c: Code, node: ConstructorCall | EnumConstant): void {
  if (node.kind === "constructorCall" && node.outer !== undefined) c.typeOf(node.outer);
  const invocation = c.facts.invocations.get(node);
  const args = argumentsOf(c, node.arguments);
  invoke(c, {
    span: node,
    invocation,
    receiver: () => c.owner.thisType,
    typeArguments: [],
    arguments: args,
    assigned: false,
  });
  if (node.kind === "enumConstant" && node.body !== undefined) c.localClass(node.body);
}

export function creation(c: Code, node: New, destination: Destination): Type {
  const mark = c.mark();
  if (node.outer !== undefined) c.typeOf(node.outer);
  const anonymous = node.body && c.sites.program.classOf(node.body);
  if (anonymous !== undefined) c.sites.declareAnonymous(anonymous, node);
  const created = anonymous === undefined ? createdType(c, node) : anonymous.thisType;
  if (created.kind === "class" && hasPlaceholders(created) && lacksTypes(c.body.unit))
    demandBounds(c, node, created.symbol.typeParameters, created.arguments);
  const invocation = c.facts.invocations.get(node);
  const args = argumentsOf(c, node.arguments);
  invoke(c, { span: node, invocation, receiver: () => created, typeArguments: [], arguments: args, assigned: false });
  if (node.body !== undefined && anonymous !== undefined) c.localClass(node.body);
  if (c.isOpenSince(mark, node) || (destination !== "alone" && (hasPlaceholders(created) || anonymous !== undefined)))
    return created;
  c.discardSince(mark);
  return c.plain(node);
}

function createdType(c: Code, node: New): Type {
  const plain = [c.plain(node), c.facts.types.get(node.type)].find((type) => type?.kind === "class");
  if (plain === undefined) return UNKNOWN;
  const { symbol, outer } = plain;
  if (node.type.arguments?.length === 0) return classType(symbol, diamondPlaceholders(c, node, plain), outer);
  const written = node.type.arguments === undefined && symbol.typeParameters.length > 0 ? classType(symbol) : plain;
  const type = c.declared(node, c.sites.written(node.type, written, c.setting("creation")));
  return type === c.types.object || !isPlaceholder(type)
    ? isRaw(type) && !isRaw(plain)
      ? plain
      : type
    : c.types.object;
}

/** As for a generic method, one `Adapter<T>` among a constructor's parameters lets `T` capture a wildcard. */
function diamondPlaceholders(c: Code, node: New, type: ClassType): Type[] {
  const method = c.facts.invocations.get(node)?.method;
  if (!method?.origin?.unit.lacksTypes) return instancePlaceholders(type);
  return type.symbol.typeParameters.map((parameter) => {
    const captures = method.parameterTypes.filter((each) => isInvariantIn(each, parameter)).length === 1;
    return captures
      ? captureOf(newPlaceholder("argument", undefined, parameter))
      : newPlaceholder("instance", undefined, parameter);
  });
}

export function instancePlaceholders({ symbol }: ClassType): Type[] {
  return symbol.typeParameters.map((parameter) => newPlaceholder("instance", undefined, parameter));
}
