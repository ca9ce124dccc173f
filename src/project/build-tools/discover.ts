// Finds the project that a folder belongs to, and what its build files say: modules, sources, class path, settings.

import { resolve } from "node:path";
import { enclosingFolders, isWithin } from "../paths.ts";
import { readAnt } from "./ant.ts";
import { askBuildTool } from "./ask.ts";
import { exists, isDirectory } from "./disk.ts";
import { readEclipse } from "./eclipse.ts";
import { readGradle } from "./gradle.ts";
import type { DiscoverOptions, ProjectLayout, ProjectModule } from "./layout.ts";
import { readMaven } from "./maven.ts";
import { Survey, type Draft } from "./survey.ts";

export type { DiscoverOptions, ProjectLayout, ProjectModule, SourceRoot } from "./layout.ts";

/** Where a folder has the files of several tools, the first here wins: the later ones are often generated or stale. */
const READERS = [readMaven, readGradle, readEclipse, readAnt];
const MAX_NAMED_DEPENDENCIES = 5;
const FIRST_RELEASE_WITH_GENERICS = 5;

/** Looks in the folder and then above it, as far as the root of its git repository. */
export function discoverProject(directory: string, options: DiscoverOptions = {}): ProjectLayout | undefined {
  const survey = new Survey(options.environment ?? process.env);
  for (const folder of enclosingFolders(resolve(directory))) {
    for (const read of READERS) {
      const draft = read(folder, survey);
      if (draft === undefined) continue;
      const answered = options.askBuildTool ? askBuildTool(draft, survey) : undefined;
      if (answered !== undefined) survey.unresolved.clear();
      return tidy(answered ?? draft, survey);
    }
  }
  return undefined;
}

function tidy(draft: Draft, survey: Survey): ProjectLayout {
  const claimed = new Set<string>();
  const isNew = (path: string) => claimed.size < claimed.add(path).size;
  const modules = inDependencyOrder(draft.modules)
    .map((module) => ({
      ...module,
      sourceRoots: module.sourceRoots.filter(({ directory }) => isDirectory(directory) && isNew(directory)),
    }))
    .filter(({ sourceRoots }) => sourceRoots.length > 0);
  for (const entry of modules.flatMap(({ classpath }) => classpath)) if (!exists(entry)) survey.unresolved.add(entry);

  if (modules.some(({ release }) => release !== undefined && release < FIRST_RELEASE_WITH_GENERICS)) {
    survey.warnings.add(`The build in ${draft.directory} is set to a Java without generics. Raise its source level.`);
  }

  // Old builds compile into the source folder, or into the project's own.
  const holdsSources = (folder: string) =>
    modules.some(({ sourceRoots }) =>
      sourceRoots.some((root) => root.kind !== "generated" && isWithin(folder, root.directory)),
    );
  return {
    ...draft,
    modules: modules.map((module) => ({
      ...module,
      classpath: [...new Set(module.classpath)].filter(exists),
      dependsOn: module.dependsOn.filter((name) => modules.some((other) => other.name === name)),
    })),
    outputFolders: [...new Set(draft.outputFolders)].filter((folder) => !holdsSources(folder)),
    warnings: [...survey.warnings, ...unresolvedWarning([...survey.unresolved], draft.tool)],
  };
}

/** Also gives each module what the modules that it depends on have, since their sources are read with its own. */
function inDependencyOrder(modules: readonly ProjectModule[]): ProjectModule[] {
  const byName = new Map(modules.map((module) => [module.name, module]));
  const reachedFrom = (start: ProjectModule): ProjectModule[] => {
    const reached = new Set([start]);
    for (const { dependsOn } of reached) {
      for (const next of dependsOn.flatMap((name) => byName.get(name) ?? [])) reached.add(next);
    }
    return [...reached];
  };
  const closed = modules.map((module) => {
    const reached = reachedFrom(module);
    const dependsOn = reached.slice(1).map(({ name }) => name);
    return { ...module, dependsOn, classpath: reached.flatMap(({ classpath }) => classpath) };
  });
  // A module reaches more modules than any that it depends on.
  return closed.sort((a, b) => a.dependsOn.length - b.dependsOn.length);
}

function unresolvedWarning(names: readonly string[], tool: Draft["tool"]): string[] {
  if (names.length === 0) return [];
  const rest = names.length - MAX_NAMED_DEPENDENCIES;
  const list = names.slice(0, MAX_NAMED_DEPENDENCIES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
  const remedy =
    tool === "maven" || tool === "gradle"
      ? "Build the project once, or pass --ask-build-tool"
      : "Name them with --classpath";
  return [`Some dependencies were not found on this machine: ${list}. ${remedy}.`];
}
