// Path arithmetic. Paths are absolute and native inside `project`; those shown to users have forward slashes.

import { statSync, type Stats } from "node:fs";
import nativePath, { type PlatformPath } from "node:path";

/** Whether `inner` is `outer` or lies below it. */
export function isWithin(outer: string, inner: string, path: PlatformPath = nativePath): boolean {
  const relative = path.relative(outer, inner);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

export function withSlashes(name: string, path: PlatformPath = nativePath): string {
  return path.sep === "/" ? name : name.replaceAll(path.sep, "/");
}

export function pathBelow(folder: string, file: string, path: PlatformPath = nativePath): string {
  const isPlainChild = file.startsWith(folder + path.sep);
  return withSlashes(isPlainChild ? file.slice(folder.length + 1) : path.relative(folder, file), path);
}

/** Relative to the working directory where the file is below it, else absolute. */
export function displayPath(cwd: string, file: string, path: PlatformPath = nativePath): string {
  if (!file.startsWith(cwd + path.sep) && !isWithin(cwd, file, path)) return withSlashes(file, path);
  return pathBelow(cwd, file, path) || ".";
}

/** The folder and each of its parents, innermost first. */
export function ancestors(folder: string, path: PlatformPath = nativePath): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent, path)];
}

/** The innermost folder that holds all the folders. On different drives, the first one's root. */
export function commonFolder(folders: readonly string[], path: PlatformPath = nativePath): string {
  const candidates = ancestors(folders[0], path);
  const common = candidates.find((outer) => folders.every((folder) => isWithin(outer, folder, path)));
  return common ?? candidates[candidates.length - 1];
}

/** Follows links. Absent for a missing file, a broken link and a loop of links. */
export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The folder and its parents, as far as the top of the git repository that holds it. */
export function enclosingFolders(folder: string): string[] {
  const folders = ancestors(folder);
  const top = folders.findIndex(isRepositoryRoot);
  return top < 0 ? folders : folders.slice(0, top + 1);
}

export function isRepositoryRoot(folder: string): boolean {
  return statOf(nativePath.join(folder, ".git")) !== undefined;
}

export function isSourceName(name: string): boolean {
  return name.endsWith(".java") || name.endsWith(".jav");
}

/** The name that javac needs: `.jav` becomes `.java`. */
export function asJavaName(name: string): string {
  return name.endsWith(".jav") ? `${name}a` : name;
}
