// The exception that ends a parse. It never leaves this folder: `parse` turns it into a diagnostic.

import type { Diagnostic } from "../source/diagnostic.ts";
import { placeOf, type SourceFile, type Span } from "../source/source-file.ts";

export type FailureCode = "syntax-error" | "too-deep" | "too-large";

/** A token that would let the parser go on, and the offset at which it belongs. */
export interface MissingToken {
  readonly type: number;
  readonly offset: number;
}

export interface FailureDetails {
  readonly code?: FailureCode;
  readonly help?: string;
  readonly note?: { readonly message: string; readonly span: Span };
  readonly missing?: MissingToken;
}

export class ParseFailure extends Error {
  readonly span: Span;
  readonly code: FailureCode;
  readonly missing: MissingToken | undefined;
  private readonly details: FailureDetails;

  constructor({ start, end }: Span, message: string, details: FailureDetails = {}) {
    super(message);
    this.span = { start, end };
    this.code = details.code ?? "syntax-error";
    this.missing = details.missing;
    this.details = details;
  }

  toDiagnostic(file: SourceFile): Diagnostic {
    const { help, note } = this.details;
    return {
      code: this.code,
      severity: "error",
      message: this.message,
      place: placeOf(file, this.span),
      ...(note && { notes: [{ message: note.message, place: placeOf(file, note.span) }] }),
      ...(help && { help }),
    };
  }
}

/** The limits fit Node's usual stack, but a caller may have used up part of it. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
