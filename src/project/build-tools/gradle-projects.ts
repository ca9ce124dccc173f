// Lists the projects of a Gradle build, and gathers for each the statements that configure it.

import { basename, join, resolve } from "node:path";
import { enclosingFolders } from "../paths.ts";
import { exists, foldersIn } from "./disk.ts";
import type { GradleProject } from "./gradle-dependencies.ts";
import { collectVariables, statementsOf, stringsIn, type Statement } from "./gradle-script.ts";
import { Survey } from "./survey.ts";

/** Where builds keep their convention plugins, which are scripts named for their IDs. */
const CONVENTION_BUILDS = ["buildSrc", "build-logic"];

/** The folder of the settings that include this one, or itself if it has a script. Absent if it is not Gradle's. */
export function gradleRootOf(directory: string, { environment }: Survey): string | undefined {
  if (!scriptIn(directory, "build") && !scriptIn(directory, "settings")) return undefined;
  const root = enclosingFolders(directory).find((folder) => scriptIn(folder, "settings")) ?? directory;
  return [...projectFolders(root, new Survey(environment)).values()].includes(directory) ? root : directory;
}

/** The root project comes first. */
export function gradleProjects(root: string, survey: Survey): GradleProject[] {
  const scripts = [...projectFolders(root, survey)].map(([path, directory]) => {
    const script = scriptIn(directory, "build") ?? scriptIn(directory, basename(directory));
    return { path, directory, statements: withIncludes(statementsAt(script, survey), { root, directory, survey }) };
  });
  return scripts.map(({ path, directory }) => {
    const variables = new Map([...survey.readProperties(join(root, "gradle.properties")), ["rootDir", root]]);
    const statements: Statement[] = [];
    for (const [key, value] of survey.readProperties(join(directory, "gradle.properties"))) variables.set(key, value);
    variables.set("projectDir", directory).set("buildDir", join(directory, "build"));
    for (const script of scripts.filter((other) => other.path === ":" || `${path}:`.startsWith(`${other.path}:`))) {
      const applied = script.statements.flatMap((statement) => aimedAt(path, script.path, statement));
      collectVariables([...script.statements, ...applied], variables);
      statements.push(...applied);
    }
    return { path, directory, statements, variables };
  });
}

export function settingsOf(root: string, survey: Survey): Statement[] {
  return statementsAt(scriptIn(root, "settings"), survey);
}

function projectFolders(root: string, survey: Survey): Map<string, string> {
  const variables = new Map([
    ["rootDir", root],
    ["settingsDir", root],
  ]);
  const absolute = (path: string) => path.replace(/^:?/, ":");
  const folders = new Map([[":", root]]);
  for (const { text } of settingsOf(root, survey)) {
    const strings = stringsIn(text, variables);
    if (/^include\b/.test(text)) {
      for (const path of strings) folders.set(absolute(path), join(root, ...path.split(":")));
    } else if (/^includeFlat\b/.test(text)) {
      for (const name of strings) folders.set(absolute(name), resolve(root, "..", name));
    } else if (/^project\(.*\)\.projectDir\s*=/.test(text) && strings.length > 1) {
      folders.set(absolute(strings[0]), resolve(root, ...strings.slice(1)));
    }
  }
  return folders;
}

/** The statement as it reads within the target project, if it configures that one. */
function aimedAt(target: string, owner: string, statement: Statement): Statement[] {
  const [outer = "", ...scope] = statement.scope;
  const within = [{ ...statement, scope }];
  if (/^(configure\s*\(\s*)?allprojects\b/.test(outer)) return within;
  if (/^(subprojects|project\s*\(|configure\s*\()/.test(outer)) {
    const named = Array.from(outer.matchAll(/\bproject\s*\(\s*["']:?([^"']*)["']/g), ([, path]) => `:${path}`);
    // A list that the script computes is taken to hold every subproject.
    return (named.length > 0 ? named.includes(target) : target !== owner) ? within : [];
  }
  return target === owner ? [statement] : [];
}

interface Including {
  readonly root: string;
  readonly directory: string;
  readonly survey: Survey;
}

/** Puts the scripts that `apply from` and convention plugins name in the place of those statements. */
function withIncludes(statements: readonly Statement[], from: Including, open: readonly string[] = []): Statement[] {
  return statements.flatMap((statement) => {
    const script = includedScript(statement, from);
    if (script === undefined || open.includes(script)) return [statement];
    const outer = statement.scope.filter((header) => header !== "plugins");
    return withIncludes(statementsAt(script, from.survey), from, [...open, script]).map(({ scope, text }) => ({
      scope: [...outer, ...scope],
      text,
    }));
  });
}

function includedScript({ scope, text }: Statement, { root, directory }: Including): string | undefined {
  const name = stringsIn(
    text,
    new Map([
      ["rootDir", root],
      ["projectDir", directory],
    ]),
  ).at(0);
  if (name === undefined) return undefined;
  if (/^apply\W+from\b/.test(text)) return resolve(text.includes("rootProject.file") ? root : directory, name);
  if (scope.at(-1) !== "plugins" && !/^apply\W+plugin\b/.test(text)) return undefined;
  return CONVENTION_BUILDS.flatMap((build) => foldersIn(join(root, build, "src", "main")))
    .map((folder) => scriptIn(folder, name))
    .find((script) => script !== undefined);
}

function scriptIn(directory: string, name: string): string | undefined {
  return [`${name}.gradle`, `${name}.gradle.kts`].map((file) => join(directory, file)).find(exists);
}

function statementsAt(script: string | undefined, survey: Survey): Statement[] {
  return statementsOf((script && survey.read(script)) ?? "");
}
