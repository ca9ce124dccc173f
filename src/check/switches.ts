// Switch statements and expressions (JLS §14.11, §15.28).

import { memberNames } from "../symbols/members.ts";
import { didYouMean } from "../symbols/spelling.ts";
import type { Expression, Name, Switch, SwitchExpression } from "../syntax/tree.ts";
import { PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { isAssignable } from "../types/conversion.ts";
import { describe } from "../types/describe.ts";
import { isReference, isString, isUnknown, upperBound } from "../types/predicates.ts";
import { isPrimitiveSubtype } from "../types/subtyping.ts";
import type { ClassType, Type, VariableSymbol } from "../types/type.ts";
import { primitiveOf } from "../types/types.ts";
import { type Argument, checkExpression } from "./arguments.ts";
import type { Environment } from "./environment.ts";
import { hangsOnUnknown } from "./field-constants.ts";
import { reportMismatch } from "./mismatches.ts";
import { checkCondition, checkPattern } from "./patterns.ts";
import { checkStatements } from "./statements.ts";

/** The first release in which a selector may be any object. */
const PATTERN_SWITCH_RELEASE = 21;
/** javac 8 takes the bound of a captured selector. Later versions do not, so constant labels do not fit it there. */
const CAPTURED_SELECTOR_RELEASE = 9;

export function prepareSwitchExpression(node: SwitchExpression, env: Environment): Argument {
  const yields: Argument[] = [];
  checkCases(node, env.withExits({ ...env.exits, yields }));
  return { kind: "branching", node, branches: yields };
}

function isEnum(type: Type): type is ClassType {
  return type.kind === "class" && type.symbol.form === "enum";
}

/** Whether its labels can be literals. */
function takesConstants(selector: Type): boolean {
  const primitive = primitiveOf(selector);
  return primitive === undefined ? isString(selector) : isPrimitiveSubtype(primitive, PRIMITIVES.int);
}

function checkSelector({ selector, cases }: Switch | SwitchExpression, env: Environment): Type {
  const written = checkExpression(selector, env);
  let type = written;
  while (type.kind === "variable" && type.captured && env.program.release < CAPTURED_SELECTOR_RELEASE)
    type = type.upper;
  if (isUnknown(upperBound(type))) return UNKNOWN;
  if (isEnum(type) || takesConstants(type)) return type;
  const labels = cases.flatMap((clause) => clause.labels);
  const matchesPatterns = labels.some(({ kind }) => kind === "typePattern" || kind === "recordPattern");
  const hasConstants = labels.some((label) => label.kind === "literal" && label.value !== null);
  if (isReference(type) && (matchesPatterns || (env.program.release >= PATTERN_SWITCH_RELEASE && !hasConstants)))
    return type;
  env.report(selector, "bad-selector", `these cases cannot select on \`${describe(written)}\``, {
    help: "Constant cases need an `int` or a narrower integer, a `String` or an enum.",
  });
  return UNKNOWN;
}

export function checkCases(node: Switch | SwitchExpression, outer: Environment): void {
  const selector = checkSelector(node, outer);
  // A local of one group of statements stays in scope in the groups after it.
  let shared = outer;
  for (const { labels, guard, body, arrow } of node.cases) {
    const bound: VariableSymbol[] = [];
    for (const label of labels) {
      if (label.kind === "typePattern" || label.kind === "recordPattern")
        bound.push(...checkPattern(label, selector, shared));
      else checkLabel(label, selector, shared);
    }
    let env = shared.withLocals(bound);
    if (guard !== undefined) env = env.withLocals(checkCondition(guard, env).whenTrue);
    checkStatements(body, env);
    if (arrow) continue;
    for (const statement of body) {
      if (statement.kind !== "variables") continue;
      shared = shared.withLocals(statement.variables.map((variable) => outer.facts.variables.get(variable)!));
    }
  }
}

function checkLabel(label: Expression, selector: Type, env: Environment): void {
  if (label.kind === "name" && isEnum(selector)) return checkEnumLabel(label, selector, env);
  if (label.kind === "name" && isUnknown(selector)) return checkPossibleEnumLabel(label, env);
  const type = checkExpression(label, env);
  if (isUnknown(type) || isUnknown(selector)) return;
  const constant = env.facts.constantOf(label);
  if (!isAssignable(env.types, type, selector, constant)) reportMismatch(label, type, selector, env);
  else if (type.kind !== "null" && !isEnum(type) && (constant === undefined || !takesConstants(selector))) {
    if (!hangsOnUnknown(label, env.facts))
      env.report(label, "not-constant", `a case label must be a constant of \`${describe(selector)}\``);
  }
}

function checkEnumLabel(label: Name, selector: ClassType, env: Environment): void {
  const constant = selector.symbol.fields.get(label.name);
  env.facts.types.set(label, constant === undefined ? UNKNOWN : selector);
  if (constant !== undefined) env.facts.variables.set(label, constant);
  else {
    env.report(label, "unresolved-member", `\`${describe(selector)}\` has no constant \`${label.name}\``, {
      help: didYouMean(label.name, memberNames(selector, "fields")),
    });
  }
}

/** Under an unknown selector, a name that is not in scope may be a constant of an enum. */
function checkPossibleEnumLabel(label: Name, env: Environment): void {
  const { diagnostics } = env.facts;
  const before = diagnostics.length;
  checkExpression(label, env);
  diagnostics.length = before;
}
