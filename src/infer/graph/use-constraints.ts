// Whether a head can do what the uses of a vertex ask.

import { JDK } from "../../jdk/typing.ts";
import { isClassAccessible, isMemberAccessible } from "../../symbols/access.ts";
import { functionalMethod } from "../../symbols/functional.ts";
import { findField, findFields, findMethods } from "../../symbols/members.ts";
import { Flag } from "../../syntax/tree.ts";
import { isCastable } from "../../types/casting.ts";
import { PRIMITIVES, VOID } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { isStatic } from "../../types/predicates.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { asSuper, isIncomplete } from "../../types/supertypes.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";
import type { Cause, Demand } from "../model/constraint.ts";
import { type Head, headsOf, isBelow, isHeadAssignable, primitiveOfHead } from "../model/head.ts";
import { isOperand } from "./operators.ts";
import type { Vertex } from "./vertex.ts";

/** The cause of the first of the vertex's own uses that the head fails. */
export function failedUse(types: Types, vertex: Vertex, head: Head): Cause | undefined {
  for (const { type, cause } of vertex.uppers) if (!mayBeAssigned(types, head, type)) return cause;
  for (const { to, cause } of vertex.out) {
    if (to.exact && !mayBeAssigned(types, head, to.exact.type)) return cause;
    // The elements of a `char[]` or a `Long[]` do not widen for what is stored in them.
    const isStore = to.placeholder.role === "element" && vertex.placeholder.role === "value";
    const isFixed = to.isFromArrayType || to.heads[0]?.kind === "primitive";
    if (isStore && isFixed && !isHeadAssignable(types, head, to.heads[0])) return cause;
  }
  for (const { demand, cause } of vertex.demands) if (!meets(types, head, demand)) return cause;
  return undefined;
}

/** Looks only at heads, so a type variable stands for itself alone, and what is not known fits. */
export function mayBeAssigned(types: Types, head: Head, to: Type): boolean {
  return headsOf(to).every((target) => isHeadAssignable(types, head, target));
}

export function meets(types: Types, head: Head, demand: Demand): boolean {
  switch (demand.kind) {
    case "member":
      if (demand.metBy !== head && hasMember(types, head, demand))
        demand.metBy = head.kind === "variable" ? undefined : head;
      return demand.metBy === head || (head.kind === "variable" && hasMember(types, head, demand));
    case "operand":
      return isOperand(head, demand.accepts);
    case "oneOf":
      return demand.types.some((type) => mayBeAssigned(types, head, type));
    case "function": {
      const method = head.kind === "class" ? functionalMethod(head.symbol) : undefined;
      if (method === undefined || method.parameterTypes.length !== (demand.arity ?? method.parameterTypes.length))
        return false;
      const allows = (thrown: Type): boolean =>
        method.throws.some((each) => each.kind !== "class" || isSubtype(thrown, each));
      if (!demand.throws.every(allows)) return false;
      return demand.yields === undefined || demand.yields === (method.result !== VOID);
    }
    case "array":
      return head.kind === "array";
    case "iterable":
      return head.kind === "array" || asSuper(head, types.named(JDK.iterable).symbol) !== undefined;
    case "reference":
      return head.kind !== "primitive" && head.kind !== "void";
    case "read":
      return head.kind !== "void";
    case "cast":
      // A box can be cast only to a primitive that it widens to.
      return (
        demand.type.kind !== "primitive" ||
        head.kind === "primitive" ||
        !primitiveOfHead(head) ||
        isHeadAssignable(types, head, demand.type)
      );
    case "label":
      return takesLabel(types, head, demand.type);
    case "downcast":
      return allowsDowncast(types, head, demand);
    case "test":
    case "peer":
      return true;
  }
}

/** An `int` takes the label `'+'`, and an `Integer` does not. An `int` constant narrows to any smaller box (JLS §5.2). */
function takesLabel(types: Types, head: Head, label: Type): boolean {
  if (label.kind === "null") return head.kind !== "primitive";
  if (label.kind !== "primitive" || head.kind === "primitive") return true;
  return head === types.boxOf(label) || (label === PRIMITIVES.int && primitiveOfHead(head) !== undefined);
}

function allowsDowncast(types: Types, head: Head, { type, mustFail }: Demand & { kind: "downcast" }): boolean {
  const [target] = headsOf(type);
  if (head.kind === "primitive") return isHeadAssignable(types, head, target);
  if (head.kind === "array") return target.kind === "array" || isBelow(head, target);
  if (head.kind !== "class") return true;
  if (mustFail && isBelow(head, target)) return false;
  // `x instanceof String` would allow `CharSequence x`, but the author of such a test means `Object`.
  const isFinalInLibrary = target.kind === "class" && !target.symbol.origin && (target.symbol.flags & Flag.Final) !== 0;
  if (mustFail && isFinalInLibrary && head.symbol.form === "interface" && isBelow(target, head)) return false;
  return isCastable(types, head, erasure(type));
}

function hasMember(types: Types, head: Head, demand: Demand & { kind: "member" }): boolean {
  const { name, arguments: args, from } = demand;
  if (head.kind === "array") {
    return args === undefined ? name === "length" : name === "clone" || hasMember(types, types.object, demand);
  }
  if (head.kind !== "class" && head.kind !== "variable") return false;
  if (isIncomplete(head)) return true;
  if (head.kind === "class" && !isClassAccessible(head.symbol, from)) return false;
  if (args === undefined) return findFields(head, name).some((field) => isMemberAccessible(field, head, from));
  return findMethods(head, name).some(
    (method) => mayAccept(types, method, args) && isMemberAccessible(method, head, from),
  );
}

/** Whether a method could take arguments of these types, going by erasures. */
function mayAccept(types: Types, method: MethodSymbol, args: readonly Type[]): boolean {
  const parameters = method.parameterTypes;
  const fixed = method.varargs ? parameters.length - 1 : parameters.length;
  if (args.length < fixed || (args.length > fixed && !method.varargs)) return false;
  return args.slice(0, fixed).every((argument, i) => mayPass(types, argument, parameters[i]));
}

export function mayPass(types: Types, argument: Type, parameter: Type): boolean {
  if (argument.kind === "null") return parameter.kind !== "primitive";
  const heads = headsOf(argument);
  const target = parameter.kind === "variable" ? parameter.upper : parameter;
  return heads.length === 0 || target.kind === "variable" || heads.some((head) => mayBeAssigned(types, head, target));
}

/** Whether a class has a member for instances, not merely a static one of that name. */
export function hasInstanceMember(head: Head, demand: Demand & { kind: "member" }): boolean {
  if (head.kind !== "class") return true;
  if (demand.arguments !== undefined) return findMethods(head, demand.name).some((method) => !isStatic(method));
  const field = findField(head, demand.name);
  return field !== undefined && (!isStatic(field) || head.symbol.form === "enum");
}
