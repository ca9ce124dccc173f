// Constraints of lambdas and method references.

import { thrownByCheckedLambda } from "../../check/thrown.ts";
import { JDK } from "../../jdk/typing.ts";
import { functionalInterfaceOf, functionalMethod } from "../../symbols/functional.ts";
import { findMethods } from "../../symbols/members.ts";
import { isWritten } from "../../symbols/source-members.ts";
import type { Expression, Lambda, MethodReference, Node, TypeNode } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { classType, UNKNOWN, VOID } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { isRaw, isStatic } from "../../types/predicates.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { ClassType, Type } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import { hasPlaceholders, isPlaceholder, type Placeholder } from "../model/placeholder.ts";
import { instancePlaceholders } from "./calls.ts";
import type { Code } from "./code.ts";
import { invoke, type Argument } from "./invocations.ts";
import { bindingsOf, memberType, withNewPlaceholders } from "./members.ts";

interface OpenFunction {
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** The function type that a target asks for, with placeholders. */
function functionFor(c: Code, node: Lambda | MethodReference, target: Type): OpenFunction | undefined {
  let type = target.kind === "intersection" ? functionalInterfaceOf(target) : target;
  if (isPlaceholder(target)) {
    const symbol = functionalInterfaceOf(c.plain(node))?.symbol ?? c.state.interfaces.get(node);
    if (symbol !== undefined) c.state.interfaces.set(node, symbol);
    type = symbol && withNewPlaceholders(symbol, "instance");
    if (type?.kind === "class") c.emit(node, { kind: "view", placeholder: target, as: type, isHeld: isHeld(target) });
  }
  const method = type?.kind === "class" ? functionalMethod(type.symbol) : undefined;
  if (type?.kind !== "class" || method === undefined) return undefined;
  const bindings = bindingsOf(c, node, ground(type), method.owner);
  return {
    parameters: c.sites.parameters(method).map((parameter) => memberType(c, node, parameter, bindings)),
    result: memberType(c, node, c.sites.result(method), bindings),
  };
}

/** Whether it is the element of a collection, which may hold functions of different types. */
function isHeld({ role, original }: Placeholder): boolean {
  return role === "argument" && original !== undefined;
}

function ground(type: ClassType): ClassType {
  const args = type.arguments.map((each, i) =>
    each.kind === "wildcard" ? (each.bound ?? erasure(type.symbol.typeParameters[i])) : each,
  );
  return classType(type.symbol, args, type.outer);
}

export function lambda(c: Code, node: Lambda, target: Type): void {
  if (isPlaceholder(target)) {
    const throws = checkedAmong(c, thrownByCheckedLambda(node, c.facts));
    c.demand(node, target, { kind: "function", arity: node.parameters.length, yields: yieldsValue(c, node), throws });
  }
  const open = functionFor(c, node, target);
  const fits = open?.parameters.length === node.parameters.length;
  node.parameters.forEach((parameter, i) => {
    const plain = c.facts.variables.get(parameter)?.type ?? UNKNOWN;
    const given = fits ? open.parameters[i] : plain;
    // The lambda casts each argument to its parameter's erased type.
    c.demand(parameter, given, { kind: "read" });
    if (!isWritten(parameter.type)) return c.declareLocal(parameter, given);
    const declared = c.declared(parameter, c.sites.variable(parameter, plain, c.setting("other", parameter)));
    c.same(parameter, declared, given);
    c.declareLocal(parameter, declared);
  });
  const result = fits ? open.result : UNKNOWN;
  const { returnTo } = c;
  c.returnTo = result;
  if (node.body.kind === "block") c.statement(node.body);
  else if (result === VOID) c.typeOf(node.body);
  else c.flowInto(node.body, result, "assigned");
  c.returnTo = returnTo;
}

const STATEMENT_EXPRESSIONS = new Set(["call", "new", "assign"]);

/** Absent where the body would do for a function with a result and for one without. */
function yieldsValue(c: Code, { body }: Lambda): boolean | undefined {
  if (body.kind === "block")
    return returnsValue(body) || (body.statements.at(-1)?.kind === "throw" ? undefined : false);
  if (c.plain(body) === VOID) return false;
  const steps = body.kind === "unary" && (body.operator === "++" || body.operator === "--");
  return steps || STATEMENT_EXPRESSIONS.has(body.kind) ? undefined : true;
}

/** Whether a body has a `return` of its own with a value. */
export function returnsValue(body: Node): boolean {
  let found = false;
  walk(body, (node) => {
    found ||= node.kind === "return" && node.value !== undefined;
    return !found && node.kind !== "lambda" && node.kind !== "class";
  });
  return found;
}

function isTypeNode(node: Expression | TypeNode): node is TypeNode {
  return node.kind.endsWith("Type");
}

export function methodReference(c: Code, node: MethodReference, target: Type): void {
  const { target: qualifier } = node;
  const isType =
    isTypeNode(qualifier) ||
    ((qualifier.kind === "name" || qualifier.kind === "select") && c.facts.qualifiers.has(qualifier));
  const named = isType ? (c.facts.types.get(qualifier) ?? UNKNOWN) : c.typeOf(qualifier);
  const invocation = c.facts.invocations.get(node);
  const open = functionFor(c, node, target);
  if (isPlaceholder(target)) demandArity(c, node, target, named, isType);
  if (open === undefined) return;
  const unbound = invocation?.unbound === true && open.parameters.length > 0;
  const args = open.parameters.slice(unbound ? 1 : 0).map((type): Argument => {
    c.demand(node, type, { kind: "read" });
    return { span: node, type, plain: type, node: undefined, passTo: (parameter) => c.flow(node, type, parameter) };
  });
  let receiver = named;
  if (node.name === "new" && named.kind === "class" && isRaw(named))
    receiver = classType(named.symbol, instancePlaceholders(named));
  else if (unbound) {
    const [first] = open.parameters;
    c.demand(node, first, { kind: "read" });
    if (isRaw(named) && named.kind === "class")
      receiver =
        hasPlaceholders(first) || first.kind === "class" ? withNewPlaceholders(named.symbol, "argument") : named;
    c.flow(node, first, receiver);
  } else if (!isType)
    c.demandMember(
      node,
      named,
      node.name,
      args.map(() => UNKNOWN),
    );
  const result = invoke(c, {
    span: node,
    invocation,
    receiver: () => receiver,
    typeArguments: [],
    arguments: args,
    assigned: true,
  });
  if (open.result === VOID) return;
  if (node.name === "new") c.flow(node, receiver, open.result, "fresh");
  else
    c.flow(
      node,
      node.name === "getClass" ? (c.facts.functions.get(node)?.result ?? UNKNOWN) : (result ?? UNKNOWN),
      open.result,
    );
}

/** A reference to a method without overloads tells how many parameters its interface has. */
function demandArity(c: Code, node: MethodReference, target: Type, named: Type, isType: boolean): void {
  const methods =
    node.name === "new" && named.kind === "class" ? named.symbol.constructors : findMethods(named, node.name);
  const arities = new Set(
    methods.map((m) => m.parameterTypes.length + (isType && !m.isConstructor && !isStatic(m) ? 1 : 0)),
  );
  const yields =
    methods.length > 0 && methods.every((method) => !method.isConstructor && method.result === VOID)
      ? false
      : undefined;
  const throws = checkedAmong(
    c,
    (methods.length === 1 ? methods[0] : c.facts.invocations.get(node)?.method)?.throws ?? [],
  );
  c.demand(node, target, {
    kind: "function",
    arity: arities.size === 1 && !methods[0].varargs ? [...arities][0] : undefined,
    yields,
    throws,
  });
}

function checkedAmong({ types }: Code, thrown: readonly Type[]): Type[] {
  const unchecked = [JDK.runtimeException, JDK.error].map((name) => types.named(name).symbol);
  return distinct(thrown).filter(
    (type) => type.kind === "class" && !unchecked.some((each) => isSubclass(type.symbol, each)),
  );
}
