// Expressions whose type may depend on where they go (JLS §15.2).
//
// Each expression is checked once, in up to three steps. `prepare` does all that needs no target. `fits` then tries a
// target, as often as overload resolution likes, and touches nothing but bounds. `commit` takes the final target,
// checks the lambda bodies that had to wait, and records the facts.

import type { Conditional, Expression, Parenthesized, SwitchExpression } from "../syntax/tree.ts";
import { capture } from "../types/capture.ts";
import { UNKNOWN } from "../types/construct.ts";
import { isProper, isUnknown } from "../types/predicates.ts";
import type { Constant, Type } from "../types/type.ts";
import { type Application, complete, inferredResultFits, resultFits } from "./application.ts";
import { prepareCall } from "./calls.ts";
import { joinBranches, prepareConditional } from "./conditionals.ts";
import { prepareNew } from "./creation.ts";
import type { Environment } from "./environment.ts";
import { checkArrayInitializer, checkStandalone, copyFacts } from "./expressions.ts";
import { type Conversion, current } from "./inference/bounds.ts";
import { Inference } from "./inference/inference.ts";
import { resolve } from "./inference/resolution.ts";
import { commitLambda, type LambdaArgument, lambdaFits, prepareLambda } from "./lambdas.ts";
import { commitReference, prepareReference, type ReferenceArgument, referenceFits } from "./method-references.ts";
import { reportMismatch, reportUnsolved } from "./mismatches.ts";
import { prepareSwitchExpression } from "./switches.ts";

/** A standalone expression, fully checked. */
export interface ValueArgument {
  readonly kind: "value";
  readonly node: Expression;
  readonly type: Type;
  readonly constant: Constant | undefined;
}

/** A generic call or a diamond whose method is chosen, and whose result still mentions inference variables. */
export interface CallArgument {
  readonly kind: "call";
  readonly node: Expression;
  readonly application: Application;
}

/** An expression that hands its target on. */
export interface BranchingArgument {
  readonly kind: "branching";
  readonly node: Conditional | SwitchExpression | Parenthesized;
  readonly branches: readonly Argument[];
}

export type Argument = ValueArgument | CallArgument | BranchingArgument | LambdaArgument | ReferenceArgument;

export interface Target {
  readonly type: Type;
  readonly conversion: Conversion;
  /** Tells the call that its argument needed unchecked conversion. For javac a lambda's result counts too. */
  readonly onUnchecked?: (() => void) | undefined;
}

export function valueArgument(node: Expression, type: Type, constant?: Constant): ValueArgument {
  return { kind: "value", node, type, constant };
}

export function prepare(node: Expression, env: Environment): Argument {
  switch (node.kind) {
    case "call":
      return prepareCall(node, env);
    case "new":
      return prepareNew(node, env);
    case "lambda":
      return prepareLambda(node, env);
    case "methodReference":
      return prepareReference(node, env);
    case "conditional":
      return prepareConditional(node, env);
    case "switchExpression":
      return prepareSwitchExpression(node, env);
    case "parenthesized": {
      const inner = prepare(node.expression, env);
      if (inner.kind !== "value") return { kind: "branching", node, branches: [inner] };
      copyFacts(node, env);
      return valueArgument(node, inner.type, inner.constant);
    }
    default: {
      const type = checkStandalone(node, env);
      env.facts.types.set(node, type);
      return valueArgument(node, type, type.kind === "array" ? undefined : env.facts.constantOf(node));
    }
  }
}

/** The first release in which an argument or a branch takes its target into account. */
export const TARGET_TYPING_RELEASE = 8;

/** Prepares an argument of a call, or a branch of a conditional. */
export function prepareOperand(node: Expression, env: Environment): Argument {
  const argument = prepare(node, env);
  const waits = argument.kind === "call" || argument.kind === "branching";
  return waits && env.program.release < TARGET_TYPING_RELEASE
    ? valueArgument(node, standalone(argument, env))
    : argument;
}

/** Whether more than its shape counts for applicability (JLS §15.12.2.2). */
export function isPertinent(argument: Argument): boolean {
  switch (argument.kind) {
    case "value":
    case "call":
      return true;
    case "branching":
      return argument.branches.every(isPertinent);
    case "lambda":
      return argument.body?.returns.every(({ value }) => value === undefined || isPertinent(value)) ?? false;
    case "reference":
      return argument.isExact;
  }
}

