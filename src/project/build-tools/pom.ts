// Builds the effective model of a pom.xml: its parents, active profiles, properties, managed versions and BOMs.

import { dirname, join, resolve } from "node:path";
import { exists, foldersIn, isDirectory, readText } from "./disk.ts";
import { type MavenOptions, systemValue } from "./maven-options.ts";
import { type Activation, activeProfiles, machineProfiles } from "./maven-profiles.ts";
import { nameOf, type Coordinates, type Repositories } from "./repositories.ts";
import { expand, type BuildSurvey } from "./survey.ts";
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
  readonly path: string;
  readonly root: XmlElement;
  /** Its active profiles and then its root: the first to set something wins. */
  readonly sections: readonly XmlElement[];
}

/** A POM with its parents, under one choice of profiles. */
export interface PomView {
  /** The sections of the POM and then of its parents: the first to set something wins. */
  readonly sections: readonly XmlElement[];
  /** Whether all its parents were found. */
  readonly isWhole: boolean;
  property(name: string): string | undefined;
  expand(text: string): string;
}

export interface Pom extends Coordinates, PomView {
  readonly directory: string;
  readonly modules: readonly string[];
  /** The POM with each profile turned on that depends on the JDK or the system. */
  readonly onOtherMachines: readonly PomView[];
  /** Its own profiles that are not among the sections. */
  readonly inactiveProfiles: readonly XmlElement[];
  readonly dependencies: readonly Dependency[];
  /** Where the artifact has moved to. */
  readonly relocation: Coordinates | undefined;
  /** By `dependencyKey`. */
  readonly managed: ReadonlyMap<string, Dependency>;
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
    private readonly survey: BuildSurvey,
    readonly repositories: Repositories,
    private readonly options: Pick<MavenOptions, "properties" | "profiles"> = {
      properties: new Map(),
      profiles: new Map(),
    },
  ) {}

  /** The paths of a POM and of its modules at any depth. Builds no model, as a module may import a later one. */
  reactor(path: string, found = new Set<string>()): Set<string> {
    const layer = found.has(path) ? undefined : this.layerAt(path, true);
    if (layer === undefined) return found;
    found.add(path);
    this.ownPaths.set(dependencyKey(this.ownIdentity(layer)), path);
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
      this.layers.set(path, isPom ? this.layerOf(path, root) : undefined);
    }
    return this.layers.get(path);
  }

  private layerOf(path: string, root: XmlElement, assumed?: XmlElement): Layer {
    return { path, root, sections: [...activeProfiles(root, { ...this.activationOf(path), assumed }), root] };
  }

  private activationOf(path: string): Activation {
    const valueOf = (name: string) => this.options.properties.get(name) ?? systemValue(name, this.survey);
    return { directory: dirname(path), named: this.options.profiles, valueOf };
  }

  /** In Maven 4, a `<parent/>` that names nothing is the POM at its `relativePath`, and passes on its group. */
  private ownIdentity(layer: Layer): Coordinates {
    const lineage = [layer];
    for (let last = layer; identityIn(lineage).group === "" && lineage.length < MAX_PARENTS;) {
      const parent = this.nearbyParent(last);
      if (parent === undefined) break;
      lineage.push((last = parent));
    }
    return identityIn(lineage);
  }

  private nearbyParent({ path, root }: Layer): Layer | undefined {
    const relativePath = textAt(root, "parent/relativePath") ?? "..";
    const isNear = elementsAt(root, "parent").length > 0 && this.survey.buildFiles.has(path) && relativePath !== "";
    return isNear ? this.layerAt(pomPath(resolve(dirname(path), relativePath)), true) : undefined;
  }

  private lineageOf(start: string): Layer[] {
    const lineage: Layer[] = [];
    for (let path: string | undefined = start; path !== undefined && lineage.length < MAX_PARENTS;) {
      const layer = this.layerAt(path, false);
      if (layer === undefined) break;
      lineage.push(layer);
      path = this.parentPath(layer);
    }
    return lineage;
  }

  private parentPath(layer: Layer): string | undefined {
    const [element] = elementsAt(layer.root, "parent");
    if (element === undefined) return undefined;
    const parent = identityOf(element);
    const nearby = this.nearbyParent(layer);
    const { group, artifact } = nearby ? this.ownIdentity(nearby) : parent;
    if (nearby && ["", group].includes(parent.group) && ["", artifact].includes(parent.artifact)) return nearby.path;
    const found = this.locate(parent);
    if (found === undefined && this.survey.buildFiles.has(layer.path)) this.survey.unresolved.add(nameOf(parent));
    return found;
  }

  private viewOf(directory: string, lineage: readonly Layer[]): PomView {
    const sections = lineage.flatMap((layer) => layer.sections);
    const properties = new Map<string, string>();
    for (const section of sections.toReversed()) {
      for (const { name, text } of elementsAt(section, "properties/*")) properties.set(name, text.trim());
    }
    const property = (name: string) =>
      this.options.properties.get(name) ??
      modelValue(name, lineage, directory) ??
      properties.get(name) ??
      systemValue(name, this.survey);
    const isWhole = elementsAt(lineage.at(-1)!.root, "parent").length === 0;
    return { sections, isWhole, property, expand: (text) => expand(text, property) };
  }

  private viewsOnOtherMachines(directory: string, lineage: readonly Layer[]): PomView[] {
    return lineage.flatMap(({ path, root }, index) =>
      machineProfiles(root, this.activationOf(path)).map((profile) =>
        this.viewOf(directory, lineage.with(index, this.layerOf(path, root, profile))),
      ),
    );
  }

  private effective(directory: string, lineage: readonly Layer[]): Pom {
    const view = this.viewOf(directory, lineage);
    const { sections, expand: expandText } = view;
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
      group: expandText(textAt(element, "groupId") ?? identityIn(lineage).group),
      artifact: expandText(textAt(element, "artifactId") ?? identityIn(lineage).artifact),
      version: expandText(textAt(element, "version") ?? identityIn(lineage).version),
    });
    return {
      ...coordinates(),
      relocation: moved && coordinates(moved),
      directory,
      modules: modulesOf(lineage[0]),
      onOtherMachines: this.survey.buildFiles.has(lineage[0].path) ? this.viewsOnOtherMachines(directory, lineage) : [],
      inactiveProfiles: elementsAt(lineage[0].root, "profiles/profile").filter((each) => !sections.includes(each)),
      dependencies,
      managed,
      ...view,
    };
  }
}

