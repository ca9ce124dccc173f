// What a POM tells the compiler plugin: the release and the other parameters.

import { type Level, levelOf, oldestLevel, UNKNOWN_LEVEL } from "./layout.ts";
import type { Pom, PomView } from "./pom.ts";
import { levelInArguments, releaseOf } from "./survey.ts";
import { compareVersions } from "./versions.ts";
import { elementsAt, textAt, type XmlElement } from "./xml.ts";

const COMPILER = "maven-compiler-plugin";

/** The plugin's own default for `source`, from each of these versions on. */
const DEFAULT_SOURCES = [
  ["3.11.0", 8],
  ["3.9.0", 7],
  ["3.8.0", 6],
  ["2.3", 5],
] as const;

export function pluginsOf({ sections }: PomView, artifact = COMPILER): XmlElement[] {
  return ["build/plugins/plugin", "build/pluginManagement/plugins/plugin"]
    .flatMap((path) => sections.flatMap((section) => elementsAt(section, path)))
    .filter((plugin) => textAt(plugin, "artifactId") === artifact && applies(plugin, sections));
}

export function executionsOf(pom: PomView, artifact = COMPILER): XmlElement[] {
  return pluginsOf(pom, artifact)
    .flatMap((plugin) => elementsAt(plugin, "executions/execution"))
    .filter((execution) => applies(execution, pom.sections));
}

/** A parent keeps to itself what it marks as not inherited. */
function applies(element: XmlElement, [own]: readonly XmlElement[]): boolean {
  return element.document === own.document || textAt(element, "inherited") !== "false";
}

export function executionId(execution: XmlElement): string {
  return textAt(execution, "id") ?? "default";
}

/** The elements that configure one execution: the first to set something wins. */
export function configurationsOf(pom: PomView, id: string): XmlElement[] {
  const executions = executionsOf(pom).filter((execution) => executionId(execution) === id);
  return [...executions, ...pluginsOf(pom)].flatMap((element) => elementsAt(element, "configuration"));
}

/** A parameter of the plugin, or else the property that it defaults to. To Maven, an unset `${name}` is no value. */
export function compilerSetting(pom: PomView, id: string, parameter: string, property = `maven.compiler.${parameter}`) {
  const values = [...configurationsOf(pom, id).map((each) => textAt(each, parameter)), pom.property(property)];
  return values.map((value) => pom.expand(value ?? "")).find((value) => value !== "" && !isUnset(value, pom));
}

/** A missing parent may set the property, and so may the JVM. */
function isUnset(value: string, pom: PomView): boolean {
  return value.includes("${") && pom.isWhole && !/\$\{(?:java|env)\./.test(value);
}

/** The oldest level of the POM as it stands, and as each profile that depends on the JDK or the system makes it. */
export function levelOfExecution(pom: Pom, id: string, isTest: boolean): Level {
  const own = statedLevel(pom, id, isTest);
  const others = pom.onOtherMachines.flatMap((view) => statedLevel(view, id, isTest) ?? []);
  // A profile may take its level from the JDK that runs it, which is no older than what the POM asks for.
  const known = others.filter(({ release }) => release !== undefined);
  // Where a build compiles `module-info.java` apart, a second execution has the release of the other sources.
  const again = executionsOf(pom)
    .filter((each) => id.startsWith("default-") && elementsAt(each, "configuration/compileSourceRoots").length === 0)
    .filter((each) =>
      elementsAt(each, "goals/goal").some(({ text }) => text.trim() === (isTest ? "testCompile" : "compile")),
    )
    .flatMap((each) => statedLevel(pom, executionId(each), isTest) ?? []);
  return oldestLevel([own ?? defaultLevel(pom, id), ...known, ...again]);
}

function statedLevel(pom: PomView, id: string, isTest: boolean): Level | undefined {
  const first = (parameters: string[]): string | undefined =>
    parameters
      .slice(isTest ? 0 : 1)
      .map((name) => compilerSetting(pom, id, name))
      .find(Boolean);
  const [release, source] = [first(["testRelease", "release"]), first(["testSource", "source"])];
  if (release !== undefined) return levelOf(releaseOf(release));
  const passed = configurationsOf(pom, id).flatMap((each) => [
    ...elementsAt(each, "compilerArgs/*"),
    ...elementsAt(each, "compilerArgument"),
  ]);
  const mapped = configurationsOf(pom, id).flatMap((each) => elementsAt(each, "compilerArguments/*"));
  const words = [...passed.map(({ text }) => text), ...mapped.map(({ name, text }) => `-${name} ${text}`)];
  const level = levelInArguments(pom.expand(words.join(" ")));
  return level ?? (source === undefined ? undefined : levelOf(releaseOf(source), "api"));
}

/** Without a version of the plugin, the default depends on that of Maven. */
function defaultLevel(pom: Pom, id: string): Level {
  const version = pluginsOf(pom)
    .map((plugin) => pom.expand(textAt(plugin, "version") ?? ""))
    .find(Boolean);
  if (!pom.isWhole || version === undefined || !/^\d/.test(version)) return UNKNOWN_LEVEL;
  const usual = DEFAULT_SOURCES.find(([since]) => compareVersions(version, since) >= 0)?.[1];
  return levelOf(usual && Math.min(usual, releaseOf(compilerSetting(pom, id, "target")) ?? usual), "language");
}
