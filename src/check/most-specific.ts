// Chooses among applicable methods (JLS §15.12.2.5, §18.5.4).

import { commonThrows, functionalInterfaceOf, functionTypeOf } from "../symbols/functional.ts";
import { signatureAt } from "../symbols/member-type.ts";
import { isSubsignature } from "../symbols/overriding.ts";
import { Flag } from "../syntax/tree.ts";
import { capture } from "../types/capture.ts";
import { NO_TYPES } from "../types/construct.ts";
import { isSubtypeUnchecked } from "../types/conversion.ts";
import { erasure } from "../types/erasure.ts";
import { isProper } from "../types/predicates.ts";
import { mentionsAny } from "../types/substitute.ts";
import { areSameTypes, isSubtype } from "../types/subtyping.ts";
import { isSubclass } from "../types/supertypes.ts";
import type { MethodSymbol, Type } from "../types/type.ts";
import { type Choice, instanceOf, parameterAt } from "./application.ts";
import { type Argument, isPertinent } from "./arguments.ts";
import type { Environment } from "./environment.ts";
import type { Query } from "./overloads.ts";

/** The one most specific choice, or the several that tie. */
export function mostSpecific(choices: readonly Choice[], query: Query): readonly Choice[] {
  const beats = (a: Choice, b: Choice): boolean => query.env.bounds.trial(() => isAsSpecific(a, b, query));
  let best: Choice[] = [];
  for (const choice of choices) {
    if (best.some((other) => beats(other, choice) && !beats(choice, other))) continue;
    best = [...best.filter((other) => !beats(choice, other) || beats(other, choice)), choice];
  }
  return best.length === 1 ? best : mergeEquivalent(best, query.callee.site);
}

/** Of methods with one signature: the one with a body, else the one with the narrowest result. */
function mergeEquivalent(found: readonly Choice[], site: Type): readonly Choice[] {
  // The JLS leaves the choice among equals open. javac prefers the second that it meets.
  const choices = [found[1], found[0], ...found.slice(2)];
  const [{ method: first }] = choices;
  const isEquivalent = ({ method }: Choice): boolean =>
    method === first || isSubsignature(method, first, site) || isSubsignature(first, method, site);
  if (!choices.every(isEquivalent)) return choices;
  const concrete = choices.filter(({ method }) => (method.flags & (Flag.Abstract | Flag.Default)) === 0);
  if (concrete.length === 1) return concrete;
  // Signatures that type arguments have made equal stay ambiguous.
  const erased = ({ parameterTypes }: MethodSymbol): Type[] => parameterTypes.map(erasure);
  if (!choices.every(({ method }) => areSameTypes(erased(method), erased(first)))) return choices;
  // Two declarations in one class are reported as duplicates, so the call is not reported too.
  if (concrete.length > 0) return concrete.every(({ method }) => method.owner === first.owner) ? [found[0]] : concrete;
  const signatures = choices.map(({ method }) => signatureAt(site, method));
  const narrowest = (test: (a: Type, b: Type) => boolean): number =>
    signatures.findIndex(({ result }) => signatures.every((other) => test(result, other.result)));
  const index = narrowest(isSubtype) >= 0 ? narrowest(isSubtype) : Math.max(narrowest(isSubtypeUnchecked), 0);
  const isGeneric = signatures[index].typeParameters.length > 0;
  return [{ ...choices[index], throws: isGeneric ? undefined : commonThrows(signatures.map(({ throws }) => throws)) }];
}

function isAsSpecific(a: Choice, b: Choice, { callee, args, env }: Query): boolean {
  const own = signatureAt(callee.site, a.method).parameterTypes;
  const theirs = instanceOf(b.method, { ...callee, typeArguments: NO_TYPES }, env).signature.parameterTypes;
  const count = a.spreads ? Math.max(args.length, own.length, theirs.length) : args.length;
  for (let i = 0; i < count; i++) {
    if (!isBetterFor(args[i], parameterAt(own, i, a.spreads), parameterAt(theirs, i, b.spreads), env)) return false;
  }
  return true;
}

function isBetterFor(argument: Argument | undefined, own: Type, theirs: Type, env: Environment): boolean {
  if (argument !== undefined && isExplicit(argument) && areUnrelatedFunctions(own, theirs)) {
    return isBetterFunction(argument, own, theirs, env);
  }
  return env.bounds.subtype(own, theirs, false);
}

/** Whether it is made of explicitly typed lambdas and exact method references. */
function isExplicit(argument: Argument): boolean {
  if (argument.kind === "branching") return argument.branches.every(isExplicit);
  return (argument.kind === "lambda" || argument.kind === "reference") && isPertinent(argument);
}

function areUnrelatedFunctions(a: Type, b: Type): boolean {
  const left = functionalInterfaceOf(a)?.symbol;
  const right = left && functionalInterfaceOf(b)?.symbol;
  return left !== undefined && right !== undefined && !isSubclass(left, right) && !isSubclass(right, left);
}

function isBetterFunction(argument: Argument, ownType: Type, theirType: Type, env: Environment): boolean {
  if (argument.kind === "branching") {
    return argument.branches.every((branch) => isBetterFunction(branch, ownType, theirType, env));
  }
  const { bounds } = env;
  const own = functionTypeOf(capture(ownType))!;
  const theirs = functionTypeOf(theirType, own.typeParameters)!;
  if (own.typeParameters.length !== theirs.typeParameters.length) return false;
  // An inference variable of the other method cannot stand for a type parameter of the function.
  const leaks = (type: Type | undefined, other: Type): boolean =>
    type !== undefined && !isProper(other) && mentionsAny(type, own.typeParameters);
  if (theirs.parameterTypes.some((type, i) => leaks(own.parameterTypes[i], type)) || leaks(own.result, theirs.result))
    return false;
  const plain = functionTypeOf(ownType)!;
  if (!bounds.allSame(plain.bounds, theirs.bounds) || !bounds.allSame(plain.parameterTypes, theirs.parameterTypes))
    return false;
  if (!theirs.parameterTypes.every((type, i) => bounds.subtype(type, own.parameterTypes[i]))) return false;
  if (theirs.result.kind === "void" || own.result.kind === "void") return theirs.result.kind === "void";
  const isPrimitive = own.result.kind === "primitive";
  const differInBoxing = isPrimitive !== (theirs.result.kind === "primitive");
  if (argument.kind === "reference" && differInBoxing) {
    return isPrimitive === (argument.candidates[0]?.result.kind === "primitive");
  }
  const values = argument.kind === "lambda" ? (argument.body?.returns ?? []).flatMap(({ value }) => value ?? []) : [];
  if (values.length > 0 && differInBoxing) {
    return values.every((value) => isPrimitive === (value.kind === "value" && value.type.kind === "primitive"));
  }
  if (values.length > 0 && isProper(own.result) && areUnrelatedFunctions(own.result, theirs.result)) {
    return values.every((value) => isExplicit(value) && isBetterFunction(value, own.result, theirs.result, env));
  }
  return bounds.subtype(own.result, theirs.result, false);
}
