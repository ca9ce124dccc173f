// Lists the projects of a Gradle build, and gathers for each the statements that configure it.

import { basename, join, resolve } from "node:path";
import { enclosingFolders, pathBelow } from "../paths.ts";
import { exists, foldersIn } from "./disk.ts";
import type { Catalog } from "./gradle-catalog.ts";
import { type OwnPlugins, ownPlugins } from "./gradle-plugins.ts";
import {
  collectVariables,
  MENTIONS_RELEASE,
  qualified,
  statementsOf,
  stringsIn,
  type Statement,
} from "./gradle-script.ts";
import { BuildSurvey } from "./survey.ts";

export interface GradleProject {
  /** Such as `:core:api`. The root's is `:`. */
  readonly path: string;
  readonly directory: string;
  /** Those of its own script, and those that other scripts apply to it. */
  readonly statements: readonly Statement[];
  readonly variables: ReadonlyMap<string, string>;
  /** Set where it applies code that is neither Gradle's own nor a script that was read. */
  readonly unreadPlugins?: "may set the release" | "of others";
}

/** How far below the root to look for the projects that the settings compute. */
const MAX_PROJECT_DEPTH = 4;

/** Where builds usually keep their convention plugins. */
const CONVENTION_BUILDS = ["buildSrc", "build-logic"];

const APPLY_FROM = /^apply\W+from\b/;

/** The folder of the settings that include this one, or itself if it has a script. Absent if it is not Gradle's. */
export function gradleRootOf(directory: string, { environment }: BuildSurvey): string | undefined {
  if (!scriptIn(directory, "build") && !scriptIn(directory, "settings")) return undefined;
  const root = enclosingFolders(directory).find((folder) => scriptIn(folder, "settings")) ?? directory;
  return [...projectFolders(root, new BuildSurvey(environment)).values()].includes(directory) ? root : directory;
}

/** The root project comes first. */
export function gradleProjects(root: string, catalog: Catalog, survey: BuildSurvey): GradleProject[] {
  const plugins = ownPlugins(pluginBuilds(root, survey));
  const scripts = [...projectFolders(root, survey)].map(([path, directory]) => {
    const script = buildScriptIn(directory);
    return {
      path,
      directory,
      statements: withIncludes(statementsAt(script, survey), { root, directory, catalog, plugins, survey }),
    };
  });
  // `gradle.beforeProject { … }` and its kin reach every project, in an order that only Gradle knows.
  const hooks = [
    ...settingsOf(root, survey),
    ...scripts.flatMap(({ statements }) => statements.filter(({ scope }) => /^gradle\./.test(scope[0] ?? ""))),
  ];
  const maySetRelease = plugins.classesMaySetRelease || hooks.some((each) => MENTIONS_RELEASE.test(qualified(each)));
  return scripts.map(({ path, directory }) => {
    const variables = new Map([
      ...catalog.versions,
      ...survey.readProperties(join(root, "gradle.properties")),
      ["rootDir", root],
    ]);
    const statements: Statement[] = [];
    for (const [key, value] of survey.readProperties(join(directory, "gradle.properties"))) variables.set(key, value);
    variables.set("projectDir", directory).set("buildDir", join(directory, "build"));
    for (const script of scripts.filter((other) => other.path === ":" || `${path}:`.startsWith(`${other.path}:`))) {
      const applied = script.statements.flatMap((statement) => aimedAt(path, script.path, statement));
      collectVariables([...script.statements, ...applied], variables);
      statements.push(...applied);
    }
    return { path, directory, statements, variables, unreadPlugins: unreadPluginsIn(statements, maySetRelease) };
  });
}

/** The statements that apply a script which was read have been replaced by it. */
function unreadPluginsIn(statements: readonly Statement[], maySetRelease: boolean): GradleProject["unreadPlugins"] {
  if (maySetRelease || statements.some(({ text }) => APPLY_FROM.test(text))) return "may set the release";
  // Gradle's own plugins have no dot in their IDs.
  const isOthers = ({ text }: Statement): boolean => /^alias\b|\w\.\w/.test(text) && !/\bapply\W+false\b/.test(text);
  return statements.some((statement) => appliesPlugin(statement) && isOthers(statement)) ? "of others" : undefined;
}

function appliesPlugin({ scope, text }: Statement): boolean {
  return scope.at(-1) === "plugins" || /^(?:apply\W+plugin|(?:plugins|pluginManager)\.apply)\b/.test(text);
}

/** An included build may hold plugins, whether or not `pluginManagement` names it. */
function pluginBuilds(root: string, survey: BuildSurvey): string[] {
  const isForPlugins = (folder: string): boolean =>
    foldersWithScripts(folder).some((each) =>
      /kotlin-dsl|gradle-plugin|gradleApi/.test(survey.read(buildScriptIn(each)!) ?? ""),
    );
  const included = settingsOf(root, survey)
    .filter(({ text }) => /\bincludeBuild\b/.test(text))
    .flatMap(({ scope, text }) =>
      stringsIn(
        text,
        new Map([
          ["rootDir", root],
          ["settingsDir", root],
        ]),
      )
        .map((path) => resolve(root, path))
        .filter((folder) => folder !== root && (scope.includes("pluginManagement") || isForPlugins(folder))),
    );
  return [...new Set([...CONVENTION_BUILDS.map((name) => join(root, name)), ...included])].filter(exists);
}

export function settingsOf(root: string, survey: BuildSurvey): Statement[] {
  return statementsAt(scriptIn(root, "settings"), survey);
}

