// Reads a Maven project from its POMs, without running Maven.

import { dirname, join, resolve } from "node:path";
import { enclosingFolders, isWithin } from "../paths.ts";
import { resolveDependencies } from "./dependencies.ts";
import { exists } from "./disk.ts";
import { generatedRoots } from "./generated.ts";
import { JVM_LANGUAGES } from "./languages.ts";
import { type SourceRoot, type SourceSetLayout, sourceSetName } from "./layout.ts";
import { dependencyKey, PomReader, pomPath, type Pom } from "./pom.ts";
import { Repositories, standingMavenOptions } from "./repositories.ts";
import { releaseOf, Survey, type Draft } from "./survey.ts";
import { elementsAt, textAt, type XmlElement } from "./xml.ts";

export function readMaven(directory: string, survey: Survey): Draft | undefined {
  if (!exists(join(directory, "pom.xml"))) return undefined;
  const root = outermostAggregator(directory, survey);
  const defined = standingMavenOptions(survey, root).matchAll(/-D([^\s=]+)=(\S*)/g);
  const overrides = new Map(Array.from(defined, ([, name, value]) => [name, value]));
  const reader = new PomReader(survey, new Repositories(survey, root), overrides);
  const poms = [...reader.reactor(join(root, "pom.xml"))].flatMap((path) => reader.at(path) ?? []);
  const reactor = new Map(poms.map((pom) => [dependencyKey(pom), pom]));
  const moduleName = (pom: Pom) =>
    poms.some((other) => other !== pom && other.artifact === pom.artifact) ? dependencyKey(pom) : pom.artifact;

  const sourceSets = poms.flatMap((pom) => {
    for (const module of pom.modules.map((name) => pomPath(resolve(pom.directory, name)))) {
      if (!exists(module)) survey.warnings.add(`The module ${module} is left out, as it does not exist.`);
    }
    const module = moduleName(pom);
    return [...compilationsOf(pom), ...compilationsInProfiles(pom)].flatMap(
      ({ name, isTest, roots, elements }): SourceSetLayout[] => {
        if (!roots.some((found) => exists(found.directory))) return [];
        const dependencies = pom.dependencies.filter(
          ({ scope }) => isTest || (scope !== "test" && scope !== "runtime"),
        );
        const wanted = { dependencies, managed: pom.managed, reactor, withRuntime: isTest };
        const resolved = resolveDependencies({ ...wanted, conflicts: "nearest" }, reader, survey);
        const setting = (parameter: string, property = `maven.compiler.${parameter}`) =>
          compilerSetting(pom, elements, parameter, property);
        const levels = isTest ? ["testRelease", "release", "testSource", "source"] : ["release", "source"];
        const excludes = elements
          .map((element) => elementsAt(element, `configuration/${isTest ? "testExcludes" : "excludes"}/*`))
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
            release: levels.map((level) => releaseOf(setting(level))).find((release) => release !== undefined),
            encoding: setting("encoding", "project.build.sourceEncoding"),
            dependsOn: [...(isTest ? [sourceSetName(module, "test")] : []), module, ...others],
          },
        ];
      },
    );
  });
  return { tool: "maven", directory: root, sourceSets, outputFolders: poms.map(outputFolderOf) };
}

/** A run within one module still needs the sources of its siblings. */
function outermostAggregator(directory: string, { environment }: Survey): string {
  // What is wrong with a POM that turns out to be another project's is not worth a warning.
  const scratch = new Survey(environment);
  const reader = new PomReader(scratch, new Repositories(scratch, directory));
  const candidates = enclosingFolders(directory).map((folder) => join(folder, "pom.xml"));
  return dirname(candidates.findLast((path) => reader.reactor(path).has(candidates[0])) ?? candidates[0]);
}

function outputFolderOf(pom: Pom): string {
  return resolve(pom.directory, pom.expand("${project.build.directory}"));
}

/** One run of the compiler plugin. */
interface Compilation {
  readonly name: string;
  readonly isTest: boolean;
  readonly roots: readonly SourceRoot[];
  /** The executions and then the plugins that configure it: the first to set something wins. */
  readonly elements: readonly XmlElement[];
}

