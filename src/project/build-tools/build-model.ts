// The build model as JSON: what a build tool writes of its source sets, and what `--print-build-model` prints.
// docs/build-model.md has the format. Invariant: a model that is printed and read again gives the same layout.

import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { charsetNamed } from "../encoding/charsets.ts";
import { decodeText } from "../encoding/encoded-text.ts";
import { parseJsonWithComments } from "../json.ts";
import { isWithin } from "../paths.ts";
import { ProjectError, reasonOf } from "../project-error.ts";
import { isRecord, type Shape, suggestion, validateValue } from "../settings/setting-rules.ts";
import {
  type Level,
  levelOf,
  oldestLevel,
  type ProjectLayout,
  type SourceRoot,
  type SourceSetLayout,
} from "./layout.ts";
import { levelInArguments } from "./survey.ts";

const VERSION = 1;

const MODEL_KEYS = ["version", "sourceSets", "outputFolders", "hasOtherUsers"];
const ROOT_KEYS = ["directory", "generated", "excludes"];
const SET_KEYS = [
  ...["name", "module", "directory", "sourceRoots", "classpath", "outputs", "dependsOn", "release", "mayBeNewer"],
  ...["encoding", "compilerArgs", "spareClasspath", "mayUseMore", "variants", "doubt"],
];

export type BuildModel = Pick<ProjectLayout, "sourceSets" | "outputFolders" | "hasOtherUsers">;

export function printBuildModel({ sourceSets, outputFolders, hasOtherUsers }: BuildModel): string {
  // Without the key, a root in an output folder would be read as generated.
  const withVerdict = (root: SourceRoot): SourceRoot =>
    outputFolders.some((folder) => isWithin(folder, root.directory)) ? { generated: false, ...root } : root;
  const sets = sourceSets.map((set) => ({ ...set, sourceRoots: set.sourceRoots.map(withVerdict) }));
  return `${JSON.stringify({ version: VERSION, sourceSets: sets, outputFolders, hasOtherUsers }, undefined, 2)}\n`;
}

/** Several files are parts of one model, such as one for each module. */
export function readBuildModel(files: readonly string[]): BuildModel {
  const parts = [...new Set(files)].map(partIn);
  const stated = parts.flatMap((part) => {
    const outputFolders = part.paths("outputFolders");
    return part.objects("sourceSets", SET_KEYS).map((entry) => ({ entry, set: sourceSetOf(entry, outputFolders) }));
  });

  const names = new Set<string>();
  for (const { entry, set } of stated) {
    if (names.has(set.name)) entry.refuse("name", `cannot be "${set.name}", which an earlier source set has`);
    names.add(set.name);
  }
  const makers = new Map(stated.flatMap(({ entry, set }) => entry.paths("outputs").map((path) => [path, set.name])));
  const sourceSets = stated.map(({ entry, set }) => {
    for (const key of ["dependsOn", "variants"] as const) {
      const unknown = set[key]?.find((name) => !names.has(name));
      if (unknown !== undefined)
        entry.refuse(key, `names no source set in "${unknown}"; ${suggestion(unknown, [...names])}`);
    }
    return {
      ...set,
      classpath: set.classpath.filter((path) => !makers.has(path)),
      dependsOn: [...new Set([...set.dependsOn, ...set.classpath.flatMap((path) => makers.get(path) ?? [])])],
    };
  });
  return {
    sourceSets,
    outputFolders: parts.flatMap((part) => part.paths("outputFolders")),
    ...(parts.every((part) => part.flag("hasOtherUsers") === false) && { hasOtherUsers: false }),
  };
}

function partIn(file: string): Entry {
  let data: unknown;
  try {
    data = parseJsonWithComments({ path: file, text: decodeText(readFileSync(file)).text });
  } catch (error) {
    throw new ProjectError(`cannot read the build model ${file}: ${reasonOf(error)}`);
  }
  // A later version may have other keys.
  if (!isRecord(data) || data.version !== VERSION) {
    throw new ProjectError(`${file} is no build model that this typeinsert reads: it must have "version": ${VERSION}`);
  }
  return new Entry(file, "", data, MODEL_KEYS);
}

