// A folder of class files as a root. Names come from listings, so their case counts on every file system.

import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import { join } from "node:path";
import { classNameOf, memoize, packageOf, qualify, type Decoder, type Root } from "./root.ts";

/** What is at a path, with links followed. Absent where nothing is, or we may not look. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function openFolder(path: string, decode: Decoder): Root {
  const listing: (packageName: string) => ReadonlySet<string> = memoize((packageName) => {
    const listed = packageName === "" || listing(packageOf(packageName)).has(packageName);
    const folder = join(path, packageName);
    if (!listed || !statOf(folder)?.isDirectory()) return new Set();
    return new Set(readdirSync(folder).map((file) => qualify(packageName, file)));
  });
  const classNames = memoize((packageName) => [...listing(packageName)].flatMap((file) => classNameOf(file) ?? []));

  /** `above` holds the real paths of the enclosing folders, which a link may lead back to. */
  function* packagesBelow(packageName: string, above: readonly string[]): Iterable<string> {
    const folder = join(path, packageName);
    if (!statOf(folder)?.isDirectory()) return;
    const real = realpathSync(folder);
    if (above.includes(real)) return;
    if (classNames(packageName).length > 0) yield packageName;
    for (const file of listing(packageName)) if (!/[-.]/.test(file)) yield* packagesBelow(file, [...above, real]);
  }

  function findBytes(name: string): Buffer | undefined {
    const file = `${name}.class`;
    if (!listing(packageOf(name)).has(file) || !statOf(join(path, file))?.isFile()) return undefined;
    return readFileSync(join(path, file));
  }

  return {
    path,
    findBytes,
    findClass(name) {
      const bytes = findBytes(name);
      return bytes && decode(bytes);
    },
    hasPackage: (packageName) => classNames(packageName).length > 0,
    packageNames: () => packagesBelow("", []),
    classNames,
  };
}
