// Reads the `dependencies` block of a Gradle project.

import { resolve } from "node:path";
import { jarsBelow } from "./disk.ts";
import { qualified, stringsIn, valueOf, type Statement } from "./gradle-script.ts";
import type { Dependency } from "./pom.ts";

export interface GradleProject {
  /** Such as `:core:api`. The root's is `:`. */
  readonly path: string;
  readonly directory: string;
  /** Those of its own script, and those that other scripts apply to it. */
  readonly statements: readonly Statement[];
  readonly variables: ReadonlyMap<string, string>;
}

export interface Declared {
  readonly libraries: Dependency[];
  readonly platforms: Dependency[];
  readonly files: string[];
  /** The paths of other projects. */
  readonly projects: string[];
  /** Declarations that only running the script would make sense of. */
  readonly unread: string[];
}

/** The configurations that sources compile against: `api`, `testImplementation`, `compileOnly` and their kin. */
const DECLARATION = /^["']?(?:\w*(?:[aA]pi|[iI]mplementation|[cC]ompile(?:Only)?)|provided)\b["']?\s*(.+)/;

export function declaredDependencies(project: GradleProject, catalog: ReadonlyMap<string, string[]>): Declared {
  const { directory, statements, variables } = project;
  const declared: Declared = { libraries: [], platforms: [], files: [], projects: [], unread: [] };
  for (const statement of statements) {
    if (/^dependencyManagement\.imports\.mavenBom\b/.test(qualified(statement))) {
      declared.platforms.push(...stringsIn(statement.text, variables).flatMap((notation) => libraryOf(notation, [])));
    }
    const argument = statement.scope.join(".") === "dependencies" ? DECLARATION.exec(statement.text)?.[1] : undefined;
    if (argument === undefined) continue;

    const strings = stringsIn(argument, variables);
    const accessor = /\bprojects\.([\w.]+)/.exec(argument)?.[1];
    if (/\bproject\s*\(/.test(argument) && strings.length > 0) {
      declared.projects.push(
        strings[0].startsWith(":") ? strings[0] : `${project.path.replace(/:$/, "")}:${strings[0]}`,
      );
    } else if (accessor !== undefined && strings.length === 0) {
      declared.projects.push(`:${accessor.replaceAll(".", ":")}`);
    } else if (/\bfileTree\b/.test(argument)) {
      const folder = /\bdir["']?\s*(?::|to)\s*("[^"]*"|'[^']*')/.exec(argument)?.[1];
      declared.files.push(
        ...jarsBelow(resolve(directory, valueOf(folder ?? "", variables) ?? strings.at(0) ?? "libs")),
      );
    } else if (/\bfiles\s*\(/.test(argument)) {
      const base = argument.includes("rootProject.files") ? (variables.get("rootDir") ?? directory) : directory;
      declared.files.push(...strings.map((path) => resolve(base, path)));
    } else {
      const exclusions = exclusionsOf(statement, project);
      const found = notationsOf(argument, variables, catalog).flatMap((notation) => libraryOf(notation, exclusions));
      if (found.length === 0) declared.unread.push(statement.text);
      (/[pP]latform\s*\(/.test(argument) ? declared.platforms : declared.libraries).push(...found);
    }
  }
  return declared;
}

function notationsOf(
  argument: string,
  variables: GradleProject["variables"],
  catalog: ReadonlyMap<string, string[]>,
): string[] {
  const named = namedArguments(argument, variables);
  if (named.has("group"))
    return [["group", "name", "version", "classifier"].map((key) => named.get(key) ?? "").join(":")];
  const strings = stringsIn(argument, variables);
  if (strings.length > 0) return strings[0].includes(":") ? strings : [strings.join(":")];
  return (argument.match(/[\w.]+/g) ?? []).flatMap((name) => catalog.get(name) ?? valueOf(name, variables) ?? []);
}

/** `group: 'g'` in Groovy, `group = "g"` in Kotlin. */
function namedArguments(text: string, variables: GradleProject["variables"]): Map<string, string | undefined> {
  const pairs = text.matchAll(/(?<=^|[\s(,])(\w+)\s*[:=]\s*("[^"]*"|'[^']*'|[\w.]+)/g);
  return new Map(Array.from(pairs, ([, key, value]) => [key, valueOf(value, variables)]));
}

function exclusionsOf(declaration: Statement, { statements, variables }: GradleProject): string[] {
  return statements
    .filter(({ scope, text }) => scope.at(-1) === declaration.text && text.startsWith("exclude"))
    .map(({ text }) => namedArguments(text, variables))
    .map((named) => `${named.get("group") ?? "*"}:${named.get("module") ?? "*"}`);
}

function libraryOf(notation: string, exclusions: readonly string[]): Dependency[] {
  const [group, artifact, version = "", classifier] = notation.replace(/@\w+$/, "").split(":");
  return artifact === undefined ? [] : [{ group, artifact, version, classifier, exclusions }];
}
