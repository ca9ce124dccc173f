// Finds the source sets of one Gradle project: their folders, and the release and encoding of each.

import { basename, join, resolve } from "node:path";
import { isWithin } from "../paths.ts";
import { foldersIn } from "./disk.ts";
import { generatedRoots } from "./generated.ts";
import type { GradleProject } from "./gradle-projects.ts";
import { qualified, type Statement, stringsIn, valueOf } from "./gradle-script.ts";
import { JVM_LANGUAGES } from "./languages.ts";
import type { SourceRoot } from "./layout.ts";
import { releaseOf, type Survey } from "./survey.ts";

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
export function sourceRootsOf(project: GradleProject, survey: Survey): Map<string, SourceRoot[]> {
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
    roots.set(name, [...byLanguage.values()].flat().map(rootAt));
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

/** In the order in which they win. */
const RELEASE_SETTINGS = [
  /\boptions\.release\s*(?:=|\.set\()\s*(.+)/,
  /["']--release["']\s*(?:,|<<)\s*("[^"]*"|'[^']*')/,
  /\bsourceCompatibility\s*[=(]?\s*(?:targetCompatibility\s*=\s*)?(.+)/,
  /\b(?:JavaLanguageVersion\.of|jvmToolchain)\((.+)/,
];

export function releaseIn(project: GradleProject, set: string, survey: Survey): number | undefined {
  for (const pattern of RELEASE_SETTINGS) {
    const settings = settingsFor(project, set, pattern);
    const releases = settings.flatMap(({ value }) => releaseOf(value) ?? []);
    // Of the branches of an `if`, the oldest release is the one that every build takes.
    if (releases.length > 0) return Math.min(...releases);
    for (const { statement } of settings) if (!statement.conditional) survey.unread.add(statement.text);
  }
  return undefined;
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
    return [{ statement, value: valueOf(match[1], variables), sets: setsMeantBy(match.input.slice(0, match.index)) }];
  });
  const own = found.filter(({ sets }) => sets?.includes(set.toLowerCase()));
  const applying = own.length > 0 ? own : found.filter(({ sets }) => sets === undefined);
  const lastCertain = applying.findLastIndex(({ statement }) => !statement.conditional);
  return applying.slice(Math.max(lastCertain, 0));
}

/** `compileTestJava.options` is about `test`, and `javadoc.options` about none. Absent where it is about all. */
function setsMeantBy(subject: string): string[] | undefined {
  const tasks = Array.from(subject.matchAll(/\bcompile(\w*)Java\b/g), ([, name]) => name.toLowerCase() || "main");
  if (tasks.length > 0) return tasks;
  if (/(?:withType|all|each)\W+(?:Java|Abstract)Compile\b/.test(subject)) return undefined;
  return /javadoc|launcher|\btasks?\b|\btest\b|compile(?!Options)/i.test(subject) ? [] : undefined;
}
