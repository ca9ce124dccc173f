// The plugins that a Gradle build writes for itself, in `buildSrc` and in the builds that it includes.

import { basename, join } from "node:path";
import { globSync } from "tinyglobby";
import { readText } from "./disk.ts";

export interface OwnPlugins {
  /** From the ID of each precompiled script plugin to its script. */
  readonly scripts: ReadonlyMap<string, string>;
  /** Whether a class among them speaks of the release. Classes are not read. */
  readonly classesMaySetRelease: boolean;
}

const SCRIPT_ENDING = /\.gradle(?:\.kts)?$/;

export function ownPlugins(builds: readonly string[]): OwnPlugins {
  const files = builds.flatMap((cwd) =>
    globSync("**/src/main/**/*.{gradle,kts,kt,groovy,java}", { cwd, followSymbolicLinks: false })
      .sort()
      .map((path) => join(cwd, path)),
  );
  const idOf = (script: string): string => {
    const packageName = /^package\s+([\w.`]+)/m.exec(readText(script) ?? "")?.[1].replaceAll("`", "");
    return [packageName, basename(script).replace(SCRIPT_ENDING, "")].filter(Boolean).join(".");
  };
  return {
    scripts: new Map(files.filter((file) => SCRIPT_ENDING.test(file)).map((script) => [idOf(script), script])),
    classesMaySetRelease: files.some(
      (file) =>
        !SCRIPT_ENDING.test(file) &&
        /JavaCompile|[sS]ourceCompatibility|\boptions\b.*\brelease\b/.test(readText(file) ?? ""),
    ),
  };
}
