// What a run says about the sources. Bad Java yields diagnostics; exceptions are for our own bugs.

import type { Place } from "./source-file.ts";

export type Severity = "error" | "warning" | "note";

export interface Note {
  readonly message: string;
  readonly place?: Place;
}

export interface Diagnostic {
  /** Stable and kebab-case. docs/errors.md lists the codes. */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly place: Place;
  readonly notes?: readonly Note[];
  /** What to do next. */
  readonly help?: string;
  /** On `unresolved-type`: the dotted package that is missing, or the simple name where no package is known. */
  readonly missing?: string;
}
