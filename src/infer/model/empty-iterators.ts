// A raw iterator that never returns a value is no evidence against any element type, just as an empty collection is none.
//
//   final class Nothing implements Iterator { … public Object next() { throw new NoSuchElementException(); } }

import { isReadOnlyParameter } from "../../jdk/typing.ts";
import { findMethods } from "../../symbols/members.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { Flag } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isRaw } from "../../types/predicates.ts";
import { mentionsAny } from "../../types/substitute.ts";
import type { ClassSymbol, ClassType, MethodSymbol } from "../../types/type.ts";
import { placeholdersIn } from "./placeholder.ts";

/** The supertype of a named class may still be open. It then gets no arguments, and must not pass its `Object` on meanwhile. */
export function isEmptyIterator(type: ClassType, supertype: ClassType): boolean {
  const staysRaw = (): boolean =>
    type.arguments.length === 0 &&
    type.symbol.nesting !== "anonymous" &&
    placeholdersIn(supertype).some(({ site }) => site?.input === "valid-java");
  return (isRaw(supertype) || staysRaw()) && yieldsNothing(type.symbol, supertype.symbol);
}

/** Whether no instance of a class returns or takes a value of its ancestor's type parameter. */
function yieldsNothing(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  const { typeParameters, types } = ancestor;
  if (!hasNoSubclass(symbol) || !typeParameters.every((each) => isReadOnlyParameter(types, each))) return false;
  const onlyThrows = ({ origin }: MethodSymbol): boolean => origin?.node.body?.statements[0]?.kind === "throw";
  const typed = [...ancestor.methods.values()]
    .flat()
    .filter(({ result, parameterTypes }) =>
      [result, ...parameterTypes].some((type) => mentionsAny(type, typeParameters)),
    );
  const own = (method: MethodSymbol): MethodSymbol | undefined =>
    findMethods(symbol.thisType, method.name).find((each) => overriddenMethods(each).includes(method));
  return (
    ancestor.form === "interface" &&
    ancestor.interfaces.length === 0 &&
    typed.every((method) => {
      const implementation = own(method);
      // A default method, such as `forEachRemaining`, gets its values from the abstract ones.
      return implementation === undefined ? (method.flags & Flag.Abstract) === 0 : onlyThrows(implementation);
    })
  );
}

function hasNoSubclass({ origin, flags, nesting, constructors }: ClassSymbol): boolean {
  if (origin === undefined) return false;
  if (flags & Flag.Final || nesting === "anonymous") return true;
  // Only a class in the same file could call a private constructor.
  if (!constructors.every((each) => each.flags & Flag.Private)) return false;
  let classes = 0;
  walk(origin.unit, (node) => void (classes += Number(node.kind === "class")));
  return classes === 1;
}
