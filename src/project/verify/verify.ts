// `--verify` and `--class-dir`: compiles the result, with the code that uses it, and tells new errors from old ones.

import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { FileResult } from "../../engine/contract.ts";
import { count } from "../../report/style.ts";
import { isDialectFile, type SourceFile } from "../../source/source-file.ts";
import { parse } from "../../syntax/parse.ts";
import { lombokConfigs } from "../build-tools/lombok-config.ts";
import { ProjectError, reasonOf } from "../project-error.ts";
import { ProjectFile } from "../files/project-file.ts";
import type { Runner, UnitResult } from "../units/run-units.ts";
import type { ProjectSourceSet } from "../units/source-sets.ts";
import type { JavacError } from "./javac.ts";
import { type Compilation, lombokOf, TrialBuild } from "./trial-build.ts";

export interface VerifyOptions extends Pick<Runner, "cwd" | "libraryOf"> {
  /** Gets the class files, if the result compiles. */
  readonly classDir?: string;
}

/** `errors` is javac's text, with the sources' own paths. */
export type Verdict =
  | { readonly kind: "compiles" }
  | { readonly kind: "new-errors"; readonly errors: string }
  /** The sources of the run did not compile before it either. */
  | { readonly kind: "old-errors"; readonly errors: string; readonly lacksLibrary: boolean }
  /** The sources compile. Other files have the errors that they had. */
  | { readonly kind: "old-errors-elsewhere"; readonly errors: string };

const MAX_NEW_ERRORS_SHOWN = 20;
const MAX_OLD_ERRORS_SHOWN = 3;

/** The jars whose code a verification would run. */
export function processorsOf(runs: readonly UnitResult[], options: VerifyOptions): string[] {
  return [...new Set(runs.flatMap(({ unit }) => unit.sourceSets.flatMap((set) => lombokOf(set, options) ?? [])))];
}

