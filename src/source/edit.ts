import type { Span } from "./source-file.ts";

/** Replaces a span of the original text. An insertion has `start === end`. */
export interface Edit extends Span {
  readonly text: string;
}