/** The main code, the tests, and each execution with source roots of its own, as for a multi-release jar. */
function compilationsOf(pom: Pom): Compilation[] {
  const output = outputFolderOf(pom);
  const rootAt = (path: string): SourceRoot => {
    const directory = resolve(pom.directory, pom.expand(path.trim()));
    return isWithin(output, directory) ? { directory, generated: true } : { directory };
  };
  const rootsAt = (element: XmlElement, path: string) => elementsAt(element, path).map(({ text }) => rootAt(text));
  const executionsOf = (artifact: string) =>
    pluginsOf(pom, artifact).flatMap((plugin) => elementsAt(plugin, "executions/execution"));
  const isForTests = (execution: XmlElement) => /test/i.test(textAt(execution, "goals/goal") ?? "");
  const plugins = pluginsOf(pom, "maven-compiler-plugin");
  const executions = executionsOf("maven-compiler-plugin");

  const usual = [false, true].map((isTest): Compilation => {
    const name = isTest ? "test" : "main";
    const own = executions.filter(
      (each) => textAt(each, "id") === (isTest ? "default-testCompile" : "default-compile"),
    );
    const added = [...executionsOf("build-helper-maven-plugin"), ...executionsOf("kotlin-maven-plugin")]
      .filter((execution) => isForTests(execution) === isTest)
      .flatMap((execution) =>
        ["sources", "sourceDirs"].flatMap((list) => rootsAt(execution, `configuration/${list}/*`)),
      );
    const roots = [
      rootAt(pom.property(`project.build.${isTest ? "testSourceDirectory" : "sourceDirectory"}`) ?? `src/${name}/java`),
      ...JVM_LANGUAGES.filter((language) => language !== "java").map((language) => rootAt(`src/${name}/${language}`)),
      ...added,
      ...own.flatMap((execution) => rootsAt(execution, "configuration/compileSourceRoots/*")),
      ...generatedRoots(join(output, isTest ? "generated-test-sources" : "generated-sources")),
    ];
    return { name, isTest, roots, elements: [...own, ...plugins] };
  });
  const further = executions.map((execution) => ({
    name: textAt(execution, "id") ?? "default",
    isTest: isForTests(execution),
    roots: rootsAt(execution, "configuration/compileSourceRoots/*"),
    elements: [execution, ...plugins],
  }));
  return [...usual, ...further];
}

/**
 * The sources that only an inactive profile compiles use the main code all the same, so each lot is a source set. Those
 * that it adds to the main code or the tests are context, as they may need the profile's release.
 */
function compilationsInProfiles(pom: Pom): Compilation[] {
  const known = new Set(compilationsOf(pom).flatMap(({ roots }) => roots.map(({ directory }) => directory)));
  return pom.inactiveProfiles.flatMap((profile, index) =>
    compilationsOf({ ...pom, sections: [profile, ...pom.sections] }).flatMap((compilation) => {
      const isAdded = compilation.name === "main" || compilation.name === "test";
      const roots = compilation.roots
        .filter(({ directory }) => !known.has(directory) && known.add(directory))
        .map((root) => (isAdded ? { ...root, excludes: ["**"] } : root));
      const name = `${compilation.name} of ${textAt(profile, "id") ?? `profile ${index + 1}`}`;
      return roots.length > 0 ? [{ ...compilation, name, roots }] : [];
    }),
  );
}

function pluginsOf({ sections }: Pom, artifact: string): XmlElement[] {
  return ["build/plugins/plugin", "build/pluginManagement/plugins/plugin"]
    .flatMap((path) => sections.flatMap((section) => elementsAt(section, path)))
    .filter((plugin) => textAt(plugin, "artifactId") === artifact);
}

/** A parameter of the compiler plugin, or else the property that it defaults to. */
function compilerSetting(pom: Pom, elements: readonly XmlElement[], parameter: string, property: string) {
  const configured = elements.map((element) => textAt(element, `configuration/${parameter}`));
  return [...configured, pom.property(property)]
    .map((value) => pom.expand(value ?? ""))
    .find((value) => value !== "" && !value.includes("${"));
}
