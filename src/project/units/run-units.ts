// Runs the engine on each unit in turn, and presents the runs as one. Each run sees what the earlier ones wrote.

import { basename, dirname, resolve } from "node:path";
import type { OpenedLibrary } from "../../classpath/open.ts";
import type { Alternative, Change, FileResult, Options, Request, Result, Stats } from "../../engine/contract.ts";
import type { Project, ProjectSetup, RunRequest } from "../../engine/project.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { OptionError } from "../../source/option-error.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { mentionTest } from "../../source/words.ts";
import type { Build } from "../../symbols/build.ts";
import { codemodsForGenerated, DEFAULT_CODEMODS, withoutClassCodemods } from "../settings/codemod-names.ts";
import { type JavaLevel, levelProblems, neededLevel, startingLevel } from "./java-level.ts";
import type { LibraryRequest } from "./libraries.ts";
import { lombokConfigs } from "../build-tools/lombok-config.ts";
import { resourceFilesOf } from "../files/resource-files.ts";
import type { ProjectSourceSet } from "./source-sets.ts";
import type { Unit } from "./units.ts";

export type KeptProject = Pick<Project, "update" | "run">;

export interface Runner {
  /** The folder that the files' paths start from. */
  readonly cwd: string;
  readonly open: (setup: ProjectSetup) => KeptProject;
  readonly libraryOf: (request: LibraryRequest) => OpenedLibrary;
}

export interface UnitResult {
  readonly unit: Unit;
  /** The unit's context, with the edits of earlier units. */
  readonly context: readonly SourceFile[];
  readonly result: Result;
  readonly level: JavaLevel;
}

/** What a later unit needs to know of an earlier run. */
interface Written {
  readonly result: Pick<Result, "files">;
}

/** Enough to show what a unit needs, and few enough to try at several levels in a moment. */
const MAX_PROBED_FILES = 40;

/** Neither a JDK of today nor the embedded set has the signatures of an older release. */
const OLDEST_SIGNATURES = 7;

/** Keeps a project for each unit, so that a run with other options parses only what an earlier unit now writes otherwise. */
export class UnitProjects {
  private readonly kept = new Map<Unit, { project: KeptProject; context: readonly SourceFile[] }>();
  /** The level of each unit whose first run has shown what it needs. */
  private readonly levels = new Map<Unit, JavaLevel>();
  private readonly updated = new Map<string, SourceFile>();
  private readonly configIn = lombokConfigs();

  constructor(
    readonly units: readonly Unit[],
    private readonly runner: Runner,
  ) {}

  /** Gives a file another text than it has on disk. */
  update(file: SourceFile): void {
    this.updated.set(file.path, file);
  }

  run(options: Options, progressOf?: (unit: Unit) => Request["onProgress"]): UnitResult[] {
    const runs: UnitResult[] = [];
    for (const unit of this.units) runs.push(this.runAfter(runs, unit, options, progressOf?.(unit)));
    return runs;
  }

  /** The alternatives of a choice in one of the `runs`, each with what follows from it in the later units. */
  alternativesOf(runs: readonly UnitResult[], owner: UnitResult, id: string, options: Options): Alternative[] {
    const own = owner.result.alternatives(id);
    const position = runs.indexOf(owner);
    const laterFiles = own.map(({ files, taken }) => {
      const result = {
        files: owner.result.files.map((file) => files.find(({ source }) => source === file.source) ?? file),
      };
      const made: Written[] = [...runs.slice(0, position), { result }];
      const changed = taken ? [] : [...files];
      for (const run of runs.slice(position + 1)) {
        // A module that uses a changed class only through another one names a class of that.
        const mentions = mentionTest(
          new Set(changed.map(({ source }) => basename(source.path).replace(/\.java?$/, ""))),
        );
        const next = run.unit.sources.some(({ text }) => mentions(text)) ? this.runAfter(made, run.unit, options) : run;
        changed.push(...next.result.files.filter(({ output }, i) => output !== run.result.files[i].output));
        made.push(next);
      }
      return made.slice(position + 1).flatMap((each) => each.result.files);
    });
    const differs = (_: FileResult, at: number): boolean =>
      laterFiles.some((files) => files[at].output !== laterFiles[0][at].output);
    return own.map((each, i) => ({ ...each, files: [...each.files, ...laterFiles[i].filter(differs)] }));
  }

