// Who may use a class or a member (JLS §6.6).

import { Flag } from "../syntax/tree.ts";
import { isInterface, isStatic } from "../types/predicates.ts";
import { mentions } from "../types/substitute.ts";
import { asSuper, isIncomplete, isSubclass } from "../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type, VariableSymbol } from "../types/type.ts";

export function outermostClass(symbol: ClassSymbol): ClassSymbol {
  let outermost = symbol;
  while (outermost.enclosing !== undefined) outermost = outermost.enclosing;
  return outermost;
}

/** Whether a member with these flags, declared in `owner`, is a member of its subclass `heir` (JLS §8.2). */
export function isInheritedBy(heir: ClassSymbol, flags: number, owner: ClassSymbol): boolean {
  if (heir === owner || flags & (Flag.Public | Flag.Protected)) return true;
  if (flags & Flag.Private || heir.packageName !== owner.packageName || isInterface(heir)) return false;
  const superclass = heir.superSymbols.find((symbol) => !isInterface(symbol));
  return superclass === undefined || isInheritedBy(superclass, flags, owner);
}

/** Whether code in `from` may use the class. Naming a member class needs access to its qualifier besides. */
export function isClassAccessible(symbol: ClassSymbol, from: ClassSymbol): boolean {
  if (symbol.flags & Flag.Public) return true;
  if (symbol.flags & Flag.Private) return outermostClass(symbol) === outermostClass(from);
  if (symbol.packageName === from.packageName) return true;
  if ((symbol.flags & Flag.Protected) === 0 || symbol.enclosing === undefined) return false;
  for (let user: ClassSymbol | undefined = from; user !== undefined; user = user.enclosing) {
    if (user.incomplete || isSubclass(user, symbol.enclosing)) return true;
  }
  return false;
}

/** Whether the class of a type, or of an array's elements, is accessible. */
export function isTypeAccessible(type: Type, from: ClassSymbol): boolean {
  if (type.kind === "array") return isTypeAccessible(type.element, from);
  return type.kind !== "class" || isClassAccessible(type.symbol, from);
}

/** The first class in a type, at any depth, that code in `from` may not use. The bounds of variables do not count. */
export function hiddenClassIn(type: Type, from: ClassSymbol): ClassSymbol | undefined {
  let hidden: ClassSymbol | undefined;
  mentions(type, (part) => {
    let symbol = part.kind === "class" ? part.symbol : undefined;
    while (symbol !== undefined && isClassAccessible(symbol, from))
      symbol = symbol.isInner ? symbol.enclosing : undefined;
    hidden = symbol;
    return hidden !== undefined;
  });
  return hidden;
}

/**
 * Whether code in `from` may use a member through a receiver of type `site`. Without a site the access is through
 * `super`, or is an anonymous class's call of its superclass's constructor.
 */
export function isMemberAccessible(
  member: MethodSymbol | VariableSymbol,
  site: Type | undefined,
  from: ClassSymbol,
): boolean {
  const { flags, owner } = member;
  if (owner === undefined) return true;
  if (site !== undefined && !isTypeAccessible(site, from)) return false;
  if (flags & Flag.Public) return true;
  if (flags & Flag.Private) {
    if (outermostClass(owner) !== outermostClass(from)) return false;
    return site === undefined || (site.kind === "class" && site.symbol === owner);
  }
  if ((flags & Flag.Protected) === 0) {
    return (
      owner.packageName === from.packageName && (site?.kind !== "class" || isInheritedBy(site.symbol, flags, owner))
    );
  }
  if (owner.packageName === from.packageName || site === undefined) return true;
  if ("isConstructor" in member && member.isConstructor) return false;
  for (let user: ClassSymbol | undefined = from; user !== undefined; user = user.enclosing) {
    if (user.incomplete) return true;
    if (isInterface(user) || !isSubclass(user, owner)) continue;
    if (isStatic(member) || asSuper(site, user) !== undefined || isIncomplete(site)) return true;
  }
  return false;
}

/** The modifier, or the lack of one, that limits access. */
export function accessName(flags: number): string {
  if (flags & Flag.Public) return "public";
  if (flags & Flag.Private) return "private";
  return flags & Flag.Protected ? "protected" : "package-private";
}
