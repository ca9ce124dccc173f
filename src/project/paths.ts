// Path arithmetic. Paths are absolute and native inside `project`; those shown to users have forward slashes.

import { realpathSync, statSync, type Stats } from "node:fs";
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

/** Without links, and in the letter case that the disk has. What does not exist yet keeps its name. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = nativePath.dirname(path);
    return parent === path ? path : nativePath.join(realPath(parent), nativePath.basename(path));
  }
}

/** Reads `lib\a.jar;lib/b.jar:C:\c.jar` alike on each system: `;` and `:` divide it, except after a drive letter. */
export function portableEntries(list: string): string[] {
  return list.replaceAll("\\", "/").split(/;|(?<!(?:^|[;:])[A-Za-z]):|:(?!\/)/);
}

/** Looks only in the absolute folders of the PATH. Windows would first look in the current folder, which may be an untrusted clone. */
export function programOnPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(nativePath.delimiter).map((folder) => folder.replaceAll('"', ""));
  return folders
    .filter((folder) => nativePath.isAbsolute(folder))
    .map((folder) => nativePath.join(folder, process.platform === "win32" ? `${name}.exe` : name))
    .find((path) => statOf(path)?.isFile());
}

/** The top of the git repository that holds a folder. */
export function repositoryOf(folder: string): string | undefined {
  return ancestors(folder).find(isRepositoryRoot);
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