function projectFolders(root: string, survey: BuildSurvey): Map<string, string> {
  const variables = new Map([
    ["rootDir", root],
    ["settingsDir", root],
  ]);
  const absolute = (path: string) => path.replace(/^:?/, ":");
  const pathOf = (folder: string) => absolute(pathBelow(root, folder).replaceAll("/", ":"));
  const folders = new Map([[":", root]]);
  const computed: string[] = [];
  const settings = settingsOf(root, survey);
  collectVariables(settings, variables);
  for (const { scope, text } of settings) {
    const strings = stringsIn(text, variables);
    const isLiteral = strings.length > 0 && !strings.some((each) => each.includes("$"));
    if (/^include\b/.test(text) && isLiteral) {
      for (const path of strings) folders.set(absolute(path), join(root, ...path.split(":")));
    } else if (/^includeFlat\b/.test(text) && isLiteral) {
      for (const name of strings) folders.set(absolute(name), resolve(root, "..", name));
    } else if (/^project\(.*\)\.projectDir\s*=/.test(text) && isLiteral && strings.length > 1) {
      folders.set(absolute(strings[0]), resolve(root, ...strings.slice(1)));
    } else if (/^includeBuild\b/.test(text) && isLiteral) {
      const isPlugins = scope.includes("pluginManagement") || CONVENTION_BUILDS.includes(basename(strings[0]));
      const included = isPlugins ? [] : foldersWithScripts(resolve(root, strings[0]));
      for (const folder of included.filter((each) => each !== root)) folders.set(pathOf(folder), folder);
    } else if (/^include(?:Flat|Build)?\b(?!\w)|\.projectDir\s*=/.test(text)) computed.push(text);
  }
  // A project that the settings compute is taken to be any folder with a build script.
  for (const folder of computed.length > 0 ? foldersWithScripts(root) : []) {
    const taken = [...folders];
    if (taken.some(([, each]) => each === folder)) continue;
    const moved = taken.find(([, each]) => basename(each) === basename(folder) && !exists(each));
    if (moved !== undefined || computed.some((text) => text.startsWith("include")))
      folders.set(moved?.[0] ?? pathOf(folder), folder);
  }
  for (const text of computed) survey.unread.add(text);
  return folders;
}

function foldersWithScripts(folder: string, depth = MAX_PROJECT_DEPTH): string[] {
  const isSearched = (name: string) =>
    !/^(\.|(src|build|node_modules)$)/.test(name) && !CONVENTION_BUILDS.includes(name);
  const children = depth === 0 ? [] : foldersIn(folder).filter((child) => isSearched(basename(child)));
  return [
    ...(buildScriptIn(folder) ? [folder] : []),
    ...children.flatMap((child) => foldersWithScripts(child, depth - 1)),
  ];
}

/** The statement as it reads within the target project, if it configures that one. */
function aimedAt(target: string, owner: string, statement: Statement): Statement[] {
  const [outer = "", ...scope] = statement.scope;
  const within = [{ ...statement, scope }];
  if (/^(configure\s*\(\s*)?allprojects\b/.test(outer)) return within;
  if (/^(subprojects|project\s*\(|configure\s*\()/.test(outer)) {
    const named = Array.from(outer.matchAll(/\bproject\s*\(\s*["']:?([^"']*)["']/g), ([, path]) => `:${path}`);
    // A list that the script computes is taken to hold every subproject.
    const isSure = named.length > 0 || /^(?:subprojects|configure\s*\(\s*subprojects\s*\))$/.test(outer);
    const aimed = isSure ? within : [{ ...within[0], conditional: true }];
    return (named.length > 0 ? named.includes(target) : target !== owner) ? aimed : [];
  }
  return target === owner ? [statement] : [];
}

interface Including {
  readonly root: string;
  readonly directory: string;
  readonly catalog: Catalog;
  readonly plugins: OwnPlugins;
  readonly survey: BuildSurvey;
}

/** Puts the scripts that `apply from` and convention plugins name in the place of those statements. */
function withIncludes(statements: readonly Statement[], from: Including, open: readonly string[] = []): Statement[] {
  return statements.flatMap((statement) => {
    const script = includedScript(statement, from);
    if (script === undefined || !exists(script)) return [statement];
    if (open.includes(script)) return [];
    const outer = statement.scope.filter((header) => header !== "plugins");
    return withIncludes(statementsAt(script, from.survey), from, [...open, script]).map((each) => ({
      ...each,
      scope: [...outer, ...each.scope],
    }));
  });
}

function includedScript(statement: Statement, { root, directory, catalog, plugins }: Including): string | undefined {
  const { text } = statement;
  const folders = new Map(Object.entries({ rootDir: root, projectDir: directory }));
  const alias = /^alias\(([\w.]+)/.exec(text)?.[1] ?? "";
  const name =
    stringsIn(text, folders).at(0) ?? catalog.plugins.get(alias) ?? /^[\w.`-]+$/.exec(text)?.[0].replaceAll("`", "");
  if (name === undefined || /\bapply\W+false\b/.test(text)) return undefined;
  if (APPLY_FROM.test(text)) return resolve(text.includes("rootProject.file") ? root : directory, name);
  return appliesPlugin(statement) ? plugins.scripts.get(name) : undefined;
}

/** Some builds name each script for its project. */
function buildScriptIn(directory: string): string | undefined {
  return scriptIn(directory, "build") ?? scriptIn(directory, basename(directory));
}

function scriptIn(directory: string, name: string): string | undefined {
  return [`${name}.gradle`, `${name}.gradle.kts`].map((file) => join(directory, file)).find(exists);
}

function statementsAt(script: string | undefined, survey: BuildSurvey): Statement[] {
  return statementsOf((script && survey.read(script)) ?? "");
}
