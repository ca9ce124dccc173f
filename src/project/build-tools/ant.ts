// Reads an Ant project: a source set for each `javac` task, with the class path that the task names.

import { basename, join, relative } from "node:path";
import { isWithin, pathBelow } from "../paths.ts";
import { type AntBuild, readAntBuild, type Task } from "./ant-build.ts";
import { exists, isDirectory, jarsBelow } from "./disk.ts";
import { withOriginals } from "./generated.ts";
import {
  type Level,
  levelOf,
  oldestLevel,
  type SourceRoot,
  type SourceSetLayout,
  sourceSetName,
  UNKNOWN_LEVEL,
  withLevel,
} from "./layout.ts";
import { levelInArguments, releaseOf, type Draft, type BuildSurvey } from "./survey.ts";
import { attributeOf, elementsAt, type XmlElement } from "./xml.ts";

/** For a task whose class path names no jar that is there. */
const LIBRARY_FOLDERS = ["lib", "libs"];
/** For a build whose `javac` task cannot be read. The first that exists is taken. */
const USUAL_SOURCES = ["src/main/java", "src/java", "src"];

export function readAnt(directory: string, survey: BuildSurvey): Draft | undefined {
  const file = join(directory, "build.xml");
  const root = survey.readXml(file);
  if (root?.name !== "project") return undefined;
  const ant = readAntBuild(root, file, survey);
  const { base } = ant;
  const module = attributeOf(root, "name") ?? basename(directory);
  const libraries = LIBRARY_FOLDERS.flatMap((folder) => jarsBelow(join(base, folder)));
  const tasks = ant.tasks("javac");
  const outputFolders = tasks.flatMap(({ element, build }) => build.paths(element, "destdir"));
  const copies = copiesIn(ant);
  const copied: string[] = [];
  // A task that names no level has that of the JDK, which takes what the other tasks name.
  const stated = tasks.flatMap((task) => statedLevel(task) ?? []);
  const usualLevel = levelOf(oldestLevel(stated).release, "language");

  const sourceSets: SourceSetLayout[] = [];
  for (const each of tasks) {
    const { element: task, build } = each;
    const folders = [...build.paths(task, "srcdir"), ...elementsAt(task, "src").flatMap((src) => build.entries(src))];
    const excludes = build.patterns(task, "exclude");
    const declared = folders.flatMap((folder): SourceRoot[] => {
      const originals = originalsOf(folder, copies);
      if (originals.length > 0 && isScratch(folder, ant)) {
        copied.push(folder);
        return originals.map((original) => ({ directory: original }));
      }
      return [{ directory: folder, ...(isWithin(join(base, "build"), folder) && { generated: true }) }];
    });
    const isFirst = each === tasks[0] && declared.length > 0;
    const sourceRoots = (isFirst ? withOriginals(declared, base, false) : declared)
      .filter((root) => isDirectory(root.directory))
      // Where several tasks share a folder, each leaves out what another compiles.
      .map((root) => (excludes.length > 0 && tasks.length === 1 ? { ...root, excludes } : root));
    if (sourceRoots.length === 0) continue;
    const named = [
      ...build.paths(task, "classpath"),
      ...build.referredTo(task, "classpathref").flatMap((each) => build.entries(each)),
      ...elementsAt(task, "classpath").flatMap((each) => build.entries(each)),
    ].filter((entry) => !outputFolders.includes(entry) && (entry.endsWith(".jar") || isDirectory(entry)));
    const folder = pathBelow(base, sourceRoots[0].directory);
    const level = statedLevel(each) ?? (build.attribute(task, "target") ? UNKNOWN_LEVEL : usualLevel);
    const name = sourceSetName(module, sourceSets.length === 0 ? "main" : folder);
    // A folder that several tasks compile must suit the oldest of them.
    const twin = sourceSets.findIndex((set) => set.sourceRoots[0].directory === sourceRoots[0].directory);
    if (twin >= 0) sourceSets[twin] = withLevel(sourceSets[twin], oldestLevel([sourceSets[twin], level]));
    sourceSets.push({
      name: twin >= 0 ? `${name} ${sourceSets.length}` : name,
      module,
      directory,
      sourceRoots,
      classpath: named.some(exists) ? named : [...named, ...libraries],
      ...level,
      encoding: [each, ...tasks].map((other) => other.build.value(other.element, "encoding")).find(Boolean),
      dependsOn: [],
    });
  }
  if (sourceSets.length === 0) {
    const usual = USUAL_SOURCES.map((path) => join(base, path)).filter(isDirectory);
    const paths = ant.elements.filter(({ name }) => name === "path").flatMap((each) => ant.entries(each));
    const classpath = [...paths.filter((entry) => entry.endsWith(".jar")), ...libraries];
    const sourceRoots = usual.slice(0, 1).map((folder) => ({ directory: folder }));
    sourceSets.push({ name: module, module, directory, sourceRoots, classpath, ...usualLevel, dependsOn: [] });
  }
  return {
    tool: "ant",
    directory,
    sourceSets: inBuildOrder(sourceSets, base),
    outputFolders: [...outputFolders, ...copied],
  };
}

