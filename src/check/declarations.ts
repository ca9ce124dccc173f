// The header and the members of a class (JLS §8, §9).

import { resolveType } from "../symbols/resolve-type.ts";
import { isWritten, type SourceMethod } from "../symbols/source-members.ts";
import {
  type ClassDeclaration,
  type ClassTypeNode,
  Flag,
  type Named,
  type TypeParameter,
  type Variable,
} from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isInterface, isUnknown } from "../types/predicates.ts";
import type { Type } from "../types/type.ts";
import { checkAnnotations, checkElementValue } from "./annotations.ts";
import { checkAssigned } from "./arguments.ts";
import { checkEnumConstant } from "./creation.ts";
import { type Environment, nameSpan } from "./environment.ts";
import type { Body } from "./facts.ts";
import { checkBlock } from "./statements.ts";
import { declareLocal, reportDuplicate, writtenTypeOf } from "./variables.ts";

/** A class's header, then its fields, methods, initializers and constants. Member classes are not among them. */
export function partsOf(declaration: ClassDeclaration): Body["node"][] {
  const parts: Body["node"][] = [declaration];
  for (const member of declaration.members) {
    if (member.kind === "variables") for (const variable of member.variables) parts.push(variable);
    else if (member.kind !== "class") parts.push(member);
  }
  return parts;
}

/** `env` is in the body of the class that the part belongs to. */
export function checkPart(node: Body["node"], env: Environment): void {
  const { members, bodyScope } = env.owner;
  switch (node.kind) {
    case "class":
      return checkHeader(node, env);
    case "method":
      return checkMethod(members.methodByNode.get(node)!, env);
    case "variable":
      return checkField(node, env);
    case "initializer":
      return checkBlock(node.body, node.static ? env.withScope(bodyScope.inStaticCode()) : env);
    case "enumConstant":
      checkAnnotations(node.annotations, env);
      return checkEnumConstant(node, env.withScope(bodyScope.inStaticCode()));
  }
}

/** Checks a class that is declared inside a body, with all that it contains. */
export function checkWholeClass(env: Environment): void {
  const { node } = env.owner.origin;
  for (const part of partsOf(node)) checkPart(part, env);
  for (const member of node.members)
    if (member.kind === "class") checkWholeClass(env.inClass(env.program.classOf(member)!));
}

/** It returns the class's type. */
export function checkAnonymousClass(node: ClassDeclaration, base: Type, env: Environment): Type {
  const symbol = env.program.declareClass(node, env.scope, "anonymous");
  symbol.setBase(base);
  if (base.kind === "class" && base.symbol.flags & Flag.Final) {
    env.report(
      { start: node.start, end: node.start + 1 },
      "bad-supertype",
      `\`${base.symbol.name}\` is final, so no class can extend it`,
    );
  }
  checkWholeClass(env.inClass(symbol));
  return symbol.thisType;
}

function checkDuplicates(what: string, nodes: readonly Named[], env: Environment): void {
  if (nodes.length < 2) return;
  const firsts = new Map<string, Named>();
  for (const node of nodes) {
    if (firsts.has(node.name)) reportDuplicate(what, node, firsts.get(node.name), env);
    else firsts.set(node.name, node);
  }
}

function checkTypeParameters(nodes: readonly TypeParameter[], env: Environment): void {
  checkDuplicates("a type parameter", nodes, env);
  for (const { bounds } of nodes) for (const bound of bounds) env.resolveType(bound);
  const boundOf = ({ bounds: [first] }: TypeParameter): TypeParameter | undefined =>
    first?.qualifier === undefined ? nodes.find(({ name }) => name === first?.name) : undefined;
  const cyclic = nodes.find((node) => {
    let next = boundOf(node);
    for (let steps = 0; next !== undefined && next !== node && steps < nodes.length; steps++) next = boundOf(next);
    return next === node;
  });
  if (cyclic !== undefined)
    env.report(cyclic, "cyclic-inheritance", `the bounds of \`${cyclic.name}\` lead back to it`);
}

function checkHeader(node: ClassDeclaration, inside: Environment): void {
  const { owner } = inside;
  const env = inside.withScope(owner.headerScope);
  checkAnnotations(node.annotations, inside.outer ?? env);
  checkTypeParameters(node.typeParameters, env);
  if (node.superclass !== undefined) checkSupertype(node.superclass, false, env);
  for (const supertype of node.interfaces) checkSupertype(supertype, true, env);
  // Since Java 24, `permits` may name a private member.
  for (const subtype of node.permits) inside.resolveType(subtype);
  const { cycle } = owner;
  // Every class on a cycle sees it, and the first by name reports it.
  if (cycle?.every((symbol) => symbol.qualifiedName >= owner.qualifiedName)) {
    const path = [...cycle, owner].map((symbol) => `\`${symbol.name}\``).join(", then ");
    env.report(
      nameSpan(node),
      "cyclic-inheritance",
      `\`${owner.name}\` depends on itself through its supertypes: ${path}`,
    );
  }
  for (const component of node.components) checkField(component, inside);
  checkDuplicates("a field", [...owner.members.fieldByNode.keys()], env);
  checkDuplicates(
    "a class",
    node.members.filter((member) => member.kind === "class"),
    env,
  );
}

function checkSupertype(node: ClassTypeNode, wantsInterface: boolean, env: Environment): void {
  const type = env.resolveType(node);
  if (isUnknown(type)) return;
  let problem: string | undefined;
  if (type.kind !== "class") problem = "it is a type parameter";
  else if (isInterface(type.symbol) !== wantsInterface)
    problem = wantsInterface ? "it is not an interface" : "it is an interface";
  else if (type.symbol.flags & Flag.Final) problem = "it is final";

  if (problem !== undefined)
    env.report(node, "bad-supertype", `\`${describe(type)}\` cannot be a supertype here: ${problem}`);
}

function checkField(node: Variable, inside: Environment): void {
  const field = inside.owner.members.fieldByNode.get(node)!;
  const env = inside.withScope(field.scope);
  env.facts.variables.set(node, field);
  // Declarators share their type and annotations, and the errors in those belong to the first.
  if (!field.sharesType) {
    checkAnnotations(node.annotations, inside);
    if (isWritten(node.type)) env.resolveType(node.type);
  } else if (isWritten(node.type)) {
    resolveType(node.type, field.scope, { resolved: (part, type) => env.facts.resolved(part, type), report() {} });
  }
  if (node.initializer !== undefined) checkAssigned(node.initializer, field.type, env);
}

function checkMethod(method: SourceMethod, inside: Environment): void {
  const { node } = method.origin;
  const { result, parameterTypes } = method;
  let env = inside.withScope(method.scope).withExits({ result });
  checkAnnotations(node.annotations, inside);
  checkTypeParameters(node.typeParameters, env);
  if (isWritten(node.result)) env.resolveType(node.result);
  for (const thrown of node.throws) env.resolveType(thrown);
  method.parameters.forEach((parameter, i) => {
    if (node.form !== "compactConstructor" && isWritten(parameter.type)) writtenTypeOf(parameter, env);
    env = env.withLocal(declareLocal(parameter, parameterTypes[i], env));
  });
  if (node.defaultValue !== undefined) checkElementValue(node.defaultValue, env);
  if (node.body !== undefined) checkBlock(node.body, env);
}
