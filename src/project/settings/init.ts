// `typeinsert init`: writes a settings file from what the project shows.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ProjectLayout } from "../build-tools/layout.ts";
import { DEFAULT_CODEMODS } from "./codemod-names.ts";
import { findLayout } from "../build-tools/layout-search.ts";
import { isWithin, pathBelow, repositoryOf, statOf } from "../paths.ts";
import { errorCode, ProjectError, reasonOf } from "../project-error.ts";
import type { Settings } from "./setting-rules.ts";
import { SETTINGS_FILE } from "./settings.ts";

const SCHEMA_FILE = "typeinsertrc.schema.json";

export interface Initialized {
  readonly file: string;
  readonly layout: ProjectLayout | undefined;
  /** The paths that were given and lie outside the repository, so that they hold only on this machine. */
  readonly leftOut: readonly string[];
}

/** The class path of a build stays out: it is this machine's, and each run reads it from the build files. */
export async function initSettings(folder: string, given: Settings): Promise<Initialized> {
  const layout = await findLayout(folder, given);
  const sets = layout?.sourceSets ?? [];
  const shared = <Value>(values: Value[]): Value | undefined => (new Set(values).size === 1 ? values[0] : undefined);
  const top = repositoryOf(folder) ?? folder;
  const portable = (path: string): string => pathBelow(folder, path) || ".";
  const paths = [given.classpath, given.sourcepath, given.buildModel, given.jdk === "embedded" ? [] : given.jdk].flat();
  const leftOut = paths.flatMap((path) => (path === undefined || isWithin(top, path) ? [] : [path]));
  const shareable = (all: readonly string[] | undefined): string[] | undefined =>
    all?.filter((path) => !leftOut.includes(path)).map(portable);
  const roots = sets
    .flatMap((set) => set.sourceRoots)
    .filter((root) => !root.generated && isWithin(folder, root.directory))
    .map((root) => portable(root.directory));
  const settings = {
    $schema: schemaReference(folder),
    include: roots.length > 0 ? roots : undefined,
    exclude: [],
    codemod: DEFAULT_CODEMODS,
    release: shared(sets.map((set) => (set.mayBeNewer ? undefined : set.release))),
    encoding: shared(sets.map((set) => set.encoding)),
    collections: "interfaces",
    diamonds: true,
    ...given,
    classpath: shareable(given.classpath),
    sourcepath: shareable(given.sourcepath),
    buildModel: shareable(given.buildModel),
    jdk: given.jdk === undefined || given.jdk === "embedded" ? given.jdk : shareable([given.jdk])?.[0],
  };
  const file = join(folder, SETTINGS_FILE);
  try {
    writeFileSync(file, `${JSON.stringify(settings, undefined, 2)}\n`, { flag: "wx" });
  } catch (error) {
    if (errorCode(error) === "EEXIST") throw new ProjectError(`${file} exists already; edit it, or remove it first`);
    throw new ProjectError(`cannot write ${file}: ${reasonOf(error)}`);
  }
  return { file, layout, leftOut };
}

/** The project's own copy of the package if it has one, as that path holds for the whole team. */
function schemaReference(folder: string): string | undefined {
  const local = `./node_modules/typeinsert/${SCHEMA_FILE}`;
  return statOf(join(folder, local)) && local;
}
