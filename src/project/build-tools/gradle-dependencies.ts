// Reads the `dependencies` blocks of a Gradle project.

import { resolve } from "node:path";
import { jarsBelow } from "./disk.ts";
import type { Catalog } from "./gradle-catalog.ts";
import type { GradleProject } from "./gradle-projects.ts";
import { qualified, stringsIn, valueOf, type Statement } from "./gradle-script.ts";
import type { Dependency } from "./pom.ts";
import type { BuildSurvey } from "./survey.ts";

interface Dependencies {
  readonly libraries?: readonly Dependency[];
  readonly platforms?: readonly Dependency[];
  readonly files?: readonly string[];
  /** A source set of another project. */
  readonly project?: { readonly path: string; readonly set: string };
}

export interface Declaration extends Dependencies {
  /** Set where only running the script tells what it names. */
  readonly isUnread?: boolean;
  /** The source set that declares it. */
  readonly set: string;
  /** Who else compiles against it: nobody (`compileOnly`), the project's tests (`implementation`), or all (`api`). */
  readonly reach: "own" | "tests" | "users";
}

/** The configurations that sources compile against: `api`, `testImplementation`, `compileOnly` and their kin. */
const DECLARATION =
  /^(?:add\s*\(?\s*)?["']?(\w*?)(compileOnlyApi|compileOnly|implementation|api|compile|provided(?:Compile)?)\b["']?\s*,?\s*(.+)/i;
const REACH: Readonly<Record<string, Declaration["reach"]>> = {
  api: "users",
  compile: "users",
  compileonlyapi: "users",
  compileonly: "own",
};

/** @param sets the names of the project's source sets. A configuration of none of them counts for `main` or `test`. */
export function declaredDependencies(
  project: GradleProject,
  sets: readonly string[],
  catalog: Catalog,
  survey: BuildSurvey,
): Declaration[] {
  return project.statements.flatMap((statement): Declaration[] => {
    const text = qualified(statement);
    if (/^dependencyManagement\.imports\.mavenBom\b/.test(text)) {
      const platforms = stringsIn(statement.text, project.variables).flatMap((notation) => libraryOf(notation, []));
      return [{ set: "main", reach: "users", platforms }];
    }
    const block = /^(?:(?:\w+\.)*suites\.(\w+)\.)?dependencies\.(.*)/.exec(text);
    const isDirect = statement.scope.at(-1) === "dependencies" || statement.text.startsWith("dependencies.");
    const match = block && isDirect ? DECLARATION.exec(block[2]) : null;
    if (match === null) return [];
    const [, prefix, configuration, argument] = match;
    const named = block![1] ?? prefix;
    const found = dependenciesIn(argument, statement, project, catalog);
    if (found === undefined) survey.unread.add(statement.text);
    const set = sets.includes(named) ? named : /test/i.test(named) ? "test" : "main";
    return [{ set, reach: REACH[configuration.toLowerCase()] ?? "tests", ...(found ?? { isUnread: true }) }];
  });
}

/** Absent where only running the script would tell. */
function dependenciesIn(
  argument: string,
  statement: Statement,
  project: GradleProject,
  catalog: Catalog,
): Dependencies | undefined {
  const { directory, variables } = project;
  const strings = stringsIn(argument, variables);
  const accessor = /\bprojects\.([\w.]+)/.exec(argument)?.[1].replaceAll(".", ":");
  if (
    /\bproject\s*\(|^\W*(?:testFixtures\W+)?(?:(?:project\.)?rootProject|project)\W*$/.test(argument) ||
    accessor !== undefined
  ) {
    const own = argument.includes("rootProject") ? ":" : project.path;
    const named =
      accessor === undefined ? (namedArguments(argument, variables).get("path") ?? strings[0]) : `:${accessor}`;
    const path = named === undefined ? own : named.startsWith(":") ? named : `${own.replace(/:$/, "")}:${named}`;
    // Builds share their tests as fixtures, by a configuration of their own, or by the source set's output.
    const wantsTests = /sourceSets\W+test\b/.test(argument) || strings.slice(1).some((each) => /^test/i.test(each));
    return {
      project: { path, set: /\btestFixtures\b/.test(argument) ? "testFixtures" : wantsTests ? "test" : "main" },
    };
  }
  const output = /\bsourceSets\.(\w+)\.(?:get\(\)\.)?output/.exec(argument)?.[1];
  if (output !== undefined) return { project: { path: project.path, set: output } };
  if (/\bfileTree\b/.test(argument)) {
    const folder = /\bdir["']?\s*(?::|to)\s*("[^"]*"|'[^']*')/.exec(argument)?.[1];
    return { files: jarsBelow(resolve(directory, valueOf(folder ?? "", variables) ?? strings.at(0) ?? "libs")) };
  }
  if (/\bfiles\s*\(/.test(argument) && strings.length > 0) {
    const base = argument.includes("rootProject.files") ? (variables.get("rootDir") ?? directory) : directory;
    return { files: strings.map((path) => resolve(base, path)) };
  }
  // Kotlin's own libraries have no part in Java sources.
  if (/^\W*kotlin\s*\(/.test(argument)) return {};
  const exclusions = exclusionsOf(statement, project);
  const found = notationsOf(argument, variables, catalog.libraries).flatMap((each) => libraryOf(each, exclusions));
  if (found.length === 0) return undefined;
  return /[pP]latform\s*\(/.test(argument) ? { platforms: found } : { libraries: found };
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
  // `'g:a:' + version`
  const added = /^\W*["'][^"']*:["']\s*\+(.+)/.exec(argument)?.[1];
  if (added !== undefined) return [strings[0] + (valueOf(added, variables) ?? "")];
  if (strings.length > 0) return strings[0].includes(":") ? strings : [strings.join(":")];
  return (argument.match(/[\w.]+/g) ?? []).flatMap(
    (name) => catalog.get(name.replace(/\.(?:get|asProvider)$/, "")) ?? valueOf(name, variables) ?? [],
  );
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
  // `1.0!!` is strictly 1.0, and `[1,2)!!1.5` prefers 1.5. A version that the script computes is the newest at hand.
  const wanted = version.includes("$") ? "" : (version.split("!!").findLast(Boolean) ?? "");
  return artifact === undefined ? [] : [{ group, artifact, version: wanted, classifier, exclusions }];
}
