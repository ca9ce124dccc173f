// Method calls: where their candidates are searched (JLS §15.12.1), and what the chosen one must satisfy (§15.12.3).

import { isInheritedBy, isMemberAccessible } from "../symbols/access.ts";
import { extensionMethodsFor } from "../symbols/lombok/extension-methods.ts";
import { functionalMethod } from "../symbols/functional.ts";
import { findMethods, memberNames, methodsNamed } from "../symbols/members.ts";
import { isSubsignature } from "../symbols/overriding.ts";
import { didYouMean } from "../symbols/spelling.ts";
import { lacksTypes } from "../syntax/dialect.ts";
import { type Call, Flag, type Named } from "../syntax/tree.ts";
import { capture } from "../types/capture.ts";
import { classType, NO_TYPES, UNKNOWN } from "../types/construct.ts";
import { describe, describeMethod } from "../types/describe.ts";
import { isInterface, isInterfaceType, isStatic } from "../types/predicates.ts";
import { ancestorsOf, isIncomplete } from "../types/supertypes.ts";
import type { MethodSymbol, Type } from "../types/type.ts";
import { type Argument, standalone, valueArgument } from "./arguments.ts";
import { type Environment, nameSpan } from "./environment.ts";
import { invoke, resolveTypeArguments } from "./invoke.ts";
import { chainNotes } from "./mismatches.ts";
import { checkReceiver, isStaticAt, type Receiver, reportStaticUse, siteOf, visibleVariables } from "./names.ts";

export interface Search {
  readonly site: Type;
  readonly candidates: readonly MethodSymbol[];
  readonly inaccessible: readonly MethodSymbol[];
  readonly isExcused: boolean;
  /** Whether there is no object to call an instance method on. */
  readonly needsStatic: boolean;
}

const REPEATED_METHOD_RELEASE = 18;

const NOTHING: Search = {
  site: UNKNOWN,
  candidates: NO_TYPES,
  inaccessible: NO_TYPES,
  isExcused: true,
  needsStatic: false,
};

/** A chain of calls is checked in a loop, from its start, since builders make long ones. */
export function prepareCall(node: Call, env: Environment): Argument {
  const links = [node];
  for (let link = node.target; link?.kind === "call"; link = link.target) links.push(link);
  const { target } = links[links.length - 1];
  let receiver = target && checkReceiver(target, env);
  for (let i = links.length - 1; i > 0; i--) {
    receiver = { kind: "value", type: standalone(prepareLink(links[i], receiver, env), env) };
  }
  return prepareLink(node, receiver, env);
}

function prepareLink(node: Call, receiver: Receiver | undefined, env: Environment): Argument {
  let search = receiver === undefined ? searchScopes(node, env) : searchReceiver(receiver, node.name, env);
  if (receiver?.kind === "value" && extensionMethodsFor(node, env.owner).length > 0) search = NOTHING;
  if (!search.isExcused && search.candidates.length + search.inaccessible.length === 0) {
    reportNoSuchMethod(node, receiver!.type, env);
    search = { ...search, isExcused: true };
  }
  const { site, candidates, inaccessible, isExcused, needsStatic } = search;
  let type: Type = UNKNOWN;
  const application = invoke(
    {
      node,
      callee: { site, diamond: false, typeArguments: resolveTypeArguments(node.typeArguments, env) },
      candidates,
      inaccessible,
      isExcused,
      finish({ method, result }) {
        env.facts.types.set(node, (type = capture(result)));
        if (method === undefined) return;
        if (needsStatic && !isStatic(method)) reportStaticUse(nameSpan(node), describeMethod(method), env);
        else if (receiver !== undefined) checkDispatch(node, receiver, method, env);
      },
    },
    env,
  );
  return application === undefined ? valueArgument(node, type) : { kind: "call", node, application };
}

export function checkSuperCall(node: Named, site: Type, method: MethodSymbol, env: Environment): void {
  if ((method.flags & Flag.Abstract) === 0 || isIncomplete(site)) return;
  env.report(nameSpan(node), "abstract-call", `\`${describeMethod(method)}\` is abstract, so \`super\` cannot call it`);
}

function checkDispatch(node: Call, receiver: Receiver, method: MethodSymbol, env: Environment): void {
  if (receiver.kind === "super") checkSuperCall(node, receiver.type, method, env);
  else if (receiver.kind === "value" && isStatic(method) && isInterface(method.owner)) {
    env.report(nameSpan(node), "static-context", `\`${describeMethod(method)}\` is a static method of an interface`, {
      help: `Call it as \`${method.owner.name}.${method.name}(…)\`.`,
    });
  }
}

