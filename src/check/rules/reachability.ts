// Code that a loop's constant condition leaves unreachable (JLS §14.22). Types decide this: a final `boolean` is a
// constant, and a final `Boolean` is not.

import type { For, Statement, While } from "../../syntax/tree.ts";
import { canCompleteNormally } from "../completion.ts";
import type { RuleContext } from "./context.ts";

export function checkConstantLoops(context: RuleContext, statements: readonly Statement[]): void {
  for (let index = 0; index < statements.length; index++) {
    const loop = statements[index];
    if (loop.kind !== "while" && loop.kind !== "do" && loop.kind !== "for") continue;
    const unreachable = unreachableBy(context, loop, statements[index + 1]);
    if (unreachable === undefined) continue;
    context.report(
      unreachable,
      "unreachable",
      "this statement cannot be reached, since the loop's condition is constant",
      {
        help: "Remove the statement, or make the condition's variable not final.",
      },
    );
  }
}

function unreachableBy({ facts }: RuleContext, loop: While | For, next: Statement | undefined): Statement | undefined {
  const value = loop.condition && facts.constants.get(loop.condition);
  if (value === false && loop.kind !== "do") return loop.body;
  return value === true && !canCompleteNormally(loop, facts) ? next : undefined;
}
