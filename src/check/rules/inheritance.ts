// The rules about the methods that a class inherits: all abstract ones are implemented, and none conflict
// (JLS §8.1.1.1, §8.4.8.3, §8.4.8.4, §9.4.1.3).

import type { Span } from "../../source/source-file.ts";
import { signatureAt } from "../../symbols/member-type.ts";
import { findMethods, memberNames } from "../../symbols/members.ts";
import { isSubsignature } from "../../symbols/overriding.ts";
import { Flag } from "../../syntax/tree.ts";
import { capture } from "../../types/capture.ts";
import { intersection } from "../../types/construct.ts";
import { describeClass, describeMethod } from "../../types/describe.ts";
import { isInterface, isParameterized, isStatic } from "../../types/predicates.ts";
import { isSubclass, supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, ClassType, MethodSymbol, Type } from "../../types/type.ts";
import { declarationNotes, quote, quoteMethod, type RuleContext } from "./context.ts";
import { checkOverride, reportClash } from "./overriding.ts";
import {
  alignedSignatures,
  haveSameErasure,
  isAbstract,
  isResultSubstitutable,
  isSettled,
  reaches,
} from "./signatures.ts";

/** Whether it has a body and belongs to a class, so that it wins over any method of an interface. */
function isConcrete(method: MethodSymbol): boolean {
  return !isAbstract(method) && !isInterface(method.owner);
}

function namesakes(heir: ClassSymbol, name: string): MethodSymbol[] {
  const found: MethodSymbol[] = [];
  for (const ancestor of supertypesOf(heir).keys()) {
    const methods = ancestor.methods.get(name);
    if (methods !== undefined) found.push(...methods);
  }
  return found;
}

/** Whether `method` takes the place of `other`, seen from its own class or from `heir`. What is unsettled may. */
function replaces(method: MethodSymbol, other: MethodSymbol, heir: ClassSymbol): boolean {
  const { owner } = method;
  if (owner === other.owner || method.parameterTypes.length !== other.parameterTypes.length) return false;
  if (owner !== heir && method.flags & Flag.Private) return false;
  if (!isSubclass(owner, other.owner) || (isInterface(owner) && !isInterface(other.owner))) return false;
  if (!isSettled(method) || !isSettled(other)) return true;
  return isSubsignature(method, other, owner.thisType) || isSubsignature(method, other, heir.thisType);
}

/** The supertypes whose abstract methods may be open: those that no concrete superclass has answered for. */
function abstractAncestors(symbol: ClassSymbol): ReadonlySet<ClassSymbol> {
  const found = new Set([symbol]);
  for (const ancestor of found) {
    for (const parent of ancestor.superSymbols) if (isAbstract(parent) || parent.form === "enum") found.add(parent);
  }
  return found;
}

function mayBeAbstract(symbol: ClassSymbol): boolean {
  if (symbol.form !== "enum") return isAbstract(symbol);
  const constants = symbol.origin?.node.members.filter((member) => member.kind === "enumConstant") ?? [];
  return constants.length > 0 && constants.every((constant) => constant.body !== undefined);
}

export function checkImplemented(context: RuleContext, symbol: ClassSymbol, span: Span): void {
  if (mayBeAbstract(symbol)) return;
  const isAlike = (a: MethodSymbol, b: MethodSymbol): boolean =>
    !isSettled(a) || !isSettled(b) || isSubsignature(a, b, symbol.thisType) || isSubsignature(b, a, symbol.thisType);
  const isImplemented = (method: MethodSymbol): boolean =>
    namesakes(symbol, method.name).some((other) => {
      // Through a raw supertype, a method of an interface no longer overrides what it did where it was declared.
      if (replaces(other, method, symbol)) return !isInterface(other.owner) || isAlike(other, method);
      if (!isConcrete(other) || !reaches(other, symbol)) return false;
      return (
        (isInterface(method.owner) || other.owner === method.owner) && isSubsignature(other, method, symbol.thisType)
      );
    });
  const missing: MethodSymbol[] = [];
  for (const ancestor of abstractAncestors(symbol)) {
    for (const methods of ancestor.methods.values()) {
      for (const method of methods) if (isAbstract(method) && !isImplemented(method)) missing.push(method);
    }
  }
  // A method that clashes with the one that it was meant to override has had its error.
  const hasClash = (method: MethodSymbol): boolean =>
    symbol.methods.get(method.name)?.some((own) => own !== method && haveSameErasure(own, method)) ?? false;
  const [first, ...rest] = missing.filter((method) => !hasClash(method));
  if (first === undefined) return;
  const needed = (method: MethodSymbol): string =>
    `\`${describeMethod(method, signatureAt(symbol.thisType, method).parameterTypes)}\` of \`${describeClass(method.owner)}\``;
  context.report(span, "unimplemented-method", `\`${describeClass(symbol)}\` does not implement ${needed(first)}`, {
    notes: [...declarationNotes(first), ...rest.map((method) => ({ message: `it also lacks ${needed(method)}` }))],
    help: "Add the method, or give an existing one exactly these parameter types.",
  });
}

