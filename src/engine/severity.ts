// Sorts what the checker could not resolve into errors and warnings. A missing library is the normal case.

import type { Diagnostic } from "../source/diagnostic.ts";
import { comparePlaces } from "../source/source-file.ts";
import { lacksTypes } from "../syntax/dialect.ts";
import type { Snapshot } from "./snapshot.ts";

/**
 * An unresolved name is a warning in a file that lacks no type, and an error in one that does. Each missing package is
 * reported once.
 */
export function gradeDiagnostics(original: Snapshot, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const graded = diagnostics.map((diagnostic): Diagnostic => {
    const unit = diagnostic.code.startsWith("unresolved-") ? original.unitAt(diagnostic.place.file.path) : undefined;
    return unit === undefined || lacksTypes(unit) ? diagnostic : { ...diagnostic, severity: "warning" };
  });
  graded.sort((a, b) => comparePlaces(a.place, b.place));
  const seen = new Set<string>();
  return graded.filter(({ severity, missing, message, place }) => {
    const key = missing === undefined ? `${place.file.path}:${place.start}:${message}` : `${severity} ${missing}`;
    return !seen.has(key) && seen.add(key);
  });
}
