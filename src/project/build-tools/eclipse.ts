// Reads an Eclipse project from its .classpath, with the projects beside it that it refers to.

import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { exists, foldersIn } from "./disk.ts";
import type { ProjectModule, SourceRoot } from "./layout.ts";
import { localMavenRepository } from "./repositories.ts";
import { releaseOf, type Draft, type Survey } from "./survey.ts";
import { attributeOf, elementsAt, textAt, type XmlElement } from "./xml.ts";

export function readEclipse(directory: string, survey: Survey): Draft | undefined {
  if (!exists(join(directory, ".classpath"))) return undefined;
  const folders = new Set([directory]);
  const modules: ProjectModule[] = [];
  const outputFolders: string[] = [];
  for (const folder of folders) {
    const entries = elementsAt(survey.readXml(join(folder, ".classpath")), "classpathentry");
    const ofKind = (kind: string) => entries.filter((entry) => attributeOf(entry, "kind") === kind);
    const paths = (kind: string) => ofKind(kind).map(pathOf);

    // A source entry that starts with a slash names another project of the workspace.
    const references = paths("src").filter((path) => path.startsWith("/"));
    const required = references.flatMap((path) => projectFolder(path.slice(1), folder, survey) ?? []);
    for (const other of required) folders.add(other);
    const outputs = [...paths("output"), ...ofKind("src").flatMap((entry) => attributeOf(entry, "output") ?? [])];
    outputFolders.push(...outputs.map((path) => resolve(folder, path)));

    const compiler = survey.readProperties(join(folder, ".settings", "org.eclipse.jdt.core.prefs"));
    const runtime = /\/(?:JavaSE|J2SE)-([\d.]+)/.exec(paths("con").join())?.[1];
    modules.push({
      name: basename(folder),
      directory: folder,
      sourceRoots: ofKind("src")
        .filter((entry) => !pathOf(entry).startsWith("/"))
        .map((entry) => sourceRootOf(entry, folder)),
      classpath: [
        ...paths("lib").map((path) => libraryAt(path, folder, survey)),
        ...paths("var").map((path) => path.replace(/^M2_REPO/, () => localMavenRepository(survey, folder))),
      ],
      release: releaseOf(compiler.get("org.eclipse.jdt.core.compiler.source") ?? runtime),
      encoding: survey
        .readProperties(join(folder, ".settings", "org.eclipse.core.resources.prefs"))
        .get("encoding/<project>"),
      dependsOn: required.map((other) => basename(other)),
    });
  }
  return { tool: "eclipse", directory, modules, outputFolders };
}

function pathOf(entry: XmlElement): string {
  return attributeOf(entry, "path") ?? "";
}

function sourceRootOf(entry: XmlElement, folder: string): SourceRoot {
  const isTest = elementsAt(entry, "attributes/attribute").some(
    (attribute) => attributeOf(attribute, "name") === "test" && attributeOf(attribute, "value") === "true",
  );
  const isGenerated = /(^|\/)(\.apt_generated|generated-(test-)?sources)/.test(pathOf(entry));
  return { directory: resolve(folder, pathOf(entry)), kind: isGenerated ? "generated" : isTest ? "test" : "main" };
}

/** A project is taken to lie beside the one that names it, in a folder of its name or with that name in `.project`. */
function projectFolder(name: string, from: string, survey: Survey): string | undefined {
  const siblings = foldersIn(dirname(from)).filter((folder) => exists(join(folder, ".classpath")));
  const found =
    siblings.find((folder) => basename(folder) === name) ??
    siblings.find((folder) => textAt(survey.readXml(join(folder, ".project")), "name") === name);
  if (found === undefined) survey.unresolved.add(`the project ${name}`);
  return found;
}

/** An absolute path is on the disk, or else starts with a project's name. */
function libraryAt(path: string, folder: string, survey: Survey): string {
  if (!isAbsolute(path) || exists(path)) return resolve(folder, path);
  const [, project, ...rest] = path.split("/");
  const own = textAt(survey.readXml(join(folder, ".project")), "name") === project;
  return [own ? join(folder, ...rest) : join(dirname(folder), path)].find(exists) ?? path;
}
