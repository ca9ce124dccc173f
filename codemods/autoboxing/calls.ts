// The calls that box or unbox, and whether the compiler would do the very same in their place.

import { acceptsCount, parameterAt } from "../../src/check/application.ts";
import type { CheckedBody } from "../../src/check/checked-body.ts";
import {
  type Binary,
  type Call,
  type Expression,
  Flag,
  type Lambda,
  type New,
  type Node,
} from "../../src/syntax/tree.ts";
import { skipParentheses } from "../../src/syntax/walk.ts";
import { isAssignable } from "../../src/types/conversion.ts";
import { erasure } from "../../src/types/erasure.ts";
import { hasUnknown, isString } from "../../src/types/predicates.ts";
import { isSubtype } from "../../src/types/subtyping.ts";
import { isIncomplete } from "../../src/types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../src/types/type.ts";
import { unboxed } from "../../src/types/types.ts";

export interface BoxingCall {
  readonly kind: "box" | "unbox";
  readonly node: Call | New;
  /** The argument of `new Integer(n)` or `Integer.valueOf(n)`, or the receiver of `x.intValue()`. */
  readonly operand: Expression;
  readonly box: ClassSymbol;
}

/** Absent for a call that also parses, widens or narrows: `Integer.valueOf("1")`, `Long.valueOf(1)`, `ratio.intValue()`. */
export function boxingCallAt(code: CheckedBody, node: Node): BoxingCall | undefined {
  if (node.kind !== "call" && node.kind !== "new") return undefined;
  const method = code.methodOf(node);
  const primitive = method && unboxed(method.owner.thisType);
  if (method === undefined || primitive === undefined) return undefined;
  const [box, [argument]] = [method.owner, node.arguments];
  if (node.kind === "call" && node.name === `${primitive.name}Value`) {
    return node.target && node.target.kind !== "this" ? { kind: "unbox", node, operand: node.target, box } : undefined;
  }
  const isNamed = node.kind === "new" || (node.name === "valueOf" && isTypeName(code, node.target));
  const isExact = node.arguments.length === 1 && code.typeOf(argument) === primitive;
  return isNamed && isExact ? { kind: "box", node, operand: argument, box } : undefined;
}

function isTypeName({ facts }: CheckedBody, node: Expression | undefined): boolean {
  return (node?.kind === "name" || node?.kind === "select") && facts.qualifiers.has(node);
}

/** Whether its place converts the operand just as the call does, at the same moment, and decides nothing by its type. */
export function isLeftToCompiler(code: CheckedBody, call: BoxingCall): boolean {
  const { kind, node, operand, box } = call;
  // `Integer.valueOf` itself must go on calling the constructor.
  if (`${code.body.owner.qualifiedName}.`.startsWith(`${box.qualifiedName}.`) || !hasOwnType(code, operand))
    return false;
  const whole = code.withParentheses(node);
  const parent = code.parentOf(whole)!;
  // Of `new Integer(x.intValue())` the outer call goes. Without both, a null would get through.
  if (kind === "unbox" && boxingCallAt(code, parent)) return false;
  const target = code.targetOf(whole);
  // `static final int MAX = Integer.valueOf(9)` would become a constant, which is copied into its users.
  const becomesConstant = kind === "box" && code.isConstant(operand);
  if (target === undefined) return !becomesConstant && takesValue(code, call, whole, parent);
  if (hasUnknown(erasure(target.type)) || target.type.kind === "void") return false;
  // A box that is stored as it is may be null, where the call would have thrown.
  if (target.type.kind === "primitive" ? becomesConstant : kind === "unbox") return false;
  return target.lambda ? hasOneTarget(code, target.lambda) : keepsOverload(code, parent);
}

/** False for what takes its type from its place (JLS §15.2), as `pick()` or `flag ? 1 : null` may. */
function hasOwnType(code: CheckedBody, operand: Expression): boolean {
  const node = skipParentheses(operand);
  switch (node.kind) {
    case "switchExpression":
      return false;
    case "conditional":
      return [node.whenTrue, node.whenFalse].every(
        (each) => code.typeOf(each).kind === "primitive" && hasOwnType(code, each),
      );
    case "call": {
      const method = code.methodOf(node);
      const isInferred =
        node.typeArguments.length === 0 && method?.typeParameters.some((each) => each === method.result);
      return method !== undefined && !isInferred;
    }
    default:
      return true;
  }
}

