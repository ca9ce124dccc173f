// The types that a run writes, each at its place in the original text.

import { offsetAfter, offsetBefore } from "../../rewrite/edits.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { Span } from "../../source/source-file.ts";
import type { Outcome } from "../pipeline.ts";
import type { Snapshot } from "../snapshot.ts";

export interface Hint {
  readonly offset: number;
  /** What is written there, such as `int ` or `<String>`. A type that replaces `var` stands behind it, as ` int`. */
  readonly text: string;
  /** The code that it is about: the declared name, or the written type. */
  readonly span: Span;
  readonly fix: Fix;
}

export function hintsIn({ passes, solved }: Outcome, path: string): Hint[] {
  // A pass ahead of the solved one copies methods.
  const first = Math.max(
    0,
    passes.findIndex(({ before }) => before === solved?.pass.before),
  );
  const hints = passes.slice(first).flatMap(({ before, fixes, alone }) =>
    fixes
      // Only inference has `alone`. The other codemods also make edits that write no type.
      .filter(({ unit, typesWritten }) => unit.file.path === path && (typesWritten > 0 || alone !== undefined))
      .flatMap((fix) => hintsOf(fix, before)),
  );
  return hints.sort((a, b) => a.offset - b.offset);
}

function hintsOf(fix: Fix, before: Snapshot): Hint[] {
  const { file } = fix.unit;
  const earlier = before.files.get(file.path)!.edits;
  const { start, end } = before.originalPlace({ file, start: fix.span.start, end: fix.span.end });
  return fix.edits.flatMap((edit) => {
    const offset = offsetBefore(earlier, edit.end);
    const isInNewText = offsetBefore(earlier, edit.end + 1) === offset && offsetAfter(earlier, offset) !== edit.end;
    const declaresInterface = fix.typesWritten === 0 && /[\r\n]/.test(edit.text);
    // Where `a, b` is split into two declarations, only the second one's type is shown.
    const written = edit.text.replace(/^;\s*|^\s*[\r\n]\s*/, "");
    if (isInNewText || declaresInterface || written.trim() === "") return [];
    const isBehindWord = edit.start < edit.end && /\w/.test(file.text[edit.end - 1]) && /^\w/.test(written);
    return { offset, text: isBehindWord ? ` ${written}` : written, span: { start, end }, fix };
  });
}

/** Whether a selection or the cursor is at a hint or on the code that it is about. */
export function isAt({ offset, span }: Pick<Hint, "offset" | "span">, { start, end }: Span): boolean {
  return Math.min(span.start, offset) <= end && start <= Math.max(span.end, offset);
}
