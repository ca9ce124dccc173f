// Reads Gradle's version catalog, gradle/libs.versions.toml.

/** From an accessor such as `libs.commons.io` or `libs.bundles.web` to `group:artifact:version` notations. */
export function readCatalog(toml: string): Map<string, string[]> {
  const tables = tablesOf(toml);
  const accessor = (alias: string) => alias.replace(/[-_]/g, ".");
  const catalog = new Map<string, string[]>();
  for (const [alias, value] of tables.get("libraries") ?? []) {
    catalog.set(`libs.${accessor(alias)}`, [notationOf(value, tables.get("versions"))]);
  }
  for (const [alias, value] of tables.get("bundles") ?? []) {
    const members = quotedIn(value).flatMap((member) => catalog.get(`libs.${accessor(member)}`) ?? []);
    catalog.set(`libs.bundles.${accessor(alias)}`, members);
  }
  return catalog;
}

function notationOf(value: string, versions: ReadonlyMap<string, string> | undefined): string {
  if (!value.startsWith("{")) return quotedIn(value).at(0) ?? "";
  const field = (key: string) => new RegExp(`\\b(?:${key})\\s*=\\s*["']([^"']*)`).exec(value)?.[1];
  const version = field("version|prefer|require|strictly") ?? quotedIn(versions?.get(field("ref") ?? "") ?? "").at(-1);
  return `${field("module") ?? `${field("group")}:${field("name")}`}:${version ?? ""}`;
}

/** A catalog uses little of TOML: tables of keys, whose values are strings, inline tables or arrays of strings. */
function tablesOf(toml: string): Map<string, Map<string, string>> {
  const tables = new Map<string, Map<string, string>>();
  let table = new Map<string, string>();
  const entry = /^[ \t]*(?:\[(\w+)\]|["']?([\w.-]+)["']?[ \t]*=[ \t]*(\[[^\]]*\]|.*))/gm;
  for (const [, header, key, value] of toml.replace(/(^|\s)#.*/gm, "$1").matchAll(entry)) {
    if (header === undefined) table.set(key, value);
    else tables.set(header, (table = new Map<string, string>()));
  }
  return tables;
}

function quotedIn(text: string): string[] {
  return Array.from(text.matchAll(/["']([^"']*)["']/g), ([, content]) => content);
}
