// A project as the command line opens it, with the editor's texts in place of the disk's. It keeps each unit's run until
// a text changes.

import { join, resolve } from "node:path";
import { CODEMODS } from "../../../codemods/index.ts";
import type { Options, Request, Result } from "../../engine/contract.ts";
import { type Hint, hintsIn } from "../../engine/editor/hints.ts";
import { Project } from "../../engine/project.ts";
import type { Analysis } from "../../engine/run.ts";
import { Trees } from "../../engine/snapshot.ts";
import { engineOptions } from "../../project/settings/engine-options.ts";
import type { Target } from "../../project/files/inputs.ts";
import { Libraries } from "../../project/units/libraries.ts";
import { displayPath, enclosingFolders, statOf } from "../../project/paths.ts";
import type { ProjectFile } from "../../project/files/project-file.ts";
import { UnitProjects, type UnitResult } from "../../project/units/run-units.ts";
import type { LoadedSettings } from "../../project/settings/settings.ts";
import type { Unit } from "../../project/units/units.ts";
import { openWorkspace, type Workspace } from "../../project/workspace.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { ParseResult } from "../../syntax/parse.ts";
import { DiskState } from "./disk-state.ts";
import { Drafts } from "./drafts.ts";

/** About 5,000 lines. Up to here, a whole run takes a fraction of a second. */
const LARGE_UNIT_CHARACTERS = 200_000;

export interface Surroundings {
  /** The texts of the editor's open files, by their absolute paths. */
  readonly texts: ReadonlyMap<string, string>;
  /** Throws once the work is no longer wanted. */
  readonly poll: () => void;
  readonly onLoading: (message: string) => void;
}

export interface UnitRun extends UnitResult {
  readonly analysis: Analysis;
  /** The runs of the units whose edits this one has seen. */
  readonly earlier: readonly UnitRun[];
}

export class OpenProject {
  readonly options: Options;
  /** Every source and every file of the context, by its absolute path. */
  private readonly files = new Map<string, ProjectFile>();
  /** The files whose text is not the one that was first read, by the path that the engine knows. */
  private readonly changed = new Map<string, SourceFile>();
  private readonly unitsBySource = new Map<string, Unit>();
  private readonly analyses = new WeakMap<Result, Analysis>();
  private readonly projects: UnitProjects;
  private readonly runs = new Map<Unit, UnitRun>();
  private readonly drafts = new Map<Unit, Drafts>();
  private readonly loaded = new Set<Unit>();
  private readonly trees = new Trees();
  private visits: { readonly path?: string; readonly byCodemod: Map<string, Analysis> } = { byCodemod: new Map() };
  private disk: DiskState | undefined;
  /** The sources that the run under way is to edit, if not all. */
  private only: readonly string[] | undefined;

  private constructor(
    readonly workspace: Workspace,
    private readonly settings: LoadedSettings,
    private readonly surroundings: Surroundings,
    private readonly libraries: Libraries,
  ) {
    const { units, cwd } = workspace;
    for (const unit of units) {
      for (const file of [...unit.sources, ...unit.context]) this.files.set(file.location, file);
      for (const { path } of unit.sources) this.unitsBySource.set(path, unit);
    }
    this.options = engineOptions(settings.settings, workspace, { plugins: settings.plugins });
    this.projects = new UnitProjects(units, {
      cwd,
      libraryOf: libraries.of,
      open: (setup) => {
        const project = new Project(setup, CODEMODS);
        return {
          update: (path, text) => project.update(path, text),
          run: (request) => {
            const analysis = project.analyze({
              ...request,
              files: request?.files ?? this.only,
              poll: surroundings.poll,
            });
            this.analyses.set(analysis.result, analysis);
            return analysis.result;
          },
        };
      },
    });
    for (const [location, text] of surroundings.texts) this.update(location, text);
  }

  static async open(folder: string, settings: LoadedSettings, surroundings: Surroundings): Promise<OpenProject> {
    const readAt = Date.now();
    const workspace = await workspaceOf(folder, { kind: "folder", path: folder, folder }, settings, surroundings);
    const project = new OpenProject(workspace, settings, surroundings, new Libraries(settings.settings.jdk));
    const above = enclosingFolders(folder);
    const watched = {
      folders: workspace.tree.folders,
      sources: [...project.files.keys()],
      setup: [
        ...(settings.settings.plugins ?? []),
        ...workspace.units.flatMap(({ classpath }) => classpath),
        ...(settings.file ? [settings.file] : []),
      ],
      above: above.flatMap((each) => [each, join(each, ".config")]),
    };
    project.disk = new DiskState(watched, readAt);
    return project;
  }

  /** The project that `typeinsert FILE` opens. */
  async ofOneFile(location: string): Promise<OpenProject> {
    const { settings, surroundings, libraries } = this;
    const target: Target = { kind: "file", path: location, folder: resolve(location, "..") };
    const workspace = await workspaceOf(this.workspace.cwd, target, settings, surroundings);
    return new OpenProject(workspace, settings, { ...surroundings, onLoading: () => undefined }, libraries);
  }

