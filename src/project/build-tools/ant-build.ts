// An Ant build file as data: its elements with those of its imports, its properties, and the calls of its macros.

import { dirname, resolve } from "node:path";
import { antPatterns } from "./ant-pattern.ts";
import { pathBelow, portableEntries } from "../paths.ts";
import { jarsBelow } from "./disk.ts";
import { expand, type BuildSurvey } from "./survey.ts";
import { attributeOf, descendantsOf, elementsAt, type XmlElement } from "./xml.ts";

/** A task, and the build as the task sees it: with the attributes of the macro call that runs it. */
export interface Task {
  readonly element: XmlElement;
  readonly build: AntBuild;
}

const UNRESOLVED = /[$@]\{/;

/** Macros may call each other, even in a circle. NetBeans nests three. */
const MAX_MACRO_DEPTH = 4;

export function readAntBuild(root: XmlElement, file: string, survey: BuildSurvey): AntBuild {
  const base = resolve(dirname(file), attributeOf(root, "basedir") ?? ".");
  const properties = new Map([
    ["basedir", base],
    ["user.home", survey.home],
  ]);
  const computed = new Set<string>();
  const inTargets = new Set<string>();
  const pathOf = (folder: string, name = ""): string =>
    resolve(
      folder,
      expand(name, (key) => properties.get(key)),
    );
  const seen = new Set([file]);
  const elements: XmlElement[] = [];
  /** The first value that a property is given stays. Which one that is, among targets, only running them tells. */
  const define = (name: string, value: string, element: XmlElement): void => {
    if (properties.has(name)) {
      if (properties.get(name) !== value && inTargets.has(name)) computed.add(name);
      return;
    }
    properties.set(name, value);
    if (isInTarget(element)) inTargets.add(name);
  };
  const visit = (project: XmlElement, from: string): void => {
    properties.set(`ant.file.${attributeOf(project, "name")}`, from);
    for (const element of descendantsOf(project)) {
      elements.push(element);
      const { name, value, location, file, srcFile, srcfile, property } = element.attributes as Partial<
        Record<string, string>
      >;
      if (element.name === "import" || (element.name === "include" && file !== undefined)) {
        const path = pathOf(dirname(from), file);
        const imported = !seen.has(path) && seen.add(path) ? survey.readXml(path) : undefined;
        if (imported) visit(imported, path);
      } else if (element.name === "property" || element.name === "loadproperties") {
        const source = file ?? srcFile ?? srcfile;
        for (const [key, text] of source ? survey.readProperties(pathOf(base, source)) : []) define(key, text, element);
        if (name !== undefined && (value ?? location) !== undefined) define(name, (value ?? location)!, element);
      } else if (["condition", "available"].includes(element.name) && property && !properties.has(property)) {
        computed.add(property);
      }
    }
  };
  visit(root, file);
  return new AntBuild(base, elements, { properties, computed });
}

function isInTarget({ parent }: XmlElement): boolean {
  return parent !== null && "name" in parent && parent.name !== "project";
}

function macroAround({ parent }: XmlElement): XmlElement | undefined {
  if (parent === null || !("name" in parent)) return undefined;
  return parent.name === "macrodef" ? parent : macroAround(parent);
}

interface Values {
  readonly properties: ReadonlyMap<string, string>;
  /** The properties that a condition or the order of the targets may give another value. */
  readonly computed: ReadonlySet<string>;
  /** What `@{name}` stands for in a macro, by the name in lower case. */
  readonly attributes?: ReadonlyMap<string, string>;
}

export class AntBuild {
  constructor(
    readonly base: string,
    readonly elements: readonly XmlElement[],
    private readonly values: Values,
  ) {}

  /** Each use of a task, or of a `presetdef` of it. One in a macro counts once for each call of that macro. */
  tasks(name: string): Task[] {
    const presets = this.elements.filter((each) => each.name === "presetdef" && elementsAt(each, name).length > 0);
    const names = [name, ...presets.map((each) => attributeOf(each, "name"))];
    return this.elements
      .filter((each) => names.includes(each.name))
      .flatMap((element) => this.contextsOf(element, 0).map((build) => ({ element, build })));
  }

  private contextsOf(element: XmlElement, depth: number): AntBuild[] {
    const macro = macroAround(element);
    if (macro === undefined || depth > MAX_MACRO_DEPTH) return [this];
    // A macro with a `uri` is called with a prefix.
    const isCall = ({ name }: XmlElement): boolean =>
      name.replace(attributeOf(macro, "uri") ? /^.*:|^.*$/ : /^$/, "") === attributeOf(macro, "name");
    const defaults = elementsAt(macro, "attribute").map(({ attributes }) => [attributes.name, attributes.default]);
    const calls = this.elements
      .filter(isCall)
      .flatMap((call) =>
        this.contextsOf(call, depth + 1).map((outer) =>
          Object.entries(call.attributes).map(([key, text]) => [key, outer.substituted(text)]),
        ),
      );
    return (calls.length > 0 ? calls : [[]]).map((given) => {
      const entries = [...defaults, ...given].filter(([key, text]) => key !== undefined && text !== undefined);
      const attributes = new Map(entries.map(([key, text]) => [key.toLowerCase(), text]));
      return new AntBuild(this.base, this.elements, { ...this.values, attributes });
    });
  }

  private substituted(text: string): string {
    return text.replace(
      /@\{([^}]+)\}/g,
      (whole, name: string) => this.values.attributes?.get(name.toLowerCase()) ?? whole,
    );
  }

  /** Leaves each reference whose value is missing, or depends on how the build runs. */
  certainText(text: string): string {
    const { properties, computed } = this.values;
    return expand(this.substituted(text), (key) => (computed.has(key) ? undefined : properties.get(key)));
  }

  /** With what `presetdef` gives the task. */
  attribute(task: XmlElement, name: string): string | undefined {
    const preset = this.elements.find((each) => each.name === "presetdef" && attributeOf(each, "name") === task.name);
    return attributeOf(task, name) ?? attributeOf(elementsAt(preset, "*").at(0), name);
  }

  defines(property: string): boolean {
    return this.values.properties.has(property) || this.values.computed.has(property);
  }

  /** Absent where a property in it has no value. */
  value(element: XmlElement, attribute: string): string | undefined {
    const value = this.expanded(element, attribute);
    return value === "" || UNRESOLVED.test(value) ? undefined : value;
  }

  private expanded(element: XmlElement, attribute: string): string {
    return expand(this.substituted(this.attribute(element, attribute) ?? ""), (key) => this.values.properties.get(key));
  }

  paths(element: XmlElement, attribute: string): string[] {
    const list = portableEntries(this.expanded(element, attribute)).filter((path) => !UNRESOLVED.test(path));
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
