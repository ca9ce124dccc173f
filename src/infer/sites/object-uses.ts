// What a method does with a parameter or a local that is declared `Object`.

import type { Body } from "../../check/facts.ts";
import { isCastFirst, isGuard } from "../../check/first-cast.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { ancestorsOf } from "../../syntax/ancestors.ts";
import type { MethodDeclaration, Node, TypeNode } from "../../syntax/tree.ts";
import { forEachChild, skipParentheses, walk } from "../../syntax/walk.ts";
import { isObject } from "../../types/predicates.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { SiteCandidate } from "../model/site.ts";

/** The nodes that use a variable, such as the cast in `(Floor) other`. */
function usersOf(scope: Node, name: string): { user: Node; use: Node }[] {
  const users: { user: Node; use: Node }[] = [];
  walk(scope, (user) => {
    if (user.kind === "parenthesized") return;
    forEachChild(user, (child) => {
      const use = child.kind === "parenthesized" ? skipParentheses(child) : child;
      if (use.kind === "name" && use.name === name) users.push({ user, use: child });
    });
  });
  return users;
}

/** Whether every use of a parameter, but for guards, casts it to one class, and a cast runs whenever the method does. */
export function isOnlyCast({
  declaration,
  method,
  owner,
}: Pick<SiteCandidate, "declaration" | "method" | "owner">): boolean {
  // An overload may have the narrower signature already.
  const arity = method!.parameters.length;
  if (owner.methods.get(method!.name)!.filter(({ parameterTypes }) => parameterTypes.length === arity).length > 1)
    return false;
  const users = usersOf(method!, declaration!.name).map(({ user }) => user);
  const casts = users.filter((user) => user.kind === "cast");
  return (
    users.every((user) => user.kind === "cast" || isGuard(user)) &&
    casts.every(({ type }) => erasedName(type) === erasedName(casts[0].type)) &&
    (method!.body === undefined || isCastFirst(method!.body, declaration!.name))
  );
}

/** Whether each `Object` that a class's methods take in the place of a type variable is only cast. */
export function mayNarrowOverrides(owner: ClassSymbol): boolean {
  return [...owner.methods.values()].flat().every((symbol) => {
    const method = symbol.origin?.node;
    const isOpen = (index: number): boolean =>
      isObject(symbol.parameterTypes[index]) &&
      overriddenMethods(symbol).some(({ parameterTypes }) => parameterTypes[index].kind === "variable");
    return (method?.parameters ?? []).every(
      (declaration, i) => !isOpen(i) || isOnlyCast({ declaration, method, owner }),
    );
  });
}

function erasedName(type: TypeNode): string | undefined {
  return type.kind === "arrayType" ? `${erasedName(type.element)}[]` : "name" in type ? type.name : undefined;
}

/** Whether a method casts some parameter that is declared `Object`. */
export function castsParameter(method: MethodDeclaration): boolean {
  return method.parameters.some(
    ({ name, type }) =>
      type?.kind === "classType" &&
      type.name === "Object" &&
      usersOf(method, name).some(({ user }) => user.kind === "cast"),
  );
}

/** Whether a value is assigned to a local that is cast: `Object part = parts.get(0); … (Step) part`. */
export function goesToCastLocal({ unit, node: scope }: Body, value: Node): boolean {
  const [parent] = ancestorsOf(unit, value);
  const local = parent?.kind === "assign" ? parent.target : parent?.kind === "forEach" ? parent.variable : parent;
  return (
    (local?.kind === "variable" || local?.kind === "name") &&
    usersOf(scope, local.name).some(({ user }) => user.kind === "cast")
  );
}

/**
 * Whether a local only takes a call's result on to another call or a cast, and is never asked for its class.
 *
 *   Object name = names.get(0);  seen.add(name);
 */
export function carriesElements({ unit, declaration }: SiteCandidate): boolean {
  if (declaration?.kind !== "variable" || declaration.dimensions > 0) return false;
  const [parent, holder] = ancestorsOf(unit, declaration);
  if (parent.kind === "variables" && parent.variables.length > 1) return false;
  const users = usersOf(parent.kind === "variables" ? holder : parent, declaration.name);
  const values = [
    declaration.initializer,
    ...users.map(({ user, use }) => (user.kind === "assign" && user.target === use ? user.value : undefined)),
  ];
  const isRead = parent.kind === "forEach" || values.some((value) => value && skipParentheses(value).kind === "call");
  const passesOn = ({ user, use }: (typeof users)[number]): boolean =>
    user.kind === "cast" || (user.kind === "call" && user.target !== use);
  return (
    isRead && users.some(passesOn) && users.every(({ user }) => user.kind !== "instanceOf" && user.kind !== "switch")
  );
}

/** Whether a local is the variable of `for (Object each : map.entrySet())`, which gets entries whatever the map holds. */
export function loopsOverEntries({ unit, declaration }: SiteCandidate): boolean {
  const [parent] = ancestorsOf(unit, declaration!);
  return parent.kind === "forEach" && parent.iterable.kind === "call" && parent.iterable.name === "entrySet";
}
