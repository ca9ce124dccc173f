// What Maven is told without a command line: `.mvn/maven.config`, the environment and `settings.xml`.

import { join, resolve } from "node:path";
import { expand, type BuildSurvey } from "./survey.ts";
import { elementsAt, textAt, type XmlElement } from "./xml.ts";

export interface MavenOptions {
  /** Set with `-D`, or by a profile of the settings. These win over a POM's own. */
  readonly properties: ReadonlyMap<string, string>;
  /** From the ID of a profile that `-P` or the settings name, to whether it is turned on. */
  readonly profiles: ReadonlyMap<string, boolean>;
  readonly localRepository: string;
}

export function mavenOptions(survey: BuildSurvey, root: string): MavenOptions {
  const { MAVEN_ARGS, MAVEN_OPTS } = survey.environment;
  const [jvm, config] = ["jvm.config", "maven.config"].map((name) => survey.read(join(root, ".mvn", name)));
  const text = [jvm, MAVEN_OPTS, config, MAVEN_ARGS].join("\n").replace(/^[ \t]*#.*/gm, "");
  const valuesOf = (short: string, long: string): string[] =>
    Array.from(text.matchAll(new RegExp(`(?<!\\S)"?(?:-${short}\\s*|--${long}[\\s=]+)(\\S+)`, "g")), ([, value]) =>
      value.replace(/["']/g, ""),
    );
  const settingsFile =
    valuesOf("s\\b", "settings").at(-1)?.replace(/^=/, "") ?? join(survey.home, ".m2", "settings.xml");
  const settings = survey.readXml(resolve(root, settingsFile));

  const profiles = new Map(elementsAt(settings, "activeProfiles/*").map(({ text }) => [text.trim(), true]));
  for (const id of valuesOf("P", "activate-profiles").flatMap((list) => list.split(","))) {
    profiles.set(id.replace(/^[-+!?]+/, ""), !/^[-!]/.test(id));
  }
  const isOn = (profile: XmlElement): boolean =>
    profiles.get(textAt(profile, "id") ?? "") ?? textAt(profile, "activation/activeByDefault") === "true";
  const properties = new Map([
    ...["maven.multiModuleProjectDirectory", "session.rootDirectory", "project.rootDirectory"].map(
      (name) => [name, root] as const,
    ),
    ...elementsAt(settings, "profiles/profile")
      .filter(isOn)
      .flatMap((profile) => elementsAt(profile, "properties/*"))
      .map(({ name, text }) => [name, text.trim()] as const),
    ...survey.readProperties(join(root, ".mvn", "maven-user.properties")),
  ]);
  for (const definition of valuesOf("D", "define")) {
    const [name, value = "true"] = definition.split(/=(.*)/);
    properties.set(name, value);
  }

  const folder =
    properties.get("maven.repo.local") || textAt(settings, "localRepository") || "${user.home}/.m2/repository";
  const localRepository = resolve(
    root,
    expand(folder, (name) => properties.get(name) ?? systemValue(name, survey)),
  );
  return { properties, profiles, localRepository };
}

export function systemValue(name: string, survey: BuildSurvey): string | undefined {
  if (name.startsWith("env.")) return survey.environment[name.slice("env.".length)];
  return name === "user.home" ? survey.home : undefined;
}
