import type { Span } from "../../source/source-file.ts";

/** The parser as the builders see it. It spans from the start of the current rule to the last token read. */
export interface Cursor extends Span {
  /** Set once a declaration is found to have no type. */
  lacksTypes: boolean;
  /** The whole file. */
  readonly fileText: string;
}
