// Divides the sources into units, each of which is one run of the engine: a module, or all that lies in none.

import type { ProjectLayout, ProjectModule } from "./build-tools/layout.ts";
import { charsetNamed } from "./charsets.ts";
import type { FileStore } from "./file-store.ts";
import type { FileTree } from "./file-tree.ts";
import { asJavaName, isWithin, pathBelow, statOf } from "./paths.ts";
import { ProjectError } from "./project-error.ts";
import type { ProjectFile } from "./project-file.ts";
import type { Settings } from "./setting-rules.ts";
import { neighbours } from "./source-roots.ts";

export interface Unit {
  readonly name: string;
  readonly sources: readonly ProjectFile[];
  readonly context: readonly ProjectFile[];
  readonly classpath: readonly string[];
  readonly release: number | undefined;
}

export interface Surroundings {
  readonly layout: ProjectLayout | undefined;
  readonly settings: Settings;
  readonly tree: FileTree;
  readonly store: FileStore;
}

/** The innermost source root that holds a file, and its module. */
export function ownerOf(layout: ProjectLayout | undefined, location: string) {
  return layout?.modules
    .flatMap((module) => module.sourceRoots.map((root) => ({ module, root })))
    .filter(({ root }) => location.startsWith(root.directory) && isWithin(root.directory, location))
    .sort((a, b) => b.root.directory.length - a.root.directory.length)
    .at(0);
}

/** Each unit comes after those that it depends on. `bystanders` were named with the sources but may not be edited. */
export function planUnits(
  sources: readonly ProjectFile[],
  bystanders: readonly ProjectFile[],
  surroundings: Surroundings,
): Unit[] {
  const { layout, settings } = surroundings;
  const owners = new Map(sources.map((file) => [file, ownerOf(layout, file.location)?.module]));
  return [...(layout?.modules ?? []), undefined].flatMap((module): Unit[] => {
    const members = sources.filter((file) => owners.get(file) === module);
    if (members.length === 0) return [];
    const related = module && layout ? relatedModules(module, layout.modules) : [];
    const nearby = module
      ? moduleFiles(related, surroundings)
      : [...looseNeighbours(members, surroundings), ...bystanders.filter((file) => !ownerOf(layout, file.location))];
    const classpath = [...(settings.classpath ?? []), ...related.flatMap((each) => each.classpath)];
    return [
      {
        name: module?.name ?? "",
        sources: members,
        context: contextOf(members, [...nearby, ...sourcePathFiles(surroundings)], surroundings.tree),
        classpath: [...new Set(classpath)],
        release: settings.release ?? module?.release,
      },
    ];
  });
}

/** The module, what it uses, what uses it and must still compile, and what those use. */
function relatedModules(module: ProjectModule, all: readonly ProjectModule[]): ProjectModule[] {
  const usedBy = (user: ProjectModule): ProjectModule[] => all.filter(({ name }) => user.dependsOn.includes(name));
  const dependents = all.filter((other) => other.dependsOn.includes(module.name));
  return [...new Set([module, ...usedBy(module), ...dependents, ...dependents.flatMap(usedBy)])];
}

/** Where two modules have a file of one name in one package, the earlier one hides the other, as on a class path. */
function moduleFiles(modules: readonly ProjectModule[], { settings, tree, store }: Surroundings): ProjectFile[] {
  const byName = new Map<string, ProjectFile>();
  for (const module of modules) {
    const encoding = settings.encoding ?? module.encoding;
    const charset = encoding === undefined ? undefined : charsetNamed(encoding);
    for (const { directory } of module.sourceRoots) {
      const onDisk = tree.filesBelow(directory, { skipIgnored: false });
      for (const file of store.overlaid(onDisk, (location) => isWithin(directory, location))) {
        file.useCharset(charset);
        const name = asJavaName(pathBelow(directory, file.location));
        if (!byName.has(name)) byName.set(name, file);
      }
    }
  }
  return [...byName.values()];
}

function looseNeighbours(sources: readonly ProjectFile[], { tree, store }: Surroundings): ProjectFile[] {
  const found = neighbours(sources, tree, (location) => store.open(location));
  const roots = [...new Set(found.values())];
  return store.overlaid(found.keys(), (location) => roots.some((root) => isWithin(root, location)));
}

function sourcePathFiles({ settings, tree, store }: Surroundings): ProjectFile[] {
  return (settings.sourcepath ?? []).flatMap((folder) => {
    if (!statOf(folder)?.isDirectory()) throw new ProjectError(`the source path entry ${folder} is not a folder`);
    const onDisk = tree.filesBelow(folder, { skipIgnored: false });
    return store.overlaid(onDisk, (location) => isWithin(folder, location));
  });
}

/** Leaves out the sources themselves, their other names, and the `.java` that was made from a `.jav`. */
function contextOf(sources: readonly ProjectFile[], nearby: readonly ProjectFile[], tree: FileTree): ProjectFile[] {
  const keyOf = (file: ProjectFile): string => asJavaName(tree.identity(file.location));
  const taken = new Set(sources.map(keyOf));
  return nearby.filter((file) => {
    const key = keyOf(file);
    return !taken.has(key) && taken.add(key);
  });
}
