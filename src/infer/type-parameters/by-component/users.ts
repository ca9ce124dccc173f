// What each user of a generic class has at a place in its signature, beside what it has for a type parameter.

import type { Type, TypeVariable } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { failedUse } from "../../graph/use-constraints.ts";
import { type Bound, reach, type Vertex } from "../../graph/vertex.ts";
import { boxHeads, type Head, headsOf, isBelow, isUseful } from "../../model/head.ts";
import { isPlaceholder } from "../../model/placeholder.ts";
import type { Survey } from "./candidate.ts";
import { isMixed } from "./failures.ts";

/** The classes, boxed, that reach a vertex on its own side of any type arguments, and through no vertex that it `avoids`. */
export function evidenceAt(
  { solution: { graph } }: Survey,
  start: Vertex,
  avoids: (vertex: Vertex) => boolean,
): Head[] {
  const sources = reach([start], ({ exact, into }) =>
    exact ? [] : into.filter(({ from, substitution }) => !avoids(from) && !substitution).map(({ from }) => from),
  );
  // An operator's result is out of date once its operands have no useful type in common.
  const isSound = ({ cause }: Bound): boolean =>
    cause.kind !== "operation" ||
    ![cause.left, cause.right].some((each) => isPlaceholder(each) && isMixed(graph.vertexOf(each)));
  const bounds = [...sources].flatMap(({ exact, lowers }) => (exact ? [exact] : lowers.filter(isSound)));
  const guessed = [...sources].flatMap(({ fallback }) => (fallback?.rule === "operator" ? [fallback.options] : []));
  const all = [...bounds.map(({ type }) => headsOf(type)), ...guessed];
  return distinct(all.flatMap((heads) => boxHeads(graph.types, heads).slice(0, 1))).filter(isUseful);
}

/**
 * Whether a place in a generic class's signature should have one of its type parameters. Some user must have the same type in
 * both, as one that passes a `String` to a `Box<String>`, and no user may have different ones. If the place already has a
 * useful type, only an implementation with a single type argument counts as such a user.
 */
export function usersAgreeOn(
  survey: Survey,
  vertex: Vertex,
  parameter: TypeVariable,
  witness: "any" | "implementation",
): boolean {
  const verdicts = verdictsOfUsers(survey, vertex, parameter, witness);
  return verdicts.length > 0 && !verdicts.includes(false);
}

/** For each user that shows it, whether it has the same type at a place as for a type parameter. */
export function verdictsOfUsers(
  survey: Survey,
  vertex: Vertex,
  parameter: TypeVariable,
  witness: "any" | "implementation",
): boolean[] {
  const { graph } = survey.solution;
  const evidenceOf = (type: Type): readonly Head[] =>
    isPlaceholder(type) ? evidenceAt(survey, graph.vertexOf(type), (each) => each === vertex) : headsOf(type);
  return vertex.waiters.flatMap((use) => {
    if (use.kind !== "instance" || !use.parameters.includes(parameter)) return [];
    const [own, given] = [evidenceOf(use.proxy), evidenceOf(use.arguments[use.parameters.indexOf(parameter)])];
    if (own.length === 0 || given.length === 0) return [];
    if (!own.some((head) => given.some((other) => isBelow(head, other)))) return [false];
    return witness === "any" || (use.overriding !== undefined && given.length === 1) ? [true] : [];
  });
}

/**
 * Whether a user needs at this place the very type that it has for a type parameter: `V v = table.get(key)` on a `Table<V>`, or
 * `print(v) { return v.length; }` in a subclass of `Handler<byte[]>`.
 */
export function userNeeds({ solution: { graph } }: Survey, vertex: Vertex, parameter: TypeVariable): boolean {
  return vertex.waiters.some((use) => {
    if (use.kind !== "instance" || !use.parameters.includes(parameter)) return false;
    const argument = graph.headOfOperand(use.arguments[use.parameters.indexOf(parameter)]);
    if (argument === undefined || argument === parameter || (argument.kind !== "variable" && !use.overriding))
      return false;
    const readers = reach([graph.vertexOf(use.proxy)], ({ out }) =>
      out.flatMap(({ to, substitution }) => (substitution ? [] : to)),
    );
    const fails = (each: Vertex, head: Head | undefined): boolean => !!head && !!failedUse(graph.types, each, head);
    if (argument.kind !== "variable")
      return [...readers].some((each) => fails(each, each.chosen) && !fails(each, argument));
    return [...readers].some(({ uppers, exact }) => [...uppers, exact].some((each) => each?.type === argument));
  });
}
