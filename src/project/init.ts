// `typeinsert init`: writes a settings file from what the project shows.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ProjectLayout } from "./build-tools/layout.ts";
import { findLayout } from "./layout-search.ts";
import { isWithin, pathBelow, statOf } from "./paths.ts";
import { errorCode, ProjectError, reasonOf } from "./project-error.ts";
import type { Settings } from "./setting-rules.ts";
import { SETTINGS_FILE } from "./settings.ts";

const SCHEMA_FILE = "typeinsertrc.schema.json";

export interface Initialized {
  readonly file: string;
  readonly layout: ProjectLayout | undefined;
}

/** The class path of a build stays out: it is this machine's, and each run reads it from the build files. */
export async function initSettings(folder: string, given: Settings): Promise<Initialized> {
  const layout = await findLayout(folder, given.askBuildTool);
  const modules = layout?.modules ?? [];
  const shared = <Value>(values: Value[]): Value | undefined => (new Set(values).size === 1 ? values[0] : undefined);
  const portable = (path: string): string => (isWithin(folder, path) ? pathBelow(folder, path) || "." : path);
  const roots = modules
    .flatMap((module) => module.sourceRoots)
    .filter((root) => root.kind !== "generated" && isWithin(folder, root.directory))
    .map((root) => portable(root.directory));
  const settings = {
    $schema: schemaReference(folder),
    include: roots.length > 0 ? roots : undefined,
    exclude: [],
    codemod: ["missing-types", "raw-types"],
    release: shared(modules.map((module) => module.release)),
    encoding: shared(modules.map((module) => module.encoding)),
    collections: "interfaces",
    diamonds: true,
    ...given,
    classpath: given.classpath?.map(portable),
    sourcepath: given.sourcepath?.map(portable),
  };
  const file = join(folder, SETTINGS_FILE);
  try {
    writeFileSync(file, `${JSON.stringify(settings, undefined, 2)}\n`, { flag: "wx" });
  } catch (error) {
    if (errorCode(error) === "EEXIST") throw new ProjectError(`${file} exists already; edit it, or remove it first`);
    throw new ProjectError(`cannot write ${file}: ${reasonOf(error)}`);
  }
  return { file, layout };
}

/** The project's own copy of the package if it has one, as that path holds for the whole team. */
function schemaReference(folder: string): string | undefined {
  const local = `./node_modules/typeinsert/${SCHEMA_FILE}`;
  if (statOf(join(folder, local))) return local;
  const installed = new URL(`../${SCHEMA_FILE}`, import.meta.url);
  return statOf(fileURLToPath(installed)) && installed.href;
}