/** Absent where the task names no level. One that it names and that cannot be worked out is unknown. */
function statedLevel({ element, build }: Task): Level | undefined {
  const textOf = (attribute: string): string | undefined => {
    const fallback = `ant.build.javac.${attribute}`;
    const text = build.attribute(element, attribute) ?? (build.defines(fallback) ? `\${${fallback}}` : undefined);
    return text && build.certainText(text);
  };
  const [release, source] = [textOf("release"), textOf("source")];
  const passed = elementsAt(element, "compilerarg").map(({ attributes }) => attributes.line ?? attributes.value);
  const levels = [
    release ? levelOf(releaseOf(release)) : undefined,
    // With Java 8, Ant ignores `release`.
    source ? levelOf(releaseOf(source), "api") : undefined,
    levelInArguments(build.certainText(passed.join(" "))),
  ].filter((level) => level !== undefined);
  return levels.length > 0 ? oldestLevel(levels) : undefined;
}

interface Copy {
  readonly from: string;
  readonly to: string;
}

/** The folders that the build copies whole, or whose Java files it copies. */
function copiesIn(ant: AntBuild): Copy[] {
  return [...ant.tasks("copy"), ...ant.tasks("sync")].flatMap(({ element, build }) => {
    const filesets = elementsAt(element, "fileset").flatMap((each) => [each, ...build.referredTo(each, "refid")]);
    const takesSources = (fileset: XmlElement): boolean =>
      !build.patterns(fileset, "exclude").includes("**/*.java") &&
      (build.patterns(fileset, "include").length === 0 ||
        build.patterns(fileset, "include").some((each) => /(?:\*|\.java|\/)$/.test(each)));
    const sources = filesets.filter(takesSources).flatMap((fileset) => build.paths(fileset, "dir"));
    return build.paths(element, "todir").flatMap((to) => sources.map((from) => ({ from, to })));
  });
}

/** Whether the build makes a folder. One that is checked in may also get a few files copied into it. */
function isScratch(folder: string, ant: AntBuild): boolean {
  const made = [...ant.tasks("mkdir"), ...ant.tasks("delete")].flatMap(({ element, build }) =>
    build.paths(element, "dir"),
  );
  return (
    !exists(folder) ||
    [join(ant.base, "build"), join(ant.base, "target"), ...made].some((each) => isWithin(each, folder))
  );
}

/** Where the files of a folder are copied from. A folder that is itself copied from elsewhere is followed once more. */
function originalsOf(folder: string, copies: readonly Copy[]): string[] {
  const used = copies.filter(({ to, from }) => isWithin(to, folder) && !isWithin(to, from));
  const others = copies.filter((copy) => !used.includes(copy));
  return used.flatMap(({ from, to }) => {
    const source = join(from, relative(to, folder));
    const earlier = originalsOf(source, others);
    return earlier.length > 0 ? earlier : isDirectory(source) ? [source] : [];
  });
}

/** Each task is taken to see what the earlier ones compiled, and tests to come last. */
function inBuildOrder(sets: readonly SourceSetLayout[], base: string): SourceSetLayout[] {
  const isTest = ({ sourceRoots }: SourceSetLayout) =>
    sourceRoots.every(({ directory }) => /test/i.test(directory.slice(base.length)));
  return sets
    .toSorted((a, b) => Number(isTest(a)) - Number(isTest(b)))
    .map((set, index, all) => ({ ...set, dependsOn: all.slice(0, index).map(({ name }) => name) }));
}
