// Which packages a source set with a `module-info.java` can read (JLS §7.7.1, §7.7.2).

import type { SourceFile } from "../source/source-file.ts";
import { parse } from "../syntax/parse.ts";
import type { ModuleDeclaration, ModuleDirective } from "../syntax/tree.ts";
import { cached } from "../util/collections.ts";
import type { SourceSet } from "./build.ts";
import { namesPackage } from "./named-packages.ts";

export class ModuleGraph {
  private readonly sets: readonly SourceSet[];
  private readonly declarations = new Map<SourceSet, ModuleDeclaration | undefined>();
  private readonly named = new Map<SourceSet, Map<string, boolean>>();

  constructor(sets: readonly SourceSet[]) {
    this.sets = sets;
  }

  /** @param home the source set that has the package; absent for the JDK and for jars */
  whyUnreadable(packageName: string, home: SourceSet | undefined, from: SourceSet): string | undefined {
    const module = this.declarationOf(from);
    if (module === undefined || (home !== undefined && home.moduleInfo === from.moduleInfo)) return undefined;
    if (this.isReadable(packageName, home, from, module)) return undefined;
    // Code that names a class of the package proves what the descriptors here cannot: a jar's exports, or an `--add-exports`.
    if (this.isNamedIn(from, packageName)) return undefined;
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

  private isNamedIn(set: SourceSet, packageName: string): boolean {
    const namesIt = (file: SourceFile): boolean => {
      const unit = file.text.includes(packageName) ? parse(file, { deferBodies: true }).unit : undefined;
      return unit !== undefined && namesPackage(unit, packageName);
    };
    return cached(
      cached(this.named, set, () => new Map()),
      packageName,
      () => set.files.some(namesIt),
    );
  }
}