export function verify(runs: readonly UnitResult[], options: VerifyOptions): Verdict {
  const scratch = mkdtempSync(join(tmpdir(), "typeinsert-"));
  try {
    return new Verification(runs, options, scratch).verdict();
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

class Verification {
  private readonly results: ReadonlyMap<string, FileResult>;
  private readonly configIn = lombokConfigs();

  constructor(
    private readonly runs: readonly UnitResult[],
    private readonly options: VerifyOptions,
    private readonly scratch: string,
  ) {
    this.results = new Map(runs.flatMap(({ result }) => result.files).map((file) => [file.source.path, file]));
  }

  verdict(): Verdict {
    const { results } = this;
    const outputOf = ({ path, text }: SourceFile): string => results.get(path)?.output ?? text;
    // A file of the context that is not yet Java would stop javac before it looks at any type.
    const isListed = (file: SourceFile): boolean => results.has(file.path) || isJava(file);
    const after = this.build(outputOf, isListed);
    if (after.errors.length === 0) return this.keepClasses(after.trial, { kind: "compiles" });

    // A source that lacked types could not compile before, so all its errors are the result's.
    const wasUntyped = ({ path }: JavacError): boolean =>
      results.has(path ?? "") && !isJava(results.get(path!)!.source);
    const before = this.build((file) => (isJava(file) ? file.text : outputOf(file)), isListed);
    const added = without(
      after.errors,
      before.errors.filter((error) => !wasUntyped(error)),
    );
    if (added.length > 0) return { kind: "new-errors", errors: textOf(added, MAX_NEW_ERRORS_SHOWN) };

    const alone = this.build(outputOf, ({ path }) => results.has(path));
    if (alone.errors.length === 0) {
      return this.keepClasses(alone.trial, {
        kind: "old-errors-elsewhere",
        errors: textOf(after.errors, MAX_OLD_ERRORS_SHOWN),
      });
    }
    const lacksLibrary = alone.errors.some(({ message }) =>
      /does not exist|cannot find symbol|module not found/.test(message),
    );
    return { kind: "old-errors", errors: textOf(alone.errors, MAX_OLD_ERRORS_SHOWN), lacksLibrary };
  }

  private build(contentOf: (file: SourceFile) => string, isListed: (file: SourceFile) => boolean) {
    const { cwd, libraryOf } = this.options;
    const copyOf = (file: SourceFile): SourceFile => ({ path: file.path, text: contentOf(file) });
    const compilations = this.sourceSets().map((set): Compilation => {
      const own = this.filesOf(set);
      const level = this.runs.find(({ unit }) => unit.ownSets.includes(set))?.level;
      const sourcePath = this.runs.find(({ unit }) => unit.sourceSets.includes(set))!.unit.sourcePath;
      return {
        set,
        release: level?.release ?? (set.mayBeNewer === "language" ? undefined : set.release),
        files: own.filter(isListed).map(copyOf),
        onDemand: [...own.filter((file) => !isListed(file) && !isDialectFile(file)), ...sourcePath].map(copyOf),
      };
    });
    const scratch = mkdtempSync(join(this.scratch, "build-"));
    const lombokConfigOf = (path: string) => this.configIn(dirname(resolve(cwd, path)));
    const trial = new TrialBuild(compilations, { scratch, libraryOf, lombokConfigOf });
    return { trial, errors: trial.run() };
  }

  /** Those of all units, each after those that it depends on. */
  private sourceSets(): ProjectSourceSet[] {
    const waiting = new Map(this.runs.flatMap(({ unit }) => unit.sourceSets).map((set) => [set.name, set]));
    const placed = (name: string): ProjectSourceSet[] => {
      const set = waiting.get(name);
      waiting.delete(name);
      return set === undefined ? [] : [...set.dependsOn.flatMap(placed), set];
    };
    return [...waiting.keys()].flatMap(placed);
  }

  /** With the files that the run adds beside its own, and without a `.java` that was made from a `.jav`. */
  private filesOf(set: ProjectSourceSet): SourceFile[] {
    const isMade = ({ path }: SourceFile): boolean => path.endsWith(".java") && this.results.has(path.slice(0, -1));
    const own = set.files.filter((file) => set.compiles(file) && !isMade(file));
    const folders = new Set(set.files.map(({ path }) => dirname(path)));
    const added = [...this.results.values()]
      .map(({ source }) => source)
      .filter((file) => !(file instanceof ProjectFile) && folders.has(dirname(file.path)));
    return [...own, ...added];
  }

  private keepClasses({ classes }: TrialBuild, verdict: Verdict): Verdict {
    const { classDir } = this.options;
    if (classDir === undefined) return verdict;
    try {
      for (const folder of classes.values()) cpSync(folder, classDir, { recursive: true });
    } catch (error) {
      throw new ProjectError(`cannot write the classes to ${classDir}: ${reasonOf(error)}`);
    }
    return verdict;
  }
}

/** Edits move lines, and change the types that a message names, so an old error is known by its file and its words. */
function without(errors: readonly JavacError[], old: readonly JavacError[]): JavacError[] {
  const keyOf = ({ path, message }: JavacError): string => `${path} ${message.replace(/<[^ ]*(?: \w+ [^ ]*)*>/g, "")}`;
  const left = new Map<string, number>();
  for (const error of old) left.set(keyOf(error), (left.get(keyOf(error)) ?? 0) + 1);
  return errors.filter((error) => {
    const remaining = left.get(keyOf(error)) ?? 0;
    left.set(keyOf(error), remaining - 1);
    return remaining <= 0;
  });
}

const javaFiles = new WeakMap<SourceFile, boolean>();

/** Whether a file has neither a syntax error nor a missing type. */
function isJava(file: SourceFile): boolean {
  if (!javaFiles.has(file)) javaFiles.set(file, !isDialectFile(file) && parse(file).unit?.lacksTypes === false);
  return javaFiles.get(file)!;
}

function textOf(errors: readonly JavacError[], limit: number): string {
  const shown = errors.slice(0, limit).map(({ path = "", text }) => path + text);
  return [...shown, ...(errors.length > limit ? [`and ${count(errors.length - limit, "more error")}`] : [])].join("\n");
}
