// Gives each source set its files: those of the build, and one made up from the source roots where there is no build.

import { basename, dirname, join } from "node:path";
import { append } from "../../util/collections.ts";
import { antPatterns } from "../build-tools/ant-pattern.ts";
import { JVM_LANGUAGES } from "../build-tools/languages.ts";
import {
  FIRST_RELEASE_WITH_GENERICS,
  type ProjectLayout,
  type SourceRoot,
  type SourceSetLayout,
} from "../build-tools/layout.ts";
import { charsetNamed } from "../encoding/charsets.ts";
import type { FileStore } from "../files/file-store.ts";
import type { FileTree } from "../files/file-tree.ts";
import { isInSomeBuild } from "../build-tools/layout-search.ts";
import { ancestors, asJavaName, isWithin, pathBelow, statOf } from "../paths.ts";
import type { ProjectFile } from "../files/project-file.ts";
import type { Settings } from "../settings/setting-rules.ts";
import { neighbours } from "../files/source-roots.ts";

export interface ProjectSourceSet extends Pick<
  SourceSetLayout,
  "name" | "module" | "dependsOn" | "variants" | "spareClasspath" | "doubt" | "mayBeNewer" | "mayUseMore"
> {
  /** With those that the build leaves out. */
  readonly files: readonly ProjectFile[];
  /** Whether the build compiles one of the files. */
  compiles(file: ProjectFile): boolean;
  /** Its Kotlin, Groovy and Scala sources. */
  readonly foreignFiles: readonly ProjectFile[];
  /** Its own `module-info.java`. */
  readonly moduleInfo: ProjectFile | undefined;
  readonly classpath: readonly string[];
  readonly release: number | undefined;
}

export interface Surroundings {
  readonly layout: ProjectLayout | undefined;
  readonly settings: Settings;
  readonly tree: FileTree;
  readonly store: FileStore;
  /** The repository or, outside git, the project's folder. */
  readonly top: string;
  /** The sources below `top` that lie in no source root of the build. */
  readonly unclaimed: () => readonly string[];
  /** Whether the result only is shown, so that a build for a Java without generics can be taken as one for Java 5. */
  readonly isPreview?: boolean;
}

export interface Owner {
  readonly set: SourceSetLayout;
  readonly root: SourceRoot;
}

const MODULE_INFO = "module-info.java";
const TEST_FOLDER = /^(?:tests?|it|\w+Test)$/;
const ownersByLayout = new WeakMap<ProjectLayout, Map<string, Owner | undefined>>();

/** The innermost source root that holds a file, and its source set. */
export function ownerOf(layout: ProjectLayout | undefined, location: string): Owner | undefined {
  if (layout === undefined) return undefined;
  let owners = ownersByLayout.get(layout);
  if (owners === undefined) {
    const roots = layout.sourceSets.flatMap((set) => set.sourceRoots.map((root) => ({ set, root })));
    ownersByLayout.set(layout, (owners = new Map(roots.map((owner) => [owner.root.directory, owner]))));
  }
  const folder = dirname(location);
  if (!owners.has(folder)) owners.set(folder, owners.get(ancestors(folder).find((each) => owners.has(each)) ?? ""));
  return owners.get(folder);
}

/** Whether a file in a source root is one that the build leaves out. */
export function isExcludedByBuild({ root }: Owner, location: string): boolean {
  return root.excludes !== undefined && antPatterns(root.excludes)(pathBelow(root.directory, location));
}

