// Overload resolution (JLS §15.12.2). It leaves no trace: no fact, no bound and no message.

import { signatureAt } from "../symbols/member-type.ts";
import { hasUnknown, isReifiable, isUnknown } from "../types/predicates.ts";
import { isIncomplete } from "../types/supertypes.ts";
import type { MethodSymbol } from "../types/type.ts";
import {
  acceptsCount,
  type Callee,
  type Choice,
  firstMisfit,
  instanceOf,
  parameterAt,
  type Phase,
} from "./application.ts";
import type { Argument } from "./arguments.ts";
import type { Environment } from "./environment.ts";
import { mostSpecific } from "./most-specific.ts";

export type Selection =
  | { readonly kind: "chosen"; readonly choice: Choice }
  | { readonly kind: "inapplicable" }
  /** `undecided` is no error: the answer hangs on something `unknown`. */
  | { readonly kind: "ambiguous" | "undecided"; readonly choices: readonly Choice[] };

export const LOOSE: Phase = { conversion: "loose", spreads: false };
export const SPREAD: Phase = { conversion: "loose", spreads: true };
const PHASES: readonly Phase[] = [{ conversion: "strict", spreads: false }, LOOSE, SPREAD];

export interface Query {
  readonly callee: Callee;
  readonly args: readonly Argument[];
  readonly env: Environment;
}

function tryMethod(method: MethodSymbol, phase: Phase, { callee, args, env }: Query): Choice | undefined {
  if (!acceptsCount(method, args.length, phase.spreads)) return undefined;
  const { bounds } = env;
  const mark = bounds.mark();
  const instance = instanceOf(method, callee, env);
  const applies = instance.isWellFormed && firstMisfit(instance, args, phase, env) < 0;
  bounds.rollBack(mark);
  return applies ? { method, spreads: phase.spreads, throws: undefined } : undefined;
}

export function selectMethod(candidates: readonly MethodSymbol[], query: Query): Selection {
  const { args } = query;
  if (args.some(isWhollyUnknown)) return selectBlindly(candidates, query);
  // With a single method it does not matter in which of the first two phases it applies.
  for (let i = candidates.length === 1 ? 1 : 0; i < PHASES.length; i++) {
    const choices: Choice[] = [];
    for (const method of candidates) {
      const choice = tryMethod(method, PHASES[i], query);
      if (choice !== undefined) choices.push(choice);
    }
    if (choices.length === 0) continue;
    if (candidates.length > 1 && choices.some((choice) => hasUnknownParameter(choice, query))) {
      return selectBlindly(candidates, query);
    }
    if (choices.length === 1) return { kind: "chosen", choice: choices[0] };
    const best = mostSpecific(choices, query);
    if (best.length === 1 && !hangsOnUnknown(best[0], args)) return { kind: "chosen", choice: best[0] };
    const isOpen = hasUnknown(query.callee.site) || args.some(touchesUnknown);
    return isOpen ? { kind: "undecided", choices } : { kind: "ambiguous", choices: best };
  }
  return { kind: "inapplicable" };
}

/** What is unknown may need boxing or spreading, so a method of any phase may be the one. */
function selectBlindly(candidates: readonly MethodSymbol[], query: Query): Selection {
  const last = query.args.at(-1);
  const [first, second] = last?.kind === "value" && isUnknown(last.type) ? [SPREAD, LOOSE] : [LOOSE, SPREAD];
  const choices = candidates.flatMap(
    (method) => tryMethod(method, first, query) ?? tryMethod(method, second, query) ?? [],
  );
  if (choices.length === 0) return { kind: "inapplicable" };
  return choices.length === 1 ? { kind: "chosen", choice: choices[0] } : { kind: "undecided", choices };
}

function isWhollyUnknown(argument: Argument): boolean {
  if (argument.kind === "value") return isUnknown(argument.type);
  return argument.kind === "branching" && argument.branches.some(isWhollyUnknown);
}

function hasUnknownParameter({ method }: Choice, { callee: { site } }: Query): boolean {
  return (
    method.parameterTypes.some(hasUnknown) ||
    (hasUnknown(site) && signatureAt(site, method).parameterTypes.some(isUnknown))
  );
}

/** Whether some type in the argument is incomplete, or has something unknown. */
function touchesUnknown(argument: Argument): boolean {
  switch (argument.kind) {
    case "value":
      return hasUnknown(argument.type) || isIncomplete(argument.type);
    case "call":
      return argument.application.instance.variables.some(({ equal, lower }) => [...equal, ...lower].some(hasUnknown));
    case "branching":
      return argument.branches.some(touchesUnknown);
    case "lambda":
      return argument.body?.returns.some(({ value }) => value !== undefined && touchesUnknown(value)) ?? false;
    case "reference":
      return hasUnknown(argument.site) || argument.candidates.some((method) => hasUnknown(method.result));
  }
}

/** Whether the most specific method may apply only because `unknown` fits everything. */
function hangsOnUnknown({ method, spreads }: Choice, args: readonly Argument[]): boolean {
  return args.some((argument, i) => {
    if (!touchesUnknown(argument)) return false;
    if (argument.kind !== "value" || isIncomplete(argument.type)) return true;
    const parameter = parameterAt(method.parameterTypes, i, spreads);
    return argument.type.kind === "array" || (!isReifiable(parameter) && method.typeParameters.length === 0);
  });
}
