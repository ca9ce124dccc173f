// What `typeinsert run` needs around a run: the files of a program, its main class, and classes whose stack traces name the
// lines that the user wrote.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { type Origin, withOrigin } from "../../classpath/source-lines.ts";
import type { FileResult } from "../../engine/contract.ts";
import { offsetBefore } from "../../rewrite/edits.ts";
import { lineStarts, lineText, positionAt, type SourceFile } from "../../source/source-file.ts";
import { mentionTest } from "../../source/words.ts";
import { parse } from "../../syntax/parse.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import { ProjectFile } from "../files/project-file.ts";
import { declaredPackage, sourceRootOf } from "../files/source-roots.ts";
import { ProjectError } from "../project-error.ts";

function classesIn(file: SourceFile): readonly ClassDeclaration[] {
  const { unit, outline } = parse(file, { deferBodies: true });
  return (unit ?? outline)?.classes ?? [];
}

/** A file, and those of its source root that it leads to by their names. Other programs in its folder do not count. */
export function filesOfProgram(location: string): string[] {
  const first = new ProjectFile(location, location);
  const root = sourceRootOf(first) ?? dirname(location);
  const all = globSync("**/*.{jav,java}", { cwd: root, absolute: true, ignore: ["**/node_modules"] }).sort();
  const nameOf = (path: string): string => basename(path).replace(/\.java?$/, "");
  const [files, declared] = [[first], new Set([nameOf(location)])];
  for (const file of files) {
    for (const { name } of classesIn(file)) declared.add(name);
    for (const path of all.filter(
      (each) => !declared.has(nameOf(each)) && mentionTest(new Set([nameOf(each)]))(file.text),
    )) {
      const other = new ProjectFile(path, path);
      // A file in a folder below that is no package is another program's.
      if (declared.has(nameOf(path)) || (sourceRootOf(other) ?? dirname(path)) !== root) continue;
      declared.add(nameOf(path));
      files.push(other);
    }
  }
  return files.map((file) => file.location);
}

/** The class that is named like the file, if it has a `main`, or else the first that has one. */
export function mainClassOf(file: SourceFile): string {
  const hasMain = ({ members }: ClassDeclaration): boolean =>
    members.some((each) => each.kind === "method" && each.name === "main");
  const candidates = classesIn(file).filter(hasMain);
  const found = candidates.find(({ name }) => basename(file.path).startsWith(`${name}.`)) ?? candidates.at(0);
  if (found === undefined) throw new ProjectError(`${file.path} has no class with a \`main\` method`);
  return [...declaredPackage(file.text), found.name].join(".");
}

/** Makes the class files in a folder name the sources as they were before the run. */
export function restoreSourceLines(folder: string, files: readonly FileResult[]): void {
  const compiledPath = ({ source }: FileResult): string =>
    [...declaredPackage(source.text), basename(source.path).replace(/\.jav$/, ".java")].join("/");
  const origins = new Map(files.map((file) => [compiledPath(file), originOf(file)]));
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((each) =>
    each.endsWith(".class"),
  ))
    writeFileSync(
      join(folder, path),
      withOrigin(readFileSync(join(folder, path)), (name) => origins.get(name)),
    );
}

function originOf({ source, edits, output }: FileResult): Origin {
  const compiled = { path: source.path, text: output };
  const lineOf = (line: number): number => {
    const [start, text] = [lineStarts(compiled)[line - 1] ?? 0, lineText(compiled, line)];
    const [first, last] = [start, start + text.length - 1].map((offset) => offsetBefore(edits, offset));
    const nearest = positionAt(source, last).line;
    // A line that is new as a whole is of a method's copy, whose original stands above it.
    for (let above = nearest; first === last && above > 0; above--) if (lineText(source, above) === text) return above;
    return nearest;
  };
  return { fileName: basename(source.path), lineOf };
}
