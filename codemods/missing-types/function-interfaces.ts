// The `FunN` interfaces that dialect code may name without declaring. The solver sees them in made-up files, and those
// that end up used are written once for each package.

import { FUNCTION_NAMES, functionDeclaration, madeUpPath } from "../../src/infer/index.ts";
import { insert } from "../../src/rewrite/edits.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { lineEndAt, nextLineAfter } from "../../src/rewrite/layout.ts";
import type { Program } from "../../src/symbols/program.ts";
import { packageOf } from "../../src/symbols/source-index.ts";
import { lacksTypes } from "../../src/syntax/dialect.ts";
import { parse } from "../../src/syntax/parse.ts";
import type { CompilationUnit } from "../../src/syntax/tree.ts";
import { walk } from "../../src/syntax/walk.ts";
import { groupBy } from "../../src/util/collections.ts";

const FUNCTION_NAME = /(?<![\w$])Fun(Void)?\d(\$\$)?(?![\w$])/g;

export function functionUnits(sources: readonly CompilationUnit[], programOf: () => Program): CompilationUnit[] {
  const packages = new Set(sources.filter(lacksTypes).map(packageOf));
  if (packages.size === 0) return [];
  const program = programOf();
  const declared = new Set(sources.flatMap((unit) => unit.classes.map(({ name }) => name)));
  return [...packages].map((name) => {
    const names = FUNCTION_NAMES.filter((each) => !declared.has(each) && !program.topLevelClass(name, each));
    const text = [name && `package ${name};`, ...names.flatMap((each) => functionDeclaration(each, ""))].join("\n");
    return parse({ path: madeUpPath(name), text }).unit!;
  });
}

/** Declares each made-up interface that a package's code or fixes name, at the end of the first file that does. */
export function declareFunctions(
  made: readonly CompilationUnit[],
  units: readonly CompilationUnit[],
  fixes: readonly Fix[],
): Fix[] {
  const byUnit = groupBy(fixes, ({ unit }) => unit);
  return made.flatMap((functions) => {
    const undeclared = new Set(functions.classes.map(({ name }) => name));
    const inPackage = units.filter((unit) => packageOf(unit) === packageOf(functions));
    return inPackage.flatMap((unit) => {
      const written = (byUnit.get(unit) ?? []).flatMap(({ edits }) =>
        edits.flatMap(({ text }) => text.match(FUNCTION_NAME) ?? []),
      );
      const names = [...new Set([...namedIn(unit), ...written])].filter((name) => undeclared.delete(name)).sort();
      return names.length === 0 ? [] : [declarationsAtEnd(unit, names)];
    });
  });
}

function namedIn(unit: CompilationUnit): string[] {
  const names: string[] = [];
  if (unit.file.text.search(FUNCTION_NAME) >= 0)
    walk(unit, (node) => void (node.kind === "classType" && names.push(node.name)));
  return names;
}

function declarationsAtEnd(unit: CompilationUnit, names: readonly string[]): Fix {
  const { text } = unit.file;
  const { end } = unit.classes[unit.classes.length - 1];
  const lineEnd = lineEndAt(text, end);
  const indent = /[\r\n]([ \t]+)[^\s*]/.exec(text)?.[1] ?? "    ";
  const lines = names.flatMap((name) => ["", ...functionDeclaration(name, indent)]);
  const nextLine = nextLineAfter(text, end);
  const edit =
    nextLine === undefined
      ? insert(end, lineEnd + lines.join(lineEnd))
      : insert(nextLine, lines.join(lineEnd) + lineEnd);
  return { unit, span: edit, edits: [edit], imports: [], typesWritten: 0 };
}