export function searchReceiver(receiver: Receiver, name: string, env: Environment): Search {
  const site = siteOf(receiver.type);
  const all = withoutRepeated(findMethods(site.kind === "array" ? env.types.object : site, name), site, env);
  const through = receiver.kind === "super" ? undefined : site;
  const isUsable = (method: MethodSymbol): boolean =>
    (site.kind === "array" && name === "clone") ||
    (isMemberAccessible(method, through, env.owner) &&
      !(method.flags & Flag.Private && receiver.type.kind === "variable"));
  const candidates = all.every(isUsable) ? all : all.filter(isUsable);
  return {
    site,
    candidates,
    inaccessible: candidates === all ? NO_TYPES : all.filter((method) => !isUsable(method)),
    isExcused: isIncomplete(site),
    needsStatic: receiver.kind === "type",
  };
}

/** Since Java 18, `name.toString()` on a subinterface of `CharSequence` means that interface's method and not Object's. */
function withoutRepeated(methods: readonly MethodSymbol[], site: Type, env: Environment): readonly MethodSymbol[] {
  if (env.program.release < REPEATED_METHOD_RELEASE || !isInterfaceType(site)) return methods;
  const repeatOf = (method: MethodSymbol): MethodSymbol | undefined =>
    ancestorsOf(site)
      .flatMap((symbol) => (isInterface(symbol) && symbol.methods.get(method.name)) || [])
      .find((other) => isSubsignature(other, method, site));
  return [...new Set(methods.map((method) => (isInterface(method.owner) ? method : (repeatOf(method) ?? method))))];
}

/** The innermost class that has a method of that name, else the static imports. */
function searchScopes(node: Call, env: Environment): Search {
  const { name } = node;
  let isExcused = false;
  let hidden: Search | undefined;
  for (let around: Environment | undefined = env; around !== undefined; around = around.outer) {
    const { owner } = around;
    const all = methodsNamed(owner, name);
    isExcused ||= owner.incomplete;
    if (all.length === 0) continue;
    const isMember = (method: MethodSymbol): boolean => isInheritedBy(owner, method.flags, method.owner);
    const candidates = all.every(isMember) ? all : all.filter(isMember);
    const inaccessible = candidates === all ? NO_TYPES : all.filter((method) => !isMember(method));
    const search = { site: owner.thisType, candidates, inaccessible, isExcused, needsStatic: isStaticAt(env, around) };
    // Where an instance method is out of reach, the call must mean one that a missing supertype declares.
    if (isExcused && search.needsStatic && around !== env && !candidates.some(isStatic)) break;
    if (candidates.length > 0) return search;
    hidden ??= search;
  }
  const { imports } = env.scope;
  const single = imports.staticMethods(name, "single");
  const imported = single.length > 0 ? single : imports.staticMethods(name, "onDemand");
  // `assertThat` may be imported from two classes, and a better overload may be in the one that is missing.
  const hasMissingRivals =
    imports.hasMissingStatics(name, "single") || (single.length === 0 && imports.hasMissingStatics(name, "onDemand"));
  if (imported.length > 0 && !hasMissingRivals) {
    isExcused ||= imports.hasMissingStatics(name, "onDemand");
    const candidates = imported.map(({ member }) => member);
    return { site: classType(imported[0].from), candidates, inaccessible: NO_TYPES, isExcused, needsStatic: true };
  }
  if (!isExcused && !imports.mayHideMember(name)) {
    if (hidden !== undefined) return hidden;
    const known: string[] = [];
    for (let around: Environment | undefined = env; around !== undefined; around = around.outer) {
      known.push(...memberNames(around.owner.thisType, "methods"));
    }
    if (lacksTypes(env.owner.origin.unit) && visibleVariables(env).includes(name)) reportCallOfVariable(node, env);
    else
      env.report(nameSpan(node), "unresolved-member", `cannot find a method \`${name}\``, {
        help: didYouMean(name, known),
      });
  }
  return { ...NOTHING, site: env.owner.thisType };
}

/** Java has no `f(x)` for a variable `f` that holds a function. */
function reportCallOfVariable(node: Call, env: Environment): void {
  const { name } = node;
  const type = env.findLocal(name)?.type;
  const method = type?.kind === "class" ? functionalMethod(type.symbol)?.name : undefined;
  const call = node.arguments.length === 0 ? `${method ?? "get"}()` : `${method ?? "apply"}(…)`;
  env.report(nameSpan(node), "unresolved-member", `\`${name}\` is a variable, and cannot be called like a method`, {
    help: `Call the function in it as \`${name}.${call}\`.`,
  });
}

function reportNoSuchMethod(node: Call, receiver: Type, env: Environment): void {
  const site = receiver.kind === "array" ? env.types.object : receiver;
  const isLength = receiver.kind === "array" && (node.name === "length" || node.name === "size");
  env.report(nameSpan(node), "unresolved-member", `\`${describe(receiver)}\` has no method \`${node.name}\``, {
    notes: node.target && chainNotes(node.target, env),
    help: isLength ? "An array has the field `length`." : didYouMean(node.name, memberNames(site, "methods")),
  });
}
