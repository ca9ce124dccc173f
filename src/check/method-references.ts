// Method references (JLS §15.13). Each is resolved as a call whose arguments are the function type's parameters.

import { type FunctionSignature, functionTypeOf } from "../symbols/functional.ts";
import { memberNames } from "../symbols/members.ts";
import { didYouMean } from "../symbols/spelling.ts";
import type { MethodReference } from "../syntax/tree.ts";
import { capture } from "../types/capture.ts";
import { classType, NO_TYPES, PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { describe, describeArgument, describeMethod } from "../types/describe.ts";
import { isParameterized, isRaw, isReference, isStatic, isUnknown } from "../types/predicates.ts";
import { asSuper, isIncomplete } from "../types/supertypes.ts";
import type { MethodSymbol, Type } from "../types/type.ts";
import {
  acceptsCount,
  type Application,
  apply,
  type Callee,
  complete,
  failedInvocation,
  invocationOf,
  isPoly,
  resultFits,
  resultOf,
  throwsOf,
} from "./application.ts";
import { type Target, valueArgument } from "./arguments.ts";
import { candidateNotes } from "./call-errors.ts";
import { checkSuperCall, searchReceiver } from "./calls.ts";
import { constructorsOf, isInstantiable } from "./creation.ts";
import { type Environment, nameSpan } from "./environment.ts";
import {
  constrainThrown,
  groundTarget,
  postponeIfStuck,
  recordFunction,
  reportNotFunctional,
} from "./function-targets.ts";
import { current, isOpen } from "./inference/bounds.ts";
import type { Inference } from "./inference/inference.ts";
import { approximate, resolve } from "./inference/resolution.ts";
import { resolveTypeArguments } from "./invoke.ts";
import { checkReceiver, type Receiver } from "./names.ts";
import { type Query, type Selection, selectMethod } from "./overloads.ts";

export interface ReferenceArgument {
  readonly kind: "reference";
  readonly node: MethodReference;
  readonly env: Environment;
  /** `bound` has an object before the `::`, and `type` has a type. `unknown` has nothing more to report. */
  readonly form: "bound" | "type" | "constructor" | "array" | "unknown";
  /** The type before the `::`, and the captured bound of it that has the members. */
  readonly qualifier: Type;
  readonly site: Type;
  readonly candidates: readonly MethodSymbol[];
  readonly typeArguments: readonly Type[];
  /** Whether it names one signature whatever its target. For javac a member of a raw type never does. */
  readonly isExact: boolean;
}

export function prepareReference(node: MethodReference, env: Environment): ReferenceArgument {
  const receiver = checkReceiver(node.target, env, node.name === "new");
  const { form, site, candidates } = findCandidates(node, receiver, env);
  const typeArguments = resolveTypeArguments(node.typeArguments, env);
  const [only] = candidates;
  const isSingle =
    candidates.length === 1 && !only.varargs && (only.typeParameters.length === 0 || typeArguments.length > 0);
  const isExact =
    form === "array" || (isSingle && (form === "bound" || site.kind === "array" || !isRaw(receiver.type)));
  return { kind: "reference", node, env, form, qualifier: receiver.type, site, candidates, typeArguments, isExact };
}

function findCandidates(
  node: MethodReference,
  receiver: Receiver,
  env: Environment,
): Pick<ReferenceArgument, "form" | "site" | "candidates"> {
  const { type } = receiver;
  const creates = node.name === "new";
  if (creates && type.kind === "array") return { form: "array", site: type, candidates: NO_TYPES };
  if (creates && !isInstantiable(type, node.target, env)) return { form: "unknown", site: type, candidates: NO_TYPES };
  const search = creates
    ? { ...constructorsOf(type, "new", env), site: type }
    : searchReceiver(receiver, node.name, env);
  const { site, candidates, inaccessible } = search;
  if (candidates.length > 0)
    return { form: creates ? "constructor" : receiver.kind === "type" ? "type" : "bound", site, candidates };
  if (inaccessible.length > 0) {
    env.report(nameSpan(node), "inaccessible", `\`${describeMethod(inaccessible[0])}\` cannot be used from here`);
  } else if (!search.isExcused) {
    env.report(nameSpan(node), "unresolved-member", `\`${describe(type)}\` has no method \`${node.name}\``, {
      help: didYouMean(node.name, memberNames(site, "methods")),
    });
  }
  return { form: "unknown", site, candidates };
}

interface Lookup {
  readonly selection: Selection;
  readonly query: Query;
  readonly unbound: boolean;
}

function search(reference: ReferenceArgument, site: Type, parameterTypes: readonly Type[], unbound: boolean): Lookup {
  const { node, env, candidates, typeArguments } = reference;
  const diamond =
    reference.form === "constructor" &&
    site.kind === "class" &&
    site.arguments.length === 0 &&
    site.symbol.typeParameters.length > 0;
  const callee: Callee = {
    site: diamond ? classType(site.symbol, site.symbol.typeParameters) : site,
    diamond,
    typeArguments,
  };
  const query = { callee, args: parameterTypes.map((type) => valueArgument(node, type)), env };
  return { selection: selectMethod(candidates, query), query, unbound };
}

/** The two searches of JLS §15.13.1. If the second wins, the receiver's bound is kept. */
function lookUp(reference: ReferenceArgument, parameterTypes: readonly Type[]): Lookup {
  const { site, env } = reference;
  const first = search(reference, site, parameterTypes, false);
  if (reference.form === "constructor") return first;
  const finds = ({ selection }: Lookup, wantsStatic: boolean): boolean =>
    selection.kind === "chosen"
      ? isStatic(selection.choice.method) === wantsStatic
      : selection.kind !== "inapplicable" && selection.choices.some(({ method }) => isStatic(method) === wantsStatic);
  const none: Lookup = { ...first, selection: { kind: "inapplicable" } };
  if (reference.form === "bound") return finds(first, false) ? first : none;

  const [receiver, ...rest] = parameterTypes;
  const mark = env.bounds.mark();
  const mayBeReceiver = receiver !== undefined && isReference(receiver) && !reference.candidates.every(isStatic);
  if (mayBeReceiver && env.bounds.subtypeUnchecked(receiver, reference.qualifier)) {
    const second = search(reference, receiverSite(site, receiver), rest, true);
    if (finds(second, false) && !finds(first, true)) return second;
    if (finds(second, false)) {
      env.bounds.rollBack(mark);
      return { ...first, selection: { kind: parameterTypes.some(isUnknown) ? "undecided" : "ambiguous", choices: [] } };
    }
  }
  env.bounds.rollBack(mark);
  return finds(first, true) ? first : none;
}

/** A raw type before the `::` takes its arguments from the receiver. */
function receiverSite(site: Type, receiver: Type): Type {
  if (site.kind !== "class" || !isRaw(site)) return site;
  const found = asSuper(capture(receiver), site.symbol);
  if (found !== undefined) return capture(found);
  return classType(
    site.symbol,
    site.symbol.typeParameters.map(() => UNKNOWN),
  );
}

/** Constrains the method's result by the function type's. */
function returnsFit(application: Application, signature: FunctionSignature, env: Environment): boolean {
  const { result } = signature;
  if (result.kind === "void") return true;
  if (isPoly(application)) return resultFits(application, { type: result, conversion: "assignment" }, env);
  resolve(env.bounds, application.instance.variables);
  // Unlike the JLS, javac does not capture this result.
  const fits = (): boolean => env.bounds.compatible(resultOf(application), result, "assignment");
  // It checks that of a generic method twice, so no inference variable can equal the capture of one of its wildcards.
  return fits() && (application.instance.variables.length === 0 || fits());
}

function arrayFits(
  { site, env: { bounds } }: ReferenceArgument,
  { parameterTypes, result }: FunctionSignature,
): boolean {
  if (parameterTypes.length !== 1 || !bounds.compatible(parameterTypes[0], PRIMITIVES.int, "loose")) return false;
  return result.kind === "void" || bounds.compatible(site, result, "assignment");
}

/** JLS §15.12.2.1. */
function hasArityFor({ form, candidates }: ReferenceArgument, count: number): boolean {
  return candidates.some((method) => {
    const own = form === "type" && !isStatic(method) ? count - 1 : count;
    return own >= 0 && (acceptsCount(method, own, false) || acceptsCount(method, own, true));
  });
}

export function referenceFits(reference: ReferenceArgument, target: Type): boolean {
  if (isOpen(target)) return true;
  const signature = functionTypeOf(target);
  if (signature === undefined) return isIncomplete(target);
  const { form, env } = reference;
  if (form === "unknown" || isIncomplete(reference.site)) return true;
  if (form === "array") return arrayFits(reference, signature);
  if (!reference.isExact) return hasArityFor(reference, signature.parameterTypes.length);
  const { selection, query } = lookUp(reference, signature.parameterTypes);
  return (
    selection.kind === "chosen" && returnsFit(apply(selection.choice, query.callee, query.args, env), signature, env)
  );
}

export function commitReference(reference: ReferenceArgument, declared: Target, inference: Inference): void {
  const { node, env, site, candidates, form } = reference;
  const target = current(declared.type);
  const resume = (later: Inference): void => commitReference(reference, declared, later);
  if (postponeIfStuck(target, !reference.isExact, inference, resume)) return;
  const { facts, bounds } = env;
  const ground = groundTarget(target);
  const signature = functionTypeOf(ground);
  facts.invocations.set(node, failedInvocation(site, candidates, form === "array" ? site : UNKNOWN));
  if (signature === undefined) {
    facts.types.set(node, UNKNOWN);
    return reportNotFunctional(node, target, env);
  }
  inference.afterwards(() => recordFunction(node, target, ground, signature, env));
  if (form === "array") {
    if (!bounds.attempt(() => arrayFits(reference, signature))) reportMisfit(reference, signature, undefined);
    return;
  }
  const lookup = form === "unknown" ? undefined : lookUp(reference, signature.parameterTypes);
  if (lookup?.selection.kind !== "chosen") {
    if (lookup && lookup.selection.kind !== "undecided" && !isIncomplete(site))
      reportMisfit(reference, signature, lookup);
    bounds.subtype(UNKNOWN, signature.result);
    return;
  }
  const { callee, args } = lookup.query;
  checkForm(reference, lookup.selection.choice.method, callee);
  const application = apply(lookup.selection.choice, callee, args, env);
  application.inference.afterwards(() =>
    facts.invocations.set(node, { ...invocationOf(application, callee.site, candidates), unbound: lookup.unbound }),
  );
  if (bounds.attempt(() => returnsFit(application, signature, env), declared.onUnchecked)) {
    constrainThrown(signature, () => throwsOf(application, site), env);
    return inference.absorb(application.inference);
  }
  complete(application, node, env);
  const found = describe(approximate(resultOf(application)));
  const wanted = describeArgument(approximate(signature.result));
  const message = `\`${describeMethod(application.choice.method)}\` gives \`${found}\`, but \`${wanted}\` is needed`;
  env.report(node, "incompatible-reference", message);
  bounds.subtype(UNKNOWN, signature.result);
}

/** JLS §15.13, §15.13.2. */
function checkForm({ node, env, qualifier }: ReferenceArgument, method: MethodSymbol, callee: Callee): void {
  if (
    method.isConstructor &&
    qualifier.kind === "class" &&
    qualifier.arguments.some(({ kind }) => kind === "wildcard")
  ) {
    env.report(node.target, "misplaced-wildcard", "a class before `::new` cannot have a wildcard as a type argument");
  } else if (callee.diamond && node.typeArguments.length > 0) {
    env.report(node, "malformed-type", "a constructor that is given type arguments needs those of its class too");
  } else if (isStatic(method) && isParameterized(qualifier)) {
    env.report(node.target, "static-context", "a static method is named through its class without type arguments");
  } else if (node.target.kind === "super") checkSuperCall(node, qualifier, method, env);
}

function reportMisfit(reference: ReferenceArgument, signature: FunctionSignature, lookup: Lookup | undefined): void {
  const { node, env, site, candidates } = reference;
  const wanted = describeMethod(
    signature.method,
    signature.parameterTypes.map((type) => approximate(type)),
  );
  const name = `${describe(site)}::${node.name}`;
  const isAmbiguous = lookup?.selection.kind === "ambiguous";
  const notes = candidateNotes(candidates, isAmbiguous ? "it may mean" : "there is");
  if (isAmbiguous) {
    env.report(node, "ambiguous-call", `\`${name}\` can implement \`${wanted}\` in several ways`, {
      notes,
      help: "Write a lambda that makes the call.",
    });
  } else env.report(node, "incompatible-reference", `\`${name}\` cannot implement \`${wanted}\``, { notes });
}