  /** Runs one unit, on what the `earlier` runs have written. */
  runAfter(earlier: readonly Written[], unit: Unit, options: Options, onProgress?: Request["onProgress"]): UnitResult {
    const rewritten = new Map(earlier.flatMap(({ result }) => outputsOf(result)));
    const present = (file: SourceFile): SourceFile => rewritten.get(file.path) ?? this.updated.get(file.path) ?? file;
    const context = unit.context.map(present);
    const run = (project: KeptProject, level: JavaLevel, request: RunRequest): Result => {
      for (const { path, text } of unit.sources.flatMap(({ path }) => this.updated.get(path) ?? []))
        project.update(path, text);
      const { jdkHome, release } = this.runner.libraryOf({ ...unit, release: level.api });
      // Without a release, the JDK's own javac is the one that must take the result.
      const stated = level.release ?? (jdkHome === undefined ? undefined : release);
      return project.run({ ...request, options: { ...request.options, release: stated } });
    };
    const runAt = (level: JavaLevel): UnitResult => {
      const request = { options: optionsFor(unit, this.units, options), onProgress };
      return { unit, context, level, result: run(this.projectOf(unit, context, level), level, request) };
    };
    const settled = this.levels.get(unit);
    const first = runAt(settled ?? startingLevel(unit));
    if (settled !== undefined) return first;

    const troubled = new Set(unit.mayBeNewer ? levelProblems(first.result).map(({ place }) => place.file.path) : []);
    const files = unit.sources
      .map(({ path }) => path)
      .filter((path) => troubled.has(path))
      .slice(0, MAX_PROBED_FILES);
    const problemsAt = (level: JavaLevel): number => {
      const probe = { files, options: { codemods: DEFAULT_CODEMODS } };
      return levelProblems(run(this.open(unit, context, level), level, probe)).length;
    };
    const jdk = (): number => this.runner.libraryOf({ ...unit, release: undefined }).release;
    const level = files.length === 0 ? first.level : neededLevel(unit, first.level, jdk(), problemsAt);
    this.levels.set(unit, level);
    if (level === first.level) return first;
    this.kept.delete(unit);
    return runAt(level);
  }

  private projectOf(unit: Unit, context: readonly SourceFile[], level: JavaLevel): KeptProject {
    const known = this.kept.get(unit);
    const project = known?.project ?? this.open(unit, context, level);
    for (const [i, file] of context.entries())
      if (known !== undefined && known.context[i] !== file) project.update(file.path, file.text);
    this.kept.set(unit, { project, context });
    return project;
  }

  private open(unit: Unit, context: readonly SourceFile[], level: JavaLevel): KeptProject {
    const { runner } = this;
    const resourceFiles = () => resourceFilesOf(unit, runner.cwd);
    const lombokConfig = (path: string) => this.configIn(dirname(resolve(runner.cwd, path)));
    const { library } = runner.libraryOf({ ...unit, release: level.api });
    const earlier = new Set(
      this.units.slice(0, this.units.indexOf(unit)).flatMap(({ sources }) => sources.map(({ path }) => path)),
    );
    const isEarlier = earlier.size === 0 ? undefined : (path: string) => earlier.has(path);
    return runner.open({
      sources: unit.sources,
      context,
      library,
      build: { ...buildOf(unit, level, runner), lombokConfig, resourceFiles, isEarlier },
    });
  }
}

function outputsOf({ files }: Written["result"]): [string, SourceFile][] {
  return files.flatMap(({ source: { path }, edits, output }) =>
    edits.length > 0 ? [[path, { path, text: output }]] : [],
  );
}

function buildOf({ sourceSets, isDeferred }: Unit, { api }: JavaLevel, { libraryOf }: Runner): Build {
  // Tests are compiled into the module of the code that they test.
  const hostOf = (set: ProjectSourceSet): ProjectSourceSet | undefined =>
    sourceSets.find(({ name }) => name === set.module);
  const isOlderJdk = api !== undefined && api < OLDEST_SIGNATURES;
  return {
    sourceSets: sourceSets.map((set) => ({
      name: set.name,
      files: set.files,
      dependsOn: set.dependsOn,
      variants: set.variants,
      doubt: set.doubt ?? (isOlderJdk ? "older-jdk" : undefined),
      moduleInfo: set.moduleInfo ?? hostOf(set)?.moduleInfo,
      get library() {
        // One JDK builds them all.
        const release = set.mayBeNewer && api !== undefined ? Math.max(set.release ?? api, api) : set.release;
        return libraryOf({ classpath: set.classpath, mayBeNewer: set.mayBeNewer, release }).library;
      },
    })),
    foreignFiles: [...new Set(sourceSets.flatMap(({ foreignFiles }) => foreignFiles))],
    isDeferred,
  };
}

