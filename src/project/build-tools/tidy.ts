// Makes a layout of a draft, whether that was read from build files, told by the build tool, or given as a model.

import { someOf } from "../../report/style.ts";
import { isWithin } from "../paths.ts";
import { readBuildModel } from "./build-model.ts";
import { exists, isDirectory } from "./disk.ts";
import { FIRST_RELEASE_WITH_GENERICS, type ProjectLayout, type SourceSetLayout } from "./layout.ts";
import { type Draft, BuildSurvey } from "./survey.ts";

const MAX_QUOTED_STATEMENTS = 2;

export function layoutOfModel(files: readonly string[], directory: string): ProjectLayout {
  return tidy({ tool: "model", directory, ...readBuildModel(files) }, new BuildSurvey(process.env));
}

export function tidy(draft: Draft, survey: BuildSurvey): ProjectLayout {
  const sets = inDependencyOrder(withOwnRoots(draft.sourceSets));
  for (const entry of new Set(sets.flatMap(({ classpath }) => classpath))) {
    if (!exists(entry)) survey.unresolved.add(entry);
  }
  if (sets.some(({ release }) => release !== undefined && release < FIRST_RELEASE_WITH_GENERICS)) {
    survey.warnings.add(
      `The build in ${draft.directory} is set to a Java without generics. A preview shows the types for Java 5; ` +
        "to write them, raise its source level.",
    );
  }

  // Old builds compile into the source folder, or into the project's own.
  const holdsSources = (folder: string) =>
    sets.some(({ sourceRoots }) => sourceRoots.some((root) => !root.generated && isWithin(folder, root.directory)));
  return {
    ...draft,
    sourceSets: sets.map((set) => ({
      ...set,
      classpath: [...new Set(set.classpath)].filter((entry) => !survey.unresolved.has(entry)),
    })),
    outputFolders: [...new Set(draft.outputFolders)].filter((folder) => !holdsSources(folder)),
    warnings: [...survey.warnings, ...unreadWarning([...survey.unread])],
    missing: [...survey.unresolved],
  };
}

/** A folder that several source sets compile belongs to the first. To the others, that one is a dependency. */
function withOwnRoots(drafts: readonly SourceSetLayout[]): SourceSetLayout[] {
  const owners = new Map<string, string>();
  const sets = drafts
    .map((set) => {
      const roots = set.sourceRoots.filter(({ directory }) => isDirectory(directory));
      const sharers = roots.flatMap(({ directory }) => owners.get(directory) ?? []);
      const sourceRoots = roots.filter(({ directory }) => !owners.has(directory) && owners.set(directory, set.name));
      return { ...set, sourceRoots, dependsOn: [...new Set([...sharers, ...set.dependsOn])] };
    })
    .filter(({ sourceRoots }) => sourceRoots.length > 0);
  const names = new Set(sets.map(({ name }) => name));
  // Who depends on a source set that is left with no folder depends on those that have its folders.
  const standIns = (name: string): string[] =>
    names.has(name)
      ? [name]
      : (drafts.find((set) => set.name === name)?.sourceRoots.flatMap(({ directory }) => owners.get(directory) ?? []) ??
        []);
  return sets.map((set) => ({
    ...set,
    dependsOn: [...new Set(set.dependsOn.flatMap(standIns))].filter((name) => name !== set.name),
    ...(set.variants && { variants: set.variants.filter((name) => names.has(name)) }),
  }));
}

function inDependencyOrder(sets: readonly SourceSetLayout[]): SourceSetLayout[] {
  const waiting = new Map(sets.map((set) => [set.name, set]));
  const placed = (name: string): SourceSetLayout[] => {
    const set = waiting.get(name);
    waiting.delete(name);
    return set === undefined ? [] : [...set.dependsOn.flatMap(placed), set];
  };
  return sets.flatMap(({ name }) => placed(name));
}

function unreadWarning(statements: readonly string[]): string[] {
  if (statements.length === 0) return [];
  const quoted = statements.map((text) => `\`${text.replace(/\s+/g, " ")}\``);
  return [
    `Only Gradle can work out ${someOf(quoted, MAX_QUOTED_STATEMENTS)} in the build scripts, so sources, libraries ` +
      "or the release may be missed. --ask-build-tool runs Gradle for them.",
  ];
}
