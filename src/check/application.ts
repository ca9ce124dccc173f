// One method applied to arguments: its applicability and its invocation type (JLS §15.12.2, §18.5.1, §18.5.2).

import type { Span } from "../source/source-file.ts";
import { isTypeAccessible } from "../symbols/access.ts";
import { type Signature, signatureAt, typeParametersAt } from "../symbols/member-type.ts";
import { capture } from "../types/capture.ts";
import { classType, NO_TYPES, UNKNOWN, wildcard } from "../types/construct.ts";
import { isAssignable, isRawSubtype } from "../types/conversion.ts";
import { describe } from "../types/describe.ts";
import { erasure } from "../types/erasure.ts";
import { hasUnknown, hasWildcardArguments, isProper, isRaw, upperBound } from "../types/predicates.ts";
import { instantiate, mapAll, mentions } from "../types/substitute.ts";
import { isSameType } from "../types/subtyping.ts";
import { ancestorsOf, asSuper, supertypesOf } from "../types/supertypes.ts";
import type { MethodSymbol, Type } from "../types/type.ts";
import { unboxed } from "../types/types.ts";
import { type Argument, commit, fits, isPertinent, type Target, TARGET_TYPING_RELEASE } from "./arguments.ts";
import type { Environment } from "./environment.ts";
import type { Invocation } from "./facts.ts";
import { type Conversion, current, isOpen, OpenVariable } from "./inference/bounds.ts";
import { Inference } from "./inference/inference.ts";
import { resolve } from "./inference/resolution.ts";
import { reportMismatch, reportUnsolved } from "./mismatches.ts";

/** What a call searches. */
export interface Callee {
  /** Captured. For a diamond, the class with its own type parameters. */
  readonly site: Type;
  /** Whether the arguments of `site` are to be inferred. */
  readonly diamond: boolean;
  /** The written ones. */
  readonly typeArguments: readonly Type[];
}

/** A method's signature at one call, with fresh variables for what is inferred. */
export interface Instance {
  readonly method: MethodSymbol;
  readonly signature: Signature;
  readonly variables: readonly OpenVariable[];
  readonly typeArguments: readonly Type[];
  /** For a constructor, the created type. */
  readonly result: Type;
  /** Whether written type arguments are as many as the method needs, and within its bounds. */
  readonly isWellFormed: boolean;
}

/** The method that overload resolution has chosen, and how it applies. */
export interface Choice {
  readonly method: MethodSymbol;
  readonly spreads: boolean;
  /** Narrower than the method's own, where it stands for several abstract methods. */
  readonly throws?: readonly Type[] | undefined;
}

/** A chosen method with its arguments bound, which waits for its target. */
export interface Application {
  /**
   * The call as the overloads around it see it, where its result may depend on an implicit lambda. That has no say in them
   * (JLS §18.5.2.1), so `println(fold(e -> "a"))` is ambiguous. It adds bounds, which the caller rolls back.
   */
  readonly withoutLambdas?: (() => Application) | undefined;
  readonly instance: Instance;
  readonly choice: Choice;
  readonly inference: Inference;
  /** A lambda that is still stuck may yet set it. */
  unchecked: boolean;
}

export function instanceOf(method: MethodSymbol, callee: Callee, env: Environment): Instance {
  const { bounds } = env;
  let { site } = callee;
  let variables: readonly OpenVariable[] = NO_TYPES;
  if (callee.diamond && site.kind === "class") {
    variables = site.symbol.typeParameters.map((parameter) => new OpenVariable(parameter));
    site = classType(site.symbol, variables, site.outer);
    for (const variable of variables) bounds.declare(variable, instantiate(variable.parameter.upper, site));
  }
  const parameters = typeParametersAt(site, method);
  const isInferred = parameters.length > 0 && callee.typeArguments.length !== parameters.length;
  const own = isInferred ? parameters.map((parameter) => new OpenVariable(parameter)) : NO_TYPES;
  const typeArguments = isInferred || parameters.length === 0 ? own : callee.typeArguments;
  const signature = signatureAt(site, method, typeArguments);
  let isWellFormed = !isInferred || callee.typeArguments.length === 0;
  if (isInferred) {
    own.forEach((variable, i) => bounds.declare(variable, signature.bounds[i]));
    variables = variables.length === 0 ? own : [...variables, ...own];
  } else if (typeArguments.length > 0) {
    isWellFormed = typeArguments.every((argument, i) => bounds.subtypeUnchecked(argument, signature.bounds[i]));
  }
  // What the declaration lacks might have mentioned any of the variables.
  if (variables.length > 0 && (hasUnknown(method.result) || method.parameterTypes.some(hasUnknown))) {
    for (const variable of variables) bounds.subtype(UNKNOWN, variable);
  }
  for (const variable of own) variable.thrown = signature.throws.includes(variable);
  const result = method.isConstructor ? site : resultAt(site, method, signature.result);
  return { method, signature, variables, typeArguments, result, isWellFormed };
}

