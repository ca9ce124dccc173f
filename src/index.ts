// The public API: sources in memory in; edits, choices and diagnostics out.

/// <reference types="node" preserve="true" />

import type { Library } from "./classpath/library.ts";
import { openLibrary } from "./classpath/open.ts";
import type { Request, Result } from "./engine/contract.ts";
import { run } from "./engine/run.ts";

export { LibraryError, openLibrary, type OpenedLibrary } from "./classpath/open.ts";
export { OptionError } from "./engine/contract.ts";
export { positionAt } from "./source/source-file.ts";

export type { Library } from "./classpath/library.ts";
export type {
  Alternative,
  Change,
  Choice,
  CodemodName,
  Explanation,
  FileEdits,
  FileResult,
  Options,
  Result,
  Skipped,
  Stats,
} from "./engine/contract.ts";
export type { Diagnostic, Note, Severity } from "./source/diagnostic.ts";
export type { Edit } from "./source/edit.ts";
export type { Place, Position, SourceFile, Span } from "./source/source-file.ts";

export interface InsertTypesRequest extends Omit<Request, "library"> {
  /** The default is the embedded signatures of Java SE, which give the same answer on every machine. */
  readonly library?: Library;
}

/** Writes no file. Bad Java yields diagnostics; an option that does not fit the sources throws OptionError. */
export function insertTypes(request: InsertTypesRequest): Result {
  const library = request.library ?? openLibrary({ jdk: "embedded", release: request.options?.release }).library;
  return run({ ...request, library });
}
