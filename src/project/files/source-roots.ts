// Finds the rest of a file's source root where no build file says what that is.

import { basename, dirname, join } from "node:path";
import type { FileTree } from "./file-tree.ts";
import type { ProjectFile } from "./project-file.ts";

const TRIVIA = /(?:\s|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/y;
const ANNOTATIONS = /(?:@[\w.]+\s*(?:\((?:"(?:[^"\\]|\\.)*"|[^"])*?\)\s*(?=[@p/]))?)*/y;
const PACKAGE = /package\s+([^;/]+)[;/]/y;
const PACKAGE_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

/** How many folders to look through for a first Java file, as a root may be a home or temporary folder. */
const MAX_PROBED_FOLDERS = 100;

/** The parts of the declared package's name. This reads only the head of the file, and does not parse. */
export function declaredPackage(text: string): string[] {
  let at = 0;
  for (const skipped of [TRIVIA, ANNOTATIONS, TRIVIA]) {
    skipped.lastIndex = at;
    at += skipped.exec(text)?.[0].length ?? 0;
  }
  PACKAGE.lastIndex = at;
  return PACKAGE.exec(text)?.[1].replace(/\s/g, "").split(".") ?? [];
}

/** The folder in which the file's package starts. Absent for a file in the wrong folder. */
export function sourceRootOf(file: Pick<ProjectFile, "location" | "text">): string | undefined {
  let folder = dirname(file.location);
  for (const part of declaredPackage(file.text).reverse()) {
    if (basename(folder) !== part) return undefined;
    folder = dirname(folder);
  }
  return folder;
}

/** From each file that shares a source root with one of the sources, those included, to that root. */
export function neighbours(
  sources: readonly ProjectFile[],
  tree: FileTree,
  open: (location: string) => ProjectFile,
): Map<string, string> {
  const found = new Map<string, string>();
  const sourcesByRoot = new Map<string, ProjectFile[]>();
  const rootsByFolder = new Map<string, string>();
  for (const source of sources) {
    const folder = dirname(source.location);
    const root = rootsByFolder.get(folder) ?? sourceRootOf(source) ?? folder;
    rootsByFolder.set(folder, root);
    if (!sourcesByRoot.get(root)?.push(source)) sourcesByRoot.set(root, [source]);
  }

  for (const [root, members] of sourcesByRoot) {
    const { files, folders } = tree.list(root);
    for (const name of files) found.set(join(root, name), root);
    // No package can use the unnamed one, so its files need only the packages that they mention.
    const isUnnamed = members.every((member) => dirname(member.location) === root);
    for (const name of folders) {
      if (!PACKAGE_NAME.test(name) || (isUnnamed && !members.some(({ text }) => text.includes(`${name}.`)))) continue;
      const top = join(root, name);
      const holdsSource = members.some(({ location }) => location.startsWith(join(top, "/")));
      const sample = holdsSource ? undefined : firstFileBelow(top, tree);
      if (!holdsSource && (sample === undefined || sourceRootOf(open(sample)) !== root)) continue;
      for (const location of tree.filesBelow(top, { skipIgnored: false })) found.set(location, root);
    }
  }
  return found;
}

function firstFileBelow(top: string, tree: FileTree): string | undefined {
  const pending = [top];
  for (let next = 0; next < Math.min(pending.length, MAX_PROBED_FOLDERS); next++) {
    const { files, folders } = tree.list(pending[next]);
    if (files.length > 0) return join(pending[next], files[0]);
    pending.push(...folders.filter((name) => PACKAGE_NAME.test(name)).map((name) => join(pending[next], name)));
  }
  return undefined;
}