/** Whether the files seem to declare the class that an ID such as `app.Main.twice/1` or a class name starts with. */
export function declares(files: readonly SourceFile[], id: string): boolean {
  const parts = id.replace(/\/.*/, "").split(".");
  const classAt = Math.max(
    parts.findIndex((part) => /^\p{Lu}/u.test(part)),
    0,
  );
  const literal = (text: string): string =>
    text.replace(/[^\p{L}\p{N}_]/gu, (c) => `\\u{${c.charCodeAt(0).toString(16)}}`);
  const type = new RegExp(`\\b(?:class|interface|enum|record)\\s+${literal(parts[classAt])}(?![\\p{L}\\p{N}_$])`, "u");
  const inPackage = new RegExp(classAt === 0 ? "" : `${literal(parts.slice(0, classAt).join("."))}\\s*;`, "u");
  const isNamed = (path: string): boolean => path.replace(/^.*\/|\.java?$/g, "") === parts[classAt];
  return files.some(({ path, text }) => (isNamed(path) || type.test(text)) && inPackage.test(text));
}

/** A pick or class goes to the units that declare it. The first unit gets those that none does, and refuses them. */
function optionsFor(unit: Unit, units: readonly Unit[], options: Options): Options {
  const codemods = unit.isGenerated ? codemodsForGenerated(options.codemods) : options.codemods;
  if (units.length === 1) return { ...options, codemods };
  const isMine = (id: string): boolean =>
    declares(unit.sources, id) || (unit === units[0] && !units.some(({ sources }) => declares(sources, id)));
  const classes = options.classes?.filter(isMine);
  const isBystander = classes?.length === 0 && options.classes?.length !== 0;
  const prefix = changePrefix(unit);
  return {
    ...options,
    codemods: isBystander ? withoutClassCodemods(codemods) : codemods,
    classes,
    picks: Object.fromEntries(Object.entries(options.picks ?? {}).filter(([id]) => isMine(id))),
    declined: options.declined?.filter((id) => id.startsWith(prefix)).map((id) => id.slice(prefix.length)),
  };
}

function changePrefix(unit: Unit): string {
  return `${unit.name}:`;
}

/** @param earlier what was found before any run, such as an unreadable file */
export function mergeResults(
  runs: readonly UnitResult[],
  earlier: readonly Diagnostic[],
  alternativesOf = (owner: UnitResult, id: string): readonly Alternative[] => owner.result.alternatives(id),
): Result {
  const results = runs.map(({ result }) => result);
  const total = (key: keyof Stats): number => results.reduce((sum, { stats }) => sum + stats[key], 0);
  const prefixOf = (unit: Unit): string => (runs.length === 1 ? "" : changePrefix(unit));
  const resultFor = (path: string): Result | undefined =>
    runs.find(({ unit }) => unit.sources.some((file) => file.path === path))?.result;
  return {
    files: results.flatMap(({ files }) => files).sort((a, b) => (a.source.path < b.source.path ? -1 : 1)),
    choices: results.flatMap(({ choices }) => choices),
    skipped: results.flatMap(({ skipped }) => skipped),
    diagnostics: [...earlier, ...results.flatMap(({ diagnostics }) => diagnostics)],
    stats: {
      files: total("files"),
      filesChanged: total("filesChanged"),
      typesWritten: total("typesWritten"),
      castsRemoved: total("castsRemoved"),
      cleanups: total("cleanups"),
      annotationsWritten: total("annotationsWritten"),
      signaturesChanged: total("signaturesChanged"),
      sitesLeft: total("sitesLeft"),
      choicesOpen: total("choicesOpen"),
      retreats: total("retreats"),
    },
    signatures: () => results.flatMap((result) => result.signatures()),
    changes() {
      const all: Change[] = [];
      for (const { unit, result } of runs) {
        const first = (all.at(-1)?.stage ?? -1) + 1;
        for (const each of result.changes())
          all.push({
            ...each,
            id: prefixOf(unit) + each.id,
            stage: first + each.stage,
            needs: () => each.needs().map((id) => prefixOf(unit) + id),
          });
      }
      return all;
    },
    roots: () => results.flatMap((result) => result.roots()).sort((a, b) => b.sites - a.sites),
    warningsLeft: () =>
      results
        .map((result) => result.warningsLeft())
        .reduce((a, b) => ({ rawtypes: a.rawtypes + b.rawtypes, unchecked: a.unchecked + b.unchecked }), {
          rawtypes: 0,
          unchecked: 0,
        }),
    alternatives(id) {
      const owner =
        runs.find(({ result }) => result.choices.some((choice) => choice.id === id)) ??
        runs.find(({ unit }) => declares(unit.sources, id)) ??
        runs.at(0);
      if (owner === undefined) throw new OptionError(`there is no declaration ${id}, as there are no sources`);
      return alternativesOf(owner, id);
    },
    explain: (path, line, column) => resultFor(path)?.explain(path, line, column),
    explanations: (path) => resultFor(path)?.explanations(path) ?? [],
  };
}
