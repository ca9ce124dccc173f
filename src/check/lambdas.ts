// Lambda expressions (JLS §15.27). The body of one with typed parameters is checked at once; any other waits for its target.

import {
  type FunctionSignature,
  functionalInterfaceOf,
  functionTypeOf,
  withoutWildcards,
} from "../symbols/functional.ts";
import { isWritten } from "../symbols/source-members.ts";
import type { Expression, Lambda } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { classType, intersection, UNKNOWN } from "../types/construct.ts";
import { describe, describeMethod } from "../types/describe.ts";
import { hasWildcardArguments, isProper, isUnknown } from "../types/predicates.ts";
import { isIncomplete } from "../types/supertypes.ts";
import type { ClassType, Type } from "../types/type.ts";
import { type Argument, commit, fits, isPertinent, prepare, settle, standalone, type Target } from "./arguments.ts";
import type { Environment, LambdaReturn } from "./environment.ts";
import {
  constrainThrown,
  groundTarget,
  postponeIfStuck,
  recordFunction,
  reportNotFunctional,
} from "./function-targets.ts";
import { current, isOpen, OpenVariable } from "./inference/bounds.ts";
import type { Inference } from "./inference/inference.ts";
import { approximate } from "./inference/resolution.ts";
import { canCompleteNormally } from "./rules/completion.ts";
import { checkBlock } from "./statements.ts";
import { thrownByLambda } from "./thrown.ts";
import { declareLocal, writtenTypeOf } from "./variables.ts";

interface CheckedBody {
  readonly parameterTypes: readonly Type[];
  /** They still wait for their target. */
  readonly returns: readonly LambdaReturn[];
}

/** Which results the body's form allows (JLS §15.27.2). */
interface Shape {
  readonly allowsVoid: boolean;
  readonly allowsValue: boolean;
}

export interface LambdaArgument {
  readonly kind: "lambda";
  readonly node: Lambda;
  readonly env: Environment;
  /** Only for an explicitly typed lambda. */
  readonly body: CheckedBody | undefined;
  readonly shape: Shape;
}

export function prepareLambda(node: Lambda, env: Environment): LambdaArgument {
  const isExplicit = node.parameters.every((parameter) => isWritten(parameter.type));
  const types = isExplicit ? node.parameters.map((parameter) => writtenTypeOf(parameter, env)) : undefined;
  const body = types && checkBody(node, types, env);
  return { kind: "lambda", node, env, body, shape: shapeOf(node, env) };
}

function checkBody(node: Lambda, parameterTypes: readonly Type[], outer: Environment): CheckedBody {
  const returns: LambdaReturn[] = [];
  let env = outer.withExits({ returns });
  node.parameters.forEach((parameter, i) => (env = env.withLocal(declareLocal(parameter, parameterTypes[i], env))));
  if (node.body.kind === "block") checkBlock(node.body, env);
  else returns.push({ node: node.body, value: prepare(node.body, env) });
  return { parameterTypes, returns };
}

function isStatementExpression(node: Expression): boolean {
  if (node.kind === "unary") return node.operator === "++" || node.operator === "--";
  return node.kind === "call" || node.kind === "new" || node.kind === "assign";
}

function shapeOf({ body }: Lambda, env: Environment): Shape {
  if (body.kind !== "block") return { allowsVoid: isStatementExpression(body), allowsValue: true };
  let allowsVoid = true;
  let returnsNothing = false;
  walk(body, (node) => {
    if (node.kind !== "return")
      return node.kind !== "lambda" && node.kind !== "class" && node.kind !== "expressionStatement";
    if (node.value === undefined) returnsNothing = true;
    else allowsVoid = false;
    return false;
  });
  // A body that returns a value and may also run off its end is reported once it has been checked.
  return { allowsVoid, allowsValue: !returnsNothing && (!allowsVoid || !canCompleteNormally(body, env.facts)) };
}

function hasShapeFor(
  { node, shape }: LambdaArgument,
  { parameterTypes, result, typeParameters }: FunctionSignature,
): boolean {
  if (parameterTypes.length !== node.parameters.length || typeParameters.length > 0) return false;
  return isUnknown(result) || (result.kind === "void" ? shape.allowsVoid : shape.allowsValue);
}

/** Written parameter types decide the wildcards of the target (JLS §18.5.3). */
function groundTargetFor(lambda: LambdaArgument, target: Type): Type {
  const { body, env } = lambda;
  if (target.kind === "intersection") return intersection(target.types.map((part) => groundTargetFor(lambda, part)));
  if (body === undefined || body.parameterTypes.length === 0 || !hasWildcardArguments(target))
    return groundTarget(target);
  const { symbol } = target;
  const args = target.arguments.map((argument, i) =>
    argument.kind === "wildcard" ? new OpenVariable(symbol.typeParameters[i]) : argument,
  );
  const declared = functionTypeOf(classType(symbol, args, target.outer))?.parameterTypes ?? [];
  const decided = env.bounds.trial(() => {
    env.bounds.allSame(declared, body.parameterTypes);
    return args.map((argument, i) => {
      const written = target.arguments[i];
      return (argument !== written && isOpen(argument) && argument.equal.find(isProper)) || written;
    });
  });
  return withoutWildcards(classType(symbol, decided, target.outer));
}

