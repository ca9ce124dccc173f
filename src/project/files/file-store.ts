// Gives each path one ProjectFile, with the content of the work tree or of git's index.

import { displayPath } from "../paths.ts";
import type { Charset } from "../encoding/charsets.ts";
import { ProjectFile } from "./project-file.ts";

/** From a file's absolute path to the content to use in place of the disk's, or to `null` where it is to be absent. */
export type Overlay = ReadonlyMap<string, Buffer | null>;

export class FileStore {
  private readonly files = new Map<string, ProjectFile>();

  constructor(
    private readonly cwd: string,
    private readonly charset: Charset | undefined,
    private readonly overlay: Overlay = new Map(),
  ) {}

  open(location: string): ProjectFile {
    let file = this.files.get(location);
    if (file === undefined) {
      file = new ProjectFile(location, displayPath(this.cwd, location), this.overlay.get(location) ?? undefined);
      file.useCharset(this.charset);
      this.files.set(location, file);
    }
    return file;
  }

  /** The files that a folder has on disk, less and plus those in which the overlay differs. */
  overlaid(onDisk: Iterable<string>, belongs: (location: string) => boolean): ProjectFile[] {
    const locations = new Set(onDisk);
    for (const [location, bytes] of this.overlay) {
      if (bytes === null) locations.delete(location);
      else if (belongs(location)) locations.add(location);
    }
    return [...locations].map((location) => this.open(location));
  }
}