/** A source set's folders are listed only when its files are asked for. */
export function sourceSetsOfBuild({ layout, settings, tree, store, isPreview }: Surroundings): ProjectSourceSet[] {
  return (layout?.sourceSets ?? []).map((set) => {
    const isOwn = (location: string): boolean => ownerOf(layout, location)?.set === set;
    let files: ProjectFile[] | undefined;
    const list = (): ProjectFile[] => {
      const encoding = settings.encoding ?? set.encoding;
      const charset = encoding === undefined ? undefined : charsetNamed(encoding);
      const onDisk = set.sourceRoots.flatMap(({ directory }) => tree.filesBelow(directory, { skipIgnored: false }));
      const found = store.overlaid(onDisk.filter(isOwn), isOwn);
      for (const file of found) file.useCharset(charset);
      return found;
    };
    const { name, module, dependsOn, variants, spareClasspath, doubt, mayUseMore } = set;
    return {
      ...{ name, module, dependsOn, variants, spareClasspath, doubt, mayUseMore },
      classpath: [...new Set([...(settings.classpath ?? []), ...set.classpath])],
      release:
        settings.release ??
        (isPreview && set.release ? Math.max(set.release, FIRST_RELEASE_WITH_GENERICS) : set.release),
      mayBeNewer: settings.release === undefined ? set.mayBeNewer : undefined,
      get files() {
        return (files ??= list());
      },
      get foreignFiles() {
        files ??= list();
        return tree.foreignFiles.filter(isOwn).map((location) => store.open(location));
      },
      get moduleInfo() {
        return this.files.find(isModuleInfo);
      },
      compiles: ({ location }) => !isExcludedByBuild(ownerOf(layout, location)!, location),
    };
  });
}

interface LooseSet {
  readonly name: string;
  readonly isTest: boolean;
  readonly files: ProjectFile[];
  /** The files' paths below their roots. */
  readonly names: Set<string>;
}

/**
 * For files that no build file speaks of. Their source roots are taken to be compiled together, except that a test
 * folder, a module, and a root that repeats a file of another each start a source set of their own.
 */
export function looseSourceSets(
  sources: readonly ProjectFile[],
  bystanders: readonly ProjectFile[],
  { settings, tree, store }: Surroundings,
): ProjectSourceSet[] {
  const rootOf = neighbours(sources, tree, (location) => store.open(location));
  const roots = [...new Set(rootOf.values())].sort();
  const rootAround = (location: string): string | undefined => roots.findLast((root) => isWithin(root, location));
  const found = store.overlaid(rootOf.keys(), (location) => rootAround(location) !== undefined);
  const byRoot = new Map(roots.map((root): [string, ProjectFile[]] => [root, []]));
  for (const file of new Set([...sources, ...found, ...bystanders])) {
    const root = rootOf.get(file.location) ?? rootAround(file.location) ?? dirname(file.location);
    append(byRoot, root, file);
  }

  const sets: LooseSet[] = [];
  for (const [root, files] of byRoot) {
    const names = files.map(({ location }) => asJavaName(pathBelow(root, location)));
    const isTest = [root, dirname(root)].some((folder) => TEST_FOLDER.test(basename(folder)));
    const fits = (set: LooseSet): boolean =>
      set.isTest === isTest &&
      !set.names.has(MODULE_INFO) &&
      !names.some((name) => name === MODULE_INFO || set.names.has(name));
    const set = sets.find(fits) ?? { name: store.open(root).path, isTest, files: [], names: new Set<string>() };
    if (!sets.includes(set)) sets.push(set);
    for (const file of files) set.files.push(file);
    for (const name of names) set.names.add(name);
  }

  // `src/main/kotlin` lies beside `src/main/java`.
  const siblings = roots.flatMap((root) =>
    basename(root) === "java" ? JVM_LANGUAGES.map((language) => join(dirname(root), language)) : [],
  );
  for (const folder of siblings) if (statOf(folder)?.isDirectory()) tree.filesBelow(folder, { skipIgnored: false });
  // A build that was not read, or that says nothing of these folders, may be for any release.
  const isOpen = settings.release === undefined && roots.some(isInSomeBuild);
  return sets.map((set) => ({
    name: set.name,
    module: "",
    files: set.files,
    compiles: () => true,
    foreignFiles: tree.foreignFiles.map((location) => store.open(location)),
    moduleInfo: set.files.find(isModuleInfo),
    dependsOn: sets.filter((other) => other !== set && (set.isTest || !other.isTest)).map(({ name }) => name),
    classpath: settings.classpath ?? [],
    release: settings.release,
    mayBeNewer: isOpen ? "language" : undefined,
  }));
}

function isModuleInfo({ location }: ProjectFile): boolean {
  return location.endsWith(MODULE_INFO) && basename(location) === MODULE_INFO;
}