/** Whether written parameter types are those of the function type. */
function parametersFit(
  { body, env }: LambdaArgument,
  target: Type,
  ground: Type,
  signature: FunctionSignature,
): boolean {
  if (body === undefined || body.parameterTypes.length === 0) return true;
  return env.bounds.allSame(body.parameterTypes, signature.parameterTypes) && env.bounds.subtype(ground, target);
}

export function lambdaFits(lambda: LambdaArgument, target: Type): boolean {
  if (isOpen(target)) return true;
  if (functionalInterfaceOf(target) === undefined) return isIncomplete(target);
  const { body, env } = lambda;
  const ground = groundTargetFor(lambda, target);
  const signature = functionTypeOf(ground)!;
  if (!hasShapeFor(lambda, signature)) return false;
  if (body === undefined || !isPertinent(lambda)) return true;
  if (!parametersFit(lambda, target, ground, signature)) return false;
  if (signature.result.kind === "void") return true;
  const result = { type: signature.result, conversion: "assignment" } as const;
  return body.returns.every(({ value }) => value === undefined || fits(value, result, env));
}

export function commitLambda(lambda: LambdaArgument, declared: Target, inference: Inference): void {
  const { node, env } = lambda;
  const target = current(declared.type);
  if (postponeIfStuck(target, lambda.body === undefined, inference, (later) => commitLambda(lambda, declared, later)))
    return;
  const face = functionalInterfaceOf(target);
  if (face === undefined) {
    reportNotFunctional(node, target, env);
    return checkWithoutTarget(lambda);
  }
  const ground = groundTargetFor(lambda, target);
  const signature = functionTypeOf(ground)!;
  if (!hasShapeFor(lambda, signature) || !env.bounds.attempt(() => parametersFit(lambda, target, ground, signature))) {
    env.report(node, "incompatible-lambda", describeMisfit(lambda, face));
    return checkWithoutTarget(
      lambda,
      signature.parameterTypes.map((type) => approximate(type)),
    );
  }
  const body = lambda.body ?? checkBody(node, signature.parameterTypes, env);
  const { result } = signature;
  for (const { value } of body.returns) {
    if (value === undefined) continue;
    if (result.kind === "void") standalone(value, env);
    else commit(value, { type: result, conversion: "assignment", onUnchecked: declared.onUnchecked }, inference, env);
  }
  const needsValue = result.kind !== "void" && !isUnknown(result);
  if (needsValue && node.body.kind === "block" && canCompleteNormally(node.body, env.facts)) {
    env.report(
      { start: node.end - 1, end: node.end },
      "missing-return",
      "this lambda can end without returning a value",
    );
  }
  constrainThrown(signature, () => thrownByLambda(node, env), env);
  inference.afterwards(() => recordFunction(node, target, ground, signature, env));
}

function checkWithoutTarget(lambda: LambdaArgument, known: readonly Type[] = []): void {
  const { node, env } = lambda;
  const fallback = node.parameters.map((parameter, i) =>
    known.length === node.parameters.length ? known[i] : (env.program.assumptions?.typeOf(parameter) ?? UNKNOWN),
  );
  const values: Argument[] = (lambda.body ?? checkBody(node, fallback, env)).returns.flatMap(
    ({ value }) => value ?? [],
  );
  for (const value of values) settle(value, UNKNOWN, env);
  env.facts.types.set(node, UNKNOWN);
}

function describeMisfit(lambda: LambdaArgument, face: ClassType): string {
  const target = approximate(face);
  const signature = functionTypeOf(target)!;
  const method = `\`${describeMethod(signature.method, signature.parameterTypes)}\` of \`${describe(target)}\``;
  if (signature.typeParameters.length > 0) return `a lambda cannot implement the generic method ${method}`;
  const count = lambda.node.parameters.length;
  if (count !== signature.parameterTypes.length) {
    return `this lambda has ${count} parameter${count === 1 ? "" : "s"}, but it implements ${method}`;
  }
  if (hasShapeFor(lambda, signature)) return `the parameter types of this lambda are not those of ${method}`;
  if (signature.result.kind === "void") return `this lambda gives a value, but ${method} returns none`;
  return `this lambda gives no value, but ${method} returns \`${describe(signature.result)}\``;
}
