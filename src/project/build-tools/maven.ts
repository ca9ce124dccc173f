// Reads a Maven project from its POMs, without running Maven.

import { dirname, join, resolve } from "node:path";
import { enclosingFolders, isWithin } from "../paths.ts";
import { resolveDependencies } from "./dependencies.ts";
import { exists } from "./disk.ts";
import { generatedRoots, withOriginals } from "./generated.ts";
import { JVM_LANGUAGES } from "./languages.ts";
import { type Level, levelOf, type SourceRoot, type SourceSetLayout, sourceSetName } from "./layout.ts";
import { compilerSetting, configurationsOf, executionId, executionsOf, levelOfExecution } from "./maven-compiler.ts";
import { mavenOptions } from "./maven-options.ts";
import { dependencyKey, PomReader, pomPath, type Pom } from "./pom.ts";
import { Repositories } from "./repositories.ts";
import { releaseOf, BuildSurvey, type Draft } from "./survey.ts";
import { compareVersions } from "./versions.ts";
import { elementsAt, textAt, type XmlElement } from "./xml.ts";

export function readMaven(directory: string, survey: BuildSurvey): Draft | undefined {
  if (!exists(join(directory, "pom.xml"))) return undefined;
  const root = outermostAggregator(directory, survey);
  const reader = new PomReader(survey, new Repositories(survey, root), mavenOptions(survey, root));
  const poms = [...reader.reactor(join(root, "pom.xml"))].flatMap((path) => reader.at(path) ?? []);
  const reactor = new Map(poms.map((pom) => [dependencyKey(pom), pom]));
  const moduleName = (pom: Pom) =>
    poms.some((other) => other !== pom && other.artifact === pom.artifact) ? dependencyKey(pom) : pom.artifact;

  // A parent compiles nothing, so a folder that it shares with a module is the module's.
  const isParent = (pom: Pom): number =>
    Number(
      textAt(
        pom.sections.find(({ name }) => name === "project"),
        "packaging",
      ) === "pom",
    );
  const sourceSets = poms
    .toSorted((a, b) => isParent(a) - isParent(b))
    .flatMap((pom) => {
      for (const module of pom.modules.map((name) => pomPath(resolve(pom.directory, name)))) {
        if (!exists(module)) survey.warnings.add(`The module ${module} is left out, as it does not exist.`);
      }
      const module = moduleName(pom);
      return [...compilationsOf(pom), ...compilationsInProfiles(pom)].flatMap(
        ({ name, isTest, roots, execution, level, view }): SourceSetLayout[] => {
          if (!roots.some((found) => exists(found.directory))) return [];
          const dependencies = pom.dependencies.filter(
            ({ scope }) => isTest || (scope !== "test" && scope !== "runtime"),
          );
          const wanted = { dependencies, managed: pom.managed, reactor, withRuntime: isTest };
          const resolved = resolveDependencies({ ...wanted, conflicts: "nearest" }, reader, survey);
          const excludes = configurationsOf(view, execution)
            .map((element) => elementsAt(element, `${isTest ? "testExcludes" : "excludes"}/*`))
            .find((found) => found.length > 0)
            ?.map(({ text }) => pom.expand(text.trim()));
          const others = resolved.modules.map((each) =>
            sourceSetName(moduleName(each.pom), each.tests ? "test" : "main"),
          );
          return [
            {
              name: sourceSetName(module, name),
              module,
              directory: pom.directory,
              sourceRoots: roots.map((each) => (excludes ? { excludes, ...each } : each)),
              classpath: resolved.classpath,
              ...(level ?? levelOfExecution(view, execution, isTest)),
              encoding: compilerSetting(view, execution, "encoding", "project.build.sourceEncoding"),
              dependsOn: [...(isTest ? [sourceSetName(module, "test")] : []), module, ...others],
            },
          ];
        },
      );
    });
  return { tool: "maven", directory: root, sourceSets, outputFolders: poms.map(outputFolderOf) };
}

/** A run within one module still needs the sources of its siblings. */
function outermostAggregator(directory: string, { environment }: BuildSurvey): string {
  // What is wrong with a POM that turns out to be another project's is not worth a warning.
  const scratch = new BuildSurvey(environment);
  const candidates = enclosingFolders(directory).map((folder) => join(folder, "pom.xml"));
  const aggregates = (path: string): boolean => {
    const reader = new PomReader(scratch, new Repositories(scratch, directory), mavenOptions(scratch, dirname(path)));
    return reader.reactor(path).has(candidates[0]);
  };
  return dirname(candidates.slice(1).filter(exists).findLast(aggregates) ?? candidates[0]);
}

function outputFolderOf(pom: Pom): string {
  return resolve(pom.directory, pom.expand("${project.build.directory}"));
}

/** One run of the compiler plugin. */
interface Compilation {
  readonly name: string;
  readonly isTest: boolean;
  readonly roots: readonly SourceRoot[];
  /** The ID of the plugin's execution. */
  readonly execution: string;
  /** The POM with the profile that it needs. */
  readonly view: Pom;
  /** Where a `<source>` of Maven 4 states it. */
  readonly level?: Level;
}

