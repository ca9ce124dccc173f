// The one place where the name of a variable counts. It only orders types that the code allows equally, and the user sees the
// others under `--solutions`.
//
//     public print(resultSet) { print(resultSet, true); }     `ResultSet`, where an overload also takes a `String`

import { PRIMITIVES } from "../../types/construct.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import type { Head } from "../model/head.ts";

/** Nothing else tells `new ArrayList<>(capacity)` from `new ArrayList<>(items)`. */
const COUNT = /^(n|len)$|size|capacity|count|length|max|limit|expected/i;

/** Puts first the types that a variable is named after. `namesakes` fit too, and are taken only for their names. */
export function rankByName(name: string, found: readonly Head[], namesakes: readonly Head[]): Head[] {
  const isCount = COUNT.test(name) && found.includes(PRIMITIVES.int) && found.some(({ kind }) => kind === "class");
  const score = (head: Head): number =>
    head.kind === "class" ? likeness(head.symbol, name) : Number(isCount && head === PRIMITIVES.int);
  return distinct([...found, ...namesakes.filter((each) => score(each) > 0)]).sort((a, b) => score(b) - score(a));
}

/** 2 if a variable is named after the class, 1 if one name holds the other or is its initials, else 0. */
function likeness(symbol: ClassSymbol, variableName: string): number {
  const [name, variable] = [symbol.name.toLowerCase(), variableName.toLowerCase()];
  if (name === variable) return 2;
  const initials = symbol.name.replace(/[^A-Z]/g, "").toLowerCase();
  return initials === variable || (variable.length > 2 && (name.includes(variable) || variable.endsWith(name))) ? 1 : 0;
}
