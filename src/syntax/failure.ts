// The exception that ends a parse. It never leaves this folder: `parse` turns it into a diagnostic.

import type { Diagnostic } from "../source/diagnostic.ts";
import { placeOf, type SourceFile, type Span } from "../source/source-file.ts";

export type FailureCode = "syntax-error" | "too-deep" | "too-large";

export class ParseFailure extends Error {
  readonly span: Span;
  readonly help: string | undefined;
  readonly code: FailureCode;

  constructor(span: Span, message: string, help?: string, code: FailureCode = "syntax-error") {
    super(message);
    this.span = span;
    this.help = help;
    this.code = code;
  }

  toDiagnostic(file: SourceFile): Diagnostic {
    const { code, message, help } = this;
    return { code, severity: "error", message, place: placeOf(file, this.span), ...(help && { help }) };
  }
}
