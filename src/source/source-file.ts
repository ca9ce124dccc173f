// Source text and positions in it. Offsets count UTF-16 units of the decoded text.

/** The half-open range of offsets `start` to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One Java or dialect file. A path that ends in `.jav` is in the dialect. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

/** A span in a file. */
export interface Place extends Span {
  readonly file: SourceFile;
}

/** Orders places by path, then by where they start. */
export function comparePlaces(a: Place, b: Place): number {
  return a.file.path === b.file.path ? a.start - b.start : a.file.path < b.file.path ? -1 : 1;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function isDialectFile(file: SourceFile): boolean {
  return file.path.endsWith(".jav");
}

export function placeOf(file: SourceFile, span: Span): Place {
  return { file, start: span.start, end: span.end };
}

const lineStartsByFile = new WeakMap<SourceFile, number[]>();

/** The offset at which each line starts. CR, LF and CRLF each end a line (JLS §3.4). */
export function lineStarts(file: SourceFile): readonly number[] {
  let starts = lineStartsByFile.get(file);
  if (starts === undefined) {
    starts = [0];
    for (const end of file.text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
    lineStartsByFile.set(file, starts);
  }
  return starts;
}

export function positionAt(file: SourceFile, offset: number): Position {
  const starts = lineStarts(file);
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low] + 1 };
}

const originalLines = new WeakMap<SourceFile, (offset: number) => number>();

/** A file with a text that a pass has edited. `offsetBefore` maps an offset of that text to one of the original. */
export function editedFile(original: SourceFile, text: string, offsetBefore: (offset: number) => number): SourceFile {
  const file = { path: original.path, text };
  originalLines.set(file, (offset) => positionAt(original, offsetBefore(offset)).line);
  return file;
}

/** The line for a message to name: that of the user's own text, though an earlier pass may have added an import above it. */
export function originalLineAt(file: SourceFile, offset: number): number {
  return originalLines.get(file)?.(offset) ?? positionAt(file, offset).line;
}

/** The text of a line, without its line end. */
export function lineText(file: SourceFile, line: number): string {
  const starts = lineStarts(file);
  return file.text.slice(starts[line - 1], starts[line] ?? file.text.length).replace(/[\r\n]+$/, "");
}

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
