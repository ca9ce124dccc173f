// The classes that `parameterize` may give type parameters to.

import type { CodemodOptions, Skip } from "../../src/codemod-api/api.ts";
import { isIgnored } from "../../src/codemod-api/ignored.ts";
import { isThrowable } from "../../src/jdk/typing.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { OptionError } from "../../src/source/option-error.ts";
import { didYouMean } from "../../src/symbols/spelling.ts";
import { Flag } from "../../src/syntax/tree.ts";
import type { ClassSymbol } from "../../src/types/type.ts";

/** Throws OptionError if the user has named a class that is not there. */
export function classesToParameterize(declared: readonly ClassSymbol[], options: CodemodOptions): ClassSymbol[] {
  const missing = options.classes.find((name) => !declared.some((symbol) => isNamedBy(symbol, name)));
  if (missing !== undefined) {
    const hint =
      didYouMean(
        missing,
        declared.map(({ name }) => name),
      ) ?? "";
    throw new OptionError(`no class ${missing} is among the sources. ${hint}`.trim());
  }
  return declared.filter(
    (symbol) =>
      mayGainParameters(symbol, options) &&
      !isIgnored(symbol.origin!.unit, symbol.origin!.node.nameStart, options.keepsSuppressed),
  );
}

/** The classes that were asked for by name and have gained nothing. */
export function unchangedClasses(
  offered: readonly ClassSymbol[],
  { classes }: CodemodOptions,
): (Skip & Pick<Fix, "unit">)[] {
  const isUnchanged = ({ typeParameters, flags, enclosing }: ClassSymbol): boolean =>
    classes.length > 0 && typeParameters.length === 0 && !(flags & Flag.Private && offered.includes(enclosing!));
  return offered.filter(isUnchanged).map(({ name, origin }) => ({
    unit: origin!.unit,
    span: { start: origin!.node.nameStart, end: origin!.node.nameEnd },
    refusal: {
      reason: "no-evidence",
      message: `\`${name}\` gains no type parameter: it passes no \`Object\` through, it puts in values of its own, or code that stays raw needs it as it is`,
    },
  }));
}

function isNamedBy(symbol: ClassSymbol, name: string): boolean {
  return symbol.qualifiedName === name || symbol.qualifiedName.endsWith(`.${name}`) || symbol.name === name;
}

/** Whether the user has asked for the class, and Java lets it be generic. */
export function mayGainParameters(symbol: ClassSymbol, { classes }: CodemodOptions): boolean {
  const node = symbol.origin?.node;
  if (node === undefined || node.typeParameters.length > 0 || node.implicit || symbol.nesting === "anonymous")
    return false;
  if (classes.length > 0 && !isAskedFor(symbol, classes)) return false;
  return (node.form === "class" || node.form === "interface") && !isThrowable(symbol);
}

/** A private class in a named one, such as the node of a list, comes with it. */
function isAskedFor(symbol: ClassSymbol, names: readonly string[]): boolean {
  if (names.some((name) => isNamedBy(symbol, name))) return true;
  return (symbol.flags & Flag.Private) !== 0 && symbol.enclosing !== undefined && isAskedFor(symbol.enclosing, names);
}
