// The sources at one point of a run, parsed. Each pass makes a new snapshot and shares the trees that it left alone.

import { Flow } from "../flow/flow.ts";
import { CheckedProgram } from "../infer/index.ts";
import { applyEdits, composeEdits, offsetBefore } from "../rewrite/edits.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Edit } from "../source/edit.ts";
import { editedFile, type Place, type SourceFile } from "../source/source-file.ts";
import { WordIndex } from "../source/word-index.ts";
import type { Assumptions } from "../symbols/assumptions.ts";
import type { Build } from "../symbols/build.ts";
import { Program, type ProgramOptions } from "../symbols/program.ts";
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
  private index: WordIndex<SourceFile> | undefined;

  constructor(
    files: readonly SourceFile[],
    private readonly trees: Trees,
  ) {
    this.files = new Map(files.map((file) => [file.path, file]));
    this.paths = [...this.files.keys()].sort();
  }

  /** The files that may have one of the words, in the order of their paths. */
  mentioning(words: ReadonlySet<string>): readonly SourceFile[] {
    this.index ??= new WordIndex(
      this.paths.map((path) => this.files.get(path)!),
      ({ text }) => text,
    );
    return this.index.mentioning(words);
  }

  with(others: readonly SourceFile[]): Context {
    return new Context([...this.files.values(), ...others.filter(({ path }) => this.files.has(path))], this.trees);
  }

  unitAt(path: string): CompilationUnit | undefined {
    const { unit, outline } = this.trees.of(this.files.get(path)!, "deferred");
    return unit ?? outline;
  }
}

/** What the parser does with the bodies of methods. Only `deferred` misses their syntax errors. See `ParseOptions`. */
type Bodies = "parsed" | "dropped" | "deferred";

/** The tree of each file, for as long as the file is in use. */
export class Trees {
  private readonly known = {
    parsed: new WeakMap<SourceFile, ParseResult>(),
    deferred: new WeakMap<SourceFile, ParseResult>(),
  };

  of(file: SourceFile, bodies: Bodies): ParseResult {
    const whole = this.known.parsed.get(file);
    const known = this.known[bodies === "deferred" ? "deferred" : "parsed"];
    let result = whole?.unit !== undefined ? whole : known.get(file);
    if (result === undefined) known.set(file, (result = parseSafely(file, bodies)));
    return result;
  }
}

export function parseSafely(file: SourceFile, bodies: Bodies): ParseResult {
  try {
    return parse(file, { deferBodies: bodies === "deferred", dropBodies: bodies === "dropped" });
  } catch (error) {
    return {
      unit: undefined,
      outline: undefined,

      diagnostics: [internalError({ file, start: 0, end: 0 }, error)],
    };
  }
}

/** What all the snapshots of a run share. */
interface SharedByRun extends Pick<ProgramOptions, "library" | "release" | "build"> {
  /** The index of the sources as they were before any edit. */
  readonly words: WordIndex<SourceFile>;
}

export class Snapshot {
  /** By path, in the order of the paths. */
  readonly files: ReadonlyMap<string, SnapshotFile>;
  readonly context: Context;
  private readonly setting: SharedByRun;
  private shared: { readonly checked: CheckedProgram; flow?: Flow } | undefined = undefined;
  private editedWords: WordIndex<SourceFile> | undefined = undefined;

  private constructor(files: ReadonlyMap<string, SnapshotFile>, context: Context, setting: SharedByRun) {
    this.files = files;
    this.context = context;
    this.setting = setting;
  }

  static of(request: Request, trees: Trees): Snapshot {
    const { sources, context = [], library, build, options, onProgress, maySkipBodiesIn } = request;
    const sorted = [...sources].sort((a, b) => (a.path < b.path ? -1 : 1));
    const files = new Map<string, SnapshotFile>();
    for (const source of sorted) {
      onProgress?.("parse", files.size, sorted.length);
      const parsed = trees.of(source, maySkipBodiesIn?.(source.path) ? "dropped" : "parsed");
      files.set(source.path, { original: source, edits: [], present: source, parsed });
    }
    return new Snapshot(
      files,
      new Context(
        context.filter(({ path }) => !files.has(path)),
        trees,
      ),
      { library, build, release: options?.release, words: new WordIndex(sorted, ({ text }) => text) },
    );
  }

  get build(): Build {
    return this.setting.build ?? {};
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
    const { library, release, build } = this.setting;
    return new Program({ library, release, build, units: [...units, ...extra], context: this.context, assumptions });
  }

  /** The program as it is written, with the facts that others have kept. */
  asWritten(): CheckedProgram {
    if (!this.shared?.checked.isAsWritten) this.shared = { checked: this.newProgram() };
    return this.shared.checked;
  }

  /** A program that no inference has worked on: the one of `asWritten`, if it is still free. */
  untaken(extra: readonly CompilationUnit[] = []): CheckedProgram {
    return extra.length > 0 || this.asWritten().isTaken ? this.newProgram(extra) : this.asWritten();
  }

  private newProgram(extra?: readonly CompilationUnit[]): CheckedProgram {
    return new CheckedProgram((assumptions) => this.program(assumptions, extra));
  }

  /** The flow analysis of these sources and their context, as they are written. It does no work before it is asked. */
  flow(): Flow {
    const checked = this.asWritten();
    return (this.shared!.flow ??= new Flow({
      program: checked.program,
      factsOf: (body) => checked.keep(checked.resolve(body)),
      files: [...[...this.files.values()].map(({ present }) => present), ...this.context.files.values()],
      mentioning: (words) => [...this.mentioning(words), ...this.context.mentioning(words)],
      unitAt: (path) => this.unitAt(path),
    }));
  }

  /** The sources that may have one of the words, in the order of their paths. Only those that have changed are indexed anew. */
  private mentioning(words: ReadonlySet<string>): SourceFile[] {
    const { files, setting } = this;
    this.editedWords ??= new WordIndex(
      [...files.values()].flatMap(({ present }) => (setting.words.has(present) ? [] : present)),
      ({ text }) => text,
    );
    const unchanged = setting.words.mentioning(words).filter((file) => files.get(file.path)!.present === file);
    return [...unchanged, ...this.editedWords.mentioning(words)].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  /** The sources with some edits made. Trees are taken from `reusable` where its text is the same. */
  after(edits: ReadonlyMap<string, readonly Edit[]>, bodies: Bodies, reusable?: Snapshot): Snapshot {
    const files = new Map(this.files);
    for (const [path, own] of edits) {
      const { original, present, edits: earlier } = files.get(path)!;
      const text = applyEdits(present.text, own);
      const known = reusable?.files.get(path);
      if (known?.present.text === text) {
        files.set(path, known);
        continue;
      }
      const all = composeEdits(earlier, present.text, own);
      const edited = editedFile(original, text, (offset) => offsetBefore(all, offset));
      files.set(path, { original, edits: all, present: edited, parsed: parseSafely(edited, bodies) });
    }
    return new Snapshot(files, this.context, this.setting);
  }

  withFiles(others: readonly SnapshotFile[]): Snapshot {
    const files = new Map(this.files);
    for (const file of others) files.set(file.original.path, file);
    return new Snapshot(files, this.context, this.setting);
  }

  /** The same sources, with other texts for some files of the context. */
  withContext(others: readonly SourceFile[]): Snapshot {
    return others.length === 0 ? this : new Snapshot(this.files, this.context.with(others), this.setting);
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
