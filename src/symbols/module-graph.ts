// Which packages a source set with a `module-info.java` can read (JLS §7.7.1, §7.7.2).

import { parse } from "../syntax/parse.ts";
import type { ModuleDeclaration, ModuleDirective } from "../syntax/tree.ts";
import type { SourceSet } from "./build.ts";

export class ModuleGraph {
  private readonly sets: readonly SourceSet[];
  private readonly declarations = new Map<SourceSet, ModuleDeclaration | undefined>();
  private readonly imported = new Map<SourceSet, ReadonlySet<string>>();

  constructor(sets: readonly SourceSet[]) {
    this.sets = sets;
  }

  /** @param home the source set that has the package; absent for the JDK and for jars */
  whyUnreadable(packageName: string, home: SourceSet | undefined, from: SourceSet): string | undefined {
    const module = this.declarationOf(from);
    if (module === undefined || (home !== undefined && home.moduleInfo === from.moduleInfo)) return undefined;
    if (this.isReadable(packageName, home, from, module)) return undefined;
    // An import that compiles proves what the descriptors here cannot: a jar's exports, or an `--add-exports`.
    if (this.importedBy(from).has(packageName)) return undefined;
    return `is in the package ${packageName}, which the module ${module.name} does not read`;
  }

  private isReadable(name: string, home: SourceSet | undefined, from: SourceSet, reader: ModuleDeclaration): boolean {
    const read = this.modulesReadBy(reader, from);
    if (home === undefined) {
      const slashed = name.replaceAll(".", "/");
      const module = from.library.moduleOf(slashed);
      return module !== undefined && read.has(module.name) && module.exports.includes(slashed);
    }
    const module = this.declarationOf(home);
    const exportsIt = ({ verb, name: exported, targets }: ModuleDirective): boolean =>
      verb === "exports" && exported === name && (targets.length === 0 || targets.includes(reader.name));
    return module !== undefined && read.has(module.name) && module.directives.some(exportsIt);
  }

  private modulesReadBy(reader: ModuleDeclaration, { library }: SourceSet): Set<string> {
    const required = ({ directives }: ModuleDeclaration): ModuleDirective[] =>
      directives.filter(({ verb }) => verb === "requires");
    const read = new Set(["java.base", ...required(reader).map(({ name }) => name)]);
    // The loop sees what it adds.
    for (const name of read) {
      const source = this.sets.map((set) => this.declarationOf(set)).find((module) => module?.name === name);
      const passedOn = source && required(source).flatMap((each) => (each.transitive ? [each.name] : []));
      for (const next of passedOn ?? library.findModule(name)?.requiresTransitive ?? []) read.add(next);
    }
    return read;
  }

  private declarationOf(set: SourceSet): ModuleDeclaration | undefined {
    if (!this.declarations.has(set)) this.declarations.set(set, set.moduleInfo && parse(set.moduleInfo).unit?.module);
    return this.declarations.get(set);
  }

  private importedBy(set: SourceSet): ReadonlySet<string> {
    let packages = this.imported.get(set);
    if (packages === undefined) {
      const imports = set.files.flatMap(({ text }) => [...text.matchAll(IMPORTED_PACKAGE)]);
      this.imported.set(set, (packages = new Set(imports.map(([, name]) => name))));
    }
    return packages;
  }
}

/** By convention the package ends before the first capital. */
const IMPORTED_PACKAGE = /^\s*import\s+(?:static\s+)?([^\s;]+?)\.[\p{Lu}*]/gmu;
