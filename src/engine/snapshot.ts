// The sources at one point of a run, parsed. Each pass makes a new snapshot and shares the trees that it left alone.

import type { Library } from "../classpath/library.ts";
import { applyEdits, composeEdits, offsetBefore } from "../rewrite/edits.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Edit } from "../source/edit.ts";
import type { Place, SourceFile } from "../source/source-file.ts";
import type { Assumptions } from "../symbols/assumptions.ts";
import { Program } from "../symbols/program.ts";
import type { SourcePath } from "../symbols/source-index.ts";
import { parse, type ParseResult } from "../syntax/parse.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import type { Request } from "./contract.ts";
import { internalError } from "./internal-error.ts";

export interface SnapshotFile {
  readonly original: SourceFile;
  /** From the original to the present text. */
  readonly edits: readonly Edit[];
  readonly present: SourceFile;
  readonly parsed: ParseResult;
}

/** The files that are read and never edited. */
export class Context implements SourcePath {
  readonly paths: readonly string[];
  readonly files: ReadonlyMap<string, SourceFile>;
  private readonly units = new Map<string, CompilationUnit | undefined>();

  constructor(files: readonly SourceFile[]) {
    this.files = new Map(files.map((file) => [file.path, file]));
    this.paths = [...this.files.keys()].sort();
  }

  unitAt(path: string): CompilationUnit | undefined {
    if (!this.units.has(path)) {
      const { unit, outline } = parseSafely(this.files.get(path)!, true);
      this.units.set(path, unit ?? outline);
    }
    return this.units.get(path);
  }
}

function parseSafely(file: SourceFile, deferBodies: boolean): ParseResult {
  try {
    return parse(file, { deferBodies });
  } catch (error) {
    return {
      unit: undefined,
      outline: undefined,
      usedFallback: false,
      diagnostics: [internalError({ file, start: 0, end: 0 }, error)],
    };
  }
}

export class Snapshot {
  /** By path, in the order of the paths. */
  readonly files: ReadonlyMap<string, SnapshotFile>;
  readonly context: Context;
  private readonly library: Library;
  private readonly release: number | undefined;

  private constructor(
    files: ReadonlyMap<string, SnapshotFile>,
    context: Context,
    library: Library,
    release: number | undefined,
  ) {
    this.files = files;
    this.context = context;
    this.library = library;
    this.release = release;
  }

  static of({ sources, context = [], library, options, onProgress }: Request): Snapshot {
    const sorted = [...sources].sort((a, b) => (a.path < b.path ? -1 : 1));
    const files = new Map<string, SnapshotFile>();
    for (const source of sorted) {
      onProgress?.("parse", files.size, sorted.length);
      files.set(source.path, { original: source, edits: [], present: source, parsed: parseSafely(source, false) });
    }
    return new Snapshot(files, new Context(context.filter(({ path }) => !files.has(path))), library, options?.release);
  }

  /** The trees of the files without syntax errors, which may be edited. */
  get units(): CompilationUnit[] {
    return [...this.files.values()].flatMap(({ parsed }) => parsed.unit ?? []);
  }

  get diagnostics(): Diagnostic[] {
    return [...this.files.values()].flatMap(({ parsed }) => parsed.diagnostics);
  }

  unitAt(path: string): CompilationUnit | undefined {
    const file = this.files.get(path);
    return file === undefined ? this.context.unitAt(path) : file.parsed.unit;
  }

  program(assumptions?: Assumptions, extra: readonly CompilationUnit[] = []): Program {
    const units = [...this.files.values()].flatMap(({ parsed }) => parsed.unit ?? parsed.outline ?? []);
    const { context, library, release } = this;
    return new Program({ units: [...units, ...extra], context, library, release, assumptions });
  }

  /** A method's body in an edited file is parsed only if it is looked at, unless the file is wanted `whole`. */
  after(edits: ReadonlyMap<string, readonly Edit[]>, whole = false, reusable?: Snapshot): Snapshot {
    const files = new Map(this.files);
    for (const [path, own] of edits) {
      const { original, present, edits: earlier } = files.get(path)!;
      const edited = { path, text: applyEdits(present.text, own) };
      const known = reusable?.files.get(path);
      if (known?.present.text === edited.text) files.set(path, known);
      else
        files.set(path, {
          original,
          edits: composeEdits(earlier, present.text, own),
          present: edited,
          parsed: parseSafely(edited, !whole),
        });
    }
    return new Snapshot(files, this.context, this.library, this.release);
  }

  /** Where a place of this snapshot was in the original. */
  originalPlace(place: Place): Place {
    const file = this.files.get(place.file.path);
    if (file === undefined || file.edits.length === 0) return place;
    const start = offsetBefore(file.edits, place.start);
    const end = place.end > place.start ? offsetBefore(file.edits, place.end - 1) + 1 : start;
    return { file: file.original, start, end: Math.max(start, end) };
  }

  originalDiagnostic(diagnostic: Diagnostic): Diagnostic {
    const notes = diagnostic.notes?.map((note) =>
      note.place ? { ...note, place: this.originalPlace(note.place) } : note,
    );
    return { ...diagnostic, place: this.originalPlace(diagnostic.place), ...(notes && { notes }) };
  }
}