/** `getClass` and an array's `clone` have results that their declarations cannot state (JLS §4.3.2, §10.7). */
function resultAt(site: Type, method: MethodSymbol, declared: Type): Type {
  if (site.kind === "array" && method.name === "clone") return site;
  if (method.name !== "getClass" || method.parameterTypes.length > 0 || declared.kind !== "class") return declared;
  return classType(declared.symbol, [wildcard("extends", erasure(site))]);
}

/** The parameter type that the argument at `index` meets. */
export function parameterAt(parameterTypes: readonly Type[], index: number, spreads: boolean): Type {
  if (!spreads || index < parameterTypes.length - 1) return parameterTypes[index];
  const last = parameterTypes[parameterTypes.length - 1];
  return last.kind === "array" ? last.element : UNKNOWN;
}

export function acceptsCount(method: MethodSymbol, count: number, spreads: boolean): boolean {
  const arity = method.parameterTypes.length;
  return spreads ? method.varargs && count >= arity - 1 : count === arity;
}

/** One of the three phases of JLS §15.12.2. */
export interface Phase {
  readonly conversion: Conversion;
  readonly spreads: boolean;
}

/** The index of the first argument that does not fit, or -1. The bounds that the others add stay. */
export function firstMisfit(instance: Instance, args: readonly Argument[], phase: Phase, env: Environment): number {
  const { parameterTypes } = instance.signature;
  for (let i = 0; i < args.length; i++) {
    const target = { type: parameterAt(parameterTypes, i, phase.spreads), conversion: phase.conversion };
    if (!fits(args[i], target, env)) return i;
  }
  return -1;
}

export function apply(choice: Choice, callee: Callee, args: readonly Argument[], env: Environment): Application {
  const instance = instanceOf(choice.method, callee, env);
  const inference = new Inference();
  const hasLambdas = instance.signature.result.kind === "inference" && !args.every(isPertinent);
  const withoutLambdas = (): Application => {
    const again = instanceOf(choice.method, callee, env);
    firstMisfit(again, args, { conversion: "loose", spreads: choice.spreads }, env);
    return { ...application, instance: again };
  };
  const application: Application = {
    instance,
    choice,
    inference,
    unchecked: false,
    withoutLambdas: hasLambdas ? withoutLambdas : undefined,
  };
  const onUnchecked = (): void => void (application.unchecked = true);
  inference.addVariables(instance.variables);
  for (let i = 0; i < args.length; i++) {
    const argument = args[i];
    const type = parameterAt(instance.signature.parameterTypes, i, choice.spreads);
    if (argument.kind !== "value" || argument.type !== type)
      commit(argument, { type, conversion: "loose", onUnchecked }, inference, env);
  }
  if (instance.variables.length > 0 || choice.spreads)
    inference.afterwards(() => checkInstantiated(instance, choice, args, env));
  return application;
}

/** What can be checked only with the inferred types in place. */
function checkInstantiated(instance: Instance, { spreads }: Choice, args: readonly Argument[], env: Environment): void {
  const parameterOf = (index: number): Type => current(parameterAt(instance.signature.parameterTypes, index, spreads));
  const last = args.at(-1);
  if (spreads && last !== undefined) {
    const element = erasure(parameterOf(instance.signature.parameterTypes.length - 1));
    if (!isTypeAccessible(element, env.owner)) {
      env.report(
        last.node,
        "inaccessible",
        `this call needs an array of \`${describe(element)}\`, which cannot be used from here`,
      );
    }
  }
  if (!hasRawBounds(instance)) return;
  args.forEach((argument, i) => {
    if (argument.kind !== "value" || isAssignable(env.types, argument.type, parameterOf(i))) return;
    // The parameter type of a method reference's interface is captured anew in each comparison.
    if (argument.node.kind === "methodReference" && hasWildcardArguments(argument.type)) return;
    if (!env.facts.diagnostics.some(({ place }) => place.start === argument.node.start)) {
      reportMismatch(argument.node, argument.type, parameterOf(i), env);
    }
  });
}

/**
 * A raw type, or a class that extends one, meets a parameterized bound by unchecked conversion. That does not hold inside
 * a type argument, so the arguments and the result of such a call are checked again with the inferred types in place.
 */
function hasRawBounds({ variables }: Instance): boolean {
  return variables.some((variable) => [variable, ...variable.lower].some(isRawBound));
}

