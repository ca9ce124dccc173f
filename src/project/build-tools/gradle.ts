// Reads a Gradle build from the text of its scripts and from Gradle's conventions, without running it.

import { basename } from "node:path";
import { ANDROID_RELEASE, androidJars, isAndroid, isVariant } from "./android.ts";
import { resolveDependencies } from "./dependencies.ts";
import { readCatalogs } from "./gradle-catalog.ts";
import { type Declaration, declaredDependencies } from "./gradle-dependencies.ts";
import { type GradleProject, gradleProjects, gradleRootOf, settingsOf } from "./gradle-projects.ts";
import { qualified, stringsIn } from "./gradle-script.ts";
import { encodingIn, levelIn, outputFolderOf, sourceRootsOf } from "./gradle-source-sets.ts";
import { exists } from "./disk.ts";
import { levelOf, type SourceRoot, type SourceSetLayout, sourceSetName } from "./layout.ts";
import { dependencyKey, PomReader } from "./pom.ts";
import { nameOf, Repositories } from "./repositories.ts";
import type { Draft, BuildSurvey } from "./survey.ts";

/** What is known of a project before its dependencies are followed. */
interface Module {
  readonly name: string;
  readonly project: GradleProject;
  readonly roots: ReadonlyMap<string, SourceRoot[]>;
  readonly declarations: readonly Declaration[];
  /** The names of its Android flavors and build types. */
  readonly variants: readonly string[];
}

/** One source set of a module. */
type Part = readonly [Module, string];

export function gradleModuleName(path: string, root: string): string {
  return path === ":" ? `:${basename(root)}` : path.slice(1);
}

export function readGradle(directory: string, survey: BuildSurvey): Draft | undefined {
  const root = gradleRootOf(directory, survey);
  if (root === undefined) return undefined;
  const catalog = readCatalogs(root, survey);
  const projects = gradleProjects(root, catalog, survey);
  const poms = new PomReader(survey, repositoriesOf(root, projects, survey));
  const modules = projects.map((project): Module => {
    const roots = sourceRootsOf(project, survey);
    const declarations = declaredDependencies(project, [...roots.keys()], catalog, survey);
    const variants = isAndroid(project) ? [...roots.keys()].filter(isVariant) : [];
    return { name: gradleModuleName(project.path, root), project, roots, declarations, variants };
  });
  const nameOfPart = ([module, set]: Part): string => sourceSetName(module.name, set);

  const sourceSets = modules.flatMap((module) =>
    [...module.roots].flatMap(([set, sourceRoots]): SourceSetLayout[] => {
      if (!hasSources(module, set)) return [];
      const { project } = module;
      const { parts, declarations } = compileClasspathOf(module, set, modules);
      const sdk = isAndroid(project) ? androidJars(project, root, outputFolderOf(project), survey) : undefined;
      const variants = [[module, set] as const, ...parts].flatMap(([other, name]) =>
        name === "main" ? other.variants.map((variant) => sourceSetName(other.name, variant)) : [],
      );
      const name = sourceSetName(module.name, set);
      const doubt = sdk ? "android" : isDeclared(set, survey) ? undefined : "undeclared";
      const spare = set === "main" ? module.declarations.filter((each) => !hasSources(module, each.set)) : [];
      return [
        {
          name,
          module: module.name,
          directory: project.directory,
          sourceRoots,
          classpath: [...(sdk ?? []), ...classpathOf(declarations, poms, survey)],
          ...(spare.length > 0 && { spareClasspath: classpathOf(spare, poms, survey).filter(exists) }),
          ...(levelIn(project, set, survey) ?? levelOf(sdk && ANDROID_RELEASE)),
          ...(doubt && { doubt }),
          encoding: encodingIn(project, set),
          dependsOn: parts.map(nameOfPart),
          ...(declarations.some(({ isUnread }) => isUnread) && { mayUseMore: true }),
          ...(variants.length > 0 && { variants: variants.filter((each) => each !== name) }),
        },
      ];
    }),
  );
  return { tool: "gradle", directory: root, sourceSets, outputFolders: projects.map(outputFolderOf) };
}

