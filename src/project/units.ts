// Divides the sources into units, each of which is one run of the engine: the source sets of one module that share a
// release, or all that lies in no module. Main code and its tests are so solved together, and each is evidence for the other.

import type { FileTree } from "./file-tree.ts";
import { asJavaName, isWithin, statOf } from "./paths.ts";
import { ProjectError } from "./project-error.ts";
import type { ProjectFile } from "./project-file.ts";
import {
  looseSourceSets,
  ownerOf,
  type ProjectSourceSet,
  sourceSetsOfBuild,
  type Surroundings,
} from "./source-sets.ts";

export interface Unit {
  /** Empty for the sources that lie in no module. */
  readonly name: string;
  readonly sources: readonly ProjectFile[];
  readonly context: readonly ProjectFile[];
  /** Its own, those that they use, those that use them and must still compile, and what those use. */
  readonly sourceSets: readonly ProjectSourceSet[];
  /** The part of the context that is in no source set. */
  readonly sourcePath: readonly ProjectFile[];
  /** The paths of the context that a run on the whole project would edit, before this unit or with it. */
  readonly deferred: ReadonlySet<string>;
  /** Of all those source sets, its own first. */
  readonly classpath: readonly string[];
  readonly release: number | undefined;
}

export interface Selection {
  readonly sources: readonly ProjectFile[];
  /** Named with the sources, but not to be edited. */
  readonly bystanders: readonly ProjectFile[];
  /** Whether a file that is not among the sources would be, in a run on the whole project. */
  readonly isDeferred: (file: ProjectFile) => boolean;
}

/** Each unit comes after those that it depends on. */
export function planUnits({ sources, bystanders, isDeferred }: Selection, surroundings: Surroundings): Unit[] {
  const { layout, tree } = surroundings;
  const setNameOf = ({ location }: ProjectFile): string | undefined => ownerOf(layout, location)?.set.name;
  const unitOf = (own: ProjectSourceSet[], all: ProjectSourceSet[], members: ProjectFile[]): Unit => {
    const used = withDependencies(own, all);
    const users = all.filter((other) => own.some((set) => uses(other, set)));
    const sourceSets = [...new Set([...used, ...withDependencies(users, all)])];
    const filesOf = (sets: ProjectSourceSet[]): ProjectFile[] => sets.flatMap(({ files }) => files);
    const inSets = new Set(filesOf(sourceSets));
    const context = contextOf(members, [...inSets, ...sourcePathFiles(surroundings)], tree);
    return {
      name: own[0].module && own[0].name,
      sources: members,
      context,
      sourceSets,
      sourcePath: context.filter((file) => !inSets.has(file)),
      deferred: new Set(filesOf(used).flatMap((file) => (isDeferred(file) ? [file.path] : []))),
      classpath: [
        ...new Set(sourceSets.flatMap(({ classpath, spareClasspath = [] }) => [...classpath, ...spareClasspath])),
      ],
      release: own[0].release,
    };
  };

  const built = sourceSetsOfBuild(surroundings);
  const units = inDependencyOrder(built).flatMap((own) => {
    const names = new Set<string | undefined>(own.map(({ name }) => name));
    const members = sources.filter((file) => names.has(setNameOf(file)));
    return members.length === 0 ? [] : [unitOf(own, built, members)];
  });
  const isLoose = (file: ProjectFile): boolean => setNameOf(file) === undefined;
  const loose = sources.filter(isLoose);
  if (loose.length === 0) return units;
  const sets = looseSourceSets(loose, bystanders.filter(isLoose), surroundings);
  return [...units, unitOf(sets, sets, loose)];
}

export function uses({ dependsOn, variants }: ProjectSourceSet, { name }: ProjectSourceSet): boolean {
  return dependsOn.includes(name) || (variants?.includes(name) ?? false);
}

function withDependencies(sets: readonly ProjectSourceSet[], all: readonly ProjectSourceSet[]): ProjectSourceSet[] {
  return [...new Set([...sets, ...all.filter((other) => sets.some((set) => uses(set, other)))])];
}

/** The source sets of each unit. Where tests make two modules depend on each other, the main code decides. */
function inDependencyOrder(sets: readonly ProjectSourceSet[]): ProjectSourceSet[][] {
  const waiting = new Set(sets);
  const isReady = (set: ProjectSourceSet, group: readonly ProjectSourceSet[]): boolean =>
    ![...waiting].some((other) => set.dependsOn.includes(other.name) && !group.includes(other));
  const groupOf = ({ module, release }: ProjectSourceSet): ProjectSourceSet[] =>
    sets.filter((other) => other.module === module && other.release === release);
  const groups: ProjectSourceSet[][] = [];
  while (waiting.size > 0) {
    const whollyReady = [...waiting].find((set) => groupOf(set).every((each, _, group) => isReady(each, group)));
    const group = groupOf(whollyReady ?? [...waiting][0]);
    for (const set of group) waiting.delete(set);
    groups.push(group);
  }
  return groups;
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
