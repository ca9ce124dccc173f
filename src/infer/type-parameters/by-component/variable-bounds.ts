// The bounds of the type parameters that declarations gain.

import { isComparable, JDK } from "../../../jdk/typing.ts";
import { Flag } from "../../../syntax/tree.ts";
import { ANY_WILDCARD, classType, intersection, typeVariable } from "../../../types/construct.ts";
import type { Type, TypeVariable } from "../../../types/type.ts";
import { failedUse } from "../../graph/use-constraints.ts";
import { headsOf, type Head } from "../../model/head.ts";
import type { Proposal } from "../../model/overrides.ts";
import type { Round } from "../../solve/rounds.ts";
import type { ParameterState } from "../state.ts";

/** A head as the bound of a variable: `Comparable<T>` for `Comparable`, `List<?>` for `List`, none for a final class. */
export function boundFor(variable: TypeVariable, head: Head): Type | undefined {
  if (head.kind === "variable") return head;
  if (head.kind !== "class" || (head.symbol.flags & Flag.Final) !== 0) return undefined;
  const argument = isComparable(head.symbol) ? variable : ANY_WILDCARD;
  return classType(
    head.symbol,
    head.symbol.typeParameters.map(() => argument),
  );
}

/**
 * Gives a new variable the bound that some use of it needs, where that use was no part of the code that the variable
 * was made for: `T` becomes `T extends Number` once another method calls `intValue()` on the field of type `T`.
 */
export function* addMissingBounds({ solution }: Round, { solver, gained }: ParameterState): Generator<Proposal> {
  const { types, vertices } = solution.graph;
  const failing = new Set(solution.conflicts().map(({ vertex }) => vertex?.heads[0]));
  for (const [node, variables] of solver.current.typeParameters) {
    for (const variable of variables.filter((each) => failing.has(each) && each.upper === types.object)) {
      const uses = [...vertices.values()].filter(({ heads }) => heads[0] === variable);
      const asked = uses.flatMap(({ uppers }) => uppers.flatMap(({ type }) => headsOf(type)));
      const serves = (upper: Type): boolean => {
        const bounded = typeVariable(variable.name, intersection([upper, variable]));
        return uses.every((vertex) => failedUse(types, vertex, bounded) === undefined);
      };
      const upper = [...(gained.additions.get(variable)?.supertypes ?? []), ...asked, types.named(JDK.comparable)]
        .flatMap((head) => boundFor(variable, head) ?? [])
        .find((each) => each !== types.object && each !== variable && serves(each));
      if (upper === undefined) continue;
      yield [{ kind: "bound", node, variable, upper }];
      break;
    }
  }
}
