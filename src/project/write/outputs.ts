// Turns the engine's results into bytes and places on disk.

import { dirname, resolve } from "node:path";
import type { FileResult } from "../../engine/contract.ts";
import { editedBytes } from "../encoding/encoded-text.ts";
import { isWithin } from "../paths.ts";
import { ProjectFile } from "../files/project-file.ts";
import type { FileChange } from "./safe-write.ts";
import type { Workspace } from "../workspace.ts";

/** A source that the engine added, such as a `Fun3` interface, is not a ProjectFile. */
export function changeOf(cwd: string, { source, edits, output }: FileResult): FileChange {
  if (!(source instanceof ProjectFile)) return { location: resolve(cwd, source.path), after: Buffer.from(output) };
  return { location: source.location, before: source.encoded.bytes, after: editedBytes(source.encoded, edits) };
}

export function changedFiles(files: readonly FileResult[]): FileResult[] {
  return files.filter(({ source, output }) => output !== source.text);
}

/** Returns the folder that the user named for a file. A new file takes that of the inputs around it. */
export function baseFinder({ inputs }: Workspace): (location: string) => string {
  const bases = new Map(inputs.map(({ location, base }) => [location, base]));
  return (location) =>
    bases.get(location) ?? inputs.find(({ base }) => isWithin(base, location))?.base ?? dirname(location);
}