  get warnings(): string[] {
    const { withheld = [] } = this.settings;
    const untrusted = `left out ${withheld.join(" and ")}, as the project's code runs only in a trusted workspace`;
    return [
      ...(withheld.length > 0 ? [untrusted] : []),
      ...(this.workspace.layout?.warnings ?? []),
      ...this.libraries.warnings,
    ];
  }

  pathOf(location: string): string {
    return displayPath(this.workspace.cwd, location);
  }

  locationOf(path: string): string {
    return resolve(this.workspace.cwd, path);
  }

  /** The file as it is now. */
  fileAt(path: string): SourceFile | undefined {
    return this.changed.get(path) ?? this.files.get(this.locationOf(path));
  }

  /** Absent for a file that no run edits, as it is generated or excluded. */
  unitOf(path: string): Unit | undefined {
    return this.unitsBySource.get(path);
  }

  /** Without a text, the file has what the disk has. Returns whether that is a change. */
  update(location: string, text?: string): boolean {
    const known = this.files.get(location);
    if (known === undefined) return false;
    const file = { path: known.path, text: text ?? known.readAgain().text };
    if (file.text === (this.changed.get(file.path) ?? known).text) return false;
    this.changed.set(file.path, file);
    this.projects.update(file);
    this.runs.clear();
    for (const drafts of this.drafts.values()) drafts.update(file);
    this.visits.byCodemod.clear();
    return true;
  }

  /** Takes in the sources that have changed on disk. With a new `setup`, the project must be opened again. */
  lookAtDisk(): "setup" | "sources" | undefined {
    if (this.disk!.hasNewSetup()) return "setup";
    const written = this.disk!.takeWritten().filter((location) => !this.surroundings.texts.has(location));
    return written.filter((location) => this.update(location)).length > 0 ? "sources" : undefined;
  }

  /** The unit's part of the run on the whole project. */
  run(unit: Unit): UnitRun {
    let run = this.runs.get(unit);
    if (run === undefined) {
      const { units } = this.workspace;
      const seen = new Set(unit.context.map(({ path }) => this.unitOf(path)));
      const earlier = units.slice(0, units.indexOf(unit)).flatMap((other) => (seen.has(other) ? this.run(other) : []));
      const onProgress: Request["onProgress"] = (stage, done, total) =>
        this.surroundings.onLoading([unit.name, stage, total > 1 && `${done}/${total}`].filter(Boolean).join(" "));
      const made = this.projects.runAfter(earlier, unit, this.options, this.loaded.has(unit) ? undefined : onProgress);
      this.runs.set(unit, (run = { ...made, earlier, analysis: this.analyses.get(made.result)! }));
      this.loaded.add(unit);
      if (!this.drafts.has(unit) && this.isLarge(unit)) this.drafts.set(unit, new Drafts((file) => this.treeOf(file)));
      this.drafts.get(unit)?.startFrom(run.analysis);
    }
    return run;
  }

  treeOf(file: SourceFile): ParseResult {
    return this.trees.of(file, "parsed");
  }

  isLarge(unit: Unit): boolean {
    return unit.sources.reduce((sum, { text }) => sum + text.length, 0) > LARGE_UNIT_CHARACTERS;
  }

  /** The hints that a run would give, from a draft where that spares a large run. */
  hintsIn(unit: Unit, path: string): readonly Hint[] {
    const drafted = this.runs.has(unit) ? undefined : this.drafts.get(unit)?.hints();
    return drafted?.(path) ?? hintsIn(this.run(unit).analysis.outcome, path);
  }

  mayDraft(unit: Unit): boolean {
    return this.drafts.get(unit)?.mayDraft ?? false;
  }

  /** The run of one codemod that visits nodes on one file. */
  visit(unit: Unit, path: string, codemod: string): Analysis {
    if (this.visits.path !== path) this.visits = { path, byCodemod: new Map() };
    const { byCodemod } = this.visits;
    if (!byCodemod.has(codemod))
      byCodemod.set(codemod, this.runAlone(unit, { codemods: [codemod], classes: [], picks: {} }, [path]));
    return byCodemod.get(codemod)!;
  }

  /** A run with other options on one unit, or `only` some of its files, with the other units as they are. */
  runAlone(unit: Unit, options: Options, only?: readonly string[]): Analysis {
    this.only = only;
    try {
      return this.analyses.get(this.projects.runAfter([], unit, { ...this.options, ...options }).result)!;
    } finally {
      this.only = undefined;
    }
  }
}

function workspaceOf(cwd: string, target: Target, loaded: LoadedSettings, { texts }: Surroundings): Promise<Workspace> {
  const unsaved = [...texts].filter(([location]) => statOf(location) === undefined);
  const overlay = new Map(unsaved.map(([location, text]) => [location, Buffer.from(`\uFEFF${text}`)]));
  return openWorkspace({ cwd, targets: [target], loaded, unsaved: overlay, outputFolders: [] });
}