/** Whether an operator or a statement needs the primitive, whichever of the two it is given. */
function takesValue(code: CheckedBody, call: BoxingCall, whole: Expression, parent: Node): boolean {
  const primitive = unboxed(call.box.thisType);
  switch (parent.kind) {
    case "binary":
      return operatorTakesValue(code, call, parent, parent.operands.indexOf(whole));
    case "assign":
      return code.typeOf(parent.target).kind === "primitive" || unboxed(code.typeOf(parent.target)) !== undefined;
    case "conditional": {
      if (whole === parent.condition) return true;
      const other = whole === parent.whenTrue ? parent.whenFalse : parent.whenTrue;
      const isVariable = code.variableOf(skipParentheses(call.operand)) !== undefined;
      return call.kind === "unbox" && isVariable && code.typeOf(other) === primitive && staysPrimitive(code, other);
    }
    case "switch":
    case "switchExpression":
      // Where the selector is an `Integer`, `case 'a'` does not compile.
      return parent.cases.every(({ labels }) =>
        labels.every((label) => code.typeOf(label as Expression) === primitive),
      );
    case "assert":
      return whole === parent.condition;
    case "for":
      return whole === parent.condition;
    case "if":
    case "while":
    case "do":
    case "unary":
    case "index":
    case "newArray":
      return true;
    default:
      return false;
  }
}

function operatorTakesValue(code: CheckedBody, { kind }: BoxingCall, run: Binary, position: number): boolean {
  const step = Math.max(0, position - 1);
  const steps = code.facts.steps.get(run) ?? [code.typeOf(run)];
  const operator = run.operators[step];
  // Between two boxes `==` compares references.
  if (operator === "==" || operator === "!=") return position > 1 || staysPrimitive(code, run.operands[1 - position]);
  // A null box would print as "null".
  return isString(steps[step]) ? kind === "box" : steps[step].kind === "primitive";
}

function staysPrimitive(code: CheckedBody, node: Expression): boolean {
  return code.typeOf(node).kind === "primitive" && !boxingCallAt(code, skipParentheses(node)) && hasOwnType(code, node);
}

/** What a lambda returns helps to choose among the overloads that it is passed to. */
function hasOneTarget(code: CheckedBody, lambda: Lambda): boolean {
  const parent = code.parentOf(code.withParentheses(lambda))!;
  if (!("arguments" in parent) || parent.kind === "classType")
    return code.targetOf(lambda) !== undefined && !code.targetOf(lambda)!.lambda;
  const { candidates = [] } = code.facts.invocations.get(parent) ?? {};
  return candidates.filter((each) => each.varargs || acceptsCount(each, parent.arguments.length, false)).length === 1;
}

/**
 * A primitive and its box fit the same parameters, but in different phases (JLS §15.12.2). So the choice holds if each
 * other method that fits needs boxing at the same arguments, and only takes wider numbers: `max(long, long)` beside
 * `max(int, int)`, but not `remove(Object)` beside `remove(int)`.
 */
function keepsOverload(code: CheckedBody, call: Node): boolean {
  if (!("arguments" in call) || call.kind === "classType") return true;
  const { method, candidates, spreads, site } = code.facts.invocations.get(call)!;
  if (method === undefined || isIncomplete(site) || isSignaturePolymorphic(method)) return false;
  const fits = (other: MethodSymbol, bySpreading: boolean): boolean =>
    acceptsCount(other, call.arguments.length, bySpreading) &&
    call.arguments.every((each, i) => mayPass(code, each, parameterAt(other.parameterTypes, i, bySpreading)));
  const isOnlyWider = ({ parameterTypes }: MethodSymbol): boolean =>
    method.parameterTypes.every((own, i) =>
      own.kind === "primitive" ? isSubtype(own, parameterTypes[i]) : erasure(own) === erasure(parameterTypes[i]),
    );
  return candidates.every((other) => {
    if (other === method) return true;
    return spreads
      ? !fits(other, false) && !(other.varargs && fits(other, true))
      : !fits(other, false) || isOnlyWider(other);
  });
}

function mayPass(code: CheckedBody, argument: Expression, parameter: Type): boolean {
  const { kind } = skipParentheses(argument);
  if (kind === "lambda" || kind === "methodReference" || !hasOwnType(code, argument)) return true;
  return isAssignable(code.program.types, code.typeOf(argument), erasure(parameter));
}

/** The descriptor of such a call is made from the types of its arguments (JLS §15.12.3). */
function isSignaturePolymorphic({ owner, flags }: MethodSymbol): boolean {
  return owner.packageName === "java.lang.invoke" && (flags & Flag.Native) !== 0;
}
