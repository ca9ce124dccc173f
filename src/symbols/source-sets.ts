// Which classes a file can name, when one program holds several source sets.
//
// Main code and its tests are solved together, and yet `src/main` must compile alone: it cannot name a class of
// `src/test`, or of a jar that only the tests have. Two source sets may also declare the same class.

import type { CompilationUnit } from "../syntax/tree.ts";
import type { ClassSymbol } from "../types/type.ts";
import { outermostClass } from "./access.ts";
import type { SourceSet } from "./build.ts";
import { ModuleGraph } from "./module-graph.ts";

export class SourceSets {
  readonly all: readonly SourceSet[];
  private readonly byPath = new Map<string, SourceSet>();
  private readonly modules: ModuleGraph;
  private readonly hidden = new Map<SourceSet, Map<ClassSymbol, string | undefined>>();

  constructor(all: readonly SourceSet[] = []) {
    this.all = all;
    this.modules = new ModuleGraph(all);
    for (const set of all) for (const { path } of set.files) this.byPath.set(path, set);
  }

  of(unit: CompilationUnit | undefined): SourceSet | undefined {
    return unit && this.byPath.get(unit.file.path);
  }

  /** How far into its class path `from` finds the classes of `to`: 0 for its own, and `Infinity` for never. */
  distance(from: SourceSet | undefined, to: SourceSet | undefined): number {
    if (from === undefined || from === to) return 0;
    if (to === undefined) return Number.MAX_SAFE_INTEGER;
    const index = [...(from.variants ?? []), ...from.dependsOn].indexOf(to.name);
    return index < 0 ? Infinity : index + 1;
  }

  /** The source sets that compile against this one. */
  usersOf(set: SourceSet): SourceSet[] {
    return this.all.filter((other) => other !== set && this.distance(other, set) < Infinity);
  }

  /** Why no source of a set may name a class, as the end of a sentence about that class. */
  whyHidden(symbol: ClassSymbol, from: SourceSet | undefined): string | undefined {
    if (from === undefined) return undefined;
    let reasons = this.hidden.get(from);
    if (reasons === undefined) this.hidden.set(from, (reasons = new Map<ClassSymbol, string | undefined>()));
    if (!reasons.has(symbol)) reasons.set(symbol, this.findWhyHidden(symbol, from));
    return reasons.get(symbol);
  }

  private findWhyHidden(symbol: ClassSymbol, from: SourceSet): string | undefined {
    const { origin, packageName, name } = outermostClass(symbol);
    const home = this.of(origin?.unit);
    if (origin === undefined) {
      const internalName = [...packageName.split(".").filter(Boolean), name].join("/");
      if (from.library.findClass(internalName) === undefined) return `is not on the class path of ${from.name}`;
    } else if (home === undefined || home === from) return undefined;
    else if (!from.dependsOn.includes(home.name)) return `is in ${home.name}, which ${from.name} does not depend on`;
    return this.modules.whyUnreadable(packageName, home, from);
  }
}