/** The main code, the tests, and each execution with source roots of its own, as for a multi-release jar. */
function compilationsOf(pom: Pom): Compilation[] {
  const output = outputFolderOf(pom);
  const rootAt = (path: string): SourceRoot => {
    const directory = resolve(pom.directory, pom.expand(path.trim()));
    return isWithin(output, directory) ? { directory, generated: true } : { directory };
  };
  const rootsAt = (element: XmlElement, path: string) => elementsAt(element, path).map(({ text }) => rootAt(text));
  const isForTests = (execution: XmlElement) => /test/i.test(textAt(execution, "goals/goal") ?? "");
  const executions = executionsOf(pom);

  const usual = [false, true].flatMap((isTest): Compilation[] => {
    const name = isTest ? "test" : "main";
    const common = { isTest, execution: isTest ? "default-testCompile" : "default-compile", view: pom };
    const own = executions.filter((each) => executionId(each) === common.execution);
    const added = [...executionsOf(pom, "build-helper-maven-plugin"), ...executionsOf(pom, "kotlin-maven-plugin")]
      .filter((execution) => isForTests(execution) === isTest)
      .flatMap((execution) =>
        ["sources", "sourceDirs"].flatMap((list) => rootsAt(execution, `configuration/${list}/*`)),
      );
    const [base, ...versioned] = sourcesByRelease(pom, name, rootAt);
    const folder = pom.property(`project.build.${isTest ? "testSourceDirectory" : "sourceDirectory"}`);
    const roots = [
      ...(base?.roots ?? [rootAt(folder ?? `src/${name}/java`)]),
      ...JVM_LANGUAGES.filter((language) => language !== "java").map((language) => rootAt(`src/${name}/${language}`)),
      ...added,
      ...own.flatMap((execution) => rootsAt(execution, "configuration/compileSourceRoots/*")),
      ...generatedRoots(join(output, isTest ? "generated-test-sources" : "generated-sources")),
    ];
    // Tests are compiled for the main code's release, unless they name their own.
    const level = base?.level ?? sourcesByRelease(pom, "main", rootAt).at(0)?.level;
    return [
      { ...common, name, level, roots: withOriginals(roots, pom.directory, isTest) },
      ...versioned.map((each) => ({ ...common, ...each, name: `${name} for Java ${each.level?.release}` })),
    ];
  });
  const further = executions.map((execution) => ({
    name: executionId(execution),
    isTest: isForTests(execution),
    roots: rootsAt(execution, "configuration/compileSourceRoots/*"),
    execution: executionId(execution),
    view: pom,
  }));
  return [...usual, ...further];
}

/** The Java folders in Maven 4's `<build><sources>`, grouped by `targetVersion`. Those without one join the oldest. */
function sourcesByRelease(pom: Pom, scope: string, rootAt: (path: string) => SourceRoot) {
  const declared = pom.sections.flatMap((section) => elementsAt(section, "build/sources/source"));
  const sources = declared.flatMap((source) => {
    const value = (name: string): string => pom.expand(textAt(source, name) ?? "");
    if ((value("scope") || "main") !== scope || (value("lang") || "java") !== "java" || value("enabled") === "false")
      return [];
    const excludes = elementsAt(source, "excludes/*").map(({ text }) => text.trim().replace(/^glob:/, ""));
    const root = rootAt(value("directory") || join("src", value("module"), scope, "java"));
    return [{ root: excludes.length > 0 ? { ...root, excludes } : root, version: value("targetVersion") }];
  });
  const versions = [...new Set(sources.map(({ version }) => version))].filter(Boolean).sort(compareVersions);
  if (versions.length === 0)
    return sources.length === 0 ? [] : [{ roots: sources.map(({ root }) => root), level: undefined }];
  return versions.map((version, index) => ({
    roots: sources
      .filter((each) => each.version === version || (index === 0 && each.version === ""))
      .map(({ root }) => root),
    level: levelOf(releaseOf(version)),
  }));
}

/**
 * The sources that only an inactive profile compiles use the main code all the same, so each lot is a source set. Those
 * that it adds to the main code or the tests are context, as they may need the profile's release.
 */
function compilationsInProfiles(pom: Pom): Compilation[] {
  const known = new Set(compilationsOf(pom).flatMap(({ roots }) => roots.map(({ directory }) => directory)));
  return pom.inactiveProfiles.flatMap((profile, index) =>
    compilationsOf({ ...pom, onOtherMachines: [], sections: [profile, ...pom.sections] }).flatMap((compilation) => {
      const isAdded = compilation.name === "main" || compilation.name === "test";
      const roots = compilation.roots
        .filter(({ directory }) => !known.has(directory) && known.add(directory))
        .map((root) => (isAdded ? { ...root, excludes: ["**"] } : root));
      const name = `${compilation.name} of ${textAt(profile, "id") ?? `profile ${index + 1}`}`;
      return roots.length > 0 ? [{ ...compilation, name, roots }] : [];
    }),
  );
}
