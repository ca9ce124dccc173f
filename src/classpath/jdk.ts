// Finds the JDK, and opens its classes for a release. No JVM is started.

import { realpathSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { asset, IS_EXECUTABLE } from "./assets.ts";
import { accessBuffer, accessFile } from "./bytes.ts";
import { readClass, releaseOf } from "./class-file.ts";
import { jarsIn, NEWEST_RELEASE, tooNew } from "./class-path.ts";
import { releaseRoot, releasesIn } from "./ct-sym.ts";
import { openEmbedded } from "./embedded.ts";
import { FormatError, LibraryError, reasonOf } from "./errors.ts";
import { statOf } from "./folder.ts";
import { Image, imageRoot } from "./image.ts";
import { openJar } from "./jar.ts";
import type { Root, Warn } from "./root.ts";
import { Zip } from "./zip.ts";

const EMBEDDED_NAME = "java-se.bin";
const OBJECT = "java/lang/Object.class";
/** Where neither a JDK nor the user names a release. */
const DEFAULT_RELEASE = 17;

/** The classes of one Java release. */
export interface Platform {
  readonly roots: readonly Root[];
  readonly release: number;
}

function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

/** The file that holds a JDK's classes: the image since Java 9, and `rt.jar` before. */
function classesOf(home: string): string | undefined {
  return ["lib/modules", "jre/lib/rt.jar", "lib/rt.jar"].map((path) => join(home, path)).find(isFile);
}

/** Takes a macOS bundle, and the `jre` folder of Java 8, for the JDK that they belong to. */
function homeAt(folder: string): string | undefined {
  const path = resolve(folder);
  const homes = [...(basename(path) === "jre" ? [dirname(path)] : []), path, join(path, "Contents/Home")];
  return homes.find(classesOf);
}

/** The folder of the JDK to use; absent for the embedded signatures. */
export function findJdk(option: string | undefined, warn: Warn): string | undefined {
  if (option === "embedded") return undefined;
  if (option !== undefined) {
    const home = homeAt(option);
    if (home !== undefined) return home;
    const reason = statOf(option) ? "it has neither lib/modules nor rt.jar" : "it does not exist";
    throw new LibraryError(`${option} is not a JDK: ${reason}. Give --jdk the folder of a JDK, or "embedded"`);
  }
  const { JAVA_HOME, PATH = "" } = process.env;
  if (JAVA_HOME) {
    const home = homeAt(JAVA_HOME);
    if (home !== undefined) return home;
    warn(`JAVA_HOME is ignored, since ${JAVA_HOME} is not a JDK`);
  }
  for (const folder of PATH.split(delimiter).filter(Boolean)) {
    const java = join(folder, process.platform === "win32" ? "java.exe" : "java");
    const home = isFile(java) ? homeAt(dirname(dirname(realpathSync(java)))) : undefined;
    if (home !== undefined) return home;
  }
  return undefined;
}

export function openPlatform(
  home: string | undefined,
  release: number | undefined,
  warn: Warn,
  takesNearest = false,
): Platform {
  const platform =
    home === undefined ? embeddedPlatform(release ?? DEFAULT_RELEASE) : nearestPlatform(home, release, warn);
  if (release !== undefined && platform.release !== release && !takesNearest) {
    const where = home === undefined ? "typeinsert embeds" : `the JDK in ${home} has`;
    warn(`${where} no signatures for release ${release}: those of release ${platform.release} are used`);
  }
  if (platform.release > NEWEST_RELEASE) warn(tooNew(platform.roots[0].path, platform.release));
  return platform;
}

/** The JDK's signatures, unless the embedded ones are nearer to the release. */
function nearestPlatform(home: string, release: number | undefined, warn: Warn): Platform {
  const own = installedPlatform(home);
  const wanted = release ?? own.release;
  const installed = (wanted < own.release && earlierPlatform(home, wanted, warn)) || own;
  if (installed.release === wanted) return installed;
  const embedded = embeddedPlatform(wanted);
  if (Math.abs(embedded.release - wanted) >= Math.abs(installed.release - wanted)) return installed;
  // An older JDK still gives what is outside Java SE, such as `com.sun.net.httpserver`.
  return own.release < wanted ? { ...embedded, roots: [...embedded.roots, ...own.roots] } : embedded;
}

function embeddedPlatform(wanted: number): Platform {
  const path = IS_EXECUTABLE ? process.execPath : embeddedFile();
  try {
    const bytes = IS_EXECUTABLE ? accessBuffer(asset(EMBEDDED_NAME)) : accessFile(path);
    const { root, release } = openEmbedded(path, bytes, wanted);
    return { roots: [root], release };
  } catch (error) {
    throw new LibraryError(`cannot read ${path}: ${reasonOf(error)}. Install typeinsert again, or give --jdk a JDK`);
  }
}

/** This module runs from src/classpath, or from a bundle in dist. */
function embeddedFile(): string {
  const paths = ["../data", "../../data"].map((data) =>
    fileURLToPath(new URL(`${data}/${EMBEDDED_NAME}`, import.meta.url)),
  );
  return paths.find(isFile) ?? paths[0];
}

function installedPlatform(home: string): Platform {
  const path = classesOf(home) ?? home;
  try {
    return basename(path) === "rt.jar" ? jarPlatform(path) : imagePlatform(path);
  } catch (error) {
    throw new LibraryError(`cannot read ${path}: ${reasonOf(error)}. Give --jdk another JDK, or "embedded"`);
  }
}

function imagePlatform(path: string): Platform {
  const image = new Image(accessFile(path));
  const object = image.read(`/java.base/${OBJECT}`);
  if (object === undefined) throw new FormatError("it lacks java.lang.Object");
  return { roots: [imageRoot(path, image)], release: releaseOf(object) };
}

/** Up to Java 8, the jars beside `rt.jar` and those in `ext` belong to the platform too. */
function jarPlatform(runtime: string): Platform {
  const zip = new Zip(accessFile(runtime));
  const object = zip.entries.get(OBJECT);
  if (object === undefined) throw new FormatError("it lacks java.lang.Object");
  const release = releaseOf(zip.read(object));
  const folders = [dirname(runtime), join(dirname(runtime), "ext")].filter((folder) => statOf(folder)?.isDirectory());
  const others = folders.flatMap(jarsIn).filter((path) => path !== runtime && isFile(path));
  const rootOf = (path: string, jar: Zip): Root => openJar(path, jar, release, readClass).root;
  return { roots: [rootOf(runtime, zip), ...others.map((path) => rootOf(path, new Zip(accessFile(path))))], release };
}

/** The oldest release in `ct.sym` that is not older than the wanted one. */
function earlierPlatform(home: string, wanted: number, warn: Warn): Platform | undefined {
  const path = join(home, "lib/ct.sym");
  if (!isFile(path)) return undefined;
  try {
    const zip = new Zip(accessFile(path));
    const release = Math.min(...releasesIn(zip).filter((release) => release >= wanted));
    return Number.isFinite(release) ? { roots: [releaseRoot(path, zip, release)], release } : undefined;
  } catch (error) {
    warn(`cannot read ${path}: ${reasonOf(error)}`);
    return undefined;
  }
}
