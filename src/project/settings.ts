// Finds and loads the settings file. cosmiconfig is loaded only once there is a file for it to read.

import { readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, dirname, extname, join, resolve } from "node:path";
import type { Loader } from "cosmiconfig";
import ignore from "ignore";
import type { VisitingCodemod } from "../codemod/api.ts";
import { decodeText } from "./encoded-text.ts";
import { parseJson } from "./json.ts";
import { loadPackage } from "./load-package.ts";
import { displayPath, enclosingFolders, isWithin, pathBelow, statOf } from "./paths.ts";
import { loadPlugins } from "./plugins.ts";
import { ProjectError, reasonOf } from "./project-error.ts";
import { isRecord, validateCodemods, validateSettings, type Settings } from "./setting-rules.ts";
import { defaultExportOf } from "./user-module.ts";

export const SETTINGS_FILE = ".typeinsertrc.json";

const RC_ENDINGS = [".json", "", ".yaml", ".yml", ".js", ".cjs", ".mjs"];
const SEARCH_PLACES = [
  ...RC_ENDINGS.map((ending) => `.typeinsertrc${ending}`),
  ...[".js", ".cjs", ".mjs"].map((ending) => `typeinsert.config${ending}`),
  ...RC_ENDINGS.map((ending) => `.config/typeinsertrc${ending}`),
  "package.json",
];

const KEYS_THAT_RUN_CODE = ["plugins", "askBuildTool", "$import"];

export interface LoadedSettings {
  readonly settings: Settings;
  /** The folder that `include` and `exclude` are relative to. */
  readonly folder: string;
  /** The codemods of the modules that `plugins` names. */
  readonly plugins?: readonly VisitingCodemod[];
  /** The file that they are from. */
  readonly file?: string;
  /** What was left out because it would run the project's code, as in `the setting "plugins"`. */
  readonly withheld?: readonly string[];
}

/** The nearest settings in or above the first of the folders that has any. The search ends at a repository's top. */
export async function findSettings(cwd: string, starts: readonly string[]): Promise<LoadedSettings> {
  const file = findSettingsFile(starts);
  return file === undefined ? { settings: {}, folder: cwd } : loadSettings(cwd, file);
}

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
    const manifest: unknown = JSON.parse(readText(packageFile));
    return isRecord(manifest) && "typeinsert" in manifest;
  } catch {
    return false;
  }
}

function readText(file: string): string {
  return decodeText(readFileSync(file)).text;
}

/** Unless `runsCode`, nothing of the project's is run: no settings in JavaScript, no plug-in, and no build script. */
export async function loadSettings(cwd: string, file: string, runsCode = true): Promise<LoadedSettings> {
  const shown = displayPath(cwd, file);
  const folder = folderOfSettings(file);
  if (!runsCode && /\.[cm]?js$/.test(file)) return { settings: {}, folder, file, withheld: [shown] };
  const raw = await (runsCode ? readSettings : readData)(file).catch((error: unknown) => {
    throw new ProjectError(`cannot read ${shown}: ${reasonOf(error).replace(/^\w+ Error in .*:\n/, "")}`);
  });
  if (!isRecord(raw)) throw new ProjectError(`${shown} must hold an object, such as { "release": 17 }`);
  const nameOf = (key: string): string => `${shown}: "${key}"`;
  const withheld = runsCode ? [] : KEYS_THAT_RUN_CODE.filter((key) => raw[key]);
  const allowed = Object.fromEntries(Object.entries(raw).filter(([key]) => !withheld.includes(key)));
  const settings = withAbsolutePaths(validateSettings(allowed, nameOf), folder);
  const plugins = await loadPlugins(cwd, settings.plugins);
  // `codemod` may name a plug-in that is not loaded.
  if (!withheld.includes("plugins")) validateCodemods(settings, plugins, nameOf("codemod"));
  return { settings, folder, plugins, file, withheld: withheld.map((key) => `"${key}" in ${shown}`) };
}

/** cosmiconfig's search stays out of this, as it would run a `.config/config.js` and what `$import` names. */
async function readData(file: string): Promise<unknown> {
  const text = readText(file);
  if (text.trim() === "") return {};
  const kind = extname(file) === ".json" ? ".json" : ".yaml";
  const data: unknown = parseJson(text) ?? (await loadPackage("cosmiconfig").defaultLoaders[kind](file, text));
  return (basename(file) === "package.json" && isRecord(data) ? data.typeinsert : data) ?? {};
}

async function readSettings(file: string): Promise<unknown> {
  // The usual file needs no parser but Node's. One that fails here gets cosmiconfig's message, which shows the line.
  const plain = basename(file) === SETTINGS_FILE ? parseJson(readText(file)) : undefined;
  if (isRecord(plain) && !("$import" in plain)) return plain;

  const { cosmiconfig, defaultLoaders } = loadPackage("cosmiconfig");
  // cosmiconfig reads every file as UTF-8, and keeps the byte-order mark.
  const decoding =
    (loader: Loader): Loader =>
    (path) => {
      const text = readText(path);
      return text.trim() === "" ? null : loader(path, text);
    };
  const kinds = [".json", ".yaml", ".yml", "noExt"] as const;
  const loaders = Object.fromEntries(kinds.map((kind) => [kind, decoding(defaultLoaders[kind])]));
  if (/\.json$/i.test(file)) loaders[extname(file)] = loaders[".json"];
  loaders[".mjs"] = defaultExportOf;
  const found = await cosmiconfig("typeinsert", { loaders }).load(file);
  return found?.config ?? {};
}

export function withAbsolutePaths(settings: Settings, folder: string): Settings {
  const { classpath, sourcepath, jdk, plugins } = settings;
  const entries = (paths: readonly string[]): string[] =>
    paths
      .flatMap((path) => path.split(delimiter))
      .filter((entry) => entry !== "")
      .map((entry) => resolve(folder, entry));
  return {
    ...settings,
    ...(classpath && { classpath: entries(classpath) }),
    ...(sourcepath && { sourcepath: entries(sourcepath) }),
    ...(plugins && { plugins: plugins.map((path) => resolve(folder, path)) }),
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
