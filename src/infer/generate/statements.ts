// Constraints of statements and patterns.

import { JDK } from "../../jdk/typing.ts";
import { isWritten } from "../../symbols/source-members.ts";
import type { Expression, ForEach, Statement, Switch, SwitchExpression, Variable } from "../../syntax/tree.ts";
import { PRIMITIVES, UNKNOWN, VOID } from "../../types/construct.ts";
import type { Type } from "../../types/type.ts";
import { hasPlaceholders, isPlaceholder, isTypeArgument, newPlaceholder } from "../model/placeholder.ts";
import type { Code } from "./code.ts";
import { bindingsOf, memberType, readable } from "./members.ts";
import { labels } from "./patterns.ts";

export function statement(c: Code, node: Statement): void {
  switch (node.kind) {
    case "block":
      return node.statements.forEach((each) => statement(c, each));
    case "variables":
      return node.variables.forEach((each) => local(c, each));
    case "class":
      return c.localClass(node);
    case "expressionStatement":
      return void c.typeOf(node.expression);
    case "if":
      for (const branch of node.branches) {
        condition(c, branch.condition);
        statement(c, branch.body);
      }
      return node.otherwise && statement(c, node.otherwise);
    case "while":
    case "do":
      condition(c, node.condition);
      return statement(c, node.body);
    case "for":
      for (const initializer of node.initializers) {
        if (initializer.kind !== "variables") statement(c, initializer);
        else jointLocals(c, initializer.variables);
      }
      if (node.condition !== undefined) condition(c, node.condition);
      for (const update of node.updates) c.typeOf(update);
      return statement(c, node.body);
    case "forEach":
      return forEach(c, node);
    case "switch":
      return cases(c, node);
    case "try":
      for (const resource of node.resources) {
        const type = resource.kind === "variable" ? local(c, resource) : c.typeOf(resource);
        if (isPlaceholder(type)) c.flow(resource, type, c.types.namedOrUnknown(JDK.autoCloseable));
      }
      statement(c, node.body);
      for (const handler of node.catches) statement(c, handler.body);
      return node.finally && statement(c, node.finally);
    case "return":
      if (node.value !== undefined) c.flowInto(node.value, c.touch(node, c.returnTo ?? UNKNOWN), "assigned");
      else if (c.returnTo !== undefined && isPlaceholder(c.returnTo) && c.returnTo.role === "value")
        c.flow(node, VOID, c.returnTo);
      return;
    case "yield":
      return c.flowInto(node.value, c.yieldTo ?? UNKNOWN, "assigned");
    case "throw": {
      const thrown = c.typeOf(node.value);
      c.demand(node.value, thrown, { kind: "peer", type: c.types.named(JDK.runtimeException) });
      return c.flow(node.value, thrown, c.types.named(JDK.throwable));
    }
    case "labeled":
      return statement(c, node.body);
    case "synchronized": {
      const lock = c.typeOf(node.lock);
      for (const kind of ["reference", "read"] as const) c.demand(node.lock, lock, { kind });
      return statement(c, node.body);
    }
    case "assert":
      condition(c, node.condition);
      return node.detail && c.demand(node.detail, c.typeOf(node.detail), { kind: "read" });
    case "break":
    case "continue":
    case "empty":
      return;
  }
}

function condition(c: Code, node: Expression): void {
  c.flowInto(node, PRIMITIVES.boolean, "passed");
}

/**
 * The declared type of a local. It is absent for a `var` that keeps Java's meaning. A raw type in a `pattern` can only
 * get `?`, and in an `inferred-pattern` also the arguments of the operand.
 */
export function declare(
  c: Code,
  node: Variable,
  place: "local" | "pattern" | "inferred-pattern" = "local",
): Type | undefined {
  const plain = c.facts.variables.get(node)?.type ?? UNKNOWN;
  const setting = c.setting(place === "local" ? "local" : "other", node, place === "pattern");
  const type = isWritten(node.type) ? c.sites.variable(node, plain, setting) : c.sites.missing(node, setting);
  c.touchSite(node, c.sites.siteOf(node));
  if (type === undefined) return undefined;
  c.declareLocal(node, c.declared(node, type));
  return type;
}

function local(c: Code, node: Variable): Type {
  const declared = declare(c, node);
  if (node.initializer === undefined) return declared ?? UNKNOWN;
  if (declared !== undefined) {
    c.flowInto(node.initializer, declared, "assigned");
    return declared;
  }
  const inferred = c.typeOf(node.initializer);
  if (isTypeArgument(inferred)) c.demand(node, inferred, { kind: "read" });
  if (c.facts.variables.get(node)?.type === UNKNOWN && c.sites.siteOf(node)) c.flow(node, inferred, UNKNOWN);
  else if (hasPlaceholders(inferred)) c.declareLocal(node, inferred);
  return inferred;
}

/** The declarators of a `for` cannot be split, so they share their type. */
function jointLocals(c: Code, nodes: readonly Variable[]): void {
  const types = nodes.map((node) => local(c, node));
  nodes.forEach((node, i) => node.dimensions === nodes[0].dimensions && c.same(node, types[0], types[i]));
}

function forEach(c: Code, { variable, iterable, body }: ForEach): void {
  const mark = c.mark();
  const source = c.typeOf(iterable);
  let element: Type;
  if (isPlaceholder(source)) {
    const placeholder = (element = newPlaceholder("element"));
    c.demand(iterable, source, { kind: "iterable" });
    c.emit(iterable, { kind: "element", placeholder: source, element: placeholder });
  } else if (source.kind === "array") element = source.element;
  else {
    const { symbol } = c.types.named(JDK.iterable);
    element = readable(c, memberType(c, iterable, symbol.typeParameters[0], bindingsOf(c, iterable, source, symbol)));
  }
  const declared = declare(c, variable);
  const span = { start: variable.start, end: iterable.end };
  if (declared !== undefined) c.flow(span, element, c.touch(span, declared));
  else if (c.isOpenSince(mark, iterable) && c.facts.variables.get(variable)?.type !== UNKNOWN) {
    c.demand(span, element, { kind: "read" });
    c.declareLocal(variable, element);
  }
  statement(c, body);
}

export function cases(c: Code, node: Switch | SwitchExpression): void {
  const selector = c.typeOf(node.selector);
  labels(c, node.cases, selector);
  for (const each of node.cases) {
    if (each.guard !== undefined) condition(c, each.guard);
    for (const inner of each.body) statement(c, inner);
  }
}
