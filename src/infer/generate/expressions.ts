// The types of expressions, with placeholders, and the constraints on the way.

import { emptyMethodFor } from "../../jdk/collections.ts";
import { isClone, isCoreClass } from "../../jdk/typing.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { ancestorsOf } from "../../syntax/ancestors.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { catchesFailedCast } from "../../syntax/handlers.ts";
import type {
  Assign,
  Binary,
  Cast,
  Conditional,
  Expression,
  Name,
  Select,
  SwitchExpression,
  Unary,
} from "../../syntax/tree.ts";
import { skipParentheses } from "../../syntax/walk.ts";
import { arrayOf, PRIMITIVES, UNKNOWN, withDimensions } from "../../types/construct.ts";
import { isRaw, isStatic } from "../../types/predicates.ts";
import type { Type } from "../../types/type.ts";
import type { FlowManner } from "../model/constraint.ts";
import {
  hasPlaceholders,
  isPlaceholder,
  isTypeArgument,
  newPlaceholder,
  type Placeholder,
} from "../model/placeholder.ts";
import { call, constructorCall, creation, writtenType } from "./calls.ts";
import type { Code, Destination } from "./code.ts";
import { lambda, methodReference } from "./functions.ts";
import { bindingsOf, implicitReceiver, memberType, NO_BINDINGS, readable } from "./members.ts";
import { compareWithObject, operate, operateInPlace } from "./operators.ts";
import { demandDowncast, isPattern, pattern, UNCONDITIONAL_PATTERN_RELEASE } from "./patterns.ts";
import { cases } from "./statements.ts";

export function typeOf(c: Code, node: Expression, destination: Destination): Type {
  switch (node.kind) {
    case "literal":
    case "classLiteral":
      return c.plain(node);
    case "this": {
      // The class may have gained type parameters since it was checked.
      const plain = c.plain(node);
      return plain.kind === "class" ? plain.symbol.thisType : node.qualifier ? plain : c.owner.thisType;
    }
    case "super":
      return node.qualifier === undefined ? c.owner.thisType : c.plain(node);
    case "parenthesized":
      return typeOf(c, node.expression, destination);
    case "name":
    case "select":
      return variable(c, node);
    case "call":
      return call(c, node, destination);
    case "new":
      return creation(c, node, destination);
    case "constructorCall":
      constructorCall(c, node);
      return c.plain(node);
    case "newArray": {
      const type = withDimensions(writtenType(c, node.element, "other", true), node.dimensions);
      for (const length of node.lengths) flowInto(c, length, PRIMITIVES.int, "passed");
      if (node.initializer !== undefined) flowInto(c, node.initializer, type, "assigned");
      return type;
    }
    case "index": {
      const array = typeOf(c, node.array, "alone");
      flowInto(c, node.index, PRIMITIVES.int, "passed");
      if (!isPlaceholder(array)) return array.kind === "array" ? array.element : c.plain(node);
      const element = newPlaceholder("element");
      c.demand(node, array, { kind: "array" });
      c.emit(node, { kind: "element", placeholder: array, element });
      return element;
    }
    case "unary":
      return unary(c, node);
    case "binary":
      return binary(c, node);
    case "assign":
      return assign(c, node);
    case "cast":
      return cast(c, node);
    case "instanceOf": {
      const operand = typeOf(c, node.operand, "alone");
      c.demand(node, operand, { kind: "reference" });
      if (isPattern(node.test)) pattern(c, node.test, operand, c.sites.program.release < UNCONDITIONAL_PATTERN_RELEASE);
      else {
        const type = c.facts.types.get(node.test) ?? UNKNOWN;
        c.demand(node, operand, { kind: "test", type });
        demandDowncast(c, node, operand, type, false);
      }
      return PRIMITIVES.boolean;
    }
    case "conditional":
    case "switchExpression":
      return joined(c, node);
    case "lambda":
    case "methodReference":
    case "arrayInitializer":
      flowInto(c, node, c.plain(node), "passed");
      return c.plain(node);
  }
}

