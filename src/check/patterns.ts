// Patterns, `instanceof`, and the variables that a condition introduces (JLS §14.30, §15.20.2, §6.3.1).

import type { Span } from "../source/source-file.ts";
import { fieldTypeAt } from "../symbols/member-type.ts";
import { isWritten } from "../symbols/source-members.ts";
import type { Expression, InstanceOf, Pattern, RecordPattern } from "../syntax/tree.ts";
import { capture } from "../types/capture.ts";
import { isCastable } from "../types/casting.ts";
import { ANY_WILDCARD, classType, NO_TYPES, PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { describe } from "../types/describe.ts";
import { isProper, isRaw, isReference, isUnknown } from "../types/predicates.ts";
import { upwardProjection } from "../types/projection.ts";
import { asSuper } from "../types/supertypes.ts";
import type { ClassType, Type, VariableSymbol } from "../types/type.ts";
import { checkAssigned, checkExpression } from "./arguments.ts";
import type { Bindings, Environment } from "./environment.ts";
import { OpenVariable } from "./inference/bounds.ts";
import { siteOf } from "./names.ts";
import { declareLocal, writtenTypeOf } from "./variables.ts";

const NO_BINDINGS: Bindings = { whenTrue: NO_TYPES, whenFalse: NO_TYPES };

export function checkCondition(node: Expression, env: Environment): Bindings {
  checkAssigned(node, PRIMITIVES.boolean, env);
  return env.session.bindings.get(node) ?? NO_BINDINGS;
}

export function checkInstanceOf(node: InstanceOf, env: Environment): Type {
  const { test } = node;
  let operand = checkExpression(node.operand, env);
  if (!isReference(operand)) {
    env.report(node.operand, "bad-operand", `\`instanceof\` does not apply to \`${describe(operand)}\``);
    operand = UNKNOWN;
  }
  if (test.kind === "typePattern" || test.kind === "recordPattern") {
    env.session.bindings.set(node, { whenTrue: checkPattern(test, operand, env), whenFalse: NO_TYPES });
  } else checkTestable(test, operand, env.resolveType(test), env);
  return PRIMITIVES.boolean;
}

function checkTestable(span: Span, value: Type, type: Type, env: Environment): void {
  if (isUnknown(value) || isUnknown(type) || value === type) return;
  if (isReference(value) && isReference(type) && isCastable(env.types, value, type)) return;
  env.report(span, "impossible-cast", `a value of type \`${describe(value)}\` is never \`${describe(type)}\``);
}

/** It returns the variables that the pattern declares. */
export function checkPattern(node: Pattern, value: Type, env: Environment): VariableSymbol[] {
  env.facts.matched.set(node, value);
  if (node.kind === "recordPattern") return checkRecordPattern(node, value, env);
  const { variable } = node;
  if (!isWritten(variable.type)) {
    const type = env.program.assumptions?.typeOf(variable) ?? upwardProjection(value);
    if (variable.type !== undefined) env.facts.types.set(variable.type, type);
    return [declareLocal(variable, type, env)];
  }
  const type = writtenTypeOf(variable, env);
  checkTestable(variable.type, value, type, env);
  return [declareLocal(variable, type, env)];
}

function checkRecordPattern(node: RecordPattern, value: Type, env: Environment): VariableSymbol[] {
  let type = env.resolveType(node.type);
  if (type.kind === "class" && isRaw(type) && type.symbol.typeParameters.length > 0) {
    env.facts.types.set(node.type, (type = inferRecordType(type, value, env)));
  }
  checkTestable(node.type, value, type, env);
  let components = type.kind === "class" && type.symbol.form === "record" ? type.symbol.components : undefined;
  if (!isUnknown(type) && components?.length !== node.components.length) {
    const problem = components === undefined ? "is not a record" : `has ${components.length} components`;
    env.report(node, "bad-pattern", `this pattern does not match \`${describe(type)}\`, which ${problem}`);
    components = undefined;
  }
  const site = capture(type);
  return node.components.flatMap((pattern, i) =>
    checkPattern(pattern, components ? upwardProjection(fieldTypeAt(site, components[i])) : UNKNOWN, env),
  );
}

/** The arguments of a generic record follow from the type of the value (JLS §18.5.5). */
function inferRecordType({ symbol }: ClassType, value: Type, env: Environment): Type {
  const variables = symbol.typeParameters.map((parameter) => new OpenVariable(parameter));
  const site = siteOf(value);
  const seen = site.kind === "class" ? asSuper(classType(symbol, variables), site.symbol) : undefined;
  const args = env.bounds.trial(() => {
    if (seen !== undefined && site.kind === "class") env.bounds.allSame(seen.arguments, site.arguments);
    return variables.map(
      ({ equal, lower }) => equal.find(isProper) ?? (isUnknown(site) || lower.length > 0 ? UNKNOWN : ANY_WILDCARD),
    );
  });
  return upwardProjection(classType(symbol, args));
}
