// Finds the settings file, and loads as much of it as the user's trust allows.

import { readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import ignore from "ignore";
import type { VisitingCodemod } from "../../codemod-api/api.ts";
import { displayPath, enclosingFolders, isWithin, pathBelow, portableEntries, statOf } from "../paths.ts";
import { isBuiltInCodemod } from "./codemod-names.ts";
import { loadPlugins } from "./plugins.ts";
import { validateCodemods, validateSettings, type Settings } from "./setting-rules.ts";
import { dataIn, readSettingsFile } from "./settings-file.ts";

export const SETTINGS_FILE = ".typeinsertrc.json";

const RC_ENDINGS = [".json", "", ".yaml", ".yml", ".js", ".cjs", ".mjs"];
const SEARCH_PLACES = [
  ...RC_ENDINGS.map((ending) => `.typeinsertrc${ending}`),
  ...[".js", ".cjs", ".mjs"].map((ending) => `typeinsert.config${ending}`),
  ...RC_ENDINGS.map((ending) => `.config/typeinsertrc${ending}`),
  "package.json",
];

export interface LoadedSettings {
  readonly settings: Settings;
  /** The folder that `include` and `exclude` are relative to. */
  readonly folder: string;
  /** The codemods of the modules that `plugins` names. */
  readonly plugins?: readonly VisitingCodemod[];
  /** The file that they are from. */
  readonly file?: string;
  /** What was left out because it would run the project's code, as in `"plugins" in .typeinsertrc.json`. */
  readonly withheld?: readonly string[];
}

/** The nearest one in or above the first of the folders that has any. The search ends at a repository's top. */
export function findSettingsFile(starts: readonly string[]): string | undefined {
  for (const folder of new Set(starts.flatMap(enclosingFolders))) {
    const names = namesIn(folder);
    for (const place of SEARCH_PLACES) {
      const file = join(folder, place);
      if (!names.includes(place.split("/")[0]) || !statOf(file)?.isFile()) continue;
      if (place !== "package.json" || hasOwnSection(file)) return file;
    }
  }
  return undefined;
}

/** The folder that a settings file speaks for. */
export function folderOfSettings(file: string): string {
  return basename(dirname(file)) === ".config" ? dirname(dirname(file)) : dirname(file);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function hasOwnSection(packageFile: string): boolean {
  try {
    return dataIn(packageFile) !== undefined;
  } catch {
    return false;
  }
}

export interface Permission {
  readonly isTrusted: boolean;
  /** What the command line says. A key that a flag replaces runs nothing. */
  readonly flags?: Settings;
  /** Whether javac is started even without `verify`. */
  readonly compiles?: boolean;
}

/** Unless the file is trusted, nothing that it names is run: no JavaScript, no plug-in, no build script and no javac. */
export async function loadSettings(cwd: string, file: string, permission: Permission): Promise<LoadedSettings> {
  const shown = displayPath(cwd, file);
  const folder = folderOfSettings(file);
  const { isTrusted } = permission;
  const withheld: string[] = [];
  const mayRun = (module: string): boolean => {
    if (!isTrusted) withheld.push(displayPath(cwd, module));
    return isTrusted;
  };
  const nameOf = (key: string): string => `${shown}: "${key}"`;
  const stated = validateSettings(await readSettingsFile(file, { cwd, mayRun }), nameOf);
  const keys: string[] = isTrusted ? [] : keysThatRunCode(stated, permission);
  const allowed = Object.fromEntries(Object.entries(stated).filter(([key]) => !keys.includes(key)));
  const settings = withAbsolutePaths(allowed, folder, portableEntries);
  const plugins = await loadPlugins(cwd, settings.plugins);
  withheld.push(...keys.map((key) => `"${key}" in ${shown}`));
  if (withheld.length === 0) validateCodemods(settings, plugins, nameOf("codemod"));
  // `codemod` may name a plug-in that is not loaded.
  const codemod = withheld.length === 0 ? settings.codemod : settings.codemod?.filter(isBuiltInCodemod);
  return { settings: { ...settings, ...(codemod && { codemod }) }, folder, plugins, file, withheld };
}

/** A JDK's signatures are data, so `jdk` counts only where its javac is started. */
function keysThatRunCode(settings: Settings, { flags = {}, compiles }: Permission): (keyof Settings)[] {
  const { plugins = [], askBuildTool, jdk = "embedded" } = settings;
  const startsJavac = compiles || (flags.verify ?? settings.verify);
  return [
    ...(plugins.length > 0 ? (["plugins"] as const) : []),
    ...(askBuildTool && !flags.askBuildTool && !flags.buildModel ? (["askBuildTool"] as const) : []),
    ...(jdk !== "embedded" && flags.jdk === undefined && startsJavac ? (["jdk"] as const) : []),
  ];
}

/** @param split divides a list such as `a.jar:b.jar` */
export function withAbsolutePaths(settings: Settings, folder: string, split: (list: string) => string[]): Settings {
  const { classpath, sourcepath, jdk, plugins, buildModel } = settings;
  const entries = (paths: readonly string[]): string[] =>
    paths
      .flatMap(split)
      .filter((entry) => entry !== "")
      .map((entry) => resolve(folder, entry));
  return {
    ...settings,
    ...(classpath && { classpath: entries(classpath) }),
    ...(sourcepath && { sourcepath: entries(sourcepath) }),
    ...(plugins && { plugins: plugins.map((path) => resolve(folder, path)) }),
    ...(buildModel && { buildModel: buildModel.map((path) => resolve(folder, path)) }),
    ...(jdk !== undefined && jdk !== "embedded" && { jdk: resolve(folder, jdk) }),
  };
}

/** Whether `include` and `exclude` allow a file to be edited. They say nothing of files outside their folder. */
export function editableBy({ settings: { include, exclude }, folder }: LoadedSettings): (file: string) => boolean {
  if (include === undefined && exclude === undefined) return () => true;
  const matcher = (patterns: readonly string[]) =>
    ignore({ ignorecase: false }).add(patterns.map((each) => (each === "." ? "*" : each.replace(/^\.\//, "/"))));
  const included = matcher(include ?? ["*"]);
  const excluded = matcher(exclude ?? []);
  return (file) => {
    if (!isWithin(folder, file)) return true;
    const path = pathBelow(folder, file);
    return included.ignores(path) && !excluded.ignores(path);
  };
}