export function pomPath(fileOrFolder: string): string {
  return isDirectory(fileOrFolder) ? join(fileOrFolder, "pom.xml") : fileOrFolder;
}

/** A Maven 4 aggregator that lists none has those of its folders that hold a POM. */
function modulesOf({ path, root, sections }: Layer): string[] {
  const elements = sections.flatMap((section) => [
    ...elementsAt(section, "modules/module"),
    ...elementsAt(section, "subprojects/subproject"),
  ]);
  const isMaven4 = /4\.[1-9]/.test(textAt(root, "modelVersion") ?? root.attributes.xmlns ?? "");
  const isListed = ["modules", "subprojects"].some((name) => elementsAt(root, name).length > 0) || elements.length > 0;
  if (isListed || !isMaven4 || textAt(root, "packaging") !== "pom") return elements.map(({ text }) => text.trim());
  return foldersIn(dirname(path)).filter((folder) => exists(join(folder, "pom.xml")));
}

function identityOf(element: XmlElement): Coordinates {
  const inherited = (name: string) => textAt(element, name) ?? textAt(element, `parent/${name}`) ?? "";
  return { group: inherited("groupId"), artifact: textAt(element, "artifactId") ?? "", version: inherited("version") };
}

function identityIn(lineage: readonly Layer[]): Coordinates {
  const all = lineage.map(({ root }) => identityOf(root));
  const first = (key: "group" | "version"): string => all.find((each) => each[key] !== "")?.[key] ?? "";
  return { group: first("group"), artifact: all[0].artifact, version: first("version") };
}

/** What `${project.…}` stands for. */
function modelValue(name: string, lineage: readonly Layer[], directory: string): string | undefined {
  if (name === "basedir" || name === "project.basedir") return directory;
  const path = /^(?:project|pom)\.(.+)/.exec(name)?.[1].replaceAll(".", "/");
  if (path === undefined) return undefined;
  if (path === "groupId") return identityIn(lineage).group;
  if (path === "version") return identityIn(lineage).version;
  const value = lineage.map(({ root }) => textAt(root, path)).find((text) => text !== undefined);
  return path === "build/directory" ? (value ?? join(directory, "target")) : value;
}

function dependencyOf(element: XmlElement, expandText: (text: string) => string): Dependency {
  const value = (name: string, from = element) => expandText(textAt(from, name) ?? "") || undefined;
  const type = value("type");
  return {
    group: value("groupId") ?? expandText("${project.groupId}"),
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
