// Statements (JLS §14), and the scopes of the pattern variables that they introduce (JLS §6.3.2).

import type {
  Block,
  Catch,
  ClassDeclaration,
  For,
  ForEach,
  If,
  Return,
  Statement,
  Try,
  While,
} from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { NO_TYPES, UNKNOWN, VOID } from "../types/construct.ts";
import { isAssignable } from "../types/conversion.ts";
import { describe } from "../types/describe.ts";
import { isReference, isUnknown } from "../types/predicates.ts";
import { asSuper, isIncomplete } from "../types/supertypes.ts";
import type { Type, VariableSymbol } from "../types/type.ts";
import { checkAssigned, checkExpression, prepare } from "./arguments.ts";

import { checkWholeClass } from "./declarations.ts";
import type { Environment } from "./environment.ts";
import { adoptPolymorphicResult } from "./expressions.ts";
import { reportMismatch } from "./mismatches.ts";
import { siteOf } from "./names.ts";
import { checkCondition } from "./patterns.ts";
import { canCompleteNormally } from "./rules/completion.ts";
import { checkCases } from "./switches.ts";
import { checkLocal, declaredTypeOf, declareLocal, inferVar, reportDuplicate } from "./variables.ts";

export function checkBlock(node: Block, env: Environment): void {
  checkStatements(node.statements, env);
}

/** It returns the environment after them. */
export function checkStatements(statements: readonly Statement[], outer: Environment): Environment {
  let env = outer;
  for (const statement of statements) env = checkStatement(statement, env);
  return env;
}

function checkStatement(node: Statement, env: Environment): Environment {
  switch (node.kind) {
    case "variables":
      return node.variables.reduce((before, variable) => checkLocal(variable, before), env);
    case "class":
      return checkLocalClass(node, env);
    case "if":
      return checkIf(node, env);
    case "while":
    case "do":
      return checkWhile(node, env);
    case "for":
      return checkFor(node, env);
    case "labeled":
      return checkStatement(node.body, env);
    case "block":
      checkStatements(node.statements, env);
      break;
    case "expressionStatement":
      if (checkExpression(node.expression, env).kind === "class") adoptPolymorphicResult(node.expression, VOID, env);
      break;
    case "forEach":
      checkForEach(node, env);
      break;
    case "switch":
      checkCases(node, env);
      break;
    case "try":
      checkTry(node, env);
      break;
    case "return":
      checkReturn(node, env);
      break;
    case "throw": {
      const type = checkExpression(node.value, env);
      const throwable = env.types.named("java.lang.Throwable");
      if (!isAssignable(env.types, type, throwable)) reportMismatch(node.value, type, throwable, env);
      break;
    }
    case "yield":
      if (env.exits.yields === undefined) checkAssigned(node.value, UNKNOWN, env);
      else env.exits.yields.push(prepare(node.value, env));
      break;
    case "synchronized": {
      const type = checkExpression(node.lock, env);
      if (!isReference(type))
        env.report(node.lock, "incompatible-types", `a lock must be an object, and this is \`${describe(type)}\``);
      checkBlock(node.body, env);
      break;
    }
    case "assert": {
      const { whenFalse } = checkCondition(node.condition, env);
      if (node.detail !== undefined && checkExpression(node.detail, env.withLocals(whenFalse)) === VOID) {
        reportMismatch(node.detail, VOID, env.types.object, env);
      }
      break;
    }
    case "break":
    case "continue":
    case "empty":
      break;
  }
  return env;
}

function checkLocalClass(node: ClassDeclaration, outer: Environment): Environment {
  const rival = outer.scope.localClassNamed(node.name);
  if (rival !== undefined) reportDuplicate("a class", node, rival.origin?.node, outer);
  const symbol = outer.program.declareClass(node, outer.scope, "local");
  const env = outer.withScope(outer.scope.withLocalClass(symbol));
  checkWholeClass(env.inClass(symbol));
  return env;
}

function checkIf({ branches, otherwise }: If, outer: Environment): Environment {
  const { facts } = outer;
  let env = outer;
  const bindings = branches.map(({ condition, body }) => {
    const found = checkCondition(condition, env);
    checkStatement(body, env.withLocals(found.whenTrue));
    env = env.withLocals(found.whenFalse);
    return found;
  });
  if (otherwise !== undefined) checkStatement(otherwise, env);
  const { whenTrue, whenFalse } = bindings[0];
  if (whenTrue.length + whenFalse.length === 0) return outer;
  // Only the first condition can introduce variables: the others are inside its `else`.
  const thenCompletes = canCompleteNormally(branches[0].body, facts);
  const elseCompletes =
    otherwise === undefined ||
    [...branches.slice(1).map(({ body }) => body), otherwise].some((body) => canCompleteNormally(body, facts));
  return thenCompletes === elseCompletes ? outer : outer.withLocals(thenCompletes ? whenTrue : whenFalse);
}

