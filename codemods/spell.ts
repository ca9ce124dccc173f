import type { Fix } from "../src/rewrite/fix.ts";
import { Refusal, type Write } from "../src/rewrite/type-printer.ts";
import type { Edit } from "../src/source/edit.ts";
import type { Span } from "../src/source/source-file.ts";
import type { Left, Spelling } from "./codemod.ts";

/** The fix whose edits `compose` makes from types written at a span, unless one of them cannot be written there. */
export function spell({ body, printer }: Spelling, span: Span, compose: (write: Write) => readonly Edit[]): Fix | Left {
  const printed = printer.print(span.start, compose);
  if (printed instanceof Refusal) return { span, refusal: printed };
  return { unit: body.unit, span, edits: printed.value, imports: printed.imports, typesWritten: 1 };
}
