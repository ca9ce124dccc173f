// Which run the answers about a file come from. A type depends on which other files may be edited, so it is the run on
// the file's whole build or, where there is none, on the editor's folder.

import { dirname } from "node:path";
import { findLayout } from "../../project/build-tools/layout-search.ts";
import { isWithin } from "../../project/paths.ts";
import { findSettingsFile, folderOfSettings } from "../../project/settings/settings.ts";
import { sourceRootOf } from "../../project/files/source-roots.ts";
import { ownerOf } from "../../project/units/source-sets.ts";

export interface Scope {
  /** The run is that of `typeinsert FOLDER`. */
  readonly folder: string;
  readonly settingsFile: string | undefined;
}

export async function scopeOf(location: string, text: string, editorFolders: readonly string[]): Promise<Scope> {
  const settingsFile = findSettingsFile([dirname(location)]);
  const layout = await findLayout(dirname(location));
  if (layout !== undefined && ownerOf(layout, location)) return { folder: layout.directory, settingsFile };
  const opened = editorFolders
    .filter((folder) => isWithin(folder, location))
    .sort()
    .at(-1);
  const sourceRoot = sourceRootOf({ location, text }) ?? dirname(location);
  if (opened === undefined || layout?.sourceSets.length) return { folder: sourceRoot, settingsFile };
  const configured = settingsFile && folderOfSettings(settingsFile);
  const folder = configured && isWithin(opened, configured) ? configured : opened;
  return { folder: isWithin(sourceRoot, folder) ? sourceRoot : folder, settingsFile };
}
