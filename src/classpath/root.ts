// What every place that holds classes has in common: a folder, a jar, a JDK or the embedded set.

import type { ClassInfo, ModuleInfo } from "./library.ts";

/** Methods may throw a FormatError or a system error. A package is there only if it holds a class itself. */
export interface Root {
  /** Names the root in messages. */
  readonly path: string;
  findClass(name: string): ClassInfo | undefined;
  /** The whole class file. Only the roots of the class path have it. */
  findBytes?(name: string): Buffer | undefined;
  hasPackage(packageName: string): boolean;
  packageNames(): Iterable<string>;
  classNames(packageName: string): Iterable<string>;
  findModule?(name: string): ModuleInfo | undefined;
  moduleNameOf?(packageName: string): string | undefined;
}

/** Turns the bytes of a class file into its class. */
export type Decoder = (bytes: Buffer) => ClassInfo;

export type Warn = (message: string) => void;

export function packageOf(className: string): string {
  return className.slice(0, Math.max(className.lastIndexOf("/"), 0));
}

export function qualify(packageName: string, name: string): string {
  return packageName === "" ? name : `${packageName}/${name}`;
}

/** The class that a file holds, by its path. A hyphen marks what is no class: `module-info`, or all of `META-INF`. */
export function classNameOf(path: string, extension = ".class"): string | undefined {
  return path.endsWith(extension) && !path.includes("-") ? path.slice(0, -extension.length) : undefined;
}

/** A root whose classes are all listed beforehand, each with a handle by which `load` finds it. */
export function listedRoot<H>(path: string, classes: ReadonlyMap<string, H>, load: (handle: H) => ClassInfo): Root {
  const packages = new Map<string, string[]>();
  for (const name of classes.keys()) {
    const packageName = packageOf(name);
    const names = packages.get(packageName);
    if (names) names.push(name);
    else packages.set(packageName, [name]);
  }
  return {
    path,
    findClass(name) {
      const handle = classes.get(name);
      return handle === undefined ? undefined : load(handle);
    },
    hasPackage: (packageName) => packages.has(packageName),
    packageNames: () => packages.keys(),
    classNames: (packageName) => packages.get(packageName) ?? [],
  };
}

/** Remembers what `compute` returns for each key, `undefined` too. */
export function memoize<V>(compute: (key: string) => V): (key: string) => V {
  const values = new Map<string, V>();
  return (key) => {
    const known = values.get(key);
    if (known !== undefined || values.has(key)) return known as V;
    const value = compute(key);
    values.set(key, value);
    return value;
  };
}
