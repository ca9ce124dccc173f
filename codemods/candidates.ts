// The classes that `parameterize` may give type parameters to.

import { Flag } from "../src/syntax/tree.ts";
import { isSubclass } from "../src/types/supertypes.ts";
import type { ClassSymbol } from "../src/types/type.ts";
import type { Taste } from "./codemod.ts";

export function isNamedBy(symbol: ClassSymbol, name: string): boolean {
  return symbol.qualifiedName === name || symbol.qualifiedName.endsWith(`.${name}`) || symbol.name === name;
}

/** Whether the user has asked for the class, and Java lets it be generic. */
export function mayGainParameters(symbol: ClassSymbol, { classes }: Taste): boolean {
  const node = symbol.origin?.node;
  if (node === undefined || node.typeParameters.length > 0 || node.implicit || symbol.nesting === "anonymous")
    return false;
  if (classes.length > 0 && !isAskedFor(symbol, classes)) return false;
  return (
    (node.form === "class" || node.form === "interface") &&
    !isSubclass(symbol, symbol.types.named("java.lang.Throwable").symbol)
  );
}

/** A private class in a named one, such as the node of a list, comes with it. */
function isAskedFor(symbol: ClassSymbol, names: readonly string[]): boolean {
  if (names.some((name) => isNamedBy(symbol, name))) return true;
  return (symbol.flags & Flag.Private) !== 0 && symbol.enclosing !== undefined && isAskedFor(symbol.enclosing, names);
}
