// Puts `@NullMarked` on each package whose nullable declarations all have their annotation.

import { JSPECIFY } from "../../src/nullness/annotations.ts";
import { insert } from "../../src/rewrite/edits.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { lineEndAt, siblingSeparator } from "../../src/rewrite/layout.ts";
import type { Annotation, CompilationUnit } from "../../src/syntax/tree.ts";
import { groupBy } from "../../src/util/collections.ts";
import type { ProgramContext } from "../../src/codemod-api/api.ts";
import { NEEDS_JAVA_8 } from "./kept.ts";
import { nameAt } from "./names.ts";

export const NULL_MARKED = `${JSPECIFY}.NullMarked`;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
const isPackageInfo = (path: string): boolean => /(?:^|\/)package-info\.java$/.test(path);
const saysScope = ({ type }: Annotation): boolean => /^Null(?:Marked|Unmarked)$/.test(type.name);

/** A package is finished if the run has edited all its files, and found no error and left no site in them. */
export function markPackages(context: ProgramContext, unfinished: ReadonlySet<CompilationUnit>): Fix[] {
  const { program, paths, options } = context;
  const folders = groupBy(paths, folderOf);
  const all = paths.flatMap((path) => context.unitAt(path) ?? []).filter(({ module }) => module === undefined);
  return [...groupBy(all, (unit) => unit.package?.name ?? "")].flatMap(([name, everywhere]) => {
    // Tests share the package of the code that they test, and so its one package-info.java.
    const { sourceSets } = program;
    const dependsOnAnother = (unit: CompilationUnit): boolean =>
      everywhere.some((other) => sourceSets.of(unit)?.dependsOn.includes(sourceSets.of(other)?.name ?? "\0"));
    const units = everywhere.filter((unit) => !dependsOnAnother(unit));
    const first = units.find(context.isEditable);
    const infos = everywhere.filter(({ file }) => isPackageInfo(file.path));
    if (first === undefined || infos.some((unit) => unit.package?.annotations.some(saysScope))) return [];
    const folder = folderOf(first.file.path);
    const isWhole = units.every(context.isEditable) && folders.get(folder)!.every((path) => context.unitAt(path));
    const why =
      options.release < 8
        ? NEEDS_JAVA_8
        : options.api === "keep"
          ? {
              reason: "public-api",
              message: "`@NullMarked` would change what its public signatures say",
              next: "--api open",
            }
          : isWhole && !units.some((unit) => unfinished.has(unit))
            ? undefined
            : {
                reason: "unfinished-package",
                message: "its package has errors, sites that are left, or files outside this run",
              };
    if (why !== undefined) {
      context.skip(first, first.package ?? { start: 0, end: 0 }, why);
      return [];
    }
    if (name === "")
      return units.flatMap((unit) =>
        unit.classes
          .filter((each) => !each.implicit && !each.annotations.some(saysScope))
          .map(({ start }) => markAt(context, unit, start)),
      );
    const info = infos.find((unit) => units.includes(unit));
    if (info !== undefined) return markAt(context, info, info.package!.start);
    const lines = ["@NullMarked", `package ${name};`, "", `import ${NULL_MARKED};`, ""];
    const edit = insert(0, lines.join(lineEndAt(first.file.text, 0)));
    const unit = context.newFile(`${folder}package-info.java`);
    return { unit, span: edit, edits: [edit], imports: [], typesWritten: 0, annotationsWritten: 1 };
  });
}

function markAt({ program }: ProgramContext, unit: CompilationUnit, start: number): Fix {
  const { text, imports } = nameAt(program, unit, start, NULL_MARKED);
  const edits = [insert(start, text + siblingSeparator(unit.file.text, start))];
  return { unit, span: { start, end: start }, edits, imports, typesWritten: 0, annotationsWritten: 1 };
}
