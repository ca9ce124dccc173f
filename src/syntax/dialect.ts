// Where the dialect's `var` goes beyond Java's.

import { isDialectFile } from "../source/source-file.ts";
import type { CompilationUnit, Variable } from "./tree.ts";
import { skipTrivia } from "./trivia.ts";
import { skipParentheses } from "./walk.ts";

/** Whether Java accepts this local declared with `var` (JLS §14.4.1). */
export function isJavaVar({ type, initializer, dimensions, nameStart, end }: Variable, text: string): boolean {
  const next = text[skipTrivia(text, end)];
  if (type === undefined || dimensions > 0 || next === "," || skipTrivia(text, type.end) !== nameStart) return false;
  if (initializer === undefined) return next === ":";
  const value = skipParentheses(initializer);
  if (value.kind === "literal") return value.type !== "null";
  return value.kind !== "lambda" && value.kind !== "methodReference" && value.kind !== "arrayInitializer";
}

/** Whether a file is in the dialect by its name or by its content. */
export function lacksTypes(unit: CompilationUnit): boolean {
  return unit.lacksTypes || isDialectFile(unit.file);
}
