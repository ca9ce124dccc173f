// Finds the files from which a framework may take the name of a class: Spring's XML, a Hibernate mapping, a YAML tag.

import { type Dirent, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { SourceFile } from "../../source/source-file.ts";
import { ancestors, commonFolder, displayPath, isWithin } from "../paths.ts";
import { ProjectFile } from "./project-file.ts";
import type { Unit } from "../units/units.ts";

const RESOURCE = /\.(?:xml|ya?ml|json|properties|conf|factories|imports|tld)$/;
/** Builds, linters and loggers name classes too, and read no signature. */
const OF_A_TOOL =
  /^(?:pom|build|ivy|changes|package(?:-lock)?)\.|(?:find|spot)bugs|checkstyle|pmd|log4j|logback|logging/i;
/** Build output and documentation. Below `src`, fewer names are, as a package may be called `build`. */
const NOT_SHIPPED = /^(?:target|build|out|bin|dist|node_modules|x?docs?|site)$/;
const NO_PACKAGE = /^(?:site|node_modules|doc-files)$/;

/** Those of the modules that the unit's source sets are in. Their texts are read when first needed. */
export function resourceFilesOf({ sourceSets }: Unit, cwd: string): SourceFile[] {
  const folders = sourceSets.flatMap(({ files }) => (files.length > 0 ? moduleFolderOf(files, cwd) : []));
  const outermost = [...new Set(folders)].filter(
    (folder, _, all) => !all.some((each) => each !== folder && isWithin(each, folder)),
  );
  return outermost
    .flatMap((folder) => resourcesBelow(folder, false))
    .sort()
    .map((location) => new ProjectFile(location, displayPath(cwd, location)));
}

function moduleFolderOf(files: readonly ProjectFile[], cwd: string): string {
  const common = commonFolder(files.map(({ location }) => dirname(location)));
  const isHere = isWithin(cwd, common);
  const src = ancestors(common).find((folder) => basename(folder) === "src");
  // A `src` above the current folder may be one that holds all of a user's projects.
  if (src !== undefined && (!isHere || isWithin(cwd, src) || /[\\/]src[\\/]\w+[\\/]java\b/.test(common)))
    return dirname(src);
  return isHere ? cwd : common;
}

function resourcesBelow(folder: string, isInSources: boolean): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const { name } = entry;
    if (name.startsWith(".")) return [];
    if (!entry.isDirectory())
      return entry.isFile() && RESOURCE.test(name) && !OF_A_TOOL.test(name) ? join(folder, name) : [];
    const isSkipped = isInSources ? NO_PACKAGE.test(name) : NOT_SHIPPED.test(name);
    return isSkipped ? [] : resourcesBelow(join(folder, name), isInSources || name === "src");
  });
}

/** A folder that we may not read is not part of the build either. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
