// `--out-dir`: a copy of every input, with its edits. Nothing is written outside the folder, even through a link.

import { lstatSync, mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { FileResult } from "../../engine/contract.ts";
import { baseFinder, changeOf } from "./outputs.ts";
import { ancestors, asJavaName, displayPath, isWithin, pathBelow, realPath } from "../paths.ts";
import { ProjectError, reasonOf } from "../project-error.ts";
import type { Workspace } from "../workspace.ts";

export function writeOutDir(outDir: string, workspace: Workspace, files: readonly FileResult[]): void {
  const shown = (path: string): string => displayPath(workspace.cwd, path);
  const copies = planCopies(outDir, workspace, files);
  let current = outDir;
  try {
    mkdirSync(outDir, { recursive: true });
    const realOutDir = realpathSync(outDir);
    const sources = new Set(workspace.inputs.map(({ location }) => realPath(location)));
    const folders = new Set([...copies.keys()].map((target) => dirname(target)));
    for (current of folders) {
      const existing = ancestors(current).find((each) => lstatSync(each, { throwIfNoEntry: false })) ?? outDir;
      if (!isWithin(realOutDir, realpathSync(existing))) throw new Error("a link leads out of --out-dir");
    }
    for (current of copies.keys()) {
      const isFile = lstatSync(current, { throwIfNoEntry: false })?.isFile();
      if (isFile && sources.has(realPath(current))) throw new Error("it is a source; --write rewrites in place");
    }
    for (current of folders) mkdirSync(current, { recursive: true });
    for (const [target, bytes] of copies) {
      current = target;
      // Writing to what is there would follow a link.
      rmSync(target, { force: true });
      writeFileSync(target, bytes, { flag: "wx" });
    }
  } catch (error) {
    throw new ProjectError(`cannot write ${shown(current)}: ${reasonOf(error)}`);
  }
}

function planCopies(outDir: string, workspace: Workspace, files: readonly FileResult[]): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  for (const { location, file } of workspace.inputs) if (file.isReadable) contents.set(location, file.encoded.bytes);
  for (const { location, after } of files.map((file) => changeOf(workspace.cwd, file))) contents.set(location, after);

  const baseOf = baseFinder(workspace);
  const origins = new Map<string, string>();
  const copies = new Map<string, Buffer>();
  for (const [location, bytes] of contents) {
    const target = join(outDir, asJavaName(pathBelow(baseOf(location), location)));
    const rival = origins.get(target);
    if (rival !== undefined) {
      const [first, second, both] = [rival, location, target].map((path) => displayPath(workspace.cwd, path));
      throw new ProjectError(`${first} and ${second} would both be written to ${both}`);
    }
    origins.set(target, location);
    copies.set(target, bytes);
  }
  return copies;
}
