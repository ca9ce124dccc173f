// Real source trees, as bench/bin/corpus lays them out, and the flags that each needs.

import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { outputOf, ROOT, tool } from "./tools.ts";

export interface Tree {
  readonly folder: string;
  /** `--release 8 --classpath …` */
  readonly productFlags: readonly string[];
  /** `--release 8 -cp …` */
  readonly javacFlags: readonly string[];
  readonly classpath: string;
  /** The JDK that compiles it, where that is not the installed one. */
  readonly jdk?: { readonly version: string; readonly home: string };
}

const TABLES = [join(ROOT, "bench", "trees.txt"), ...(process.env.TREES ? [process.env.TREES] : [])];

function isInTable(name: string): boolean {
  const lines = TABLES.flatMap((table) => readFileSync(table, "utf8").split("\n"));
  return lines.some((line) => line.split("|")[0].trim() === name);
}

/** A tree of bench/trees.txt, `bsh`, a JDK module such as `java.logging` or `jdk.jpackage-25`, or the path of a folder. */
export function treeNamed(name: string): Tree {
  const plain = { productFlags: [], javacFlags: [], classpath: "" };
  if (name.includes("/")) {
    if (!existsSync(name)) throw new Error(`There is no folder ${name}`);
    return { ...plain, folder: resolve(name) };
  }
  const corpus = (...words: string[]): string => outputOf([tool("corpus"), name, ...words]);
  const [folder, release] = [corpus(), corpus("release")];
  if (name.endsWith(`-${release}`)) {
    const home = outputOf([tool("jdk"), release]);
    return { ...plain, folder, productFlags: ["--jdk", home], jdk: { version: release, home } };
  }
  // A JDK module uses internal packages, which --release would hide.
  if (!isInTable(name)) return { ...plain, folder };
  const classpath = corpus("classpath");
  const flags = (option: string): string[] => ["--release", release, ...(classpath ? [option, classpath] : [])];
  return { folder, classpath, productFlags: flags("--classpath"), javacFlags: flags("-cp") };
}

/** The path of a jar in /usr/share/java. Its Debian package is installed if need be. */
export function debianJar(debianPackage: string, jar: string): string {
  const path = `/usr/share/java/${jar}.jar`;
  if (!existsSync(path)) outputOf(["apt-get", "install", "-y", "--no-install-recommends", debianPackage]);
  return path;
}