function afterLoop(body: Statement, whenFalse: readonly VariableSymbol[], env: Environment): Environment {
  return whenFalse.length === 0 || breaksOut(body) ? env : env.withLocals(whenFalse);
}

/** Whether a loop's body has a `break` for that loop. */
function breaksOut(body: Statement): boolean {
  let found = false;
  walk(body, (node) => {
    found ||= node.kind === "break" && node.label === undefined;
    return !["while", "do", "for", "forEach", "switch"].includes(node.kind);
  });
  return found;
}

function checkWhile(node: While, env: Environment): Environment {
  const { whenTrue, whenFalse } = checkCondition(node.condition, env);
  checkStatement(node.body, node.kind === "while" ? env.withLocals(whenTrue) : env);
  return afterLoop(node.body, whenFalse, env);
}

function checkFor(node: For, outer: Environment): Environment {
  const header = checkStatements(node.initializers, outer);
  const bindings = node.condition && checkCondition(node.condition, header);
  const env = header.withLocals(bindings?.whenTrue ?? NO_TYPES);
  for (const update of node.updates) checkExpression(update, env);
  checkStatement(node.body, env);
  return afterLoop(node.body, bindings?.whenFalse ?? NO_TYPES, outer);
}

/** What a for-each loop over a value of this type yields (JLS §14.14.2). */
export function elementTypeOf(iterable: Type, env: Pick<Environment, "types">): Type | undefined {
  const site = siteOf(iterable);
  if (site.kind === "array") return site.element;
  const found = asSuper(site, env.types.named("java.lang.Iterable").symbol);
  if (found === undefined) return isIncomplete(site) ? UNKNOWN : undefined;
  return found.arguments[0] ?? env.types.object;
}

function checkForEach({ variable, iterable, body }: ForEach, env: Environment): void {
  const source = checkExpression(iterable, env);
  let element = elementTypeOf(source, env);
  if (element === undefined) {
    env.report(
      iterable,
      "not-iterable",
      `this is \`${describe(source)}\`, which is neither an array nor an \`Iterable\``,
    );
    element = UNKNOWN;
  }
  const type = declaredTypeOf(variable, env) ?? inferVar(variable, element, env);
  if (!isAssignable(env.types, element, type)) {
    const message = `the elements are \`${describe(element)}\`, but \`${variable.name}\` is \`${describe(type)}\``;
    env.report(iterable, "incompatible-types", message);
  }
  checkStatement(body, env.withLocal(declareLocal(variable, type, env)));
}

function checkTry(node: Try, outer: Environment): void {
  let env = outer;
  for (const resource of node.resources) {
    if (resource.kind === "variable") env = checkLocal(resource, env);
    const type =
      resource.kind === "variable" ? env.facts.variables.get(resource)!.type : checkExpression(resource, env);
    if (!isAssignable(env.types, type, env.types.namedOrUnknown("java.lang.AutoCloseable"))) {
      env.report(
        resource,
        "incompatible-types",
        `a resource must be \`AutoCloseable\`, and this is \`${describe(type)}\``,
      );
    }
  }
  checkBlock(node.body, env);
  for (const clause of node.catches) checkCatch(clause, outer);
  if (node.finally !== undefined) checkBlock(node.finally, outer);
}

function checkCatch({ parameter, body }: Catch, env: Environment): void {
  const type = declaredTypeOf(parameter, env) ?? UNKNOWN;
  checkBlock(body, env.withLocal(declareLocal(parameter, type, env)));
}

function checkReturn(node: Return, env: Environment): void {
  const { value } = node;
  const { returns, result = VOID } = env.exits;
  if (returns !== undefined) returns.push({ node, value: value && prepare(value, env) });
  else if (value === undefined) {
    if (result !== VOID && !isUnknown(result)) {
      env.report(node, "missing-return", `this \`return\` needs a value of type \`${describe(result)}\``);
    }
  } else {
    checkAssigned(value, result === VOID ? UNKNOWN : result, env);
    if (result === VOID) env.report(value, "incompatible-types", "this returns a value, but the method has no result");
  }
}
