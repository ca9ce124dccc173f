// The expressions that treat a box otherwise than the number in it. Only the checker's types count here.
//
//     a == b            with two `Integer`s, is false from 128 on
//     ids.contains(7)   with `Set<Long> ids`, never finds anything
//     names.remove(i)   with `Integer i`, removes nothing

import type { Facts } from "../../../check/facts.ts";
import { isObjectsEquals, lookedUpArgument } from "../../../jdk/typing.ts";
import { findMethods } from "../../../symbols/members.ts";
import type { Binary, Call, Expression, Node } from "../../../syntax/tree.ts";
import { PRIMITIVES, UNKNOWN } from "../../../types/construct.ts";
import { isPrimitiveSubtype } from "../../../types/subtyping.ts";
import { asSuper } from "../../../types/supertypes.ts";
import type { PrimitiveType, Type } from "../../../types/type.ts";
import { headsOf, isBelow } from "../../model/head.ts";
import { numberOf } from "./printed-values.ts";

export interface BoxUse {
  /** `index-or-element` is a `remove` of an `Integer` among elements that may be `Integer`s. */
  readonly kind: "identity" | "other-box" | "index" | "index-or-element";
  /** The left side of a comparison, or the key of a look-up. */
  readonly operand: Expression;
  /** The right side, or the collection. */
  readonly other: Expression;
  /** The cast of the operand that mends it, if one does. */
  readonly cast: PrimitiveType | undefined;
}

export function misusedBox(node: Node, facts: Facts): BoxUse | undefined {
  return node.kind === "binary" ? comparison(node, facts) : node.kind === "call" ? lookUp(node, facts) : undefined;
}

function comparison({ operators, operands: [operand, other] }: Binary, { types }: Facts): BoxUse | undefined {
  const [a, b] = [operand, other]
    .map((each) => types.get(each) ?? UNKNOWN)
    .map((type) => (type.kind === "class" ? numberOf(type) : undefined));
  // There is only one box for each `byte`.
  const isByIdentity = ["==", "!="].includes(operators[0]) && a && b && a !== PRIMITIVES.byte;
  return isByIdentity ? { kind: "identity", operand, other, cast: a } : undefined;
}

/** The key of a call such as `contains` or `equals`, where it is looked for, and the type of what it is compared with. */
function partsOf(call: Call, { types, invocations }: Facts): [Expression, Expression, Type | undefined] | undefined {
  const method = invocations.get(call)?.method;
  const [first, second] = call.arguments;
  if (method === undefined || method.parameterTypes[0] !== method.owner.types.object || !first) return undefined;
  if (isObjectsEquals(method)) return [second, first, types.get(first)];
  const [receiver, index] = [call.target && types.get(call.target), lookedUpArgument(method)];
  if (receiver === undefined || (index === undefined && method.name !== "equals")) return undefined;
  return [first, call.target!, index === undefined ? receiver : asSuper(receiver, method.owner)?.arguments[index]];
}

function lookUp(call: Call, facts: Facts): BoxUse | undefined {
  const [operand, other, elements] = partsOf(call, facts) ?? [];
  const [key, among] = [operand && facts.types.get(operand), elements].map((type) => headsOf(type ?? UNKNOWN).at(0));
  const [given, held] = [key, among].map(numberOf);
  if (!operand || !other || !given || !among) return undefined;
  if (held !== undefined && held !== given) {
    const converts = isPrimitiveSubtype(given, held) || given === PRIMITIVES.int;
    return { kind: "other-box", operand, other, cast: converts ? held : undefined };
  }
  const overloads = call.name === "remove" ? findMethods(facts.types.get(other)!, call.name) : [];
  const takesIndex = overloads.some(({ parameterTypes }) => parameterTypes[0] === PRIMITIVES.int);
  if (!takesIndex || given !== PRIMITIVES.int || key!.kind !== "class") return undefined;
  return isBelow(key!, among)
    ? { kind: "index-or-element", operand, other, cast: undefined }
    : { kind: "index", operand, other, cast: given };
}
