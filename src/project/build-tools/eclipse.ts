// Reads an Eclipse project from its .classpath, with the projects beside it that it refers to.

import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { exists, foldersIn } from "./disk.ts";
import { levelOf, type SourceRoot, type SourceSetLayout, sourceSetName } from "./layout.ts";
import { mavenOptions } from "./maven-options.ts";
import { releaseOf, type Draft, type BuildSurvey } from "./survey.ts";
import { attributeOf, elementsAt, textAt, type XmlElement } from "./xml.ts";

export function readEclipse(directory: string, survey: BuildSurvey): Draft | undefined {
  if (!exists(join(directory, ".classpath"))) return undefined;
  const folders = new Set([directory]);
  const sourceSets: SourceSetLayout[] = [];
  const exported = new Map<string, Needs>();
  const outputFolders: string[] = [];
  for (const folder of folders) {
    const entries = elementsAt(survey.readXml(join(folder, ".classpath")), "classpathentry");
    const ofKind = (kind: string) => entries.filter((entry) => attributeOf(entry, "kind") === kind);
    const paths = (kind: string) => ofKind(kind).map(pathOf);

    const needsOf = (isWanted: (entry: XmlElement) => boolean): Needs => {
      const wanted = (kind: string) => ofKind(kind).filter(isWanted).map(pathOf);
      // A source entry that starts with a slash names another project of the workspace.
      const references = wanted("src").filter((path) => path.startsWith("/"));
      const required = references.flatMap((path) => projectFolder(path.slice(1), folder, survey) ?? []);
      for (const other of required) folders.add(other);
      const classpath = [
        ...wanted("lib").map((path) => libraryAt(path, folder, survey)),
        ...wanted("var").map((path) => path.replace(/^M2_REPO/, () => mavenOptions(survey, folder).localRepository)),
      ];
      return { classpath, dependsOn: required.map((other) => basename(other)) };
    };
    const module = basename(folder);
    exported.set(
      module,
      needsOf((entry) => attributeOf(entry, "exported") === "true"),
    );
    const outputs = [...paths("output"), ...ofKind("src").flatMap((entry) => attributeOf(entry, "output") ?? [])];
    outputFolders.push(...outputs.map((path) => resolve(folder, path)));

    const compiler = survey.readProperties(join(folder, ".settings", "org.eclipse.jdt.core.prefs"));
    const runtime = /\/(?:JavaSE|J2SE)-([\d.]+)/.exec(paths("con").join())?.[1];
    const resources = survey.readProperties(join(folder, ".settings", "org.eclipse.core.resources.prefs"));
    for (const forTests of [false, true]) {
      const { classpath, dependsOn } = needsOf((entry) => forTests || !isTest(entry));
      sourceSets.push({
        name: sourceSetName(module, forTests ? "test" : "main"),
        module,
        directory: folder,
        sourceRoots: ofKind("src")
          .filter((entry) => !pathOf(entry).startsWith("/") && isTest(entry) === forTests)
          .map((entry) => sourceRootOf(entry, folder)),
        classpath,
        ...levelOf(releaseOf(compiler.get("org.eclipse.jdt.core.compiler.source") ?? runtime), "api"),
        encoding: resources.get("encoding/<project>"),
        dependsOn: forTests ? [module, ...dependsOn] : dependsOn,
      });
    }
  }
  return {
    tool: "eclipse",
    directory,
    sourceSets: sourceSets.map((set) => withExported(set, exported)),
    outputFolders,
  };
}

type Needs = Pick<SourceSetLayout, "classpath" | "dependsOn">;

/** A project passes on to its users only the entries that it marks as exported. */
function withExported(set: SourceSetLayout, exported: ReadonlyMap<string, Needs>): SourceSetLayout {
  const dependsOn = new Set(set.dependsOn);
  const classpath = [...set.classpath];
  for (const name of dependsOn) {
    for (const next of exported.get(name)?.dependsOn ?? []) dependsOn.add(next);
    classpath.push(...(exported.get(name)?.classpath ?? []));
  }
  return { ...set, classpath, dependsOn: [...dependsOn] };
}

function pathOf(entry: XmlElement): string {
  return attributeOf(entry, "path") ?? "";
}

function isTest(entry: XmlElement): boolean {
  return elementsAt(entry, "attributes/attribute").some(
    (attribute) => attributeOf(attribute, "name") === "test" && attributeOf(attribute, "value") === "true",
  );
}

function sourceRootOf(entry: XmlElement, folder: string): SourceRoot {
  const excludes = attributeOf(entry, "excluding")?.split("|");
  return {
    directory: resolve(folder, pathOf(entry)),
    ...(/(^|\/)(\.apt_generated|generated-(test-)?sources)/.test(pathOf(entry)) && { generated: true }),
    ...(excludes && { excludes }),
  };
}

/** A project is taken to lie beside the one that names it, in a folder of its name or with that name in `.project`. */
function projectFolder(name: string, from: string, survey: BuildSurvey): string | undefined {
  const siblings = foldersIn(dirname(from)).filter((folder) => exists(join(folder, ".classpath")));
  const found =
    siblings.find((folder) => basename(folder) === name) ??
    siblings.find((folder) => textAt(survey.readXml(join(folder, ".project")), "name") === name);
  if (found === undefined) survey.unresolved.add(`the project ${name}`);
  return found;
}

/** An absolute path is on the disk, or else starts with a project's name. */
function libraryAt(path: string, folder: string, survey: BuildSurvey): string {
  if (!isAbsolute(path) || exists(path)) return resolve(folder, path);
  const [, project, ...rest] = path.split("/");
  const own = textAt(survey.readXml(join(folder, ".project")), "name") === project;
  return [own ? join(folder, ...rest) : join(dirname(folder), path)].find(exists) ?? path;
}
