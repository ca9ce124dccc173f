// No label of a switch may be out of reach behind another (JLS §14.11.1, §14.30.3).

import type { Case, Expression, Pattern, Switch, SwitchExpression } from "../../syntax/tree.ts";
import { UNKNOWN } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { isIncomplete } from "../../types/supertypes.ts";
import type { Type } from "../../types/type.ts";
import type { Facts } from "../facts.ts";
import { quote, type RuleContext } from "./context.ts";

export function isPattern(label: Pattern | Expression): label is Pattern {
  return label.kind === "typePattern" || label.kind === "recordPattern";
}

export function isUnguarded({ facts }: RuleContext, { guard }: Case): boolean {
  return guard === undefined || (guard.kind === "literal" ? guard.value : facts.constants.get(guard)) === true;
}

/** For `var` and `_` it is the type of what they match. */
function testedType(pattern: Pattern, facts: Facts): Type {
  const type =
    pattern.kind === "typePattern" ? facts.variables.get(pattern.variable)?.type : facts.types.get(pattern.type);
  return type ?? UNKNOWN;
}

/** Whether a test for `tested` is known to pass on every value of the type. */
function alwaysPasses(value: Type, tested: Type): boolean {
  return !isIncomplete(value) && !isIncomplete(tested) && isSubtype(erasure(value), erasure(tested));
}

/** Whether it matches without a test. Inside a record pattern, such a pattern matches `null` too. */
export function isUnconditional(pattern: Pattern, facts: Facts): boolean {
  if (pattern.kind === "recordPattern") return false;
  const { type } = pattern.variable;
  if (type === undefined || type.kind === "varType") return true;
  return alwaysPasses(facts.matched.get(pattern) ?? UNKNOWN, testedType(pattern, facts));
}

export function checkDominance(context: RuleContext, { selector, cases }: Switch | SwitchExpression): void {
  const { facts } = context;
  const earlier: Pattern[] = [];
  let hasCatchAll = cases.some((each) => each.isDefault);
  for (const each of cases) {
    for (const label of each.labels) {
      const isLast = isPattern(label) && isUnguarded(context, each) && isUnconditional(label, facts);
      if (earlier.some((pattern) => dominates(context, pattern, label))) {
        context.report(label, "dominated-label", "an earlier case matches all that this one does", {
          help: "Remove this case, or move it up.",
        });
      } else if (isLast && hasCatchAll) {
        const message = `this pattern matches every ${quote(context.typeOf(selector))}, and so does another case`;
        context.report(label, "dominated-label", message, { help: "Remove the `default`, or the other pattern." });
      }
      hasCatchAll ||= isLast;
      if (isPattern(label) && isUnguarded(context, each)) earlier.push(label);
    }
  }
}

function dominates(context: RuleContext, pattern: Pattern, label: Pattern | Expression): boolean {
  const { facts, program } = context;
  const type = isPattern(label) ? testedType(label, facts) : program.types.boxed(context.typeOf(label));
  if (type.kind === "null" || !alwaysPasses(type, testedType(pattern, facts))) return false;
  if (pattern.kind === "typePattern") return true;
  return (
    label.kind === "recordPattern" &&
    label.components.length === pattern.components.length &&
    pattern.components.every((part, i) => dominates(context, part, label.components[i]))
  );
}
