// The classes that `parameterize` may give type parameters to.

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
  if (classes.length > 0 && !classes.some((name) => isNamedBy(symbol, name))) return false;
  return (
    (node.form === "class" || node.form === "interface") &&
    !isSubclass(symbol, symbol.types.named("java.lang.Throwable").symbol)
  );
}