export function flowInto(
  c: Code,
  node: Expression,
  target: Type,
  destination: Destination,
  manner: FlowManner = "plain",
): void {
  switch (node.kind) {
    case "parenthesized":
      return flowInto(c, node.expression, target, destination, manner);
    case "lambda":
      return lambda(c, node, target);
    case "methodReference":
      return methodReference(c, node, target);
    case "conditional": {
      // An `else` branch that is another conditional may go on for long.
      let rest: Expression = node;
      const inBranch = destination === "assigned" && c.sites.program.release < 8 ? "passed" : destination;
      for (; rest.kind === "conditional"; rest = skipParentheses(rest.whenFalse)) {
        flowInto(c, rest.condition, PRIMITIVES.boolean, "passed");
        flowInto(c, rest.whenTrue, target, inBranch, manner);
      }
      return flowInto(c, rest, target, inBranch, manner);
    }
    case "switchExpression": {
      const { yieldTo } = c;
      c.yieldTo = target;
      cases(c, node);
      c.yieldTo = yieldTo;
      return;
    }
    case "arrayInitializer": {
      const element =
        target.kind === "array" ? target.element : isPlaceholder(target) ? newPlaceholder("value") : UNKNOWN;
      if (isPlaceholder(target)) c.flow(node, arrayOf(element), target);
      return node.elements.forEach((each) => flowInto(c, each, element, "assigned"));
    }
    default: {
      const type = asReturned(c, typeOf(c, node, hasPlaceholders(target) ? destination : "alone"), target);
      const isWeak =
        destination === "assigned" && isPlaceholder(target) && target.role === "value" && isSmallInt(c, node);
      if (isTypeArgument(target)) c.demand(node, type, { kind: "read", isCopy: true });
      c.flow(node, type, target, isWeak ? "weak" : node.kind === "new" && manner === "plain" ? "fresh" : manner);
    }
  }
}

/** Callers see an anonymous class as its supertype, whose arguments may be the method's own type parameters. */
function asReturned(c: Code, type: Type, target: Type): Type {
  const isResult = isPlaceholder(target) && target.site?.opens === "type" && target.site.position === "result";
  if (!isResult || type.kind !== "class" || type.symbol.nesting !== "anonymous") return type;
  return c.sites.supertypes(type.symbol)?.findLast(hasPlaceholders) ?? type;
}

/** A constant that Java would also assign to a `byte`, a `short` or a `char`. */
function isSmallInt(c: Code, node: Expression): boolean {
  const value = node.kind === "literal" ? node.value : c.facts.constants.get(node);
  return c.plain(node) === PRIMITIVES.int && typeof value === "number" && value >= -0x8000 && value <= 0xffff;
}

function variable(c: Code, node: Name | Select): Type {
  if (c.facts.qualifiers.has(node)) return c.plain(node);
  const mark = c.mark();
  const symbol = c.facts.variables.get(node);
  const receiver = node.kind === "select" ? typeOf(c, node.target, "alone") : undefined;
  if (receiver !== undefined) c.demandMember(node, receiver, node.name, undefined);
  if (symbol === undefined) return c.plain(node);
  const { owner, origin } = symbol;
  if (owner === undefined) {
    const local = origin?.node.kind === "variable" ? c.localType(node, origin.node) : undefined;
    return local === undefined || !c.isOpenSince(mark, node) ? c.plain(node) : local;
  }
  if (symbol.type.kind === "class" && emptyMethodFor(symbol) !== undefined)
    return c.touch(node, c.sites.constant(node, symbol.type, c.setting("constant")));
  if (origin?.node.kind === "variable") c.touchSite(node, c.sites.siteOf(origin.node));
  const bindings = isStatic(symbol) ? NO_BINDINGS : bindingsOf(c, node, receiver ?? implicitReceiver(c, owner), owner);
  const type = memberType(c, node, c.sites.field(symbol), bindings);
  return c.isOpenSince(mark, node) ? readable(c, type) : c.plain(node);
}

function unary(c: Code, node: Unary): Type {
  const operand = typeOf(c, node.operand, "alone");
  if (!isPlaceholder(operand)) return c.plain(node);
  switch (node.operator) {
    case "!":
      c.flow(node, operand, PRIMITIVES.boolean);
      return PRIMITIVES.boolean;
    case "++":
    case "--":
      c.demand(node, operand, { kind: "operand", accepts: "numeric" });
      return operand;
    default:
      // Unary promotion is binary promotion with an int.
      return operate(c, node, node.operator === "~" ? "<<" : "*", operand, PRIMITIVES.int)!;
  }
}

function binary(c: Code, node: Binary): Type {
  const steps = c.facts.steps.get(node);
  let left = typeOf(c, node.operands[0], "alone");
  node.operators.forEach((operator, i) => {
    const operand = node.operands[i + 1];
    const span = { start: i === 0 ? node.start : operand.start, end: operand.end };
    const right = typeOf(c, operand, "alone");
    if (i === 0 && (operator === "==" || operator === "!=")) {
      compareWithObject(c, span, left, c.plain(operand));
      compareWithObject(c, span, right, c.plain(node.operands[0]));
    }
    // `data[i] & 0xff` is Java's idiom for an unsigned byte. The erased Commons IO has no other sign of its `byte[]`s.
    if (operator === "&" && operand.kind === "literal" && operand.value === 0xff)
      c.demand(span, left, { kind: "peer", type: PRIMITIVES.byte });
    left = operate(c, span, operator, left, right) ?? steps?.[i] ?? c.plain(node);
  });
  return left;
}

function assign(c: Code, node: Assign): Type {
  const target = typeOf(c, node.target, "alone");
  if (node.operator !== undefined) operateInPlace(c, node, node.operator, target, typeOf(c, node.value, "alone"));
  else flowInto(c, node.value, c.touch(node.value, target), "assigned");
  return target;
}

