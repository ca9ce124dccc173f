// The text of a type in a pick, which may name a class that its file does not import.
//
//     --pick Branch.content=List<Node>

import { parseTypeAt, type Site } from "../../infer/index.ts";
import { COMMON_PACKAGES } from "../../jdk/typing.ts";
import type { Program } from "../../symbols/program.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import { describe } from "../../types/describe.ts";
import { hasUnknown } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";

/** Names, dots, wildcards and brackets. Whether they make a type is for the parser and the checker to say. */
const TYPE_TEXT = /^[\p{L}_$][\p{L}\p{N}_$.<>,?[\] ]*$/u;
const SIMPLE_NAME = /(?<![\p{L}\p{N}_$.])\p{Lu}[\p{L}\p{N}_$]*/gu;

export function isTypeText(text: string): boolean {
  return TYPE_TEXT.test(text);
}

/** Has `write` name each class in the text that has no name at the site yet. */
export function withUnimportedClasses(
  program: Program,
  { unit, span }: Site,
  text: string,
  write: (symbol: ClassSymbol) => string,
): string {
  const scope = typeScopeAt(program, unit, span.start);
  return text.replace(SIMPLE_NAME, (name) => {
    const symbol = scope.findType(name) === undefined ? classNamed(program, name) : undefined;
    return symbol === undefined ? name : write(symbol);
  });
}

/** Returns undefined for a text that is no type, or that names an unknown class. */
export function typeOfPick(program: Program, site: Site, text: string): Type | undefined {
  const qualified = isTypeText(text) && withUnimportedClasses(program, site, text, (symbol) => symbol.qualifiedName);
  const type = qualified ? parseTypeAt(program, site, qualified) : undefined;
  return type && !hasUnknown(type) ? type : undefined;
}

/** The text of a pick for a type. It has simple names, unless one of them would mean another class. */
export function pickTextOf(program: Program, site: Site, type: Type): string {
  const text = describe(type);
  if (typeOfPick(program, site, text) === type) return text;
  const symbols = new Map<string, ClassSymbol>();
  mentions(type, (part) => part.kind === "class" && !symbols.set(part.symbol.name, part.symbol));
  return text.replace(SIMPLE_NAME, (name) => {
    const symbol = symbols.get(name);
    const meant = typeOfPick(program, site, name);
    return symbol === undefined || (meant?.kind === "class" && meant.symbol === symbol) ? name : symbol.qualifiedName;
  });
}

/** Looks in the sources, then in the common packages, then in the rest of `java`. */
function classNamed(program: Program, name: string): ClassSymbol | undefined {
  const library = program.library.packageNames().map((each) => each.replaceAll("/", "."));
  const packages = [
    ...program.units.map((unit) => unit.package?.name ?? ""),
    ...COMMON_PACKAGES,
    ...library.filter((each) => each.startsWith("java.")).sort(),
  ];
  for (const each of new Set(packages)) {
    const symbol = program.topLevelClass(each, name);
    if (symbol !== undefined) return symbol;
  }
  return undefined;
}
