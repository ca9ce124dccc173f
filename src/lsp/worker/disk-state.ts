// Tells what has changed on disk since a project was read. Many editors report no such changes, and those that do
// report them late, so the server looks for itself before each answer.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { isSourceName, statOf } from "../../project/paths.ts";
import { isSetupName } from "../watched-files.ts";

export interface Watched {
  readonly folders: readonly string[];
  /** Folders in which only the settings and build files count. */
  readonly above: readonly string[];
  readonly sources: readonly string[];
  /** Files such as jars, beside the settings and build files that the folders hold. */
  readonly setup: readonly string[];
}

export class DiskState {
  private readonly sources = new Map<string, string>();
  private readonly setup = new Map<string, string>();
  private readonly folders = new Map<string, { stamp: string; readonly names: string; readonly onlySetup: boolean }>();

  /** A source that was written after `readAt` may have been read before that, and so counts as changed. */
  constructor({ folders, above, sources, setup }: Watched, readAt: number) {
    for (const file of sources) this.sources.set(file, (statOf(file)?.mtimeMs ?? 0) >= readAt ? "" : stampOf(file));
    for (const file of setup) this.setup.set(file, stampOf(file));
    for (const [i, folder] of [...above, ...folders].entries()) {
      const onlySetup = i < above.length;
      const [stamp, names] = [stampOf(folder), namesIn(folder, onlySetup)];
      this.folders.set(folder, { stamp, names: names.join("/"), onlySetup });
      for (const name of names.filter(isSetupName)) this.setup.set(join(folder, name), stampOf(join(folder, name)));
    }
  }

  /** Whether a source or folder has come or gone, or a file that decides how the sources are read has changed. */
  hasNewSetup(): boolean {
    for (const [file, stamp] of this.setup) if (stampOf(file) !== stamp) return true;
    for (const [folder, known] of this.folders) {
      // An editor's swap and backup files change a folder too.
      const stamp = stampOf(folder);
      if (stamp !== known.stamp && namesIn(folder, known.onlySetup).join("/") !== known.names) return true;
      known.stamp = stamp;
    }
    return false;
  }

  /** The sources that were written since the last call. */
  takeWritten(): string[] {
    const written: string[] = [];
    for (const [file, known] of this.sources) {
      const stamp = stampOf(file);
      if (stamp !== known) written.push(file);
      this.sources.set(file, stamp);
    }
    return written;
  }
}

export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats === undefined ? "absent" : `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
}

function namesIn(folder: string, onlySetup: boolean): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => isSetupName(entry.name) || (!onlySetup && (entry.isDirectory() || isSourceName(entry.name))))
      .map(({ name }) => name)
      .sort();
  } catch {
    return [];
  }
}
