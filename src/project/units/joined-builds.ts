// A folder that has no build of its own, and holds several: `core/build.xml` beside `contrib/build.xml`. Each keeps its own
// release and class path. They use each other through jars that are not built yet, so their imports say which uses which.

import { dirname } from "node:path";
import { readText } from "../build-tools/disk.ts";
import type { ProjectLayout, SourceSetLayout } from "../build-tools/layout.ts";
import type { FileTree } from "../files/file-tree.ts";
import { findLayout } from "../build-tools/layout-search.ts";
import { mentionOfClasses } from "./other-users.ts";
import { ancestors, isWithin, pathBelow } from "../paths.ts";

/** Joins the builds below `top` that hold some of the sources. Absent where there is none. */
export async function joinedBuilds(
  top: string,
  sources: readonly string[],
  tree: FileTree,
  askBuildTool?: boolean,
): Promise<ProjectLayout | undefined> {
  const folders = new Set(
    [...new Set(sources.map((location) => dirname(location)))].flatMap((folder) => ancestors(folder)),
  );
  const layouts: ProjectLayout[] = [];
  for (const folder of [...folders].filter((each) => each.length > top.length && tree.list(each).hasBuildFile).sort()) {
    if (layouts.some(({ directory }) => isWithin(directory, folder))) continue;
    const layout = await findLayout(folder, { askBuildTool });
    if (layout?.sourceSets.length) layouts.push(layout);
  }
  if (layouts.length === 0) return undefined;

  const parts = layouts.map((layout) => {
    const roots = layout.sourceSets.flatMap(({ sourceRoots }) => sourceRoots);
    const locations =
      layouts.length === 1 ? [] : roots.flatMap(({ directory }) => tree.filesBelow(directory, { skipIgnored: false }));
    const files = locations.map((location) => ({ location, text: readText(location) ?? "" }));
    const sets = layout.sourceSets.map((set) => renamed(set, `${pathBelow(top, layout.directory)}/`));
    return { sets, files, isMentionedIn: mentionOfClasses(files, false) };
  });
  const sourceSets = parts.flatMap((part) => {
    const used = parts.filter((other) => other !== part && part.files.some(other.isMentionedIn));
    const names = used.flatMap(({ sets }) =>
      sets.filter(({ name, module }) => name === module).map(({ name }) => name),
    );
    return part.sets.map((set) => ({ ...set, dependsOn: [...set.dependsOn, ...names] }));
  });
  return {
    tool: layouts[0].tool,
    directory: top,
    builds: layouts.map(({ directory }) => directory),
    sourceSets,
    outputFolders: layouts.flatMap(({ outputFolders }) => outputFolders),
    warnings: layouts.flatMap(({ warnings }) => warnings),
    missing: [...new Set(layouts.flatMap(({ missing }) => missing))],
  };
}

function renamed(set: SourceSetLayout, prefix: string): SourceSetLayout {
  const [name, module] = [prefix + set.name, prefix + set.module];
  const [dependsOn, variants] = [set.dependsOn, set.variants].map((names) => names?.map((each) => prefix + each));
  return { ...set, name, module, dependsOn: dependsOn!, variants };
}
