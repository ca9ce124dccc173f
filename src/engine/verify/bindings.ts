// What a body means, as a list that two versions of it can be compared by: the target of each call, the field behind
// each name, the kind of each operator, the casts that convert a number, the nested patterns that match null, and each
// erased descriptor.

import type { Body, Facts, Invocation, Invoking } from "../../check/facts.ts";
import { isUnconditional } from "../../check/rules/dominance.ts";
import { emptyMethodFor, isEmptyMethod } from "../../jdk/collections.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import { type Binary, type Expression, Flag, type Lambda, type Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { Trait, traitsOf, UNKNOWN } from "../../types/construct.ts";
import { describe } from "../../types/describe.ts";
import { erasure } from "../../types/erasure.ts";
import { isObject, isStatic, upperBound } from "../../types/predicates.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { asSuper, isSubclass } from "../../types/supertypes.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import { unboxed } from "../../types/types.ts";
import { hasDefaultSerialVersion, republishedMethods, withBridged } from "./serial-form.ts";

export interface Meaning {
  readonly node: Node;
  /** Must be equal. */
  readonly text: string;
  /** May differ, as long as the two are the same method at run time. */
  readonly method?: MethodSymbol | undefined;
}

/** The JDK's overloads that print a string as the `Object` one does. */
const PRINTS_ALIKE =
  /^java\.(lang\.(Abstract)?String(Builder|Buffer)|io\.Print(Stream|Writer))\.(append|insert|print|println)$/;

export function meaningsOf(program: Program, body: Body, facts: Facts, keepsDescriptors: boolean): Meaning[] {
  const meanings: Meaning[] = [];
  const kindOf = (node: Expression): string => kindOfType(facts.types.get(node));
  const visit = (node: Node): void => {
    switch (node.kind) {
      case "call":
      case "new":
      case "constructorCall":
      case "enumConstant":
      case "methodReference": {
        const invocation = facts.invocations.get(node);
        const method = invocation?.method;
        if (method !== undefined && isEmptyMethod(method)) meanings.push({ node, text: method.name });
        else meanings.push({ node, text: invocationText(node, invocation, facts), method });
        return;
      }
      case "name":
      case "select": {
        const owner = facts.variables.get(node)?.owner;
        if (owner !== undefined)
          meanings.push({
            node,
            text: emptyMethodFor({ owner, name: node.name }) ?? `field ${owner.qualifiedName}.${node.name}`,
          });
        return;
      }
      case "binary":
        return void meanings.push({ node, text: operatorsText(node, facts) });
      case "conditional":
      case "switchExpression":
        return void meanings.push({ node, text: `choice ${kindOf(node)}` });
      case "cast": {
        // `(long) o` throws where the `Object` is an `Integer`, but converts where it is declared as one.
        const [from, to] = [facts.types.get(node.operand), facts.types.get(node)];
        const source = from?.kind === "primitive" ? from : from && unboxed(from);
        if (to?.kind === "primitive" && source !== undefined && source !== to)
          meanings.push({ node, text: `conversion of ${source.name}` });
        if (from && to && claimsClassOfVariable(from, to)) meanings.push({ node, text: "unchecked claim" });
        return;
      }
      case "lambda":
        return void meanings.push({
          node,
          text: `lambda ${erasedName(facts.types.get(node))}(${checkedTypes(node, facts)})`,
        });
      case "recordPattern":
        // `Reply(String body)` matches a `Reply<String>` whose body is null, but not a raw `Reply` whose body is.
        for (const part of node.components)
          meanings.push({ node: part, text: `pattern ${isUnconditional(part, facts)}` });
        return;
      case "class": {
        const symbol = program.classOf(node);
        if (symbol === undefined || !hasDefaultSerialVersion(symbol)) return;
        return void meanings.push({ node, text: `serial ${descriptorsOf(republishedMethods(symbol))}` });
      }
      case "method": {
        const method = program.methodOf(node);
        if (method === undefined) return;
        const overridden = overriddenMethods(method);
        const above = overridden.map(({ owner }) => owner.qualifiedName);
        // Where an overridden method has the result `Object`, a bridge keeps that descriptor.
        const isBridged = overridden.some(({ result }) => erasure(result) === program.types.object);
        // `--narrow-overrides` gives up descriptors, but not those that a default serialVersionUID is computed from.
        const isSerialized = !(method.flags & Flag.Private) && hasDefaultSerialVersion(method.owner);
        const own = `${signatureOf(method)}${isBridged ? "" : erasedName(method.result)}`;
        const descriptor = isSerialized
          ? descriptorsOf(withBridged(method))
          : keepsDescriptors || above.length === 0
            ? own
            : "";
        return void meanings.push({ node, text: `method ${descriptor} overrides ${above.sort().join()}` });
      }
      default:
    }
  };
  if (body.node.kind === "class") visit(body.node);
  else walk(body.node, (node) => (node.kind === "annotation" ? false : visit(node)));
  return meanings;
}

/** `(Entry<K, Rule>) entry` compiles for an `Entry<K, V>`, and then each read of a value casts a `V` to `Rule`. */
function claimsClassOfVariable(from: Type, to: Type): boolean {
  const source = upperBound(from);
  if (source.kind !== "class" || to.kind !== "class") return false;
  const shared = isSubclass(source.symbol, to.symbol) ? to.symbol : source.symbol;
  const [has, claimed] = [asSuper(source, shared)?.arguments ?? [], asSuper(to, shared)?.arguments ?? []];
  return has.some((argument, i) => {
    const [own, other] = [argument, claimed.at(i)].map(withoutWildcard);
    if (own === undefined || other === undefined || other.kind === "variable") return false;
    return own.kind === "variable" ? !isSubtype(erasure(own), erasure(other)) : claimsClassOfVariable(own, other);
  });
}

