// Builds the effective model of a pom.xml: its parents, active profiles, properties, managed versions and BOMs.

import { dirname, join, resolve } from "node:path";
import { exists, isDirectory, readText } from "./disk.ts";
import { nameOf, type Coordinates, type Repositories } from "./repositories.ts";
import { expand, type Survey } from "./survey.ts";
import { elementsAt, parseXml, textAt, type XmlElement } from "./xml.ts";

export interface Dependency extends Coordinates {
  readonly type?: string;
  readonly scope?: string;
  readonly optional?: boolean;
  readonly systemPath?: string;
  /** Each is `group:artifact`, where either may be `*`. */
  readonly exclusions: readonly string[];
}

/** A POM as written. */
interface Layer {
  readonly root: XmlElement;
  /** Its active profiles and then its root: the first to set something wins. */
  readonly sections: readonly XmlElement[];
}

export interface Pom extends Coordinates {
  readonly directory: string;
  readonly modules: readonly string[];
  /** The sections of the POM and then of its parents: the first to set something wins. */
  readonly sections: readonly XmlElement[];
  /** Its own profiles that are not among the sections. */
  readonly inactiveProfiles: readonly XmlElement[];
  readonly dependencies: readonly Dependency[];
  /** Where the artifact has moved to. */
  readonly relocation: Coordinates | undefined;
  /** By `dependencyKey`. */
  readonly managed: ReadonlyMap<string, Dependency>;
  property(name: string): string | undefined;
  expand(text: string): string;
}

export function dependencyKey({ group, artifact, classifier }: Coordinates): string {
  return `${group}:${artifact}${classifier ? `:${classifier}` : ""}`;
}

/** Far above any real hierarchy. It ends parents that loop. */
const MAX_PARENTS = 30;

export class PomReader {
  private readonly poms = new Map<string, Pom | undefined>();
  private readonly layers = new Map<string, Layer | undefined>();
  /** The paths of the project's own POMs by `group:artifact`. They win over published copies. */
  private readonly ownPaths = new Map<string, string>();

