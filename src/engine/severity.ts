// Sorts what the checker could not resolve into errors and warnings. A missing library is the normal case.

import type { Diagnostic } from "../source/diagnostic.ts";
import { comparePlaces } from "../source/source-file.ts";
import type { Doubt } from "../symbols/build.ts";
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

const DOUBTS: Readonly<Record<Doubt, { covers(code: string): boolean; readonly help: string }>> = {
  android: {
    covers: (code) => MAY_DIFFER_ON_ANDROID.has(code),
    help: "This was checked against the JDK's classes, and Android's may differ.",
  },
  // `org.w3c.dom.Node` and `java.sql.Connection` have gained methods, and `java.util` classes such as `Queue`.
  "older-jdk": {
    covers: (code) => code === "unimplemented-method" || code.startsWith("ambiguous"),
    help: "This was checked against the classes of a newer JDK than the build may use.",
  },
  undeclared: { covers: () => true, help: "No build script names this source set, so the build may not compile it." },
};

/**
 * An unresolved name is a warning in a file that lacks no type, and an error in one that does. Each missing package is
 * reported once.
 */
export function gradeDiagnostics(original: Snapshot, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const doubts = new Map(
    original.build.sourceSets?.flatMap(({ doubt, files }) =>
      doubt ? files.map(({ path }) => [path, DOUBTS[doubt]] as const) : [],
    ),
  );
  const graded = diagnostics.map((diagnostic): Diagnostic => {
    const { code, severity, place } = diagnostic;
    const isUnresolved = code.startsWith("unresolved-");
    const doubt =
      severity === "error" && !isUnresolved && code !== "internal-error" ? doubts.get(place.file.path) : undefined;
    const unit = isUnresolved || doubt?.covers(code) ? original.unitAt(place.file.path) : undefined;
    if (unit === undefined || lacksTypes(unit)) return diagnostic;
    return { ...diagnostic, severity: "warning", ...(doubt && { help: doubt.help }) };
  });
  graded.sort((a, b) => comparePlaces(a.place, b.place));
  const seen = new Set<string>();
  return graded.filter(({ severity, missing, message, place }) => {
    const key = missing === undefined ? `${place.file.path}:${place.start}:${message}` : `${severity} ${missing}`;
    return !seen.has(key) && seen.add(key);
  });
}
