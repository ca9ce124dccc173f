// Turns the files, folders and globs of the command line into source files.

import { dirname, resolve } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import type { FileTree } from "./file-tree.ts";
import { commonFolder, isSourceName, isWithin, realPath, statOf, withSlashes } from "../paths.ts";
import { ProjectError } from "../project-error.ts";

/** One argument of the command line. */
export interface Target {
  readonly kind: "file" | "folder" | "glob";
  /** Absolute for a file or folder; a glob stays as given. */
  readonly path: string;
  /** The folder itself, a file's folder, or the fixed start of a glob. */
  readonly folder: string;
}

export interface Input {
  readonly location: string;
  /** `--out-dir` mirrors the file's path below this folder. */
  readonly base: string;
}

export function resolveTarget(cwd: string, argument: string): Target {
  const path = resolve(cwd, argument);
  const stats = statOf(path);
  if (stats?.isDirectory()) return { kind: "folder", path, folder: path };
  if (stats?.isFile() && isSourceName(path)) return { kind: "file", path, folder: dirname(path) };
  if (stats !== undefined) throw new ProjectError(`${argument} is not a .java or .jav file`);

  const pattern = withSlashes(argument);
  const segments = pattern.split("/");
  const firstWildcard = segments.findIndex((segment) => segment !== "" && isDynamicPattern(segment));
  if (firstWildcard < 0) throw new ProjectError(`no such file or folder: ${argument}`);
  const fixed = segments.slice(0, firstWildcard).map((segment) => `${segment}/`);
  return { kind: "glob", path: segments.slice(firstWildcard).join("/"), folder: resolve(cwd, fixed.join("")) };
}

export function withoutLinks({ kind, path, folder }: Target): Target {
  if (kind === "glob") return { kind, path, folder: realPath(folder) };
  const real = realPath(path);
  return { kind, path: real, folder: kind === "file" ? dirname(real) : real };
}

/** A file that several targets or links name is listed once. */
export function findInputs(targets: readonly Target[], tree: FileTree): Input[] {
  const inputs = new Map<string, Input>();
  if (targets.length === 0) return [];
  const baseOfFiles = commonFolder([...new Set(targets.map((target) => target.folder))]);
  for (const target of targets) {
    const base = target.kind === "file" ? baseOfFiles : target.folder;
    for (const location of filesOf(target, tree)) {
      const identity = tree.identity(location);
      if (!inputs.has(identity)) inputs.set(identity, { location, base });
    }
  }
  return [...inputs.values()];
}

function filesOf({ kind, path, folder }: Target, tree: FileTree): string[] {
  if (kind === "file") return [path];
  const files = tree.filesBelow(folder, { skipIgnored: true });
  if (kind === "folder") return files;
  const matches = globSync([path, `${path}/**`], { cwd: folder, absolute: true });
  const matched = new Set(matches.map((match) => resolve(match)));
  const selected = files.filter((file) => matched.has(file));
  if (selected.length === 0) throw new ProjectError(`no .java or .jav file in ${folder} matches ${path}`);
  return selected;
}

/** Whether a file that may not be on disk falls under a target. A glob needs the disk. */
export function selects(target: Target, tree: FileTree): (file: string) => boolean {
  if (target.kind !== "glob") return (file) => isWithin(target.path, file);
  const files = new Set(filesOf(target, tree));
  return (file) => files.has(file);
}
