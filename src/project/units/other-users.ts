// The code of a repository that no source set claims, and that may use the sources all the same: integration tests,
// examples, modules of an inactive profile, JSP pages. It is read, and must still compile.

import { dirname } from "node:path";
import { mentionTest } from "../../source/words.ts";
import { append } from "../../util/collections.ts";
import { isPageName } from "../build-tools/languages.ts";
import { isWithin } from "../paths.ts";
import type { ProjectFile } from "../files/project-file.ts";
import { declaredPackage, sourceRootOf } from "../files/source-roots.ts";
import { ownerOf, type ProjectSourceSet, type Surroundings } from "./source-sets.ts";

/**
 * One source set for each source root that names a package of the `known` sets, and one for the files in other languages.
 * Each is taken to see all the others, as nothing says what it is compiled with.
 */
export function otherUsers(known: readonly ProjectSourceSet[], surroundings: Surroundings): ProjectSourceSet[] {
  const { layout, tree, store, top } = surroundings;
  const claimed = new Set(known.flatMap(({ files, foreignFiles }) => [...files, ...foreignFiles]));
  const isUnclaimed = (location: string): boolean => isWithin(top, location) && ownerOf(layout, location) === undefined;
  const isFree = (file: ProjectFile): boolean => !claimed.has(file);
  const sources = store.overlaid(surroundings.unclaimed(), isUnclaimed).filter(isFree);
  const foreign = tree.foreignFiles
    .filter(isUnclaimed)
    .map((location) => store.open(location))
    .filter(isFree);
  if (sources.length + foreign.length === 0) return [];

  const mentions = mentionOfClasses(
    known.flatMap(({ files }) => files),
    layout !== undefined,
  );
  const groups = [...byRoot(sources)].filter(([, files]) => files.some(mentions));
  // A page gets its imports from the pages that include it.
  const hasPages = foreign.some((file) => isPageName(file.location) && mentions(file));
  const foreignFiles = foreign.filter((file) => (hasPages && isPageName(file.location)) || mentions(file));
  const nameOf = (root: string): string => `the code in ${store.open(root).path}`;
  const common = {
    module: "",
    dependsOn: [...known.map(({ name }) => name), ...groups.map(([root]) => nameOf(root))],
    classpath: [...new Set(known.flatMap(({ classpath }) => classpath))],
    release: undefined,
    mayBeNewer: "language",
    moduleInfo: undefined,
    compiles: () => true,
  } as const;
  return [
    ...groups.map(([root, files]) => ({ ...common, name: nameOf(root), files, foreignFiles: [] })),
    ...(foreignFiles.length > 0 ? [{ ...common, name: "the code in other languages", files: [], foreignFiles }] : []),
  ];
}

/** Those of some source sets that name a package of `own`, each as if it depended on all that `own` uses. */
export function asUsersOf(
  own: readonly ProjectSourceSet[],
  used: readonly ProjectSourceSet[],
  sets: readonly ProjectSourceSet[],
): ProjectSourceSet[] {
  if (sets.length === 0) return [];
  const mentions = mentionOfClasses(
    own.flatMap(({ files }) => files),
    true,
  );
  return sets
    .filter(({ files, foreignFiles }) => files.some(mentions) || foreignFiles.some(mentions))
    .map((set) => ({ ...set, dependsOn: [...set.dependsOn, ...used.map(({ name }) => name)] }));
}

function byRoot(files: readonly ProjectFile[]): Map<string, ProjectFile[]> {
  const rootsByFolder = new Map<string, string>();
  const groups = new Map<string, ProjectFile[]>();
  for (const file of files) {
    const folder = dirname(file.location);
    if (!rootsByFolder.has(folder)) rootsByFolder.set(folder, sourceRootOf(file) ?? folder);
    append(groups, rootsByFolder.get(folder)!, file);
  }
  return groups;
}

/**
 * To use a class, a file names its package, in an import or as its own. A class in the unnamed package has only its own
 * name; without a build, the folders of such classes are programs of their own.
 */
export function mentionOfClasses(
  files: readonly Pick<ProjectFile, "location" | "text">[],
  hasBuild: boolean,
): (file: Pick<ProjectFile, "text">) => boolean {
  const names = new Set<string>();
  const packages = new Map<string, string>();
  for (const file of files) {
    const folder = dirname(file.location);
    if (!packages.has(folder)) packages.set(folder, declaredPackage(file.text).join("."));
    if (packages.get(folder) !== "") names.add(packages.get(folder)!);
    else if (hasBuild)
      for (const [, name] of file.text.matchAll(/\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/gu))
        names.add(name);
  }
  if (names.size === 0) return () => false;
  const isMentioned = mentionTest(names);
  return ({ text }) => isMentioned(text);
}
