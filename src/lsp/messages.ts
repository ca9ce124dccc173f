// What the server's two threads say to each other. The main thread speaks the protocol, and the worker infers.
// Files are named by their absolute paths, and positions are the protocol's: from 0, in UTF-16 units.

import type { Range, TextEdit } from "vscode-languageserver";
import type { Member } from "../engine/editor/names.ts";
import type { Severity } from "../source/diagnostic.ts";

export interface Spot {
  readonly location: string;
  readonly range: Range;
}

export interface Remark {
  readonly message: string;
  readonly at?: Spot;
}

export interface TypeHint {
  readonly position: Range["start"];
  readonly text: string;
  readonly plan: Plan;
}

export interface Explained {
  readonly range: Range;
  readonly summary: string;
  readonly steps: readonly Remark[];
}

export interface Problem {
  readonly range: Range;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly notes: readonly Remark[];
}

/** What a code action is to do. It is plain data, and holds for the text that it was offered on. */
export type Plan =
  | { readonly kind: "write"; readonly offset: number }
  | { readonly kind: "alternative"; readonly id: string; readonly rank: number }
  | { readonly kind: "parameterize"; readonly className: string }
  | { readonly kind: "codemod"; readonly name: string; readonly start: number; readonly end: number }
  | { readonly kind: "file" };

export interface Offer {
  readonly title: string;
  readonly plan: Plan;
}

export interface FileChange {
  readonly location: string;
  readonly edits: TextEdit[];
}

export interface ChoicePreview {
  readonly id: string;
  readonly alternatives: readonly {
    readonly rank: number;
    readonly written: string;
    readonly reason: string;
    /** The files in which the alternatives differ, as a run with this one writes them. */
    readonly files: readonly { readonly location: string; readonly text: string }[];
  }[];
}

/** Each question is about one file. */
export interface Questions {
  hints(location: string): TypeHint[];
  explain(location: string, position: Range["start"]): Explained | undefined;
  definition(location: string, position: Range["start"]): Spot[];
  completions(location: string, position: Range["start"]): Member[];
  problems(location: string): Problem[];
  /** `isAutomatic`: the editor asks only because the cursor has moved. */
  offers(location: string, range: Range, kinds: readonly Plan["kind"][], isAutomatic: boolean): Offer[];
  /** A text says why there is nothing to change. */
  changes(location: string, plan: Plan): FileChange[] | string;
  previews(location: string, position: Range["start"] | undefined): ChoicePreview[];
}

export type Question = {
  [Name in keyof Questions]: { readonly name: Name; readonly operands: Parameters<Questions[Name]> };
}[keyof Questions];

export interface Environment {
  readonly folders: readonly string[];
  /** The folders whose own code may run. */
  readonly trusted: readonly string[];
}

export interface Job {
  readonly question: Question;
  readonly environment: Environment;
  /** The open files that have changed since the last job. Those without a text were closed. */
  readonly texts: ReadonlyMap<string, string | undefined>;
}

/** What the main thread asks of a running job, through memory that both share. */
export const Wish = { GoOn: 0, StopIfDraftIsPossible: 1, Stop: 2 } as const;

export type Ending =
  | { readonly kind: "answer"; readonly value: unknown }
  | { readonly kind: "failure"; readonly message: string; readonly isBug: boolean }
  | { readonly kind: "stopped" }
  /** A module of the project's has changed, and only a new thread loads it anew. */
  | { readonly kind: "outdated" };

export type Notice =
  | { readonly kind: "progress"; readonly message: string }
  | { readonly kind: "warning"; readonly message: string }
  /** Something on disk has changed, so answers that were given before are stale. */
  | { readonly kind: "disk-changed" };
