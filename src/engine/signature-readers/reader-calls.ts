// Finds the calls that may hand a class of the sources to a reader.
//
//     gson.fromJson(text, Order.class)     field.getGenericType()     MissingMapper.write(order)

import type { Body, Facts, Invocation, Invoking } from "../../check/facts.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { type Call, type Expression, Flag } from "../../syntax/tree.ts";
import { UNKNOWN } from "../../types/construct.ts";
import { isParameterized, isStatic, isUnknown, upperBound } from "../../types/predicates.ts";
import { isIncomplete } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";
import { hidesClasses, sourceClassesIn } from "./carried-classes.ts";
import { partsReadByJdkClass, partsReadByReflection } from "./jdk-readers.ts";
import type { LibraryReaders } from "./library-readers.ts";
import { Part, WHOLE_CLASS } from "./reader.ts";

/** A call of code outside the sources. Whether that code reads anything is asked later, and only if a site needs it. */
export interface OutsideCall {
  readonly body: Body;
  readonly node: Invoking;
  /** Absent where the jar is missing. */
  readonly method: MethodSymbol | undefined;
  readonly receiver: Type;
}

/**
 * Nearly every class hands itself to a logging library, as in `getLogger(Order.class)`, and tests hand everything to
 * assertions. These only print and compare, and are known by name because their jars are often missing.
 */
const ONLY_PRINTS_OR_COMPARES = /^(?:getLog(?:ger)?|trace|debug|info|warn|error|fatal|assert[A-Z]\w*|equals)$/;

/** A servlet's scopes and JNDI keep an object under a name, and hand it back as it is. Their jars are often missing too. */
const KEEPS_BY_NAME = /^(?:setAttribute|rebind)$/;

/** In `void init(ServletConfig config) { super.init(config); … }`, a missing library only gets back what it has passed. */
function handsBack({ node: method }: Body, facts: Facts, { name, target, arguments: args }: Call): boolean {
  if (target?.kind !== "super" || method.kind !== "method" || method.name !== name) return false;
  const [first] = method.body!.statements;
  const isFirst = first.start === target.start;
  return (
    isFirst &&
    args.every(
      (each, i) =>
        each.kind === "name" && each.name === method.parameters[i]?.name && isUnknown(facts.types.get(each) ?? UNKNOWN),
    )
  );
}

export function outsideCallsIn(body: Body, facts: Facts): OutsideCall[] {
  const calls: OutsideCall[] = [];
  for (const [node, invocation] of facts.invocations) {
    const { method, site } = invocation;
    if (method === undefined ? !isOfMissingJar(body, invocation) : !mayRead(method)) continue;
    if (node.kind === "call" && ONLY_PRINTS_OR_COMPARES.test(node.name)) continue;
    if (method === undefined && node.kind === "call" && (KEEPS_BY_NAME.test(node.name) || handsBack(body, facts, node)))
      continue;
    const carries = (type: Type | undefined): boolean =>
      type !== undefined && (hidesClasses(type) || sourceClassesIn(type).length > 0);
    const isRelevant =
      node.kind === "methodReference" ||
      (method !== undefined && (isReflective(method) || carries(invocation.result))) ||
      (method === undefined && node.kind === "call" && facts.types.has(node)) ||
      node.arguments.some((argument) => carries(facts.types.get(argument)));
    if (isRelevant) calls.push({ body, node, method, receiver: site });
  }
  return calls;
}

function isOfMissingJar({ unit }: Body, { site, candidates }: Invocation): boolean {
  return (
    !lacksTypes(unit) &&
    (candidates.length === 0
      ? isUnknown(site) || isIncomplete(site)
      : !candidates[0].owner.origin && mayRead(candidates[0]))
  );
}

function mayRead(method: MethodSymbol): boolean {
  const { origin, packageName, qualifiedName } = method.owner;
  if (origin !== undefined) return false;
  return !packageName.startsWith("java.") || isReflective(method) || partsReadByJdkClass(qualifiedName) !== 0;
}

export function isReflective({ owner, name }: MethodSymbol): boolean {
  return partsReadByReflection(owner.qualifiedName, name) !== 0;
}

export function partsReadAt({ method, receiver }: OutsideCall, libraries: LibraryReaders): number {
  if (method === undefined) return WHOLE_CLASS;
  if (isReflective(method)) return partsReadByReflection(method.owner.qualifiedName, method.name) | Part.Hidden;
  const seen = upperBound(receiver);
  const owners: ClassSymbol[] = seen.kind === "class" && !seen.symbol.origin ? [seen.symbol] : [];
  const isAbstract = (method.flags & Flag.Abstract) !== 0 || (method.owner.form === "interface" && !isStatic(method));
  // A `Multimap<K, V>` or a `Cache<K, V>` keeps what it is given as a `V`, whatever else its jar does.
  const isContainer =
    isParameterized(method.owner.thisType) &&
    method.parameterTypes.every(
      (type) => type.kind !== "class" || !hidesClasses(type) || type === method.owner.types.object,
    );
  return [method.owner, ...owners].reduce(
    (parts, owner) =>
      parts | (isAbstract && !isContainer ? libraries.partsReadBehind(owner) : libraries.partsReadBy(owner)),
    0,
  );
}

export function argumentsOf(node: Invoking): readonly Expression[] {
  return node.kind === "methodReference" ? [] : node.arguments;
}
