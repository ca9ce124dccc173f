// JSON from files that may hold anything.

import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { positionAt, type SourceFile } from "../source/source-file.ts";

const MAX_QUOTED_CHARACTERS = 30;

/** Absent where the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Takes comments and trailing commas. What it throws has the line and column of the first error. */
export function parseJsonWithComments(file: SourceFile): unknown {
  const { text } = file;
  const errors: ParseError[] = [];
  // Most files are plain JSON, which V8 reads much faster.
  const data: unknown = parseJson(text) ?? parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return data;
  const [{ error, offset, length }] = errors;
  const { line, column } = positionAt(file, offset);
  const cause = printParseErrorCode(error).replace(/\B[A-Z]/g, " $&");
  const found =
    length === 0 ? "the end" : `\`${text.slice(offset, offset + Math.min(length, MAX_QUOTED_CHARACTERS))}\``;
  throw new Error(`line ${line}, column ${column}: ${cause.toLowerCase()} at ${found}; it must be JSON`);
}