function sourceSetOf(entry: Entry, outputFolders: readonly string[]): SourceSetLayout {
  const name = entry.text("name") ?? entry.refuse("name", "is missing");
  const args = entry.list("compilerArgs");
  const encoding = entry.text("encoding") ?? args.find((_, index) => args[index - 1] === "-encoding");
  try {
    if (encoding !== undefined) charsetNamed(encoding);
  } catch (error) {
    entry.refuse("encoding", `cannot be used: ${reasonOf(error)}`);
  }
  const [spareClasspath, variants] = [entry.paths("spareClasspath"), entry.list("variants")];
  const doubt = entry.oneOf("doubt", ["android", "older-jdk", "undeclared"]);
  return {
    name,
    module: entry.text("module") ?? name,
    directory: entry.path("directory") ?? dirname(entry.file),
    sourceRoots: entry.objects("sourceRoots", ROOT_KEYS, "directory").map((root) => sourceRootOf(root, outputFolders)),
    classpath: entry.paths("classpath"),
    ...statedLevel(entry, args),
    encoding,
    dependsOn: entry.list("dependsOn"),
    ...(spareClasspath.length > 0 && { spareClasspath }),
    ...(variants.length > 0 && { variants }),
    ...(entry.flag("mayUseMore") && { mayUseMore: true }),
    ...(doubt && { doubt }),
  };
}

function sourceRootOf(entry: Entry, outputFolders: readonly string[]): SourceRoot {
  const directory = entry.path("directory") ?? entry.refuse("directory", "is missing");
  const generated = entry.flag("generated") ?? outputFolders.some((folder) => isWithin(folder, directory));
  const excludes = entry.list("excludes");
  return { directory, ...(generated && { generated }), ...(excludes.length > 0 && { excludes }) };
}

/** A build may compile one source set several times, so the oldest release that is named counts. */
function statedLevel(entry: Entry, args: readonly string[]): Level {
  const [release, mayBeNewer] = [entry.release("release"), entry.oneOf("mayBeNewer", ["api", "language"])];
  const options = args.join(" ").split(/\s(?=-)/);
  const inArguments = options.flatMap((option) => levelInArguments(option) ?? []);
  return oldestLevel(release === undefined ? inArguments : [levelOf(release, mayBeNewer), ...inArguments]);
}

/** One object of a model. A wrong value is refused with its file and its key, as in `sourceSets[2].release`. */
class Entry {
  constructor(
    readonly file: string,
    private readonly prefix: string,
    private readonly data: Record<string, unknown>,
    keys: readonly string[],
  ) {
    const unknown = Object.keys(data).find((key) => !keys.includes(key));
    if (unknown !== undefined) this.refuse(unknown, `is no key of a build model; ${suggestion(unknown, keys)}`);
  }

  refuse(key: string, problem: string): never {
    throw new ProjectError(`${this.nameOf(key)} ${problem}`);
  }

  flag(key: string): boolean | undefined {
    return this.value(key, { kind: "boolean" });
  }

  release(key: string): number | undefined {
    return this.value(key, { kind: "release" });
  }

  text(key: string): string | undefined {
    return this.value(key, { kind: "string" });
  }

  oneOf<Word extends string>(key: string, values: readonly Word[]): Word | undefined {
    return this.value(key, { kind: "string", values });
  }

  list(key: string): string[] {
    return this.value(key, { kind: "list" }) ?? [];
  }

  path(key: string): string | undefined {
    const path = this.text(key);
    return path && resolve(dirname(this.file), path);
  }

  paths(key: string): string[] {
    return this.list(key).map((path) => resolve(dirname(this.file), path));
  }

  /** @param mainKey the key that a string in place of an object stands for */
  objects(key: string, keys: readonly string[], mainKey?: string): Entry[] {
    const items = this.data[key];
    if (!Array.isArray(items)) return this.refuse(key, items === undefined ? "is missing" : "must be a list");
    return items.map((item: unknown, index) => {
      const data = typeof item === "string" && mainKey !== undefined ? { [mainKey]: item } : item;
      if (!isRecord(data)) return this.refuse(`${key}[${index}]`, "must be an object");
      return new Entry(this.file, `${this.prefix}${key}[${index}].`, data, keys);
    });
  }

  /** Build scripts write `null` for what is not set. */
  private value<Value>(key: string, shape: Shape): Value | undefined {
    const value = this.data[key] ?? undefined;
    return value === undefined ? undefined : (validateValue(value, shape, this.nameOf(key)) as Value);
  }

  private nameOf(key: string): string {
    return `${this.file}: "${this.prefix}${key}"`;
  }
}