/** The value of a conditional or a switch that has no target: the join of its branches. */
function joined(c: Code, node: Conditional | SwitchExpression): Type {
  const mark = c.mark();
  let placeholder = c.state.joins.get(node);
  if (placeholder === undefined) c.state.joins.set(node, (placeholder = newPlaceholder("value")));
  flowInto(c, node, placeholder, "assigned");
  if (c.isOpenSince(mark, node)) return placeholder;
  c.discardSince(mark);
  return c.plain(node);
}

/** Whether an expression is `a`, `a[i]` or `a[0]`, and so can be gone through twice. */
function isVariable(node: Expression): boolean {
  return node.kind === "index"
    ? isVariable(node.array) && ["name", "literal"].includes(node.index.kind)
    : node.kind === "name";
}

function cast(c: Code, node: Cast): Type {
  const operand = skipParentheses(node.operand);
  // A raw cast inside another cast is there to get from one parameterization to another.
  const bridged =
    operand.kind === "cast" && isRaw(c.plain(operand)) && c.plain(node).kind === "class" && !isRaw(c.plain(node));
  const to = writtenType(c, node.type, "cast");
  if (operand.kind === "lambda" || operand.kind === "methodReference") {
    flowInto(c, operand, to, "assigned");
    return to;
  }
  const mark = c.mark();
  const from = bridged ? erasedCast(c, operand) : (clonedType(c, operand) ?? typeOf(c, operand, "alone"));
  if (c.isOpenSince(mark, operand) && !bridged) c.casts.push({ node, from, to });
  if (to.kind === "primitive" && to !== PRIMITIVES.boolean && isPlaceholder(from) && from.role === "value") {
    c.demand(node, from, { kind: "peer", type: to === PRIMITIVES.int ? PRIMITIVES.long : PRIMITIVES.int });
  }
  // A cast whose failure is caught shows that other things do come.
  c.demand(node, from, {
    kind: isPlaceholder(from) && catchesFailedCast(c.body.unit, node) ? "test" : "cast",
    type: to,
  });
  demandDowncast(c, node, from, c.plain(node), false);
  if (to === UNKNOWN) c.flow(node, from, UNKNOWN);
  if (operand.kind === "call" && operand.name === "clone" && operand.target && isVariable(operand.target)) {
    c.demand(node, typeOf(c, operand.target, "alone"), { kind: "peer", type: to });
  }
  const isValidJava = ({ site }: Placeholder): boolean =>
    site === undefined
      ? !lacksTypes(c.body.unit) || c.touches.slice(mark.touches).some((each) => each.site.input === "valid-java")
      : site.opens !== "type";
  if (forwardsToOutside(c, node, operand)) c.taint(node, to, "source");
  else if (from === UNKNOWN && to.kind === "class") c.emit(node, { kind: "cast", from: c.types.object, to });
  // What lacks its type is not what it is cast to, or it would need no cast.
  else if (hasPlaceholders(to) || c.sites.placeholdersHeldBy(from).some(isValidJava))
    c.emit(node, { kind: "cast", from, to });
  return hasPlaceholders(to) ? to : c.plain(node);
}

/**
 * Whether an overriding method returns what code outside the run has made for it, as a remote proxy does in
 * `return (List) call("running")`. Like an implementation in another project, it is taken to follow the overridden method.
 */
function forwardsToOutside(c: Code, node: Cast, operand: Expression): boolean {
  const callee = operand.kind === "call" ? c.facts.invocations.get(operand)?.method : undefined;
  const { unit, node: member } = c.body;
  if (callee?.result !== c.types.object || callee.origin?.node.hasBody || isClone(callee)) return false;
  const method = member.kind === "method" && !lacksTypes(unit) ? c.sites.program.methodOf(member) : undefined;
  return (
    method !== undefined &&
    ancestorsOf(unit, node)[0].kind === "return" &&
    overriddenMethods(method).some(({ origin }) => origin !== undefined)
  );
}

function erasedCast(c: Code, node: Cast): Type {
  c.flow(node, typeOf(c, node.operand, "alone"), c.plain(node));
  return c.plain(node);
}

/** A clone is declared to be an `Object`, but holds what its receiver does. */
function clonedType(c: Code, node: Expression): Type | undefined {
  if (node.kind !== "call" || node.target === undefined) return undefined;
  const method = c.facts.invocations.get(node)?.method;
  if (method === undefined || !isClone(method) || method.owner.typeParameters.length === 0) return undefined;
  const receiver = typeOf(c, node.target, "alone");
  c.demandMember(node, receiver, node.name, []);
  // Only the JDK's collections are known not to share their storage with a clone.
  if (!isCoreClass(method.owner)) c.taint(node, receiver, "escape");
  return receiver;
}
