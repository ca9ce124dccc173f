// Reads an Ant project: a source set for each `javac` task, with the class path that the task names.

import { basename, dirname, join, resolve } from "node:path";
import { antPatterns } from "../ant-pattern.ts";
import { isWithin, pathBelow } from "../paths.ts";
import { exists, isDirectory, jarsBelow } from "./disk.ts";
import { type SourceRoot, type SourceSetLayout, sourceSetName } from "./layout.ts";
import { expand, releaseOf, type Draft, type Survey } from "./survey.ts";
import { attributeOf, descendantsOf, elementsAt, type XmlElement } from "./xml.ts";

/** For a task whose class path names no jar that is there. */
const LIBRARY_FOLDERS = ["lib", "libs"];
/** For a build whose `javac` task is in a macro. The first that exists is taken. */
const USUAL_SOURCES = ["src/main/java", "src/java", "src"];

export function readAnt(directory: string, survey: Survey): Draft | undefined {
  const file = join(directory, "build.xml");
  const root = survey.readXml(file);
  if (root?.name !== "project") return undefined;
  const build = new AntBuild(root, file, survey);
  const { base } = build;
  const module = attributeOf(root, "name") ?? basename(directory);
  const libraries = LIBRARY_FOLDERS.flatMap((folder) => jarsBelow(join(base, folder)));
  const tasks = build.elements.filter(({ name }) => name === "javac");
  const outputFolders = tasks.flatMap((task) => build.paths(task, "destdir"));

  const sourceSets: SourceSetLayout[] = [];
  for (const task of tasks) {
    const folders = [...build.paths(task, "srcdir"), ...elementsAt(task, "src").flatMap((each) => build.entries(each))];
    const excludes = build.patterns(task, "exclude");
    const sourceRoots = folders.filter(isDirectory).map((folder): SourceRoot => ({
      directory: folder,
      ...(isWithin(join(base, "build"), folder) && { generated: true }),
      // Where several tasks share a folder, each leaves out what another compiles.
      ...(excludes.length > 0 && tasks.length === 1 && { excludes }),
    }));
    if (sourceRoots.length === 0) continue;
    const named = [
      ...build.paths(task, "classpath"),
      ...build.referredTo(task, "classpathref").flatMap((each) => build.entries(each)),
      ...elementsAt(task, "classpath").flatMap((each) => build.entries(each)),
    ].filter((entry) => !outputFolders.includes(entry) && (entry.endsWith(".jar") || isDirectory(entry)));
    const folder = pathBelow(base, sourceRoots[0].directory);
    const setting = (name: string) => [task, ...tasks].map((each) => build.value(each, name)).find(Boolean);
    sourceSets.push({
      name: sourceSetName(module, sourceSets.length === 0 ? "main" : folder),
      module,
      directory,
      sourceRoots,
      classpath: named.some(exists) ? named : [...named, ...libraries],
      release: releaseOf(
        build.value(task, "release") ?? build.value(task, "source") ?? setting("release") ?? setting("source"),
      ),
      encoding: setting("encoding"),
      dependsOn: [],
    });
  }
  if (sourceSets.length === 0) {
    const usual = USUAL_SOURCES.map((path) => join(base, path)).filter(isDirectory);
    const paths = build.elements.filter(({ name }) => name === "path").flatMap((each) => build.entries(each));
    const classpath = [...paths.filter((entry) => entry.endsWith(".jar")), ...libraries];
    const sourceRoots = usual.slice(0, 1).map((folder) => ({ directory: folder }));
    sourceSets.push({ name: module, module, directory, sourceRoots, classpath, dependsOn: [] });
  }
  return { tool: "ant", directory, sourceSets: inBuildOrder(sourceSets, base), outputFolders };
}

/** Each task is taken to see what the earlier ones compiled, and tests to come last. */
function inBuildOrder(sets: readonly SourceSetLayout[], base: string): SourceSetLayout[] {
  const isTest = ({ sourceRoots }: SourceSetLayout) =>
    sourceRoots.every(({ directory }) => /test/i.test(directory.slice(base.length)));
  return sets
    .toSorted((a, b) => Number(isTest(a)) - Number(isTest(b)))
    .map((set, index, all) => ({ ...set, dependsOn: all.slice(0, index).map(({ name }) => name) }));
}

class AntBuild {
  readonly base: string;
  /** All elements, with those of an imported file in the place of the `import`. */
  readonly elements: readonly XmlElement[];
  private readonly properties: ReadonlyMap<string, string>;

  constructor(root: XmlElement, file: string, survey: Survey) {
    this.base = resolve(dirname(file), attributeOf(root, "basedir") ?? ".");
    const seen = new Set([file]);
    const withImports = (project: XmlElement, from: string): XmlElement[] =>
      descendantsOf(project).flatMap((element) => {
        const name = element.name === "import" ? attributeOf(element, "file") : undefined;
        const path = name && resolve(dirname(from), name.replace("${basedir}", this.base));
        const imported = path && !seen.has(path) && seen.add(path) ? survey.readXml(path) : undefined;
        return path && imported ? withImports(imported, path) : [element];
      });
    this.elements = withImports(root, file);
    this.properties = propertiesOf(this.elements, this.base, survey);
  }

  /** Absent where a property in it has no value. */
  value(element: XmlElement, attribute: string): string | undefined {
    const value = expand(attributeOf(element, attribute) ?? "", (key) => this.properties.get(key));
    return value === "" || /[$@]\{/.test(value) ? undefined : value;
  }

  paths(element: XmlElement, attribute: string): string[] {
    const list = this.value(element, attribute)?.split(/;|(?<!^[A-Za-z]):/) ?? [];
    return list.filter((path) => path.trim() !== "").map((path) => resolve(this.base, path.trim()));
  }

  referredTo(element: XmlElement, attribute: string): XmlElement[] {
    const id = this.value(element, attribute);
    return id === undefined ? [] : this.elements.filter((each) => attributeOf(each, "id") === id);
  }

  /** Those of the attribute, such as `includes`, and of the nested elements, such as `<include name="…"/>`. */
  patterns(element: XmlElement, kind: "include" | "exclude"): string[] {
    const nested = descendantsOf(element).filter(({ name }) => name === kind);
    const listed = this.value(element, `${kind}s`)?.split(/[\s,]+/) ?? [];
    return [...listed, ...nested.flatMap((each) => this.value(each, "name") ?? [])];
  }

  /** What a path-like element stands for: `path`, `classpath`, `pathelement`, `fileset` and their references. */
  entries(element: XmlElement, open: readonly XmlElement[] = []): string[] {
    if (open.includes(element)) return [];
    const isFileset = element.name === "fileset";
    const inner = [...this.referredTo(element, "refid"), ...(isFileset ? [] : elementsAt(element, "*"))];
    return [
      ...["location", "path", "file"].flatMap((attribute) => this.paths(element, attribute)),
      ...(isFileset ? this.paths(element, "dir").flatMap((folder) => this.jarsOf(element, folder)) : []),
      ...inner.flatMap((each) => this.entries(each, [...open, element])),
    ];
  }

  private jarsOf(fileset: XmlElement, folder: string): string[] {
    const includes = this.patterns(fileset, "include");
    const isIncluded = antPatterns(includes.length > 0 ? includes : ["**"]);
    const isExcluded = antPatterns(this.patterns(fileset, "exclude"));
    return jarsBelow(folder).filter((jar) => isIncluded(pathBelow(folder, jar)) && !isExcluded(pathBelow(folder, jar)));
  }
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
