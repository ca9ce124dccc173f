// Decides in which files a run need not check the bodies that no edit can reach.

import { resolve } from "node:path";
import type { Request } from "../engine/contract.ts";
import type { WorkspaceRequest } from "../project/workspace.ts";
import type { SourceFile } from "../source/source-file.ts";

/** Less text is checked in full: that costs a moment, and may find errors. */
const MIN_CHARACTERS = 200_000;

/** The user has asked about a file that is named as an argument, so all its errors are reported. */
export function skippableAmong(
  sources: readonly SourceFile[],
  { cwd, targets }: Pick<WorkspaceRequest, "cwd" | "targets">,
): Request["maySkipBodiesIn"] {
  const named = new Set(targets.flatMap(({ kind, path }) => (kind === "file" ? path : [])));
  const others = sources.filter(({ path }) => !named.has(resolve(cwd, path)));
  if (others.reduce((sum, { text }) => sum + text.length, 0) < MIN_CHARACTERS) return undefined;
  const paths = new Set(others.map(({ path }) => path));
  return (path) => paths.has(path);
}