/** What the values of a type argument are at most, if it says. */
function withoutWildcard(argument: Type | undefined): Type | undefined {
  const written = argument?.kind === "variable" ? (argument.captured ?? argument) : argument;
  if (written?.kind !== "wildcard") return written;
  return written.variance === "extends" ? written.bound : undefined;
}

function kindOfType(type: Type | undefined): string {
  return type?.kind === "primitive" ? type.name : "reference";
}

function erasedName(type: Type | undefined): string {
  const erased = type && erasure(type);
  if (erased?.kind === "array") return `${erasedName(erased.element)}[]`;
  return erased?.kind === "class" ? erased.symbol.qualifiedName : erased === undefined ? "?" : describe(erased);
}

/** The classes that a lambda casts its arguments to. One that casts to nothing may start to, if changed-casts.ts finds a proof. */
function checkedTypes({ parameters }: Lambda, facts: Facts): string {
  const types = parameters.map((each) => erasure(facts.variables.get(each)?.type ?? UNKNOWN));
  return types.map((type) => (type === UNKNOWN || isObject(type) ? describe(UNKNOWN) : erasedName(type))).join();
}

function signatureOf({ name, parameterTypes }: MethodSymbol): string {
  return `${name}(${parameterTypes.map(erasedName).join()})`;
}

function descriptorsOf(methods: readonly MethodSymbol[]): string {
  return [...new Set(methods.map((method) => `${signatureOf(method)}${erasedName(method.result)}`))].sort().join(" ");
}

function invocationText(node: Invoking, invocation: Invocation | undefined, facts: Facts): string {
  if (invocation?.method === undefined) {
    // Which method it is cannot be known, so its arguments must stay as they are.
    const types = "arguments" in node ? node.arguments.map((argument) => facts.types.get(argument)) : [];
    return `unknown ${types.map((type) => (type ? describe(type) : "")).join()}`;
  }
  const { method, spreads, parameterTypes } = invocation;
  // For `line.new Stop() {}` on a `Line<?>`, javac 17 reports no error, and then fails to write the class.
  const outer = node.kind === "new" && node.body && node.outer ? facts.types.get(node.outer) : undefined;
  if (outer !== undefined && traitsOf(outer) & Trait.Capture) return "subclass within a wildcard";
  if (!spreads) return "call";
  // Code can see the class of the array that carries variable arguments. Of the JDK's, only `Arrays.asList` keeps it.
  const isUnseen = method.owner.packageName.startsWith("java.") && method.name !== "asList";
  return isUnseen ? "spread" : `spread ${erasedName(parameterTypes.at(-1))}`;
}

function operatorsText(node: Binary, facts: Facts): string {
  const steps = facts.steps.get(node) ?? [facts.types.get(node)];
  const kinds = node.operators.map((operator, i) => {
    if (operator !== "==" && operator !== "!=") return kindOfType(steps[i]);
    const sides = [i === 0 ? facts.types.get(node.operands[0]) : steps[i - 1], facts.types.get(node.operands[i + 1])];
    return sides.some((side) => side?.kind === "primitive") ? "values" : "references";
  });
  return `operators ${kinds.join()}`;
}

/** The erased signatures of a method and of all that it overrides. */
function identitiesOf(method: MethodSymbol): string[] {
  const own = signatureOf(method);
  if (method.isConstructor || isStatic(method)) return [`${method.owner.qualifiedName}.${own}`];
  if (PRINTS_ALIKE.test(`${method.owner.qualifiedName}.${method.name}`)) {
    return [own.replace(/java\.lang\.String\)$/, "java.lang.Object)")];
  }
  const all = [method, ...overriddenMethods(method)];
  return all.map((each) => (each.flags & Flag.Private ? `${each.owner.qualifiedName}.${own}` : signatureOf(each)));
}

/** A class that gains type parameters hides its inner classes from static code, until the rewrite qualifies them. */
function matches(before: string, after: string): boolean {
  if (before === after) return true;
  const [old, now] = [before, after].map((text) => text.split(/([(,) ]|\[\])/));
  return (
    !before.startsWith("unknown") &&
    old.length === now.length &&
    old.every((part, i) => part === now[i] || part === describe(UNKNOWN))
  );
}

function isSameMeaning(before: Meaning, after: Meaning): boolean {
  if (!matches(before.text, after.text)) return false;
  const [a, b] = [before.method, after.method];
  if (a === undefined || b === undefined) return true;
  if (a.owner.qualifiedName === b.owner.qualifiedName && signatureOf(a) === signatureOf(b)) return true;
  const known = identitiesOf(a);
  return identitiesOf(b).some((identity) => known.some((each) => matches(each, identity)));
}

/** The nodes of the old body that mean something else in the new one. */
export function changedMeanings(before: readonly Meaning[], after: readonly Meaning[], whole: Node): Node[] {
  if (before.length !== after.length)
    return [before.find((each, i) => each.node.kind !== after[i]?.node.kind)?.node ?? whole];
  return before.filter((meaning, i) => !isSameMeaning(meaning, after[i])).map(({ node }) => node);
}
