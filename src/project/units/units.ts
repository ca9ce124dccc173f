// Divides the sources into units, each of which is one run of the engine: the source sets of one module that share a
// release, or all that lies in no module. Main code and its tests are so solved together, and each is evidence for the other.

import { memoize } from "../../classpath/root.ts";
import { oldestLevel } from "../build-tools/layout.ts";
import type { FileTree } from "../files/file-tree.ts";
import { saysGenerated } from "../files/generated-source.ts";
import { asUsersOf, otherUsers } from "./other-users.ts";
import { asJavaName, isWithin, statOf } from "../paths.ts";
import { ProjectError } from "../project-error.ts";
import type { ProjectFile } from "../files/project-file.ts";
import {
  looseSourceSets,
  ownerOf,
  type ProjectSourceSet,
  sourceSetsOfBuild,
  type Surroundings,
} from "./source-sets.ts";

export interface Unit extends Pick<ProjectSourceSet, "release" | "mayBeNewer"> {
  /** Empty for the sources that lie in no module. */
  readonly name: string;
  readonly sources: readonly ProjectFile[];
  readonly context: readonly ProjectFile[];
  /** Those that hold the sources. */
  readonly ownSets: readonly ProjectSourceSet[];
  /** Its own, those that they use, those that use them and must still compile, and what those use. */
  readonly sourceSets: readonly ProjectSourceSet[];
  /** The part of the context that is in no source set. */
  readonly sourcePath: readonly ProjectFile[];
  /** Whether a run on the whole project would edit a file of the context, before this unit or with it. Absent for none. */
  readonly isDeferred: ((path: string) => boolean) | undefined;
  /** Of all those source sets, its own first. */
  readonly classpath: readonly string[];
  /** Whether its sources say that they are generated, so that only some codemods edit them. */
  readonly isGenerated?: boolean;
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
    const declared = all.filter((other) => own.some((set) => uses(other, set)));
    const rest = all.filter((other) => other.mayUseMore && !used.includes(other) && !declared.includes(other));
    const users = [...declared, ...asUsersOf(own, used, rest)];
    const known = [...new Set([...used, ...withDependencies(users, all)])];
    const others = otherUsers(known, surroundings);
    const sourceSets = [...known, ...others];
    const filesOf = (sets: ProjectSourceSet[]): ProjectFile[] => sets.flatMap(({ files }) => files);
    const inSets = new Set(filesOf(sourceSets));
    const context = contextOf(members, [...inSets, ...sourcePathFiles(surroundings)], tree);
    // Without a build, a run on the whole repository edits the other users too.
    const editable = filesOf(layout === undefined ? [...used, ...others] : used);
    const deferred = new Map(editable.filter(isDeferred).map((file) => [file.path, file]));
    return {
      name: own[0].module && own[0].name,
      sources: members,
      context,
      sourceSets,
      sourcePath: context.filter((file) => !inSets.has(file)),
      ownSets: own,
      isDeferred:
        deferred.size === 0 ? undefined : memoize((path) => deferred.has(path) && !saysGenerated(deferred.get(path)!)),
      classpath: [
        ...new Set(sourceSets.flatMap(({ classpath, spareClasspath = [] }) => [...classpath, ...spareClasspath])),
      ],
      ...levelOfGroup(own),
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

/** Source sets of one release are solved together, and may go only as far beyond it as all of them allow. */
function levelOfGroup(sets: readonly ProjectSourceSet[]): Pick<Unit, "release" | "mayBeNewer"> {
  const [{ release, mayBeNewer }] = sets;
  return { release, mayBeNewer: release === undefined ? mayBeNewer : oldestLevel(sets).mayBeNewer };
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