export function checkInheritedMethods(context: RuleContext, symbol: ClassSymbol, span: Span): void {
  const { object } = symbol.types;
  const parents = symbol.superSymbols;
  const isGeneric = symbol.superclass !== undefined && isParameterized(symbol.superclass);
  if (parents.length < 2 && !isGeneric) return;

  // Two methods meet for the first time here if they come by different ways, or if type arguments make them alike.
  const names = new Set<string>();
  for (const ancestor of supertypesOf(symbol).keys()) {
    if (ancestor === symbol || ancestor === object.symbol) continue;
    const mayConflict = isInterface(ancestor) ? parents.length > 1 : isParameterized(ancestor.thisType);
    if (mayConflict) for (const name of ancestor.methods.keys()) names.add(name);
  }
  const comesBy = (parent: ClassSymbol, { owner }: MethodSymbol): boolean =>
    isSubclass(parent, owner) && (isInterface(owner) || !isInterface(parent));
  const meetHere = (a: MethodSymbol, b: MethodSymbol): boolean =>
    !isInterface(a.owner) && !isInterface(b.owner)
      ? isGeneric
      : !parents.some((parent) => comesBy(parent, a) && comesBy(parent, b));

  for (const name of names) {
    const all = namesakes(symbol, name);
    if (all.length < 2) continue;
    const inherited = all.filter(
      (method) =>
        method.owner !== symbol &&
        reaches(method, symbol) &&
        (isInterface(method.owner) || !isInterface(symbol)) &&
        // Type arguments do not make one concrete method override another: they make the two conflict.
        !all.some((other) => replaces(other, method, isConcrete(other) && isConcrete(method) ? other.owner : symbol)) &&
        isSettled(method),
    );
    if (!checkPairs({ context, site: symbol.thisType, span, inherited }, meetHere)) return;
  }
}

/** The parts of an intersection meet as the supertypes of a class would (JLS §4.9). */
export function checkMeetingMethods(context: RuleContext, parts: readonly ClassType[], span: Span): void {
  const site = intersection(parts.map((part) => capture(part)));
  const meetHere = (a: MethodSymbol, b: MethodSymbol): boolean =>
    !parts.some(({ symbol }) => isSubclass(symbol, a.owner) && isSubclass(symbol, b.owner));
  for (const name of new Set(parts.slice(1).flatMap((part) => memberNames(part, "methods")))) {
    const inherited = findMethods(site, name).filter(
      (method) => isSettled(method) && !isStatic(method) && (method.flags & Flag.Private) === 0,
    );
    if (!checkPairs({ context, site, span, inherited }, meetHere)) return;
  }
}

/** The methods of one name that a class or an intersection inherits. */
interface Meeting {
  readonly context: RuleContext;
  readonly site: Type;
  readonly span: Span;
  readonly inherited: readonly MethodSymbol[];
}

function checkPairs(meeting: Meeting, meetHere: (a: MethodSymbol, b: MethodSymbol) => boolean): boolean {
  const { inherited } = meeting;
  return inherited.every((a, index) =>
    inherited.slice(index + 1).every((b) => {
      if (a.parameterTypes.length !== b.parameterTypes.length || !meetHere(a, b)) return true;
      return isConcrete(b) ? checkPair(meeting, b, a) : checkPair(meeting, a, b);
    }),
  );
}

/** Two inherited methods of one name and arity. If one is concrete, it is the first. */
function checkPair({ context, site, span, inherited }: Meeting, a: MethodSymbol, b: MethodSymbol): boolean {
  const conflict = (reason: string, help: string): false => {
    const message = `${quote(site)} inherits ${quoteMethod(a)} and ${quoteMethod(b)}, ${reason}`;
    context.report(span, "inherited-conflict", message, { notes: declarationNotes(a, b), help });
    return false;
  };
  const covers = (method: MethodSymbol, other: MethodSymbol): boolean => isSubsignature(method, other, site);

  if (isConcrete(b)) {
    if (isStatic(a) || isStatic(b) || !(covers(a, b) && covers(b, a))) return true;
    return conflict(
      "which its type arguments make the same",
      "Choose other type arguments, or rename one of the methods.",
    );
  }
  if (isConcrete(a) && covers(a, b)) return checkOverride(context, site, a, b, span);
  if (inherited.some((other) => isConcrete(other) && covers(other, a) && covers(other, b))) return true;
  if (!covers(b, a) && !covers(a, b)) {
    if (!haveSameErasure(a, b)) return true;
    reportClash(context, span, a, b);
    return false;
  }
  const group = inherited.filter((other) => covers(other, a) || covers(a, other));
  if ((a.flags | b.flags) & Flag.Default && group.every(({ owner }) => isInterface(owner))) {
    return conflict("of which one has a default body", "Override the method, and say there which is meant.");
  }
  const serves = (method: MethodSymbol, other: MethodSymbol): boolean =>
    isResultSubstitutable(...alignedSignatures(site, method, other));
  if (group.some((method) => serves(method, a) && serves(method, b))) return true;
  const results = [a, b].map((method) => quote(signatureAt(site, method).result));
  return conflict(`which return ${results.join(" and ")}`, "Make one result a subtype of the other.");
}
