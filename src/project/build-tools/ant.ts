// Reads an Ant project: its sources and settings from the `javac` tasks, and its libraries from the usual folders.

import { basename, join, resolve } from "node:path";
import { isWithin } from "../paths.ts";
import { isDirectory, jarsBelow } from "./disk.ts";
import type { SourceRoot } from "./layout.ts";
import { expand, releaseOf, type Draft, type Survey } from "./survey.ts";
import { attributeOf, descendantsOf, elementsAt, type XmlElement } from "./xml.ts";

const LIBRARY_FOLDERS = ["lib", "libs"];
/** For a build whose `javac` task is in an imported file or a macro. The first that exists is taken. */
const USUAL_SOURCES = ["src/main/java", "src/java", "src"];

export function readAnt(directory: string, survey: Survey): Draft | undefined {
  const build = survey.readXml(join(directory, "build.xml"));
  if (build?.name !== "project") return undefined;
  const base = resolve(directory, attributeOf(build, "basedir") ?? ".");
  const elements = descendantsOf(build);
  const properties = propertiesOf(elements, base, survey);
  const valueOf = (element: XmlElement, name: string): string[] => {
    const value = expand(attributeOf(element, name) ?? "", (key) => properties.get(key));
    return value === "" || /[$@]\{/.test(value) ? [] : [value];
  };
  const pathsOf = (element: XmlElement, name: string) =>
    valueOf(element, name)
      .flatMap((list) => list.split(/;|(?<!^[A-Za-z]):/))
      .map((path) => resolve(base, path));

  const tasks = elements.filter(({ name }) => name === "javac");
  const setting = (name: string) => tasks.flatMap((task) => valueOf(task, name)).at(0);
  const outputFolders = tasks.flatMap((task) => pathsOf(task, "destdir"));
  const declared = tasks
    .flatMap((task) => [
      ...pathsOf(task, "srcdir"),
      ...elementsAt(task, "src")
        .flatMap((source) => [source, ...descendantsOf(source)])
        .flatMap((source) => [...pathsOf(source, "path"), ...pathsOf(source, "location")]),
    ])
    .filter(isDirectory);
  const usual = USUAL_SOURCES.map((path) => join(base, path)).filter(isDirectory);
  const sourceRoots = (declared.length > 0 ? declared : usual.slice(0, 1)).map((folder): SourceRoot => {
    const kind = /test/i.test(folder.slice(base.length)) ? "test" : "main";
    return { directory: folder, kind: isWithin(join(base, "build"), folder) ? "generated" : kind };
  });
  const namedJars = elements
    .filter(({ name }) => name === "pathelement")
    .flatMap((element) => [...pathsOf(element, "location"), ...pathsOf(element, "path")])
    .filter((path) => path.endsWith(".jar"));
  const module = {
    name: attributeOf(build, "name") ?? basename(directory),
    directory,
    sourceRoots,
    classpath: [...namedJars, ...LIBRARY_FOLDERS.flatMap((folder) => jarsBelow(join(base, folder)))],
    release: releaseOf(setting("release") ?? setting("source")),
    encoding: setting("encoding"),
    dependsOn: [],
  };
  return { tool: "ant", directory, modules: [module], outputFolders };
}

/** In Ant, the first value that a property is given stays. */
function propertiesOf(elements: readonly XmlElement[], base: string, survey: Survey): Map<string, string> {
  const properties = new Map([
    ["basedir", base],
    ["user.home", survey.home],
  ]);
  for (const element of elements.filter(({ name }) => name === "property")) {
    const [name, file] = [attributeOf(element, "name"), attributeOf(element, "file")];
    const value = attributeOf(element, "value") ?? attributeOf(element, "location");
    const path =
      file &&
      resolve(
        base,
        expand(file, (key) => properties.get(key)),
      );
    const entries = path ? survey.readProperties(path) : new Map<string, string>();
    if (name !== undefined && value !== undefined) entries.set(name, value);
    for (const [key, text] of entries) if (!properties.has(key)) properties.set(key, text);
  }
  return properties;
}
