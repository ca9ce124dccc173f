// Reads a Gradle build from the text of its scripts and from Gradle's conventions, without running it.

import { basename, join, resolve } from "node:path";
import { isWithin } from "../paths.ts";
import { resolveDependencies } from "./dependencies.ts";
import { foldersIn } from "./disk.ts";
import { generatedRoots } from "./generated.ts";
import { readCatalog } from "./gradle-catalog.ts";
import { declaredDependencies, type Declared, type GradleProject } from "./gradle-dependencies.ts";
import { gradleProjects, gradleRootOf, settingsOf } from "./gradle-projects.ts";
import { qualified, stringsIn, valueOf } from "./gradle-script.ts";
import type { SourceRoot } from "./layout.ts";
import { dependencyKey, PomReader } from "./pom.ts";
import { nameOf, Repositories } from "./repositories.ts";
import { releaseOf, type Draft, type Survey } from "./survey.ts";

export function readGradle(directory: string, survey: Survey): Draft | undefined {
  const root = gradleRootOf(directory, survey);
  if (root === undefined) return undefined;
  const projects = gradleProjects(root, survey);
  const catalog = readCatalog(survey.read(join(root, "gradle", "libs.versions.toml")) ?? "");
  const poms = new PomReader(survey, repositoriesOf(root, projects, survey));
  const declared = new Map(projects.map((project) => [project, declaredDependencies(project, catalog)]));
  // `projects.coreApi` names `:core-api`.
  const loosely = (path: string) => path.replace(/[-_]/g, "").toLowerCase();
  const projectAt = (path: string) =>
    projects.find((project) => project.path === path) ??
    projects.find((project) => loosely(project.path) === loosely(path));
  const moduleName = ({ path }: GradleProject) => (path === ":" ? `:${basename(root)}` : path.slice(1));

  const modules = projects.map((project) => {
    // The sources of the projects that it depends on are read with its own, so it needs their libraries too.
    const reached = new Set([project]);
    const needs: Declared[] = [];
    for (const member of reached) {
      const own = declared.get(member);
      if (own !== undefined) needs.push(own);
      for (const next of own?.projects.flatMap((path) => projectAt(path) ?? []) ?? []) reached.add(next);
    }
    return {
      name: moduleName(project),
      directory: project.directory,
      sourceRoots: sourceRootsOf(project),
      classpath: classpathOf(needs, poms, survey),
      release: releaseIn(project),
      encoding: settingOf(project, /^(?!.*[jJ]avadoc).*\boptions\*?\.encoding\s*=(.+)/),
      dependsOn: [...reached].slice(1).map(moduleName),
    };
  });
  return { tool: "gradle", directory: root, modules, outputFolders: projects.map(outputFolderOf) };
}

function repositoriesOf(root: string, projects: readonly GradleProject[], survey: Survey): Repositories {
  const repositories = new Repositories(survey, root);
  const settings = { ...projects[0], statements: settingsOf(root, survey) };
  for (const { directory, statements, variables } of [settings, ...projects]) {
    for (const statement of statements) {
      if (!/\brepositories\.maven(\.(url|setUrl)\b|\s*\()/.test(qualified(statement))) continue;
      for (const url of stringsIn(statement.text, variables)) repositories.declare(url, directory);
    }
  }
  return repositories;
}

function classpathOf(needs: readonly Declared[], poms: PomReader, survey: Survey): string[] {
  for (const text of needs.flatMap(({ unread }) => unread)) survey.unresolved.add(`\`${text}\``);
  const managed = new Map(
    needs
      .flatMap(({ platforms }) => platforms)
      .flatMap((platform) => {
        const bom = poms.published(platform);
        if (bom === undefined) survey.unresolved.add(nameOf(platform));
        return [...(bom?.managed ?? [])];
      }),
  );
  const dependencies = needs
    .flatMap(({ libraries }) => libraries)
    .map((library) => ({
      ...library,
      version: library.version || (managed.get(dependencyKey(library))?.version ?? ""),
    }));
  const { classpath } = resolveDependencies({ dependencies, managed, conflicts: "newest" }, poms, survey);
  return [...needs.flatMap(({ files }) => files), ...classpath];
}

function outputFolderOf(project: GradleProject): string {
  return resolve(project.directory, settingOf(project, /^(?:project\.)?buildDir\s*=\s*(?:file\()?([^)]+)/) ?? "build");
}

function sourceRootsOf(project: GradleProject): SourceRoot[] {
  const { directory, statements, variables } = project;
  const sourceSets = new Map(
    foldersIn(join(directory, "src")).map((folder) => [basename(folder), [join(folder, "java")]]),
  );
  for (const statement of statements) {
    // Kotlin also writes `sourceSets["main"]`, `sourceSets.getByName("main")` and `sourceSets { named("main") { … } }`.
    const text = qualified(statement).replace(
      /(?<=sourceSets)(?:\.(?:getByName|named|create)\(|\[)["'](\w+)["'][)\]]/,
      ".$1",
    );
    const match = /^(?:android\.)?sourceSets\.(\w+)\.java\.(srcDirs\s*=|setSrcDirs|srcDirs?)(.*)/.exec(text);
    if (match === null) continue;
    const [, name, operation, rest] = match;
    const kept = /=|^set/.test(operation) ? [] : (sourceSets.get(name) ?? []);
    sourceSets.set(name, [...kept, ...stringsIn(rest, variables).map((path) => resolve(directory, path))]);
  }
  const output = outputFolderOf(project);
  const declared = [...sourceSets].flatMap(([name, folders]) =>
    folders.map((folder): SourceRoot => {
      const kind = /test/i.test(name) ? "test" : "main";
      return { directory: folder, kind: isWithin(output, folder) ? "generated" : kind };
    }),
  );
  const generated = foldersIn(output).filter((folder) => basename(folder).startsWith("generated"));
  return [...declared, ...generated.flatMap(generatedRoots)];
}

function releaseIn(project: GradleProject): number | undefined {
  const patterns = [
    /\boptions\.release\s*(?:=|\.set\()\s*([^)]+)/,
    /\bsourceCompatibility\s*=?\s*(?:targetCompatibility\s*=\s*)?(?:JavaVersion\.(?:VERSION_|toVersion\())?([^)]+)/,
    /\b(?:JavaLanguageVersion\.of|jvmToolchain)\(([^)]+)/,
  ];
  return patterns.map((pattern) => releaseOf(settingOf(project, pattern))).find((release) => release !== undefined);
}

/** The value that the pattern captures in the last statement that has it. */
function settingOf({ statements, variables }: GradleProject, pattern: RegExp): string | undefined {
  const expression = statements.map((statement) => pattern.exec(qualified(statement))?.[1]).findLast(Boolean);
  return expression === undefined ? undefined : valueOf(expression.replace(/^1_/, "1."), variables);
}
