// Loads the readers of build files only where there is a build file to read.

import { join } from "node:path";
import type { ProjectLayout } from "./build-tools/layout.ts";
import { enclosingFolders, statOf } from "./paths.ts";

const BUILD_FILES = [
  "pom.xml",
  "build.gradle",
  "build.gradle.kts",
  "settings.gradle",
  "settings.gradle.kts",
  ".classpath",
  "build.xml",
];

export async function findLayout(folder: string, askBuildTool = false): Promise<ProjectLayout | undefined> {
  const hasBuildFile = (each: string): boolean => BUILD_FILES.some((name) => statOf(join(each, name))?.isFile());
  const nearest = enclosingFolders(folder).find(hasBuildFile);
  if (nearest === undefined) return undefined;
  const { discoverProject } = await import("./build-tools/discover.ts");
  return discoverProject(nearest, { askBuildTool });
}
