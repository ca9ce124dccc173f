// Finds the project that a folder belongs to, and what its build files say: source sets, class paths, settings.

import { resolve } from "node:path";
import { enclosingFolders } from "../paths.ts";
import { readAnt } from "./ant.ts";
import { askBuildTool } from "./ask.ts";
import { readEclipse } from "./eclipse.ts";
import { readGradle } from "./gradle.ts";
import { type DiscoverOptions, oldestLevel, type ProjectLayout, type SourceSetLayout, withLevel } from "./layout.ts";
import { readMaven } from "./maven.ts";
import { BuildSurvey, type Draft } from "./survey.ts";
import { tidy } from "./tidy.ts";

export type { DiscoverOptions, ProjectLayout } from "./layout.ts";

/** Where a folder has the files of several tools, the first here wins: the later ones are often generated or stale. */
const READERS = [readMaven, readGradle, readEclipse, readAnt];

/** Looks in the folder and then above it, as far as the root of its git repository. */
export function discoverProject(directory: string, options: DiscoverOptions = {}): ProjectLayout | undefined {
  const survey = new BuildSurvey(options.environment ?? process.env);
  for (const folder of enclosingFolders(resolve(directory))) {
    for (const read of READERS) {
      const draft = read(folder, survey);
      if (draft === undefined) continue;
      const answered = options.askBuildTool ? askBuildTool(draft, survey) : undefined;
      return tidy(answered ?? (draft.tool === "eclipse" ? noNewerThanAnt(draft, survey) : draft), survey);
    }
  }
  return undefined;
}

/** Eclipse's settings are one developer's, and the Ant build beside them may be for an older Java. */
function noNewerThanAnt(draft: Draft, survey: BuildSurvey): Draft {
  const built = readAnt(draft.directory, survey)?.sourceSets.at(0);
  if (built?.release === undefined) return draft;
  const lowered = (set: SourceSetLayout) =>
    withLevel(set, set.release === undefined ? built : oldestLevel([set, built]));
  return {
    ...draft,
    sourceSets: draft.sourceSets.map((set) => (set.directory === draft.directory ? lowered(set) : set)),
  };
}
