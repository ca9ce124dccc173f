// What lambdas and method references share: waiting for their target, and reading its function type.

import { hiddenClassIn } from "../symbols/access.ts";
import {
  type FunctionSignature,
  functionalInterfaceOf,
  functionTypeOf,
  withoutWildcards,
} from "../symbols/functional.ts";
import type { Lambda, MethodReference } from "../syntax/tree.ts";
import { intersection } from "../types/construct.ts";
import { describe } from "../types/describe.ts";
import { componentsOf, isProper } from "../types/predicates.ts";
import { mapAll } from "../types/substitute.ts";
import { isSubtype } from "../types/subtyping.ts";
import { isIncomplete } from "../types/supertypes.ts";
import type { Type } from "../types/type.ts";
import { boundViolationIn } from "../types/well-formed.ts";
import type { Environment } from "./environment.ts";
import { current, isOpen, openVariablesIn } from "./inference/bounds.ts";
import type { Inference } from "./inference/inference.ts";
import { approximate } from "./inference/resolution.ts";

/** The target without wildcards (JLS §15.27.3, §15.13.2). */
export function groundTarget(target: Type): Type {
  return intersection(componentsOf(target).map((part) => (part.kind === "class" ? withoutWildcards(part) : part)));
}

/**
 * Puts off an argument until its target, and its parameter types if it needs them, are proper (JLS §18.5.2.2).
 * It returns whether it did.
 */
export function postponeIfStuck(
  target: Type,
  needsParameters: boolean,
  inference: Inference,
  resume: (inference: Inference) => void,
): boolean {
  if (isProper(target)) return false;
  const signature = needsParameters && !isOpen(target) ? functionTypeOf(target) : undefined;
  const inputs = isOpen(target) ? [target] : [...openVariablesIn(signature?.parameterTypes ?? [])];
  if (inputs.length === 0) return false;
  inference.postpone({
    inputs,
    outputs: openVariablesIn(signature ? [signature.result, ...signature.throws] : []),
    resume,
  });
  return true;
}

export function reportNotFunctional(node: Lambda | MethodReference, target: Type, env: Environment): void {
  if (isIncomplete(target) || functionalInterfaceOf(target) !== undefined) return;
  const what = node.kind === "lambda" ? "a lambda" : "a method reference";
  const message = `${what} needs a functional interface, and \`${describe(approximate(target))}\` is not one`;
  env.report(node, "not-functional", message);
}

/** Records the interface and its function type, once inference has settled them. */
export function recordFunction(
  node: Lambda | MethodReference,
  target: Type,
  ground: Type,
  signature: FunctionSignature,
  env: Environment,
): void {
  const type = current(ground);
  const implemented = {
    method: signature.method,
    parameterTypes: mapAll(signature.parameterTypes, current),
    result: current(signature.result),
    throws: mapAll(signature.throws, current),
  };
  env.facts.types.set(node, type);
  env.facts.functions.set(node, implemented);
  if (ground !== target) checkGroundType(node, current(target), type, env);
  for (const part of [type, ...implemented.parameterTypes, implemented.result, ...implemented.throws]) {
    const hidden = hiddenClassIn(part, env.owner);
    if (hidden === undefined) continue;
    const reason = part === type && hidden === implemented.method.owner ? "which" : `and \`${hidden.name}\``;
    return env.report(
      node,
      "inaccessible",
      `this implements \`${describe(type)}\`, ${reason} cannot be used from here`,
    );
  }
}

/**
 * What replaces the wildcards must be within the bounds (JLS §9.9). With `Picker<T, L extends List<T>>`, the target
 * `Picker<?, ?>` would give `Picker<Object, Object>`, and so has no function type.
 */
function checkGroundType(node: Lambda | MethodReference, target: Type, ground: Type, env: Environment): void {
  if (!componentsOf(ground).some((part) => part.kind === "class" && boundViolationIn(part))) return;
  env.report(node, "not-functional", `the wildcards of \`${describe(target)}\` leave it no function type`, {
    help: "Write type arguments in place of the wildcards.",
  });
}

/** Bounds the variables in a function type's `throws` by what the body throws (JLS §18.2.5). */
export function constrainThrown(signature: FunctionSignature, thrown: () => readonly Type[], env: Environment): void {
  const clause = signature.throws.map(current);
  const open = clause.filter(isOpen);
  if (open.length === 0) return;
  const { bounds, types } = env;
  const allowed = [
    ...clause.filter(isProper),
    types.named("java.lang.RuntimeException"),
    types.named("java.lang.Error"),
  ];
  for (const type of thrown()) {
    if (type.kind !== "unknown" && isProper(type) && allowed.some((other) => isSubtype(type, other))) continue;
    for (const variable of open) bounds.attempt(() => bounds.subtype(type, variable));
  }
  for (const variable of open) variable.thrown = true;
}