function isRawBound(bound: Type): boolean {
  const type = upperBound(current(bound));
  if (type.kind === "array") return isRawBound(type.element);
  return type.kind === "class" && (isRaw(type) || [...supertypesOf(type.symbol).values()].some(isRaw));
}

/** Whether the result of a completed call, which its target has constrained, does fit that target. */
export function inferredResultFits(application: Application, target: Type, env: Environment): boolean {
  if (!hasRawBounds(application.instance)) return true;
  const [result, wanted] = [resultOf(application), current(target)];
  // In `Enum.valueOf(type.asSubclass(Enum.class), name)`, the target was inferred from a capture of this very result.
  const isOwnCapture =
    hasWildcardArguments(result) && mentions(wanted, (part) => part.kind === "variable" && part.captured !== undefined);
  return isOwnCapture || isAssignable(env.types, result, wanted);
}

/** Whether the target has a say in the result (JLS §15.12, §15.9). */
export function isPoly({ instance, unchecked }: Application): boolean {
  return instance.variables.length > 0 && !unchecked && !isProper(current(instance.result));
}

export function complete(application: Application, span: Span, env: Environment): void {
  reportUnsolved(span, application.inference.complete(env.bounds), env);
}

/**
 * The result before capture. Unchecked conversion erases it, unless it is written after `new`. javac erases after
 * inference, where the JLS erases the declared type.
 */
export function resultOf({ instance, choice, unchecked }: Application): Type {
  const result = current(instance.result);
  const isWritten = choice.method.isConstructor && isProper(instance.result);
  return unchecked && !isWritten ? erasure(result) : result;
}

export function throwsOf({ instance, choice }: Application, site: Type): readonly Type[] {
  if (site.kind === "array" && choice.method.name === "clone") return NO_TYPES;
  // After unchecked conversion, the rule for checked exceptions erases these.
  return mapAll(choice.throws ?? instance.signature.throws, current);
}

/** The facts of a completed application. */
export function invocationOf(application: Application, site: Type, candidates: readonly MethodSymbol[]): Invocation {
  const { instance, choice } = application;
  const result = resultOf(application);
  return {
    method: choice.method,
    candidates,
    site: choice.method.isConstructor ? current(instance.result) : site,
    typeArguments: mapAll(instance.typeArguments, current),
    parameterTypes: mapAll(instance.signature.parameterTypes, current),
    result,
    throws: throwsOf(application, site),
    spreads: choice.spreads,
    unchecked: application.unchecked,
    unbound: false,
  };
}

/** The facts of a call whose method is not known. */
export function failedInvocation(site: Type, candidates: readonly MethodSymbol[], result: Type): Invocation {
  return {
    method: undefined,
    candidates,
    site,
    typeArguments: NO_TYPES,
    parameterTypes: NO_TYPES,
    result,
    throws: NO_TYPES,
    spreads: false,
    unchecked: false,
    unbound: false,
  };
}

/** Constrains the result of a poly call by its target (JLS §18.5.2.1). */
export function resultFits({ instance }: Application, target: Target, env: Environment): boolean {
  const { bounds } = env;
  const result = current(instance.result);
  const type = current(target.type);
  if (type.kind === "primitive" && target.conversion === "strict") return false;
  // Old inference takes no unchecked conversion to the target, not even to `Set<?>`.
  if (env.program.release < TARGET_TYPING_RELEASE && result.kind === "class" && isRawSubtype(result, type))
    return false;
  if (!isOpen(result)) return bounds.compatible(bounds.capture(result), type, target.conversion);
  if (!mustResolveFirst(result, type)) return bounds.compatible(result, type, target.conversion);
  return resolve(bounds, [result]).length === 0 && bounds.compatible(capture(current(result)), type, target.conversion);
}

/** Whether reaching the target may need unboxing, capture or unchecked conversion, which no bound can express. */
function mustResolveFirst(variable: OpenVariable, target: Type): boolean {
  const below = [...variable.equal, ...variable.lower].map(current);
  if (target.kind === "primitive") return [...below, ...variable.upper].some((bound) => unboxed(current(bound)));
  if (!hasWildcardArguments(target) && (below.some(hasWildcardArguments) || disagree(variable.lower.map(current))))
    return true;
  return target.kind === "class" && below.some((bound) => isRawSubtype(bound, target));
}

/** Whether two of the types inherit one generic class with different arguments. */
function disagree(types: readonly Type[]): boolean {
  if (types.length < 2) return false;
  const [first, ...rest] = types.filter(isProper);
  return rest.some((other) =>
    ancestorsOf(first).some((shared) => {
      const a = shared.typeParameters.length > 0 ? asSuper(first, shared) : undefined;
      const b = a && asSuper(other, shared);
      return a !== undefined && b !== undefined && a.arguments.length === b.arguments.length && !isSameType(a, b);
    }),
  );
}
