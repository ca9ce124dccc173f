// The interfaces for a lambda that has no target: the JDK's plain ones, and Java-TX's `FunN` and `FunN$$`.

import { PLAIN_FUNCTIONS } from "../../jdk/typing.ts";
import { functionalMethod } from "../../symbols/functional.ts";
import type { Program } from "../../symbols/program.ts";
import { packageOf } from "../../symbols/source-index.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { classType, VOID } from "../../types/construct.ts";
import type { ClassSymbol, ClassType } from "../../types/type.ts";

const MAX_ARITY = 5;
const ARITIES = Array.from({ length: MAX_ARITY + 1 }, (_, arity) => arity);

/** The names that the dialect may use without declaring them. */
export const FUNCTION_NAMES: readonly string[] = ARITIES.flatMap((n) => [`Fun${n}`, `Fun${n}$$`, `FunVoid${n}$$`]);

/** The declaration of one of `FUNCTION_NAMES`, a line to an element. */
export function functionDeclaration(name: string, indent: string): string[] {
  const inputs = Array.from({ length: Number(/\d/.exec(name)![0]) }, (_, i) => `T${i + 1}`);
  const result = name.startsWith("FunVoid") ? [] : ["R"];
  const variables = name.endsWith("$$") ? [...inputs, ...result] : [...result, ...inputs];
  const parameters = inputs.map((type) => `${type} ${type.toLowerCase()}`).join(", ");
  return [
    "@FunctionalInterface",
    `interface ${name}${variables.length > 0 ? `<${variables.join(", ")}>` : ""} {`,
    `${indent}${result[0] ?? "void"} apply(${parameters});`,
    "}",
  ];
}

/** The path of the made-up file that declares `FUNCTION_NAMES` for a package. */
export function madeUpPath(packageName: string): string {
  return `<functions of ${packageName}>`;
}

export function isMadeUp(unit: CompilationUnit): boolean {
  return unit.file.path === madeUpPath(packageOf(unit));
}

/** Best first. Among overloads, Java prefers a function with a result to one without (JLS §15.12.2.5). */
export function plainInterfaces(program: Program, isOverloaded: boolean): ClassType[] {
  const all = PLAIN_FUNCTIONS.flatMap((name) => program.types.find(name) ?? []);
  const rank = (symbol: ClassSymbol): number => Number(isOverloaded && functionalMethod(symbol)?.result === VOID);
  return all.sort((a, b) => rank(a) - rank(b)).map((symbol) => classType(symbol));
}

export function dialectInterfaces(program: Program, packageName: string): ClassType[] {
  const names = [...ARITIES.map((n) => `Fun${n}`), ...ARITIES.map((n) => `FunVoid${n}$$`)];
  return names.flatMap((name) => program.topLevelClass(packageName, name) ?? []).map((symbol) => classType(symbol));
}
