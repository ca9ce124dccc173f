// One warning for all the names that did not resolve. Before a first build, a project has thousands of them.

import type { Diagnostic } from "../source/diagnostic.ts";
import { locationOf } from "./excerpt.ts";
import { count, someOf } from "./style.ts";

const MAX_LIBRARIES = 6;
const MAX_FURTHER_LIBRARIES = 4;
/** Up to so many names, with no package missing, are more likely slips than a library, and are each shown. */
const MAX_SINGLE_NAMES = 3;

/** The warnings that `describeUnresolved` is to stand for. */
export function unresolvedToGroup(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const found = diagnostics.filter(({ severity, code }) => severity === "warning" && code.startsWith("unresolved-"));
  return found.length > MAX_SINGLE_NAMES || found.some((each) => packageOf(each) !== undefined) ? found : [];
}

/** The libraries that miss the most packages come first. */
export function describeUnresolved(warnings: readonly Diagnostic[], remedy: string): string {
  const libraries = new Map<string, Diagnostic[]>();
  for (const warning of warnings) {
    const name = packageOf(warning);
    if (name !== undefined) libraries.set(libraryOf(name), [...(libraries.get(libraryOf(name)) ?? []), warning]);
  }
  const rows = [...libraries]
    .map(([name, found]) => ({ name, first: found[0], packages: [...new Set(found.map(({ missing }) => missing!))] }))
    .sort((a, b) => b.packages.length - a.packages.length || (a.name < b.name ? -1 : 1));
  const further = rows.slice(MAX_LIBRARIES).map(({ name }) => name);
  const others = warnings.filter((warning) => packageOf(warning) === undefined);
  const details = [
    ...rows.slice(0, MAX_LIBRARIES).map(({ name, first, packages }) => {
      const what = packages.length === 1 ? packages[0] : `${name} (${count(packages.length, "package")})`;
      return `${what}, as at ${locationOf(first.place)}`;
    }),
    ...(further.length > 0 ? [`Also ${someOf(further, MAX_FURTHER_LIBRARIES)}.`] : []),
    ...others
      .slice(0, 1)
      .map(({ place, message }) => `${count(others.length, "name")}, as at ${locationOf(place)}: ${message}`),
    ...(libraries.has("lombok") ? ["Lombok's members are known without its jar; only --verify needs it."] : []),
    ...remedy.split("\n"),
    "--list-unresolved shows each.",
  ];
  const headline =
    "some libraries or generated classes are missing, and the sites that depend on them stay as they are";
  return [headline, ...details.map((line) => `  ${line}`)].join("\n");
}

/** `missing` is a class's simple name where no package is known. */
function packageOf({ missing }: Diagnostic): string | undefined {
  return missing !== undefined && /^\p{Ll}/u.test(missing) ? missing : undefined;
}

/** A guess from the usual naming: `org.junit.jupiter.api` is of `org.junit`, and `lombok.extern.slf4j` of `lombok`. */
function libraryOf(packageName: string): string {
  const parts = packageName.split(".");
  const isDomain = parts[0].length <= 3 || /^(?:javax?|jakarta)$/.test(parts[0]);
  const hostsMany = /^(?:apache|google|github|eclipse)$/.test(parts[1] ?? "");
  return parts.slice(0, isDomain ? (hostsMany ? 3 : 2) : 1).join(".");
}
