// Reads a Maven project from its POMs, without running Maven.

import { dirname, join, resolve } from "node:path";
import { enclosingFolders, isWithin } from "../paths.ts";
import { resolveDependencies } from "./dependencies.ts";
import { exists } from "./disk.ts";
import { generatedRoots } from "./generated.ts";
import type { SourceRoot } from "./layout.ts";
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

  const modules = poms.map((pom) => {
    for (const module of pom.modules.map((name) => pomPath(resolve(pom.directory, name)))) {
      if (!exists(module)) survey.warnings.add(`The module ${module} is left out, as it does not exist.`);
    }
    const sourceRoots = sourceRootsOf(pom).filter((found) => exists(found.directory));
    const dependencies = sourceRoots.length > 0 ? pom.dependencies : [];
    const resolved = resolveDependencies(
      { dependencies, managed: pom.managed, conflicts: "nearest", reactor },
      reader,
      survey,
    );
    return {
      name: moduleName(pom),
      directory: pom.directory,
      sourceRoots,
      classpath: resolved.classpath,
      release:
        releaseOf(compilerSetting(pom, "release", "maven.compiler.release")) ??
        releaseOf(compilerSetting(pom, "source", "maven.compiler.source")),
      encoding: compilerSetting(pom, "encoding", "project.build.sourceEncoding"),
      dependsOn: resolved.modules.map(moduleName),
    };
  });
  return { tool: "maven", directory: root, modules, outputFolders: poms.map(outputFolderOf) };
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

function sourceRootsOf(pom: Pom): SourceRoot[] {
  const output = outputFolderOf(pom);
  const rootAt = (path: string, kind: "main" | "test"): SourceRoot => {
    const directory = resolve(pom.directory, pom.expand(path));
    return { directory, kind: isWithin(output, directory) ? "generated" : kind };
  };
  const added = pluginsOf(pom, "build-helper-maven-plugin")
    .flatMap((plugin) => elementsAt(plugin, "executions/execution"))
    .flatMap((execution) => {
      const kind = textAt(execution, "goals/goal") === "add-test-source" ? "test" : "main";
      return elementsAt(execution, "configuration/sources/*").map(({ text }) => rootAt(text.trim(), kind));
    });
  return [
    rootAt(pom.property("project.build.sourceDirectory") ?? "src/main/java", "main"),
    rootAt(pom.property("project.build.testSourceDirectory") ?? "src/test/java", "test"),
    ...added,
    ...generatedRoots(join(output, "generated-sources")),
    ...generatedRoots(join(output, "generated-test-sources")),
  ];
}

function pluginsOf({ sections }: Pom, artifact: string): XmlElement[] {
  return ["build/plugins/plugin", "build/pluginManagement/plugins/plugin"]
    .flatMap((path) => sections.flatMap((section) => elementsAt(section, path)))
    .filter((plugin) => textAt(plugin, "artifactId") === artifact);
}

/** A parameter of the compiler plugin, or else the property that it defaults to. */
function compilerSetting(pom: Pom, parameter: string, property: string): string | undefined {
  const plugins = pluginsOf(pom, "maven-compiler-plugin");
  const executions = plugins
    .flatMap((plugin) => elementsAt(plugin, "executions/execution"))
    .filter((execution) => textAt(execution, "id") === "default-compile");
  const configured = [...executions, ...plugins].map((element) => textAt(element, `configuration/${parameter}`));
  return [...configured, pom.property(property)]
    .map((value) => pom.expand(value ?? ""))
    .find((value) => value !== "" && !value.includes("${"));
}
