// Sets the casts that `castsOf` lists beside the `checkcast` instructions in javac's output, by member and class.
// A cast of the literal `null` does not count. Exits 1 if one of javac's is missing.
//
//   npx tsx bench/casts.ts bsh collections jdk.jdeps

import { dirname, join } from "node:path";
import { castsOf } from "../src/check/casts.ts";
import { bodiesOf, checkBody } from "../src/check/check.ts";
import { openLibrary } from "../src/index.ts";
import { positionAt } from "../src/source/source-file.ts";
import { Program } from "../src/symbols/program.ts";
import type { Type } from "../src/types/type.ts";
import { groupBy } from "../src/util/collections.ts";
import { SourceTree } from "./checker/source-tree.ts";
import { cachedFolder, filesIn, hashOfTree } from "./support/files.ts";
import { compile } from "./support/javac.ts";
import { outputOf } from "./support/tools.ts";
import { type Tree, treeNamed } from "./support/trees.ts";

interface Checkcast {
  readonly path: string;
  readonly line: number;
  readonly name: string;
}

/** A class's simple name, and `[]` for each dimension. */
function nameOf(type: Type): string {
  if (type.kind === "array") return `${nameOf(type.element)}[]`;
  return type.kind === "class" ? type.symbol.name : "primitive";
}

function nameInClassFile(constant: string): string {
  const [, brackets, element] = /^"?(\[*)(.*?);?"?$/.exec(constant)!;
  const isPrimitive = brackets !== "" && !element.startsWith("L");
  const simple = element.slice(brackets === "" ? 0 : 1).replace(/^.*[/$]\d*/, "");
  return (isPrimitive ? "primitive" : simple) + "[]".repeat(brackets.length);
}

function checkcastsOf({ folder, javacFlags }: Tree, module: string | undefined): Checkcast[] {
  const flags = module ? ["--patch-module", `${module}=${folder}`] : javacFlags;
  const classes = cachedFolder("classes", [hashOfTree(folder), ...flags], (out) => {
    compile(["javac", "-g", ...flags], folder, out);
  });
  const byFolder = groupBy(filesIn(classes, /\.class$/), dirname);
  return [...byFolder].flatMap(([directory, paths]) => {
    const listing = outputOf(["javap", "-c", "-p", "-l", ...paths], { cwd: classes });
    return listing.split(/^Compiled from "/m).flatMap((text) => {
      const path = join(directory, text.slice(0, text.indexOf('"')));
      return text.split(/^ {4}Code:$/m).flatMap((code) => {
        const lines = [...code.matchAll(/^ +line (\d+): (\d+)$/gm)].map(([, line, at]) => ({ line: +line, at: +at }));
        return [...code.matchAll(/(?<!aconst_null\s+\d*)(\d+): checkcast .*\/\/ class (.*)$/gm)].map(
          ([, at, constant]) => ({
            path,
            line: lines.findLast((each) => each.at <= Number(at))?.line ?? 0,
            name: nameInClassFile(constant),
          }),
        );
      });
    });
  });
}

function compare(name: string): boolean {
  const tree = treeNamed(name);
  const units = new SourceTree(tree.folder).unitsMatching("");
  const release = tree.javacFlags.length > 0 ? Number(tree.javacFlags[1]) : 17;
  const { library } = openLibrary({ classpath: tree.classpath.split(":").filter(Boolean) });
  const program = new Program({ units, library, release });
  const theirs = groupBy(checkcastsOf(tree, units.find(({ module }) => module)?.module?.name), ({ path }) => path);
  const [missing, surplus]: string[][] = [[], []];
  let [matched, generated] = [0, 0];
  for (const unit of units) {
    const { file } = unit;
    const left = new Set(theirs.get(file.path));
    for (const body of bodiesOf(program, unit).filter(({ node }) => node.kind !== "class")) {
      const [first, last] = [body.node.start, body.node.end].map((offset) => positionAt(file, offset).line);
      const ours = castsOf(program, body, checkBody(program, body));
      const inBody = theirs.get(file.path)?.filter(({ line }) => first <= line && line <= last) ?? [];
      for (const each of inBody)
        if (ours.some(({ type }) => nameOf(type) === each.name) && left.delete(each)) matched++;
      for (const { value, type, isCertain } of ours) {
        // A lambda's parameters are cast in a class that the JVM makes, and a method's in a bridge.
        if (!isCertain || value.kind === "variable" || value.kind === "methodReference") continue;
        if (!inBody.some((each) => each.name === nameOf(type)))
          surplus.push(`${file.path}:${positionAt(file, value.start).line}: ${nameOf(type)}`);
      }
    }
    // Bridges, and an enum's `values()` and `valueOf`, have the line of their class.
    const headers = bodiesOf(program, unit).flatMap(({ node }) => (node.kind === "class" ? node : []));
    const isInHeader = ({ line }: Checkcast): boolean =>
      headers.some(
        ({ start, bodyStart }) => positionAt(file, start).line <= line && line <= positionAt(file, bodyStart).line,
      );
    for (const each of left) {
      if (isInHeader(each)) generated++;
      else missing.push(`${each.path}:${each.line}: ${each.name}`);
    }
  }
  console.log(
    `${name}: ${matched} listed, ${missing.length} missing, ${surplus.length} that javac lacks, ${generated} in generated methods`,
  );
  for (const each of missing.slice(0, 20)) console.log(`  missing ${each}`);
  for (const each of surplus.slice(0, 20)) console.log(`  surplus ${each}`);
  return missing.length === 0 && matched > 0;
}

if (!process.argv.slice(2).map(compare).every(Boolean)) process.exitCode = 1;
