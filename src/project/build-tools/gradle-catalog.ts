// Reads Gradle's version catalogs, such as gradle/libs.versions.toml.

import { basename, join } from "node:path";
import { parse, TomlError } from "smol-toml";
import { isRecord } from "../settings/setting-rules.ts";
import { namesIn } from "./disk.ts";
import type { BuildSurvey } from "./survey.ts";

export interface Catalog {
  /** From an accessor such as `libs.commons.io` or `libs.bundles.web` to `group:artifact:version` notations. */
  readonly libraries: Map<string, string[]>;
  /** From an accessor such as `libs.versions.junit` to the version. */
  readonly versions: Map<string, string>;
  /** From an accessor such as `libs.plugins.android` to the plugin's ID. */
  readonly plugins: Map<string, string>;
}

const ENDING = ".versions.toml";

/** Each file in `gradle/` is taken for the catalog of its name. */
export function readCatalogs(root: string, survey: BuildSurvey): Catalog {
  const catalog: Catalog = { libraries: new Map(), versions: new Map(), plugins: new Map() };
  for (const name of namesIn(join(root, "gradle")).filter((each) => each.endsWith(ENDING))) {
    const path = join(root, "gradle", name);
    try {
      addCatalog(basename(name, ENDING), parse(survey.read(path) ?? ""), catalog);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      survey.warnings.add(`${path} is left out, as line ${error.line} is not valid TOML.`);
    }
  }
  return catalog;
}

function addCatalog(name: string, tables: Record<string, unknown>, { libraries, versions, plugins }: Catalog): void {
  const entriesOf = (table: unknown) => (isRecord(table) ? Object.entries(table) : []);
  const accessor = (...parts: string[]) => [name, ...parts].join(".").replace(/[-_]/g, ".");
  const versionOf = (value: unknown): string => {
    if (!isRecord(value)) return typeof value === "string" ? value : "";
    if (typeof value.ref === "string") return versions.get(accessor("versions", value.ref)) ?? "";
    return versionOf(value.prefer ?? value.strictly ?? value.require);
  };
  for (const [alias, value] of entriesOf(tables.versions)) versions.set(accessor("versions", alias), versionOf(value));
  for (const [alias, value] of entriesOf(tables.libraries)) {
    const notation = isRecord(value)
      ? `${String(value.module ?? [value.group, value.name].join(":"))}:${versionOf(value.version)}`
      : String(value);
    libraries.set(accessor(alias), [notation]);
  }
  for (const [alias, value] of entriesOf(tables.bundles)) {
    const members = [value].flat().flatMap((member) => libraries.get(accessor(String(member))) ?? []);
    libraries.set(accessor("bundles", alias), members);
  }
  for (const [alias, value] of entriesOf(tables.plugins)) {
    plugins.set(accessor("plugins", alias), String(isRecord(value) ? value.id : value).split(":")[0]);
  }
}