/** Whether the argument is compatible with the target, as far as applicability looks (JLS §15.12.2.2). */
export function fits(argument: Argument, target: Target, env: Environment): boolean {
  switch (argument.kind) {
    case "value":
      return valueFits(argument, target, env);
    case "call": {
      const application = argument.application.withoutLambdas?.() ?? argument.application;
      if (!resultFits(application, target, env)) return false;
      // Against a proper target javac goes on to resolve, and so sees conflicts that the bounds do not yet show.
      return !isProper(target.type) || resolve(env.bounds, application.instance.variables).length === 0;
    }
    case "branching": {
      const counts = isPertinent(argument);
      const isSkipped = ({ kind }: Argument): boolean => !counts && (kind === "value" || kind === "call");
      return argument.branches.every((branch) => isSkipped(branch) || fits(branch, target, env));
    }
    case "lambda":
      return lambdaFits(argument, current(target.type));
    case "reference":
      return referenceFits(argument, current(target.type));
  }
}

function valueFits({ type, constant }: ValueArgument, target: Target, env: Environment): boolean {
  let from = type;
  // javac infers from the captured upper bound of an argument whose type is a capture.
  if (target.conversion !== "assignment" && !isProper(target.type)) {
    while (from.kind === "variable" && from.captured !== undefined) from = from.upper;
    if (from !== type) from = capture(from);
  }
  return env.bounds.compatible(from, target.type, target.conversion, constant);
}

/** Binds the argument to its target, as part of `inference`, and reports it if it does not fit. */
export function commit(argument: Argument, target: Target, inference: Inference, env: Environment): void {
  const { bounds } = env;
  switch (argument.kind) {
    case "value":
      if (bounds.attempt(() => valueFits(argument, target, env), target.onUnchecked)) return;
      return reportMismatch(argument.node, argument.type, target.type, env);
    case "call": {
      const { application, node } = argument;
      const holds = bounds.attempt(
        () => resultFits(application, target, env),
        () => {
          // A raw bound that meets a proper target erases this call's own result too.
          application.unchecked ||= isProper(target.type);
          target.onUnchecked?.();
        },
      );
      const checkResult = (): void => {
        if (!holds || !inferredResultFits(application, target.type, env))
          reportMismatch(node, env.facts.types.get(node)!, target.type, env);
      };
      if (holds && !isProper(current(target.type))) {
        inference.absorb(application.inference);
        return inference.afterwards(checkResult);
      }
      complete(application, node, env);
      return checkResult();
    }
    case "branching":
      for (const branch of argument.branches) commit(branch, target, inference, env);
      return inference.lastly(() => recordBranching(argument, current(target.type), env));
    case "lambda":
      return commitLambda(argument, target, inference);
    case "reference":
      return commitReference(argument, target, inference);
  }
}

/** A poly conditional has its target's type. Without a known target it has the type that its branches give. */
function recordBranching({ node, branches }: BranchingArgument, target: Type, env: Environment): Type {
  const { types } = env.facts;
  if (node.kind === "parenthesized") copyFacts(node, env);
  else if (!isUnknown(target)) types.set(node, target);
  else {
    const values = branches.map((branch) =>
      valueArgument(branch.node, types.get(branch.node) ?? UNKNOWN, env.facts.constantOf(branch.node)),
    );
    types.set(node, joinBranches(values, env));
  }
  return types.get(node)!;
}

/** Binds an argument to a target that mentions no inference variable. */
export function settle(argument: Argument, target: Type, env: Environment): void {
  if (argument.kind === "value" && argument.type === target) return;
  const inference = new Inference();
  commit(argument, { type: target, conversion: "assignment" }, inference, env);
  reportUnsolved(argument.node, inference.complete(env.bounds), env);
}

/** Finishes an argument that has no target. */
export function standalone(argument: Argument, env: Environment): Type {
  switch (argument.kind) {
    case "value":
      return argument.type;
    case "call":
      complete(argument.application, argument.node, env);
      return env.facts.types.get(argument.node)!;
    case "branching":
      for (const branch of argument.branches) standalone(branch, env);
      return recordBranching(argument, UNKNOWN, env);
    case "lambda":
    case "reference": {
      const what = argument.kind === "lambda" ? "lambda" : "method reference";
      env.report(argument.node, "no-target-type", `nothing here says which interface this ${what} implements`, {
        help: "Assign it to a variable of a functional interface type, or cast it to one.",
      });
      settle(argument, UNKNOWN, env);
      return UNKNOWN;
    }
  }
}

/** Checks an expression that has no target. */
export function checkExpression(node: Expression, env: Environment): Type {
  return standalone(prepare(node, env), env);
}

/** Checks an expression in an assignment context (JLS §5.2). */
export function checkAssigned(node: Expression, target: Type, env: Environment): void {
  if (node.kind === "arrayInitializer") checkArrayInitializer(node, target, env);
  else settle(prepare(node, env), target, env);
}
