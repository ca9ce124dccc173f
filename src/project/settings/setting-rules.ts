// Every setting, stated once. Validation and the JSON Schema are both read off this table.

import type { CodemodName } from "../../engine/contract.ts";
import { BUILT_IN_CODEMODS } from "./codemod-names.ts";
import { ProjectError } from "../project-error.ts";

export const FORMATS = ["text", "json", "sarif", "github", "html", "api"] as const;

/** Each key is its flag in camelCase. Once loaded, paths are absolute. */
export interface Settings {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly forceExclude?: boolean;
  readonly since?: string;
  readonly codemod?: readonly CodemodName[];
  readonly plugins?: readonly string[];
  readonly class?: readonly string[];
  readonly narrowOverrides?: boolean;
  readonly api?: "open" | "keep" | "closed";
  readonly generics?: "needed" | "always";
  readonly collections?: "interfaces" | "classes";
  readonly diamonds?: boolean;
  readonly nullableAnnotation?: string;
  readonly nullMarked?: boolean;
  readonly likely?: boolean;
  readonly picks?: Readonly<Record<string, string | number>>;
  readonly classpath?: readonly string[];
  readonly sourcepath?: readonly string[];
  readonly release?: number;
  readonly encoding?: string;
  readonly jdk?: string;
  readonly askBuildTool?: boolean;
  readonly buildModel?: readonly string[];
  readonly verify?: boolean;
  readonly listUnresolved?: boolean;
  readonly format?: (typeof FORMATS)[number];
}

export type Shape =
  | { readonly kind: "boolean" | "release" | "picks" | "codemods" | "list" }
  | { readonly kind: "string"; readonly values?: readonly string[] };

export const SETTING_RULES: Readonly<Record<keyof Settings, Shape & { readonly about: string }>> = {
  include: { kind: "list", about: "Edit only the files that match, in .gitignore syntax. The rest is context" },
  exclude: { kind: "list", about: "Never edit the files that match, in .gitignore syntax. They are context" },
  forceExclude: { kind: "boolean", about: "Apply --exclude and the source roots to files that are named, too" },
  since: { kind: "string", about: "Only the sites on lines changed since the merge base with this git ref" },
  codemod: { kind: "codemods", about: "The codemods to solve together" },
  plugins: { kind: "list", about: "Modules whose default export is a codemod, or an array of them. They are run" },
  class: { kind: "list", about: "With parameterize: the classes that gain type parameters" },
  narrowOverrides: { kind: "boolean", about: "Let compareTo(Object) become compareTo(Version), and the like" },
  api: {
    kind: "string",
    values: ["open", "keep", "closed"],
    about: "Public signatures: of a library, frozen, or of an application",
  },
  generics: { kind: "string", values: ["needed", "always"], about: "When to add type parameters" },
  collections: { kind: "string", values: ["interfaces", "classes"], about: "Write List or ArrayList" },
  diamonds: { kind: "boolean", about: "Write new ArrayList<>() rather than the full arguments" },
  nullableAnnotation: { kind: "string", about: "With nullable: the qualified name of the annotation to write" },
  nullMarked: { kind: "boolean", about: "With nullable: put @NullMarked on each finished package" },
  likely: { kind: "boolean", about: "Also write the likely types of raw sites, which are not proven" },
  picks: { kind: "picks", about: "From a declaration's ID to the rank or type of the alternative to take" },
  classpath: { kind: "list", about: "Jars and class folders" },
  sourcepath: { kind: "list", about: "Folders of sources that are read and never edited" },
  release: { kind: "release", about: "The Java release to write for" },
  encoding: { kind: "string", about: "The encoding of the sources" },
  jdk: { kind: "string", about: 'The folder of the JDK to read, or "embedded"' },
  askBuildTool: { kind: "boolean", about: "Run mvn or gradle, and so the build scripts, to get the class path" },
  buildModel: { kind: "list", about: "JSON files of the source sets, which are read in place of the build files" },
  verify: { kind: "boolean", about: "Compile the result with javac before anything is written" },
  listUnresolved: { kind: "boolean", about: "Show each unresolved name, and not one warning for all" },
  format: { kind: "string", values: FORMATS, about: "The report on stdout" },
};

/** Flags that say what one run does. In a settings file they would make a plain run write. */
const ACTIONS = ["write", "outDir", "classDir", "check", "staged", "interactive", "solutions"];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** @param nameOf how a message names a key, as a flag or as a key in a file */
export function validateSettings(raw: Record<string, unknown>, nameOf: (key: string) => string): Settings {
  const settings: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(raw)) {
    if (key === "$schema" || value === undefined) continue;
    if (ACTIONS.includes(key)) throw new ProjectError(`${nameOf(key)} is not a setting; give it as a flag`);
    if (!Object.hasOwn(SETTING_RULES, key)) {
      const keys = Object.keys(SETTING_RULES);
      throw new ProjectError(`${nameOf(key)} is not a setting; ${suggestion(key, keys)}`);
    }
    settings[key] = validateValue(value, SETTING_RULES[key as keyof Settings], nameOf(key));
  }
  return settings;
}

/** The names of codemods are known only once the plug-ins are loaded. */
export function validateCodemods(
  { codemod = [] }: Settings,
  plugins: readonly { readonly name: string }[],
  key: string,
): void {
  const values = [...BUILT_IN_CODEMODS, ...plugins.map(({ name }) => name)];
  for (const name of codemod) validateValue(name, { kind: "string", values }, key);
}

export function validateValue(value: unknown, shape: Shape, name: string): unknown {
  const refuse = (advice: string): never => {
    throw new ProjectError(`${name} cannot be ${JSON.stringify(value)}; ${advice}`);
  };
  switch (shape.kind) {
    case "boolean":
      return typeof value === "boolean" ? value : refuse("write true or false, without quotes");
    case "release": {
      const number = /^(?:1\.(?=\d$))?([1-9]\d?)$/.exec(String(value))?.[1];
      return number === undefined ? refuse("write a Java release, such as 8 or 21") : Number(number);
    }
    case "picks": {
      const isPick = (pick: unknown): boolean =>
        typeof pick === "string" ? pick !== "" : typeof pick === "number" && Number.isInteger(pick) && pick > 0;
      const isValid = isRecord(value) && Object.values(value).every(isPick);
      return isValid ? value : refuse('give each ID a rank from 1 or a type, as in { "Main.twice": "String" }');
    }
    case "string":
      if (shape.values === undefined) return typeof value === "string" && value !== "" ? value : refuse("write a name");
      return shape.values.some((each) => each === value) ? value : refuse(suggestion(String(value), shape.values));
    case "codemods":
      return validateValue(typeof value === "string" ? value.split(/\s*,\s*/) : value, { kind: "list" }, name);
    case "list": {
      const items: unknown = typeof value === "string" ? [value] : value;
      if (!Array.isArray(items)) return refuse("write a list of strings");
      return items.map((item) => validateValue(item, { kind: "string" }, name));
    }
  }
}

/** Names the nearest of the right words, or all of them where none is near. */
export function suggestion(word: string, right: readonly string[]): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const scored = right.map((each) => ({
    each,
    distance: word.length > 2 && each.startsWith(word) ? 1 : editDistance(plain(word), plain(each)),
  }));
  const best = scored.reduce((a, b) => (b.distance < a.distance ? b : a));
  return best.distance <= Math.max(2, best.each.length / 3)
    ? `did you mean "${best.each}"?`
    : `choose from ${right.join(", ")}`;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + Number(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}
