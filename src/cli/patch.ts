// The default report as bytes. `git apply` compares bytes, so each file's part is in that file's own encoding.

import { isAbsolute, resolve } from "node:path";
import type { FileResult } from "../engine/contract.ts";
import { byteEdits } from "../project/encoding/encoded-text.ts";
import { baseFinder } from "../project/write/outputs.ts";
import { pathBelow } from "../project/paths.ts";
import { ProjectFile } from "../project/files/project-file.ts";
import type { Workspace } from "../project/workspace.ts";
import { renderFileDiff } from "../report/index.ts";

/** git refuses paths that leave the working directory, so a file elsewhere is named from the folder that was given. */
export function patchOf(workspace: Workspace, files: readonly FileResult[]): Buffer {
  const baseOf = baseFinder(workspace);
  const parts = files.map(({ source, edits }) => {
    const location = resolve(workspace.cwd, source.path);
    const path = isAbsolute(source.path) ? pathBelow(baseOf(location), location) : source.path;
    if (!(source instanceof ProjectFile)) return Buffer.from(renderFileDiff({ source, edits }, { path }));
    const asBytes = { path, text: source.encoded.bytes.toString("latin1") };
    return Buffer.from(renderFileDiff({ source: asBytes, edits: byteEdits(source.encoded, edits) }), "latin1");
  });
  return Buffer.concat(parts);
}
