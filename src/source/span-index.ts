// Finds, among many items with spans, those that touch a span, without looking at all of them.

import { append } from "../util/collections.ts";
import type { Span } from "./source-file.ts";

/** The text is cut into pieces of this many characters, and each piece lists the spans that reach into it. */
const PIECE = 512;

export class SpanIndex<T> {
  private readonly pieces = new Map<number, { span: Span; item: T }[]>();

  add(span: Span, item: T): void {
    for (const piece of piecesOf(span)) append(this.pieces, piece, { span, item });
  }

  /** The first that overlaps a span. An empty span overlaps only one that has it strictly inside. */
  find({ start, end }: Span): T | undefined {
    for (const piece of piecesOf({ start, end })) {
      const found = this.pieces.get(piece)?.find(({ span }) => span.start < end && start < span.end);
      if (found !== undefined) return found.item;
    }
    return undefined;
  }

  at(offset: number): T | undefined {
    return this.find({ start: offset, end: offset + 1 });
  }
}

function* piecesOf({ start, end }: Span): Iterable<number> {
  for (let piece = Math.floor(start / PIECE); piece * PIECE <= end; piece++) yield piece;
}
