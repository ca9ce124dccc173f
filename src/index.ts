// The public API: sources in memory in; edits, choices and diagnostics out.

/// <reference types="node" preserve="true" />

import { CODEMODS } from "../codemods/index.ts";
import type { Library } from "./classpath/library.ts";
import { openLibrary } from "./classpath/open.ts";
import type { Request, Result } from "./engine/contract.ts";
import { Project as EngineProject } from "./engine/project.ts";

export { LibraryError, openLibrary, type OpenedLibrary } from "./classpath/open.ts";
export { CancelledError } from "./engine/project.ts";
export { OptionError } from "./source/option-error.ts";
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
  Root,
  SignatureChange,
  Skipped,
  Stats,
  WarningCounts,
} from "./engine/contract.ts";
export type { RunRequest } from "./engine/project.ts";
export type { VisitContext, VisitingCodemod } from "./codemod-api/api.ts";
export type { Diagnostic, Note, Severity } from "./source/diagnostic.ts";
export type { Edit } from "./source/edit.ts";
export type { Place, Position, SourceFile, Span } from "./source/source-file.ts";

export interface InsertTypesRequest extends Omit<Request, "library"> {
  /** The default is the embedded signatures of Java SE, which give the same answer on every machine. */
  readonly library?: Library;
}

/** Writes no file. Bad Java yields diagnostics; an option that does not fit the sources throws OptionError. */
export function insertTypes(request: InsertTypesRequest): Result {
  return createProject(request).run();
}

/** Sources that are kept parsed, for asking again after a change. */
export type Project = Pick<EngineProject, "update" | "remove" | "run">;

export function createProject(setup: Partial<InsertTypesRequest> = {}): Project {
  const library = setup.library ?? openLibrary({ jdk: "embedded", release: setup.options?.release }).library;
  return new EngineProject({ ...setup, library }, CODEMODS);
}
