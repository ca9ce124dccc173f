// Joins the JDK and the class path into one Library. The first root that has a class wins, and the JDK comes first.
// Invariant: once it is open, the library never throws for bad data. It warns, and answers as if that were not there.

import { readAnnotations } from "./annotations.ts";
import { openClassPath } from "./class-path.ts";
import { readCode } from "./code.ts";
import { FormatError, LibraryError, reasonOf } from "./errors.ts";
import { findJdk, openPlatform } from "./jdk.ts";
import type { ClassInfo, Container, Library } from "./library.ts";
import { memoize, type Root, type Warn } from "./root.ts";

export { LibraryError };

export interface LibraryOptions {
  /** Folders, jars, and `folder/*` for all the jars of a folder. */
  readonly classpath?: readonly string[];
  /** A JDK's folder, or "embedded". The default is `JAVA_HOME`, then `java` on the PATH, then the embedded set. */
  readonly jdk?: string;
  readonly release?: number;
  /** Whether the signatures of the nearest release serve without a warning, where those of `release` are not at hand. */
  readonly takesNearest?: boolean;
}

export interface OpenedLibrary {
  readonly library: Library;
  /** Grows as the library is read, so report it last. Each message is there once. */
  readonly warnings: string[];
  /** Absent where the embedded signatures serve. */
  readonly jdkHome: string | undefined;
  /** The release that was asked for, else that of the signatures. */
  readonly release: number;
}

/** Throws a LibraryError if the JDK cannot be used. */
export function openLibrary({ classpath = [], jdk, release, takesNearest }: LibraryOptions = {}): OpenedLibrary {
  if (release !== undefined && !(Number.isInteger(release) && release > 0)) {
    throw new LibraryError(`${release} is not a Java release. Give --release a number such as 8, 17 or 21`);
  }
  const warnings: string[] = [];
  const warn: Warn = (message) => {
    if (!warnings.includes(message)) warnings.push(message);
  };
  const jdkHome = findJdk(jdk, warn);
  const platform = openPlatform(jdkHome, release, warn, takesNearest);
  const level = release ?? platform.release;
  const roots = [...platform.roots, ...openClassPath(classpath, level, warn)];
  return { library: joinRoots(roots, warn), warnings, jdkHome, release: level };
}

export function joinRoots(roots: readonly Root[], warn: Warn): Library {
  function ask<T>(root: Root, subject: string, question: (root: Root) => T | undefined): T | undefined {
    try {
      return question(root);
    } catch (error) {
      warn(`cannot read ${subject.replaceAll("/", ".")} in ${root.path}: ${reasonOf(error)}`);
      return undefined;
    }
  }

  function first<T>(subject: string, question: (root: Root) => T | undefined): T | undefined {
    for (const root of roots) {
      const answer = ask(root, subject, question);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  function all(subject: string, question: (root: Root) => Iterable<string>): string[] {
    return [...new Set(roots.flatMap((root) => ask(root, subject, () => [...question(root)]) ?? []))].sort();
  }

  const containers = new Map<Root, Container>();
  function containerOf(root: Root): Container {
    const container = containers.get(root) ?? {
      path: root.path,
      packageNames: () => ask(root, "the packages", () => [...root.packageNames()]) ?? [],
      classNames: (name: string) => ask(root, `package ${name}`, () => [...root.classNames(name)]) ?? [],
    };
    containers.set(root, container);
    return container;
  }

  const findModule = memoize((name) => first(`module ${name}`, (root) => root.findModule?.(name)));
  let packageNames: readonly string[] | undefined;
  return {
    findClass: memoize((name) => first(`class ${name}`, (root) => findNamed(root, name))),
    isOfClassPath: memoize(
      (name) => first(`class ${name}`, (root) => findNamed(root, name) && root.findBytes !== undefined) ?? false,
    ),
    findCode: memoize((name) =>
      first(`class ${name}`, (root) => {
        const bytes = root.findBytes?.(name);
        return bytes && readCode(bytes, containerOf(root));
      }),
    ),
    findAnnotations: memoize((name) =>
      first(`class ${name}`, (root) => {
        const bytes = root.findBytes?.(name);
        return bytes && readAnnotations(bytes);
      }),
    ),
    hasPackage: memoize((name) => first(`package ${name}`, (root) => root.hasPackage(name) || undefined) ?? false),
    packageNames: () => (packageNames ??= all("the packages", (root) => root.packageNames())),
    classNames: memoize((name) => all(`package ${name}`, (root) => root.classNames(name))),
    findModule,
    moduleOf: memoize((name) => {
      const moduleName = first(`package ${name}`, (root) => root.moduleNameOf?.(name));
      return moduleName === undefined ? undefined : findModule(moduleName);
    }),
  };
}

function findNamed(root: Root, name: string): ClassInfo | undefined {
  const info = root.findClass(name);
  if (info && info.name !== name) throw new FormatError(`its file holds ${info.name.replaceAll("/", ".")} instead`);
  return info;
}
