// Sorts what the checker could not resolve into errors and warnings. A missing library is the normal case.

import type { Diagnostic } from "../source/diagnostic.ts";
import { comparePlaces } from "../source/source-file.ts";
import { lacksTypes } from "../syntax/dialect.ts";
import type { Snapshot } from "./snapshot.ts";

/** What other supertypes or members can cause: Android's `ExecutorService` is `AutoCloseable` at any language level. */
const MAY_DIFFER_ON_ANDROID = new Set([
  "incompatible-types",
  "impossible-cast",
  "not-iterable",
  "no-applicable-method",
  "unimplemented-method",
  "overrides-nothing",
  "unreported-exception",
  "never-thrown",
]);
const ON_ANDROID = "This was checked against the JDK's classes, and Android's may differ.";

/**
 * An unresolved name is a warning in a file that lacks no type, and an error in one that does. Each missing package is
 * reported once.
 */
export function gradeDiagnostics(original: Snapshot, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const androidSets = original.build.sourceSets?.filter(({ isAndroid }) => isAndroid) ?? [];
  const android = new Set(androidSets.flatMap(({ files }) => files.map(({ path }) => path)));
  const graded = diagnostics.map((diagnostic): Diagnostic => {
    const { code, severity, place } = diagnostic;
    const isUnresolved = code.startsWith("unresolved-");
    const isDoubtful = severity === "error" && android.has(place.file.path) && MAY_DIFFER_ON_ANDROID.has(code);
    const unit = isUnresolved || isDoubtful ? original.unitAt(place.file.path) : undefined;
    if (unit === undefined || lacksTypes(unit)) return diagnostic;
    return { ...diagnostic, severity: "warning", ...(isDoubtful && { help: ON_ANDROID }) };
  });
  graded.sort((a, b) => comparePlaces(a.place, b.place));
  const seen = new Set<string>();
  return graded.filter(({ severity, missing, message, place }) => {
    const key = missing === undefined ? `${place.file.path}:${place.start}:${message}` : `${severity} ${missing}`;
    return !seen.has(key) && seen.add(key);
  });
}
