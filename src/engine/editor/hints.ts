// The types that a run writes, each at its place in the original text.

import { offsetAfter, offsetBefore } from "../../rewrite/edits.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { Span } from "../../source/source-file.ts";
import type { PassResult } from "../pass.ts";
import type { Outcome } from "../passes/pipeline.ts";
import type { Snapshot } from "../snapshot.ts";

export interface Hint {
  readonly offset: number;
  /** What is written there, such as `int ` or `<String>`. A type that replaces `var` stands behind it, as ` int`. */
  readonly text: string;
  /** The code that it is about: the declared name, or the written type. */
  readonly span: Span;
  readonly fix: Fix;
}

/** The passes ahead of the solved one, which copy methods. */
export function copyingPasses({ passes, solved }: Outcome): readonly PassResult[] {
  const first = passes.findIndex(({ before }) => before === solved?.pass.before);
  return passes.slice(0, Math.max(0, first));
}

export function hintsIn(outcome: Outcome, path: string): Hint[] {
  const copies = new Set(copyingPasses(outcome).flatMap(({ fixes }) => fixes));
  const hints = outcome.passes.flatMap(({ before, fixes, alone }) =>
    fixes
      // Only inference has `alone`. The other codemods also make edits that write no type.
      .filter(
        ({ unit, typesWritten, signature }) =>
          unit.file.path === path && (typesWritten > 0 || signature !== undefined || alone !== undefined),
      )
      .flatMap((fix) => (copies.has(fix) ? parameterHintsOf(fix, before) : hintsOf(fix, before))),
  );
  return hints.sort((a, b) => a.offset - b.offset);
}

/** A copied method shows the parameter types of its first copy. The other copies stand behind it, and have no place yet. */
function parameterHintsOf(fix: Fix, before: Snapshot): Hint[] {
  return hintsOf(
    fix,
    before,
    fix.edits.filter(({ start }) => start < fix.span.end),
  ).map((hint) => ({
    ...hint,
    span: { start: hint.offset, end: hint.offset },
  }));
}

function hintsOf(fix: Fix, before: Snapshot, edits = fix.edits): Hint[] {
  const { file } = fix.unit;
  const earlier = before.files.get(file.path)!.edits;
  const { start, end } = before.originalPlace({ file, start: fix.span.start, end: fix.span.end });
  return edits.flatMap((edit) => {
    const offset = offsetBefore(earlier, edit.end);
    const isInNewText = offsetBefore(earlier, edit.end + 1) === offset && offsetAfter(earlier, offset) !== edit.end;
    const declaresInterface = fix.typesWritten === 0 && fix.signature === undefined && /[\r\n]/.test(edit.text);
    // Where `a, b` is split into two declarations, only the second one's type is shown.
    const written = edit.text.replace(/^;\s*|^\s*[\r\n]\s*/, "").replace(/(?<=^@\S+)[\r\n]\s*$/, " ");
    if (isInNewText || declaresInterface || written.trim() === "") return [];
    const isBehindWord = edit.start < edit.end && /\w/.test(file.text[edit.end - 1]) && /^\w/.test(written);
    return { offset, text: isBehindWord ? ` ${written}` : written, span: { start, end }, fix };
  });
}

/** Whether a selection or the cursor is at a hint or on the code that it is about. */
export function isAt({ offset, span }: Pick<Hint, "offset" | "span">, { start, end }: Span): boolean {
  return Math.min(span.start, offset) <= end && start <= Math.max(span.end, offset);
}
