// Runs our parser and checker over a tree, as the benches need it: a crash is a finding, and the run goes on.

import { bodiesOf, checkBody } from "../../src/check/check.ts";
import type { Facts } from "../../src/check/facts.ts";
import { openLibrary, type OpenedLibrary } from "../../src/classpath/open.ts";
import { placeOf } from "../../src/source/source-file.ts";
import { Program } from "../../src/symbols/program.ts";
import type { SourcePath } from "../../src/symbols/source-index.ts";
import type { CompilationUnit } from "../../src/syntax/tree.ts";
import { describePlace, type Findings } from "./findings.ts";
import type { SourceTree } from "./source-tree.ts";

let jdk: OpenedLibrary | undefined;

/** The units hide the files of the context that declare the same classes. */
export function programOf(units: readonly CompilationUnit[], context: SourcePath | undefined): Program {
  const { library, release } = (jdk ??= openLibrary());
  return new Program({ units, context, library, release });
}

/** A program of the files whose path contains `filter`, with the rest of the tree as their context. */
export function loadProgram(tree: SourceTree, filter: string): Program {
  return programOf(tree.unitsMatching(filter), filter === "" ? undefined : tree);
}

export function checkBodies(program: Program, unit: CompilationUnit, crashes: Findings): Facts[] {
  const facts: Facts[] = [];
  try {
    for (const body of bodiesOf(program, unit)) {
      try {
        facts.push(checkBody(program, body));
      } catch (error) {
        crashes.addCrash(error, describePlace(placeOf(unit.file, body.node)));
      }
    }
  } catch (error) {
    crashes.addCrash(error, unit.file.path);
  }
  return facts;
}
