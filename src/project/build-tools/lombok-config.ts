// Reads the `lombok.config` files of a folder and of those above it. The nearer file wins.

import { dirname, join, resolve } from "node:path";
import { readText } from "./disk.ts";

type Config = ReadonlyMap<string, readonly string[]>;

const CLEAR = /^clear\s+(\S+)$/;
const IMPORT = /^import\s+(.+)$/;
const ASSIGNMENT = /^([^\s=]+?)\s*([+-]?)=\s*(.*)$/;

/** Returns the keys in lower case, as Lombok ignores their case. Each folder is read once. */
export function lombokConfigs(): (folder: string) => Config {
  const configs = new Map<string, Config>();
  const configIn = (folder: string): Config => {
    let config = configs.get(folder);
    if (config === undefined) {
      const lines = linesOf(join(folder, "lombok.config"), []);
      const isTop = dirname(folder) === folder || applied(lines, new Map()).get("config.stopbubbling")?.[0] === "true";
      configs.set(folder, (config = applied(lines, isTop ? new Map() : configIn(dirname(folder)))));
    }
    return config;
  };
  return configIn;
}

function linesOf(file: string, importers: readonly string[]): string[] {
  if (importers.includes(file)) return [];
  return (readText(file) ?? "").split(/[\r\n]+/).flatMap((line) => {
    const imported = IMPORT.exec(line.trim())?.[1];
    return imported === undefined ? [line.trim()] : linesOf(resolve(dirname(file), imported), [...importers, file]);
  });
}

function applied(lines: readonly string[], inherited: Config): Config {
  const config = new Map(inherited);
  for (const line of lines.filter((each) => !each.startsWith("#"))) {
    config.delete(CLEAR.exec(line)?.[1].toLowerCase() ?? "");
    const [, name, operator, value] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined) continue;
    const others = operator === "" ? [] : (config.get(name.toLowerCase()) ?? []).filter((each) => each !== value);
    const plain = /^(?:true|false)$/i.test(value) ? value.toLowerCase() : value;
    config.set(name.toLowerCase(), operator === "-" ? others : [...others, plain]);
  }
  return config;
}
