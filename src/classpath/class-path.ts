// Opens the entries of a class path as javac does: folders, jars, `folder/*`, and what a jar's manifest refers to.

import { readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { accessBuffer, accessFile } from "./bytes.ts";
import { readClass, releaseOf } from "./class-file.ts";
import { reasonOf } from "./errors.ts";
import { openFolder, statOf } from "./folder.ts";
import { openJar } from "./jar.ts";
import type { Decoder, Root, Warn } from "./root.ts";
import { wellFormed } from "./well-formed.ts";
import { Zip } from "./zip.ts";

/** The last Java release whose class files and language we know. */
export const NEWEST_RELEASE = 25;

/** `release` selects the classes of multi-release jars. An entry that cannot be read is left out, with a warning. */
export function openClassPath(entries: readonly string[], release: number, warn: Warn): Root[] {
  const roots: Root[] = [];
  const opened = new Set<string>();

  function add(path: string): void {
    try {
      if (basename(path) === "*") jarsIn(dirname(path)).forEach(add);
      else open(path);
    } catch (error) {
      warn(`cannot read ${path} on the class path: ${reasonOf(error)}`);
    }
  }

  function open(path: string): void {
    const real = realpathSync(path);
    if (opened.has(real)) return;
    opened.add(real);
    const stats = statOf(real);
    if (stats?.isDirectory()) roots.push(openFolder(path, carefulDecoder(path, warn)));
    else if (stats?.isFile() && isAndroidArchive(path)) {
      for (const bytes of jarsInArchive(real)) {
        roots.push(openJar(path, new Zip(accessBuffer(bytes)), release, carefulDecoder(path, warn)).root);
      }
    } else if (stats?.isFile()) {
      const jar = openJar(path, new Zip(accessFile(real)), release, carefulDecoder(path, warn));
      roots.push(jar.root);
      for (const reference of jar.references) {
        const target = resolveReference(reference, path);
        // Manifests often name optional jars, so a missing one is no news.
        if (target !== undefined && statOf(target)) add(target);
      }
    } else warn(`cannot read ${path} on the class path: it is neither a jar nor a folder`);
  }

  for (const entry of entries) add(entry === "" ? "." : entry);
  return roots;
}

export function jarsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /\.jar$/i.test(name));
  return names.sort().map((name) => join(folder, name));
}

export function isAndroidArchive(path: string): boolean {
  return /\.aar$/i.test(path);
}

/** An Android library keeps its code in `classes.jar`, and that of its own libraries in `libs`. */
export function jarsInArchive(path: string): Buffer[] {
  const zip = new Zip(accessFile(path));
  return [...zip.entries].flatMap(([name, record]) =>
    /^(?:classes|libs\/.+)\.jar$/.test(name) ? zip.read(record) : [],
  );
}

/** Absent for a malformed URL, and for one that is not a file's. */
function resolveReference(reference: string, jar: string): string | undefined {
  try {
    return fileURLToPath(new URL(reference, pathToFileURL(jar)));
  } catch {
    return undefined;
  }
}

function carefulDecoder(path: string, warn: Warn): Decoder {
  return (bytes) => {
    const release = releaseOf(bytes);
    if (release > NEWEST_RELEASE) warn(tooNew(path, release));
    return wellFormed(readClass(bytes));
  };
}

export function tooNew(path: string, release: number): string {
  return `${path} has classes for Java ${release}, and typeinsert knows up to ${NEWEST_RELEASE}: it reads them as far as it can`;
}
