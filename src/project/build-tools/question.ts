// How a build tool is asked about a project.

import type { SourceSetLayout } from "./layout.ts";
import type { Draft } from "./survey.ts";

/** The source sets that the tool knows of. For the others, what the text says stands. */
export type Answer = readonly SourceSetLayout[];

export interface Question {
  readonly command: string;
  /** The script that a project may have in place of the command. */
  readonly wrapper: { readonly posix: string; readonly windows: string };
  /** The arguments that make the tool leave its answer in a folder. */
  prepare(folder: string, draft: Draft): string[];
  read(folder: string, draft: Draft): Answer;
}
