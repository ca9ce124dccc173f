// Names and field accesses: variables, and the types and packages that qualify them (JLS §6.5, §15.11).

import type { Span } from "../source/source-file.ts";
import { accessName, isInheritedBy, isMemberAccessible } from "../symbols/access.ts";
import { fieldTypeAt } from "../symbols/member-type.ts";
import { fieldsNamed, findFields, memberNames } from "../symbols/members.ts";
import { didYouMean } from "../symbols/spelling.ts";
import { nodesAround } from "../syntax/ancestors.ts";
import { lacksTypes } from "../syntax/dialect.ts";
import { type Expression, Flag, type Name, type Select, type Self, type TypeNode } from "../syntax/tree.ts";
import { capture } from "../types/capture.ts";
import { intersection, PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { describe } from "../types/describe.ts";
import { isInterface, isStatic, upperBound } from "../types/predicates.ts";
import { isIncomplete } from "../types/supertypes.ts";
import type { Type, VariableSymbol } from "../types/type.ts";
import { checkExpression } from "./arguments.ts";
import { type Environment, nameSpan } from "./environment.ts";
import { constantOfVariable } from "./field-constants.ts";
import { chainNotes } from "./mismatches.ts";

/** What stands before a dot or a `::`. */
export interface Receiver {
  readonly kind: "value" | "type" | "super";
  readonly type: Type;
}

const UNKNOWN_VALUE: Receiver = { kind: "value", type: UNKNOWN };

/** The type in which a receiver's members are found. */
export function siteOf(type: Type): Type {
  const bound = upperBound(type);
  return bound.kind === "intersection" ? intersection(bound.types.map(siteOf)) : capture(bound);
}

/** Whether code at `env` has no `this` of the class at `around`, which encloses it. */
export function isStaticAt(env: Environment, around: Environment): boolean {
  for (let inner = env; inner !== around; inner = inner.outer!) {
    if (inner.scope.isStatic || isStatic(inner.owner)) return true;
  }
  return around.scope.isStatic;
}

export function reportStaticUse(span: Span, member: string, env: Environment): void {
  env.report(span, "static-context", `\`${member}\` needs an object, and there is none here`);
}

/** The declared type of the variable that a name or a field access stands for, before capture. */
export function checkVariable(node: Name | Select, env: Environment): Type {
  if (node.kind === "name") return findVariable(node, env) ?? unresolvedName(node, node.name, env);
  const receiver = qualifierOf(node.target, env);
  if (typeof receiver === "string") return unresolvedQualifier(node, `${receiver}.${node.name}`, env);
  return findField(node, receiver, env) ?? unresolvedField(node, receiver, env);
}

/** `isType` is for a place where no variable can stand, as before `::new`. */
export function checkReceiver(node: Expression | TypeNode, env: Environment, isType = false): Receiver {
  if (isTypeNode(node)) return { kind: "type", type: env.resolveType(node) };
  const receiver = qualifierOf(node, env, isType);
  if (typeof receiver !== "string") return receiver;
  env.facts.types.set(node, unresolvedQualifier(node, receiver, env));
  return UNKNOWN_VALUE;
}

function isTypeNode(node: Expression | TypeNode): node is TypeNode {
  return node.kind === "classType" || node.kind === "arrayType" || node.kind === "primitiveType";
}

/** A name is a variable if it can be, else a type, else a package, which is given as its dotted name (JLS §6.5.2). */
function qualifierOf(node: Expression, env: Environment, isType = false): Receiver | string {
  const { facts } = env;
  if (node.kind === "super") {
    const type = checkSelf(node, env);
    facts.types.set(node, type);
    return { kind: "super", type };
  }
  if (node.kind !== "name" && node.kind !== "select") return { kind: "value", type: checkExpression(node, env) };
  const outer = node.kind === "select" ? qualifierOf(node.target, env, isType) : undefined;
  let variable: Type | undefined;
  let named: Type | string | undefined;
  if (node.kind === "name") {
    variable = isType ? undefined : findVariable(node, env);
    if (variable === undefined) named = env.resolver.simpleName(node.name, node) ?? node.name;
  } else if (typeof outer === "string") {
    named = env.resolver.inPackage(outer, node.name, node) ?? `${outer}.${node.name}`;
  } else if (outer !== undefined) {
    variable = isType ? undefined : findField(node, outer, env);
    if (variable === undefined && outer.kind === "type") named = env.resolver.memberOf(outer.type, node.name, node);
    if (variable === undefined && named === undefined) variable = unresolvedField(node, outer, env);
  }
  if (named !== undefined) facts.qualifiers.add(node);
  if (typeof named === "string") return named;
  const type = named ?? capture(variable!);
  facts.types.set(node, type);
  return { kind: named === undefined ? "value" : "type", type };
}

function use(node: Name | Select, variable: VariableSymbol, env: Environment): void {
  env.facts.variables.set(node, variable);
  if ((variable.flags & Flag.Final) === 0) return;
  const isName = node.kind === "name" || env.facts.qualifiers.has(node.target as Name | Select);
  const constant = isName ? constantOfVariable(variable, env) : undefined;
  if (constant !== undefined) env.facts.constants.set(node, constant);
}

function findVariable(node: Name, env: Environment): Type | undefined {
  const { name } = node;
  let mayBeInherited = false;
  for (let around: Environment | undefined = env; around !== undefined; around = around.outer) {
    const local = around.findLocal(name);
    if (local !== undefined) {
      use(node, local, env);
      return local.type;
    }
    const { owner } = around;
    let fields = fieldsNamed(owner, name);
    if (fields.length > 0 && fields[0].owner !== owner)
      fields = fields.filter((field) => isInheritedBy(owner, field.flags, field.owner!));
    if (fields.length === 0) {
      mayBeInherited ||= owner.incomplete;
      continue;
    }
    if (fields.length > 1) return ambiguousField(node, fields, env);
    if (!isStatic(fields[0]) && isStaticAt(env, around)) {
      if (mayBeInherited) return UNKNOWN;
      reportStaticUse(node, name, env);
    }
    use(node, fields[0], env);
    return fieldTypeAt(owner.thisType, fields[0]);
  }
  const imported = env.scope.imports.staticFields(name).map(({ member }) => member);
  if (imported.length === 0) return undefined;
  if (imported.length > 1) return ambiguousField(node, imported, env);
  use(node, imported[0], env);
  return imported[0].type;
}

function findField(node: Select, receiver: Receiver, env: Environment): Type | undefined {
  const site = siteOf(receiver.type);
  if (site.kind === "array") return node.name === "length" ? PRIMITIVES.int : undefined;
  const all = findFields(site, node.name);
  if (all.length === 0) return undefined;
  const isUsable = (field: VariableSymbol): boolean =>
    isMemberAccessible(field, receiver.kind === "super" ? undefined : site, env.owner) &&
    !(field.flags & Flag.Private && receiver.type.kind === "variable");
  const usable = all.filter(isUsable);
  if (usable.length > 1) return ambiguousField(node, usable, env);
  const field = usable[0] ?? all[0];
  if (usable.length === 0) {
    // A member class of the same name is not hidden by a field that cannot be used.
    if (receiver.kind === "type" && site.kind === "class" && site.symbol.memberClass(node.name)) return undefined;
    const access =
      field.flags & Flag.Public ? "a member of a class that cannot be used from here" : accessName(field.flags);
    env.report(nameSpan(node), "inaccessible", `\`${field.owner!.name}.${field.name}\` is ${access}`);
  } else if (receiver.kind === "type" && !isStatic(field)) reportStaticUse(nameSpan(node), field.name, env);
  use(node, field, env);
  return fieldTypeAt(site, field);
}

function ambiguousField(node: Name | Select, fields: readonly VariableSymbol[], env: Environment): Type {
  const names = fields.map((field) => `${field.owner!.name}.${field.name}`).sort();
  env.report(node, "ambiguous-name", `the name \`${node.name}\` is ambiguous`, {
    notes: names.map((name) => ({ message: `it may be \`${name}\`` })),
    help: "Qualify it with the class that is meant.",
  });
  return UNKNOWN;
}

export function visibleVariables(env: Environment): string[] {
  const own = [...env.localNames(), ...memberNames(env.owner.thisType, "fields")];
  return env.outer === undefined ? own : [...own, ...visibleVariables(env.outer)];
}

function unresolvedName(span: Span, name: string, env: Environment): Type {
  if (env.scope.imports.mayHideMember(name)) return UNKNOWN;
  for (let around: Environment | undefined = env; around !== undefined; around = around.outer) {
    if (around.owner.incomplete) return UNKNOWN;
    const [hidden] = fieldsNamed(around.owner, name);
    if (hidden === undefined) continue;
    env.report(span, "inaccessible", `\`${hidden.owner!.name}.${name}\` is ${accessName(hidden.flags)}`);
    return UNKNOWN;
  }
  const meant = didYouMean(name, visibleVariables(env));
  const undeclared = `\`${name}\` is assigned but not declared: \`var\` seems to be missing`;
  if (env.facts.diagnostics.some(({ message }) => message === undeclared)) return UNKNOWN;
  if (mayLackVar(span, env))
    env.report(span, "unresolved-name", undeclared, {
      help: `Declare it as \`var ${name} = …\`, or as a field. ${meant ?? ""}`.trim(),
    });
  else env.report(span, "unresolved-name", `cannot find a variable \`${name}\``, { help: meant });
  return UNKNOWN;
}

/** Whether a name in the untyped dialect is the target of a statement such as `total = 0;`. */
function mayLackVar(span: Span, env: Environment): boolean {
  const { unit } = env.owner.origin;
  const [, parent] = lacksTypes(unit) ? nodesAround(unit, span) : [];
  return parent?.kind === "assign" && parent.operator === undefined && parent.target === span;
}

/** No part of a dotted name resolves. Its capitals tell whether a class or a variable was meant. */
function unresolvedQualifier(node: Expression, dottedName: string, env: Environment): Type {
  let first = node;
  for (; first.kind === "select"; first = first.target) env.facts.qualifiers.delete(first);
  if (first.kind === "name") env.facts.qualifiers.delete(first);
  const [head] = dottedName.split(".");
  const namesClass = /(^|\.)\p{Lu}/u.test(dottedName) && didYouMean(head, visibleVariables(env)) === undefined;
  return namesClass ? env.resolver.unresolved(node, dottedName) : unresolvedName(first, head, env);
}

function unresolvedField(node: Select, { type }: Receiver, env: Environment): Type {
  if (isIncomplete(type)) return UNKNOWN;
  const isMethod = memberNames(type, "methods").includes(node.name);
  const known = type.kind === "array" ? ["length"] : memberNames(type, "fields");
  env.report(nameSpan(node), "unresolved-member", `\`${describe(type)}\` has no field \`${node.name}\``, {
    notes: chainNotes(node.target, env),
    help: isMethod ? `Did you mean to call \`${node.name}()\`?` : didYouMean(node.name, known),
  });
  return UNKNOWN;
}

/** `this` and `super`, qualified or not (JLS §15.8.3, §15.8.4, §15.12.1). */
export function checkSelf(node: Self, env: Environment): Type {
  const named = node.qualifier ? env.resolveType(node.qualifier) : env.owner.thisType;
  if (named.kind !== "class") return UNKNOWN;
  const { symbol } = named;
  const direct =
    node.kind === "super" && isInterface(symbol) && env.owner.interfaces.find((type) => type.symbol === symbol);
  let around: Environment | undefined = env;
  while (!direct && around !== undefined && around.owner !== symbol) around = around.outer;
  if (around === undefined) {
    env.report(node, "static-context", `this code is not inside \`${symbol.name}\``);
    return UNKNOWN;
  }
  if (isStaticAt(env, around)) reportStaticUse(node, node.kind, env);
  return node.kind === "this" ? symbol.thisType : direct || (symbol.superclass ?? UNKNOWN);
}