  constructor(
    private readonly survey: Survey,
    readonly repositories: Repositories,
    /** Set with `-D`. These win over a POM's own. */
    private readonly overrides: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** The paths of a POM and of its modules at any depth. Builds no model, as a module may import a later one. */
  reactor(path: string, found = new Set<string>()): Set<string> {
    const layer = found.has(path) ? undefined : this.layerAt(path, true);
    if (layer === undefined) return found;
    found.add(path);
    this.ownPaths.set(dependencyKey(identityOf(layer.root)), path);
    for (const module of modulesOf(layer)) {
      const modulePath = pomPath(resolve(dirname(path), module));
      if (exists(modulePath)) this.reactor(modulePath, found);
    }
    return found;
  }

  published(coordinates: Coordinates): Pom | undefined {
    const path = this.locate(coordinates);
    return path === undefined ? undefined : this.at(path);
  }

  at(path: string): Pom | undefined {
    if (!this.poms.has(path)) {
      // BOMs that import each other find this entry and stop.
      this.poms.set(path, undefined);
      const lineage = this.lineageOf(path);
      if (lineage.length > 0) this.poms.set(path, this.effective(dirname(path), lineage));
    }
    return this.poms.get(path);
  }

  private locate(coordinates: Coordinates): string | undefined {
    return this.ownPaths.get(dependencyKey(coordinates)) ?? this.repositories.find(coordinates, "pom");
  }

  /** A fault in one of the project's own files is reported. One in a published POM is not the user's to mend. */
  private layerAt(path: string, own: boolean): Layer | undefined {
    if (!this.layers.has(path)) {
      const root = own ? this.survey.readXml(path) : parseXml(readText(path) ?? "");
      const isPom = root !== undefined && !(root instanceof Error);
      this.layers.set(path, isPom ? { root, sections: [...activeProfiles(root, dirname(path)), root] } : undefined);
    }
    return this.layers.get(path);
  }

  private lineageOf(start: string): Layer[] {
    const lineage: Layer[] = [];
    for (let path: string | undefined = start; path !== undefined && lineage.length < MAX_PARENTS;) {
      const layer = this.layerAt(path, false);
      if (layer === undefined) break;
      lineage.push(layer);
      path = this.parentPath(path, layer);
    }
    return lineage;
  }

  private parentPath(path: string, { root }: Layer): string | undefined {
    const [element] = elementsAt(root, "parent");
    if (element === undefined) return undefined;
    const parent = identityOf(element);
    const own = this.survey.buildFiles.has(path);
    const relativePath = textAt(element, "relativePath") ?? "..";
    if (own && relativePath !== "") {
      const nearby = pomPath(resolve(dirname(path), relativePath));
      const candidate = this.layerAt(nearby, true);
      if (candidate && dependencyKey(identityOf(candidate.root)) === dependencyKey(parent)) return nearby;
    }
    const found = this.locate(parent);
    if (found === undefined && own) this.survey.unresolved.add(nameOf(parent));
    return found;
  }

  private effective(directory: string, lineage: readonly Layer[]): Pom {
    const sections = lineage.flatMap((layer) => layer.sections);
    const properties = new Map<string, string>();
    for (const section of sections.toReversed()) {
      for (const { name, text } of elementsAt(section, "properties/*")) properties.set(name, text.trim());
    }
    const property = (name: string) =>
      this.overrides.get(name) ??
      modelValue(name, lineage, directory) ??
      properties.get(name) ??
      this.systemValue(name);
    const expandText = (text: string) => expand(text, property);
    const listed = (path: string) =>
      sections.flatMap((section) => elementsAt(section, path)).map((element) => dependencyOf(element, expandText));

    for (const section of sections) {
      for (const url of elementsAt(section, "repositories/repository/url")) {
        this.repositories.declare(expandText(url.text.trim()), directory);
      }
    }
    const management = listed("dependencyManagement/dependencies/dependency");
    const imported = management
      .filter(({ scope }) => scope === "import")
      .flatMap((bom) => [...(this.published(bom)?.managed.values() ?? [])]);
    const managed = firstByKey([...management.filter(({ scope }) => scope !== "import"), ...imported]);
    const dependencies = [...firstByKey(listed("dependencies/dependency"))].map(([key, dependency]) => ({
      ...dependency,
      version: dependency.version || (managed.get(key)?.version ?? ""),
      scope: dependency.scope ?? managed.get(key)?.scope,
      systemPath: dependency.systemPath ?? managed.get(key)?.systemPath,
      exclusions: [...dependency.exclusions, ...(managed.get(key)?.exclusions ?? [])],
    }));
    const { root } = lineage[0];
    const [moved] = elementsAt(root, "distributionManagement/relocation");
    const coordinates = (element?: XmlElement): Coordinates => ({
      group: expandText(textAt(element, "groupId") ?? identityOf(root).group),
      artifact: expandText(textAt(element, "artifactId") ?? identityOf(root).artifact),
      version: expandText(textAt(element, "version") ?? identityOf(root).version),
    });
    return {
      ...coordinates(),
      relocation: moved && coordinates(moved),
      directory,
      modules: modulesOf(lineage[0]),
      sections,
      inactiveProfiles: elementsAt(lineage[0].root, "profiles/profile").filter((each) => !sections.includes(each)),
      dependencies,
      managed,
      property,
      expand: expandText,
    };
  }

  private systemValue(name: string): string | undefined {
    if (name.startsWith("env.")) return this.survey.environment[name.slice("env.".length)];
    return name === "user.home" ? this.survey.home : undefined;
  }
}

export function pomPath(fileOrFolder: string): string {
  return isDirectory(fileOrFolder) ? join(fileOrFolder, "pom.xml") : fileOrFolder;
}

function modulesOf({ sections }: Layer): string[] {
  const elements = sections.flatMap((section) => [
    ...elementsAt(section, "modules/module"),
    ...elementsAt(section, "subprojects/subproject"),
  ]);
  return elements.map(({ text }) => text.trim());
}

function identityOf(element: XmlElement): Coordinates {
  const inherited = (name: string) => textAt(element, name) ?? textAt(element, `parent/${name}`) ?? "";
  return { group: inherited("groupId"), artifact: textAt(element, "artifactId") ?? "", version: inherited("version") };
}

/** What `${project.…}` stands for. */
function modelValue(name: string, lineage: readonly Layer[], directory: string): string | undefined {
  if (name === "basedir" || name === "project.basedir") return directory;
  const path = /^(?:project|pom)\.(.+)/.exec(name)?.[1].replaceAll(".", "/");
  if (path === undefined) return undefined;
  if (path === "groupId") return identityOf(lineage[0].root).group;
  if (path === "version") return identityOf(lineage[0].root).version;
  const value = lineage.map(({ root }) => textAt(root, path)).find((text) => text !== undefined);
  return path === "build/directory" ? (value ?? join(directory, "target")) : value;
}

/**
 * Profiles that depend on the JDK, the system or a property being set count as off, since the build may run elsewhere.
 * A later profile wins over an earlier one.
 */
function activeProfiles(root: XmlElement, directory: string): XmlElement[] {
  const isThere = (path: string) => exists(resolve(directory, path.replace(/\$\{(project\.)?basedir\}/, ".")));
  const holds = (condition: XmlElement) => {
    if (condition.name === "property") return textAt(condition, "name")?.startsWith("!") ?? false;
    const [present, absent] = [textAt(condition, "exists"), textAt(condition, "missing")];
    return condition.name === "file" && (present ? isThere(present) : absent !== undefined && !isThere(absent));
  };
  const profiles = elementsAt(root, "profiles/profile").reverse();
  const triggered = profiles.filter((profile) => {
    const conditions = elementsAt(profile, "activation/*").filter(({ name }) => name !== "activeByDefault");
    return conditions.length > 0 && conditions.every(holds);
  });
  return triggered.length > 0
    ? triggered
    : profiles.filter((profile) => textAt(profile, "activation/activeByDefault") === "true");
}

function dependencyOf(element: XmlElement, expandText: (text: string) => string): Dependency {
  const value = (name: string, from = element) => expandText(textAt(from, name) ?? "") || undefined;
  const type = value("type");
  return {
    group: value("groupId") ?? "",
    artifact: value("artifactId") ?? "",
    version: value("version") ?? "",
    classifier: value("classifier") ?? (type === "test-jar" ? "tests" : undefined),
    type,
    scope: value("scope"),
    optional: value("optional") === "true",
    systemPath: value("systemPath"),
    exclusions: elementsAt(element, "exclusions/exclusion").map(
      (exclusion) => `${value("groupId", exclusion) ?? "*"}:${value("artifactId", exclusion) ?? "*"}`,
    ),
  };
}

function firstByKey(dependencies: readonly Dependency[]): Map<string, Dependency> {
  const byKey = new Map<string, Dependency>();
  for (const dependency of dependencies) {
    if (!byKey.has(dependencyKey(dependency))) byKey.set(dependencyKey(dependency), dependency);
  }
  return byKey;
}
