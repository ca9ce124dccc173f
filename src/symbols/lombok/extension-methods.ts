// `@ExtensionMethod(Lists.class)`: within the class, `names.shuffle()` may mean `Lists.shuffle(names)`, even where `names`
// has such a method itself. Such a call is not resolved, and so counts as an unknown use of its receiver and arguments.

import type { Call, ElementValue } from "../../syntax/tree.ts";
import { NO_TYPES } from "../../types/construct.ts";
import { isStatic } from "../../types/predicates.ts";
import type { ClassSymbol, MethodSymbol } from "../../types/type.ts";
import { resolveType } from "../resolve-type.ts";
import { SourceClass } from "../source-class.ts";
import { lombokAnnotations, mayUseLombok } from "./annotations.ts";

/** The static methods that Lombok may put in the place of a call on a value. */
export function extensionMethodsFor(call: Call, owner: ClassSymbol | undefined): readonly MethodSymbol[] {
  if (!(owner instanceof SourceClass) || !mayUseLombok(owner.origin.unit)) return NO_TYPES;
  const classesIn = (value: ElementValue): ClassSymbol[] => {
    if (value.kind === "elementArray") return value.values.flatMap(classesIn);
    const type = value.kind === "classLiteral" ? resolveType(value.type, owner.headerScope) : undefined;
    return type?.kind === "class" ? [type.symbol] : [];
  };
  const takesThem = ({ varargs, parameterTypes }: MethodSymbol): boolean =>
    varargs || parameterTypes.length === call.arguments.length + 1;
  const { elements = [] } = lombokAnnotations(owner.origin.node, owner.origin.unit).get("ExtensionMethod") ?? {};
  const own = elements
    .flatMap(({ value }) => classesIn(value))
    .flatMap(({ methods }) => methods.get(call.name) ?? [])
    .filter((method) => isStatic(method) && takesThem(method));
  return [...own, ...extensionMethodsFor(call, owner.enclosing)];
}
