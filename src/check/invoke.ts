// What every method and constructor call does once its candidates are known: choose, apply, record.

import type { Call, ConstructorCall, EnumConstant, New, TypeNode } from "../syntax/tree.ts";
import { classType, NO_TYPES, UNKNOWN } from "../types/construct.ts";
import { isProper, isUnknown } from "../types/predicates.ts";
import { mapType } from "../types/substitute.ts";
import type { MethodSymbol, Type } from "../types/type.ts";
import {
  type Application,
  apply,
  type Callee,
  type Choice,
  complete,
  failedInvocation,
  firstMisfit,
  instanceOf,
  invocationOf,
  isPoly,
} from "./application.ts";
import { prepareOperand, settle, TARGET_TYPING_RELEASE } from "./arguments.ts";
import { explainInapplicable, reportAmbiguous } from "./call-errors.ts";
import type { Environment } from "./environment.ts";
import type { Invocation } from "./facts.ts";
import { isOpen, openVariablesIn } from "./inference/bounds.ts";
import { resolveFromArguments } from "./inference/resolution.ts";
import { type Query, selectMethod } from "./overloads.ts";

export interface Request {
  readonly node: Call | New | ConstructorCall | EnumConstant;
  readonly callee: Callee;
  readonly candidates: readonly MethodSymbol[];
  /** The methods of that name that access forbids. Only messages mention them. */
  readonly inaccessible: readonly MethodSymbol[];
  /** Whether finding no method is no error: it has been reported, or a missing supertype may declare one. */
  readonly isExcused: boolean;
  /** Runs once the invocation is known. */
  finish(invocation: Invocation): void;
}

export function resolveTypeArguments(nodes: readonly TypeNode[], env: Environment): readonly Type[] {
  return nodes.length === 0 ? NO_TYPES : nodes.map((node) => env.resolver.typeArgument(node));
}

/** Returns the application if it waits for a target. Otherwise the request is finished. */
export function invoke(request: Request, env: Environment): Application | undefined {
  const { node, callee, candidates } = request;
  const query = { callee, args: node.arguments.map((argument) => prepareOperand(argument, env)), env };
  const selection = selectMethod(candidates, query);
  const record = (invocation: Invocation): void => {
    env.facts.invocations.set(node, invocation);
    request.finish(invocation);
  };
  if (selection.kind === "chosen") {
    const application = apply(selection.choice, callee, query.args, env);
    application.inference.afterwards(() => record(invocationOf(application, callee.site, candidates)));
    if (env.program.release < TARGET_TYPING_RELEASE) {
      const { variables, signature } = application.instance;
      const mentioned = openVariablesIn(signature.parameterTypes);
      resolveFromArguments(
        env.bounds,
        variables.filter((variable) => mentioned.has(variable)),
      );
    }
    if (isPoly(application)) {
      env.session.waiting.set(node, application.instance.signature.throws);
      return application;
    }
    complete(application, node, env);
    return undefined;
  }
  const creates = node.kind !== "call";
  const site = creates ? withUnknownArguments(callee) : callee.site;
  const result = creates ? site : selection.kind === "undecided" ? agreedResult(selection.choices, query) : UNKNOWN;
  if (selection.kind === "inapplicable" && !request.isExcused) explainInapplicable(request, query);
  else {
    for (const argument of query.args) settle(argument, UNKNOWN, env);
    if (selection.kind === "ambiguous" && !request.isExcused) reportAmbiguous(request, selection.choices, query);
  }
  record(failedInvocation(site, candidates, result));
  return undefined;
}

function withUnknownArguments({ site, diamond }: Callee): Type {
  if (!diamond || site.kind !== "class") return site;
  return classType(
    site.symbol,
    site.arguments.map(() => UNKNOWN),
    site.outer,
  );
}

/** The result, if all the methods that may be meant have the same. */
function agreedResult(choices: readonly Choice[], { callee, args, env }: Query): Type {
  const resultOf = ({ method, spreads }: Choice): Type =>
    env.bounds.trial(() => {
      const instance = instanceOf(method, callee, env);
      if (instance.variables.length === 0) return instance.result;
      firstMisfit(instance, args, { conversion: "loose", spreads }, env);
      // The target and the lambdas, which are not looked at here, might widen any variable that is not yet fixed.
      return mapType(instance.result, (part) => (isOpen(part) ? (part.equal.find(isProper) ?? UNKNOWN) : undefined));
    });
  const first = resultOf(choices[0]);
  return !isUnknown(first) && choices.slice(1).every((choice) => resultOf(choice) === first) ? first : UNKNOWN;
}
