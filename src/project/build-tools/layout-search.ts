// Loads the readers of build files only where there is a build file to read.

import { join } from "node:path";
import type { ProjectLayout } from "./layout.ts";
import { enclosingFolders, isWithin, statOf } from "../paths.ts";
import type { Settings } from "../settings/setting-rules.ts";

export const BUILD_FILES = [
  "pom.xml",
  "build.gradle",
  "build.gradle.kts",
  "settings.gradle",
  "settings.gradle.kts",
  ".classpath",
  "build.xml",
];

/** Of Bazel, Buck, sbt, Mill, Maven 1 and Android's Soong, which are not read. */
const OTHER_BUILD_FILES = [
  "BUILD",
  "BUILD.bazel",
  "BUCK",
  "build.sbt",
  "build.sc",
  "build.mill",
  "project.xml",
  "Android.bp",
];

function nearestWith(names: readonly string[], folder: string): string | undefined {
  return enclosingFolders(folder).find((each) => names.some((name) => statOf(join(each, name))?.isFile()));
}

export function isInSomeBuild(folder: string): boolean {
  return nearestWith([...BUILD_FILES, ...OTHER_BUILD_FILES], folder) !== undefined;
}

export async function findLayout(
  folder: string,
  { askBuildTool, buildModel }: Pick<Settings, "askBuildTool" | "buildModel"> = {},
  cwd = folder,
): Promise<ProjectLayout | undefined> {
  // The project's folder limits what a run may edit, so a model has no say in it.
  if (buildModel?.length)
    return (await import("./tidy.ts")).layoutOfModel(buildModel, isWithin(cwd, folder) ? cwd : folder);
  const nearest = nearestWith(BUILD_FILES, folder);
  if (nearest === undefined) return undefined;
  const { discoverProject } = await import("./discover.ts");
  return discoverProject(nearest, { askBuildTool });
}
