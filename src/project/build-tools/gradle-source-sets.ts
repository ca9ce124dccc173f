// Finds the source sets of one Gradle project: their folders, and the release and encoding of each.

import { basename, join, resolve } from "node:path";
import { isWithin } from "../paths.ts";
import { foldersIn } from "./disk.ts";
import { generatedRoots, withOriginals } from "./generated.ts";
import type { GradleProject } from "./gradle-projects.ts";
import { MENTIONS_RELEASE, qualified, type Statement, stringsIn, valueOf } from "./gradle-script.ts";
import { JVM_LANGUAGES } from "./languages.ts";
import { type Level, levelOf, oldestLevel, type SourceRoot, UNKNOWN_LEVEL } from "./layout.ts";
import { releaseOf, type BuildSurvey } from "./survey.ts";

const SOURCE_FOLDERS = new RegExp(
  `(?:sourceSets\\.(\\w+)|suites\\.(\\w+)\\.sources)\\.(${JVM_LANGUAGES.join("|")})\\.` +
    `(srcDirs\\s*=|setSrcDirs|srcDirs?|exclude\\b)(.*)`,
);

export function outputFolderOf({ directory, statements, variables }: GradleProject): string {
  const pattern = /^(?:project\.)?(?:buildDir|layout\.buildDirectory)\s*(?:=|\.set\()\s*(?:file\()?([^)]+)/;
  const expression = statements.map((statement) => pattern.exec(qualified(statement))?.[1]).findLast(Boolean);
  return resolve(directory, valueOf(expression ?? "", variables) ?? "build");
}

/** By the source set's name. `main` and `test` are always there. */
export function sourceRootsOf(project: GradleProject, survey: BuildSurvey): Map<string, SourceRoot[]> {
  const { directory, statements, variables } = project;
  const folders = new Map<string, Map<string, string[]>>();
  const excludes = new Map<string, string[]>();
  const foldersOf = (name: string): Map<string, string[]> => {
    const usual = JVM_LANGUAGES.map((language): [string, string[]] => [language, [join("src", name, language)]]);
    return folders.get(name) ?? folders.set(name, new Map(usual)).get(name)!;
  };
  for (const name of ["main", "test", ...foldersIn(join(directory, "src")).map((each) => basename(each))]) {
    foldersOf(name);
  }
  for (const statement of statements) {
    const match = SOURCE_FOLDERS.exec(qualified(statement));
    if (match === null) continue;
    const [, set, suite, language, operation, rest] = match;
    const name = set ?? suite;
    const strings = stringsIn(rest, variables);
    const named = strings.length > 0 ? strings : (rest.match(/[\w.]+/g) ?? []).flatMap((x) => variables.get(x) ?? []);
    if (operation === "exclude") {
      excludes.set(name, [...(excludes.get(name) ?? []), ...named]);
      continue;
    }
    const isEmptyList = /^\W*(?:emptyList|listOf|setOf)?(?:<\w+>)?\W*$/.test(rest);
    if (named.length === 0 ? !isEmptyList : named.some((path) => path.includes("$"))) survey.unread.add(statement.text);
    const kept = /=|^set/.test(operation) ? [] : foldersOf(name).get(language)!;
    const base = /\bbuildDirectory\b/.test(rest) ? outputFolderOf(project) : directory;
    foldersOf(name).set(language, [...kept, ...named.map((path) => resolve(base, path))]);
  }

  const output = outputFolderOf(project);
  const roots = new Map<string, SourceRoot[]>();
  for (const [name, byLanguage] of folders) {
    const rootAt = (path: string): SourceRoot => ({
      directory: resolve(directory, path),
      ...(isWithin(output, resolve(directory, path)) && { generated: true }),
      ...(excludes.has(name) && { excludes: excludes.get(name) }),
    });
    const declared = [...byLanguage.values()].flat().map(rootAt);
    roots.set(
      name,
      name === "main" || name === "test" ? [...withOriginals(declared, directory, name === "test")] : declared,
    );
  }
  // Generators end their folder with the name of the source set, as in build/generated/sources/apt/java/test.
  const generated = foldersIn(output).filter((folder) => basename(folder).startsWith("generated"));
  for (const root of generated.flatMap(generatedRoots)) {
    const owner = root.directory
      .slice(output.length)
      .split(/[\\/]/)
      .findLast((segment) => roots.has(segment));
    roots.get(owner ?? "main")!.push(root);
  }
  return roots;
}

const RELEASE =
  /\boptions\.release\s*(?:=|\.(?:set|convention|value)\()\s*(.+)|["']--release["']\s*(?:,|<<)\s*("[^"]*"|'[^']*'|[\w.]+)/;
const SOURCE = /\bsourceCompatibility\s*[=(]?\s*(?:targetCompatibility\s*=\s*)?(.+)/;
const TOOLCHAIN = /\b(?:JavaLanguageVersion\.of|jvmToolchain)\((.+)/;

const OLDEST_JVM = 8;

/** The oldest release that the javac of a JDK compiles for. */
function oldestTargetOf(jdk: number): number {
  return jdk >= 20 ? 8 : jdk >= 12 ? 7 : 6;
}

/** `options.release` wins over `sourceCompatibility`, and that over the toolchain. Absent where nothing sets any. */
export function levelIn(project: GradleProject, set: string, survey: BuildSurvey): Level | undefined {
  const unread = project.statements.filter((statement) => {
    const text = qualified(statement);
    const mention = MENTIONS_RELEASE.exec(text);
    const sets = mention && setsMeantBy(text.slice(0, mention.index));
    return mention && (sets?.includes(set.toLowerCase()) ?? true) && !RELEASE.test(text) && !SOURCE.test(text);
  });
  const levels: Level[] = [];
  for (const pattern of [RELEASE, SOURCE, TOOLCHAIN]) {
    const settings = settingsFor(project, set, pattern);
    for (const { statement, value } of settings) {
      const release = releaseOf(value);
      if (release === undefined) unread.push(statement);
      // A plugin that is not read may set `options.release`, and a toolchain is then only the JDK that compiles.
      else if (pattern === TOOLCHAIN && project.unreadPlugins)
        levels.push(levelOf(oldestTargetOf(release), "language"));
      else levels.push(levelOf(release, pattern === SOURCE ? "api" : undefined));
    }
    if (pattern !== RELEASE && project.unreadPlugins === "may set the release") return UNKNOWN_LEVEL;
    // Of the branches of an `if`, the oldest release is the one that every build takes.
    if (settings.some(({ statement }) => !statement.conditional)) break;
    // Where no branch is taken, the release is that of the JVM, and Gradle needs 8.
    if (pattern === TOOLCHAIN && levels.length > 0) levels.push(levelOf(OLDEST_JVM, "language"));
  }
  for (const { text, conditional } of unread) if (!conditional) survey.unread.add(text);
  return unread.length > 0 ? UNKNOWN_LEVEL : levels.length > 0 ? oldestLevel(levels) : undefined;
}

export function encodingIn(project: GradleProject, set: string): string | undefined {
  return settingsFor(project, set, /\boptions\*?\.encoding\s*=(.+)/).at(-1)?.value;
}

interface Setting {
  readonly statement: Statement;
  readonly value: string | undefined;
}

/** The last statement that sets it for a source set, and the conditional ones after it. Its own task's come first. */
function settingsFor({ statements, variables }: GradleProject, set: string, pattern: RegExp): Setting[] {
  const found = statements.flatMap((statement) => {
    const match = pattern.exec(qualified(statement));
    if (match === null) return [];
    const subject = match.input.slice(0, match.index);
    const value = valueOf(match[1] ?? match[2], variables);
    return [
      {
        statement: PICKS_TASKS.test(subject) ? { ...statement, conditional: true } : statement,
        value,
        sets: setsMeantBy(subject),
      },
    ];
  });
  const own = found.filter(({ sets }) => sets?.includes(set.toLowerCase()));
  const applying = own.length > 0 ? own : found.filter(({ sets }) => sets === undefined);
  const lastCertain = applying.findLastIndex(({ statement }) => !statement.conditional);
  return applying.slice(Math.max(lastCertain, 0));
}

/** Tasks that a script picks by a test or by a computed name, which may be any. */
const PICKS_TASKS =
  /\btasks\.(?:each|all|forEach|configureEach|matching|findAll|filter|whenTaskAdded)\b|\btasks(?:\.\w+(?:<\w+>)?\(|\[)\s*[a-z]/;

/** `compileTestJava.options` is about `test`, and `javadoc.options` about none. Absent where it is about all. */
function setsMeantBy(subject: string): string[] | undefined {
  const tasks = Array.from(subject.matchAll(/\bcompile(\w*)Java\b/g), ([, name]) => name.toLowerCase() || "main");
  if (tasks.length > 0) return tasks;
  if (/(?:withType|all|each)\W+(?:Java|Abstract)Compile\b/.test(subject)) return undefined;
  if (PICKS_TASKS.test(subject) && !/javadoc/i.test(subject)) return undefined;
  return /javadoc|launcher|\btasks?\b|\btest\b|compile(?!Options)/i.test(subject) ? [] : undefined;
}
