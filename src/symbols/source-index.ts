// Finds the declarations of top-level classes: in the program's own files, then on the source path.

import type { ClassDeclaration, CompilationUnit } from "../syntax/tree.ts";
import type { Origin } from "../types/type.ts";
import { append } from "../util/collections.ts";
import type { SourceSets } from "./source-sets.ts";

/** Files that are read and never edited, parsed on demand. */
export interface SourcePath {
  readonly paths: readonly string[];
  unitAt(path: string): CompilationUnit | undefined;
}

type Declared = Origin<ClassDeclaration>;

interface PathIndex {
  /** By the file's name without its ending. */
  readonly byName: Map<string, string[]>;
  readonly byFolder: Map<string, string[]>;
  /** By each dotted name that a folder's path ends with. */
  readonly foldersByPackage: Map<string, string[]>;
}

const pathIndexes = new WeakMap<readonly string[], PathIndex>();

export function packageOf(unit: CompilationUnit): string {
  return unit.package?.name ?? "";
}

function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"), 0));
}

function indexPaths(paths: readonly string[]): PathIndex {
  let index = pathIndexes.get(paths);
  if (index !== undefined) return index;
  index = { byName: new Map(), byFolder: new Map(), foldersByPackage: new Map() };
  for (const path of [...paths].sort()) {
    append(index.byName, path.replace(/^.*[\\/]|\.java?$/g, ""), path);
    append(index.byFolder, folderOf(path), path);
  }
  for (const folder of index.byFolder.keys()) {
    const segments = folder.split(/[\\/]/);
    for (let i = 0; i < segments.length; i++) append(index.foldersByPackage, segments.slice(i).join("."), folder);
  }
  pathIndexes.set(paths, index);
  return index;
}

export class SourceIndex {
  private readonly units: readonly CompilationUnit[];
  private readonly context: SourcePath | undefined;
  private readonly sets: SourceSets;
  private packages: Map<string, Map<string, Declared[]>> | undefined;

  constructor(units: readonly CompilationUnit[], context: SourcePath | undefined, sets: SourceSets) {
    this.units = units;
    this.context = context?.paths.length ? context : undefined;
    this.sets = sets;
  }

  /** Classes with one name are in the order of their paths, whatever the order of the files. */
  private get declared(): Map<string, Map<string, Declared[]>> {
    if (this.packages !== undefined) return this.packages;
    this.packages = new Map();
    for (const unit of this.units.toSorted((a, b) => (a.file.path < b.file.path ? -1 : 1))) {
      let classes = this.packages.get(packageOf(unit));
      if (classes === undefined) this.packages.set(packageOf(unit), (classes = new Map()));
      for (const node of unit.classes) if (!node.implicit) append(classes, node.name, { unit, node });
    }
    return this.packages;
  }

  /** The class that a file finds first on its class path. Without a file, that is one of the program's own. */
  find(packageName: string, name: string, from?: CompilationUnit): Declared | undefined {
    const own = this.declared.get(packageName)?.get(name)?.[0];
    if (own !== undefined && this.distance(from, own) === 0) return own;
    return this.nearest(this.findAll(packageName, name), from);
  }

  /** Each source set may have a class of that name. */
  findAll(packageName: string, name: string): readonly Declared[] {
    const own = this.declared.get(packageName)?.get(name) ?? [];
    if (this.context === undefined) return own;
    const { byName, foldersByPackage } = indexPaths(this.context.paths);
    const paths = byName.get(name);
    if (paths === undefined) return own;
    const folders = foldersByPackage.get(packageName) ?? [];
    const inPlace = paths.filter((path) => folders.includes(folderOf(path)));
    const found = [...own, ...this.search(inPlace, packageName, name)];
    return found.length > 0 && packageName !== "" ? found : [...own, ...this.search(paths, packageName, name)];
  }

  findSecondary(packageName: string, name: string, from?: CompilationUnit): Declared | undefined {
    if (this.context === undefined || !/^\P{Ll}/u.test(name)) return undefined;
    const { byFolder, foldersByPackage } = indexPaths(this.context.paths);
    const folders = new Set(foldersByPackage.get(packageName));
    for (const { unit } of [...(this.declared.get(packageName)?.values() ?? [])].flat()) {
      folders.add(folderOf(unit.file.path));
    }
    const paths = [...folders].sort().flatMap((folder) => byFolder.get(folder) ?? []);
    return this.nearest(this.search(paths, packageName, name), from);
  }

  private distance(from: CompilationUnit | undefined, { unit }: Declared): number {
    return this.sets.distance(this.sets.of(from), this.sets.of(unit));
  }

  private nearest(candidates: Iterable<Declared>, from: CompilationUnit | undefined): Declared | undefined {
    let best: Declared | undefined;
    let least = Infinity;
    for (const candidate of candidates) {
      const distance = this.distance(from, candidate);
      if (distance < least) [best, least] = [candidate, distance];
      if (least === 0) break;
    }
    return best;
  }

  /** Parses a file only once the earlier ones have been passed over. */
  private *search(paths: readonly string[], packageName: string, name: string): Iterable<Declared> {
    for (const path of paths) {
      const unit = this.context?.unitAt(path);
      if (unit === undefined || packageOf(unit) !== packageName) continue;
      const node = unit.classes.find((declaration) => declaration.name === name && !declaration.implicit);
      if (node !== undefined) yield { unit, node };
    }
  }

  hasPackage(packageName: string): boolean {
    if (this.declared.has(packageName)) return true;
    if (this.context === undefined) return false;
    const { byFolder, foldersByPackage } = indexPaths(this.context.paths);
    return (foldersByPackage.get(packageName) ?? []).some((folder) =>
      byFolder.get(folder)!.some((path) => this.context?.unitAt(path)?.package?.name === packageName),
    );
  }

  namesIn(packageName: string): readonly string[] {
    return [...(this.declared.get(packageName)?.keys() ?? [])];
  }
}
