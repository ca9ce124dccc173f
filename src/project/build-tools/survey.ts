// What the readers of all build tools share: the record of one discovery, and the form of their answer.

import { homedir } from "node:os";
import { readText } from "./disk.ts";
import { type DiscoverOptions, type Level, levelOf, type ProjectLayout } from "./layout.ts";
import { parseXml, type XmlElement } from "./xml.ts";

/** A layout before it is tidied: roots may not exist, and source sets may be empty. */
export type Draft = Omit<ProjectLayout, "warnings" | "missing">;

export class BuildSurvey {
  /** The text of the project's own build files, by path. A build tool's answer is cached by them. */
  readonly buildFiles = new Map<string, string>();
  readonly warnings = new Set<string>();
  /** Dependencies that are not on this machine. */
  readonly unresolved = new Set<string>();
  /** Statements of Gradle scripts that only running them would make sense of. */
  readonly unread = new Set<string>();

  constructor(readonly environment: NonNullable<DiscoverOptions["environment"]>) {}

  get home(): string {
    return this.environment.HOME ?? this.environment.USERPROFILE ?? homedir();
  }

  read(path: string): string | undefined {
    const text = readText(path);
    if (text !== undefined) this.buildFiles.set(path, text);
    return text;
  }

  readXml(path: string): XmlElement | undefined {
    const text = this.read(path);
    const parsed = text === undefined ? undefined : parseXml(text);
    if (!(parsed instanceof Error)) return parsed;
    this.warnings.add(`${path} is left out, as it is not well-formed XML: ${parsed.message.split("\n")[0]}`);
    return undefined;
  }

  /** The entries of a `.properties` file. */
  readProperties(path: string): Map<string, string> {
    const text = (this.read(path) ?? "").replace(/(?<!\\)\\(?:\r\n?|\n)[ \t]*/g, "");
    const entries = text.matchAll(/^[ \t]*([^\s#!=:][^\s=:]*)[ \t]*[=:][ \t]*(.*)/gm);
    return new Map(Array.from(entries, ([, key, value]) => [key, value.trim().replace(/\\(.)/g, "$1")]));
  }
}

/** Properties may refer to each other, even in a circle. */
const MAX_EXPANSIONS = 10;
/** Longer than any path or version. It stops a property that doubles itself. */
const MAX_EXPANDED_LENGTH = 10_000;

/** Replaces each `${name}` that has a value. */
export function expand(text: string, valueOf: (name: string) => string | undefined): string {
  let result = text;
  for (let round = 0; round < MAX_EXPANSIONS && result.includes("${") && result.length < MAX_EXPANDED_LENGTH; round++) {
    result = result.replace(/\$\{([^}]+)\}/g, (reference, name: string) => valueOf(name) ?? reference);
  }
  return result;
}

/** `1.8` and `8` are both release 8. */
export function releaseOf(version: string | undefined): number | undefined {
  const digits = /^(?:1[._])?(\d+)(?:\.0)?$/.exec(version ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** What javac's own flags say, in a list of arguments that a build passes on. */
export function levelInArguments(text: string): Level | undefined {
  const [release, source] = [/(?:^|\s)--release[\s=]+(\S+)/, /(?:^|\s)--?source[\s=]+(\S+)/].map(
    (flag) => flag.exec(text)?.[1],
  );
  if (release !== undefined) return levelOf(releaseOf(release));
  return source === undefined ? undefined : levelOf(releaseOf(source), "api");
}
