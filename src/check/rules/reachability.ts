// Where control can and cannot get to, as far as types decide it (JLS §8.4.7, §14.22). A final variable is a constant
// if it is a `boolean`, and not if it is a `Boolean`.

import type { For, MethodDeclaration, Statement, While } from "../../syntax/tree.ts";
import { isUnknown } from "../../types/predicates.ts";
import type { Type } from "../../types/type.ts";
import { canCompleteNormally } from "./completion.ts";
import { quote, type RuleContext } from "./context.ts";

export function checkReturns(context: RuleContext, { name, body }: MethodDeclaration, result: Type): void {
  if (result.kind === "void" || isUnknown(result) || !body || !canCompleteNormally(body, context.facts)) return;
  const message = `\`${name}\` can reach its end without returning a value of type ${quote(result)}`;
  context.report({ start: body.end - 1, end: body.end }, "missing-return", message, {
    help: "Return a value or throw on every path.",
  });
}

/** A loop on a constant never runs its body, or never ends. */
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