function hasSources({ roots }: Module, set: string): boolean {
  return roots.get(set)?.some(({ directory }) => exists(directory)) ?? false;
}

/** By a script, or by the name of a plugin, as `java-test-fixtures` declares `testFixtures`. */
function isDeclared(set: string, { buildFiles }: BuildSurvey): boolean {
  const plain = (text: string): string => text.replaceAll("-", "").toLowerCase();
  return set === "main" || set === "test" || [...buildFiles.values()].some((text) => plain(text).includes(plain(set)));
}

/** The source sets of its own module that one builds on, nearest first. */
function basesOf({ project, roots, variants }: Module, set: string): string[] {
  if (set === "main") return [];
  const startsWithSet = new RegExp(`(?:sourceSets\\.${set}\\.compileClasspath|\\b${set}[A-Z]\\w*\\W+extendsFrom)(.*)`);
  const linked = project.statements.map((statement) => startsWithSet.exec(qualified(statement))?.[1] ?? "").join(" ");
  const isBase = (other: string): boolean =>
    new RegExp(`\\b${other}(?![a-z])`).test(linked) ||
    (other === "testFixtures" && set === "test") ||
    // Android's `testFree` holds the tests of the flavor `free`, beside those in `test`.
    (variants.length > 0 && (set.startsWith(other) || set.endsWith(other[0].toUpperCase() + other.slice(1))));
  return [...[...roots.keys()].filter((other) => other !== set && other !== "main" && isBase(other)), "main"];
}

/** What a source set compiles against: all that it declares or inherits, and of other projects only their `api`. */
function compileClasspathOf(module: Module, set: string, modules: readonly Module[]) {
  const bases = basesOf(module, set);
  const parts: Part[] = bases.map((base) => [module, base]);
  const declarations = module.declarations.filter(
    (each) => each.set === set || (bases.includes(each.set) && (each.reach !== "own" || module.variants.includes(set))),
  );
  // `projects.coreApi` names `:core-api`.
  const loosely = (path: string) => path.replace(/[-_]/g, "").toLowerCase();
  // The loop sees what it appends.
  for (const { project } of declarations) {
    if (project === undefined) continue;
    const other =
      modules.find((each) => each.project.path === project.path) ??
      modules.find((each) => loosely(each.project.path) === loosely(project.path));
    for (const name of new Set([project.set, "main"])) {
      const isKnown = parts.some((part) => part[0] === other && part[1] === name);
      if (other === undefined || isKnown || (other === module && name === set)) continue;
      parts.push([other, name]);
      declarations.push(...other.declarations.filter((each) => each.set === name && each.reach === "users"));
    }
  }
  return { parts, declarations };
}

function repositoriesOf(root: string, projects: readonly GradleProject[], survey: BuildSurvey): Repositories {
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

function classpathOf(declarations: readonly Declaration[], poms: PomReader, survey: BuildSurvey): string[] {
  const boms = declarations.flatMap(({ platforms = [] }) => platforms);
  const missing = boms.filter((bom) => poms.published(bom) === undefined);
  for (const bom of missing) survey.unresolved.add(nameOf(bom));
  const managed = new Map(boms.flatMap((bom) => [...(poms.published(bom)?.managed ?? [])]));
  const dependencies = declarations
    .flatMap(({ libraries = [] }) => libraries)
    .map((library) => ({
      ...library,
      version: library.version || (managed.get(dependencyKey(library))?.version ?? ""),
    }));
  const wanted = { dependencies, managed, guessesVersions: missing.length === 0 };
  const { classpath } = resolveDependencies({ ...wanted, conflicts: "newest" }, poms, survey);
  return [...declarations.flatMap(({ files = [] }) => files), ...classpath];
}
