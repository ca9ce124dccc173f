// One opened project: its settings, files and libraries, and the runs of the engine on them.

import { resolve } from "node:path";
import type { VisitingCodemod } from "../codemod/api.ts";
import type { Options, Result } from "../engine/contract.ts";
import { createProject, openLibrary, type OpenedLibrary } from "../index.ts";
import { type ChangedLines, changedLinesSince } from "../project/changed-lines.ts";
import { engineOptions } from "../project/engine-options.ts";
import type { Target } from "../project/inputs.ts";
import { commonFolder } from "../project/paths.ts";
import { mergeResults, UnitProjects, type UnitResult } from "../project/run-units.ts";
import { validateCodemods, type Settings } from "../project/setting-rules.ts";
import { findSettings, loadSettings, type LoadedSettings } from "../project/settings.ts";
import { onChangedLines } from "../project/since.ts";
import type { StagedFiles } from "../project/staged.ts";
import type { Unit } from "../project/units.ts";
import { openWorkspace, type Workspace } from "../project/workspace.ts";
import { printable } from "../report/printable.ts";
import type { Invocation } from "./flags.ts";
import { progressBar } from "./progress.ts";
import { demandRoomAfter, demandRoomFor } from "./room.ts";
import { withStageTimes } from "./stage-times.ts";
import type { Terminal } from "./terminal.ts";

export interface Host extends Terminal {
  readonly cwd: string;
  /** Whether the run may ask to start again in a thread with more stack and heap. */
  readonly canRelaunch?: boolean;
}

export interface Outcome {
  readonly runs: readonly UnitResult[];
  readonly result: Result;
}

export class Session {
  /** The engine's options, from the flags and the settings file. */
  readonly options: Options;
  private readonly libraries = new Map<string, OpenedLibrary>();
  private readonly projects: UnitProjects;

  private constructor(
    private readonly host: Host,
    private readonly invocation: Invocation,
    readonly settings: Settings,
    readonly workspace: Workspace,
    readonly staged: StagedFiles | undefined,
    private readonly changed: ChangedLines | undefined,
    plugins: readonly VisitingCodemod[],
  ) {
    const isPartial = staged !== undefined;
    this.options = engineOptions(settings, workspace, { plugins, flags: invocation.settings, isPartial });
    const trace = isTracing() ? (line: string) => host.stderr.write(`trace: ${printable(line)}\n`) : undefined;
    const { cwd } = workspace;
    this.projects = new UnitProjects(
      workspace.units.filter(
        ({ sources }) => changed === undefined || sources.some(({ location }) => changed.has(location)),
      ),
      {
        cwd,
        libraryOf: this.libraryOf,
        open(setup) {
          const project = createProject({ ...setup, trace });
          return changed ? onChangedLines(project, ({ path }) => changed.get(resolve(cwd, path))) : project;
        },
      },
    );
  }

  static async open(host: Host, invocation: Invocation, targets: readonly Target[]): Promise<Session> {
    const { cwd } = host;
    const fromFile = await settingsFor(cwd, invocation, targets);
    const { plugins = [] } = fromFile;
    validateCodemods(invocation.settings, plugins, "--codemod");
    // These two flags add to the settings, where the others replace them.
    const { picks, exclude } = fromFile.settings;
    const settings = { ...fromFile.settings, ...invocation.settings, picks, exclude };
    const staged = invocation.staged ? (await import("../project/staged.ts")).readStaged(cwd) : undefined;
    const outputFolders = [invocation.outDir, invocation.classDir].filter((folder) => folder !== undefined);
    const loaded = { ...fromFile, settings };
    const beforeReading = mayRelaunch(host, invocation) ? demandRoomFor : undefined;
    const { since } = settings;
    const changed = since === undefined ? undefined : changedLinesSince(cwd, since, staged !== undefined);
    const request = { cwd, targets, loaded, staged, outputFolders, beforeReading };
    const workspace = await openWorkspace({ ...request, exclude: invocation.settings.exclude });
    return new Session(host, invocation, settings, workspace, staged, changed, plugins);
  }

  readonly libraryOf = ({ classpath, release }: Pick<Unit, "classpath" | "release">): OpenedLibrary => {
    const key = JSON.stringify([classpath, release]);
    const opened = this.libraries.get(key) ?? openLibrary({ classpath, release, jdk: this.settings.jdk });
    this.libraries.set(key, opened);
    return opened;
  };

  run(options: Options = this.options): Outcome {
    const { units } = this.projects;
    const bar = progressBar({ ...this.host.stderr, color: this.host.stderr.color && !isTracing() });
    try {
      const runs = this.projects.run(options, (unit) =>
        withStageTimes(bar.about(unit.name, units.indexOf(unit), units.length)),
      );
      const result = mergeResults(runs, this.workspace.diagnostics);
      if (mayRelaunch(this.host, this.invocation)) demandRoomAfter(result);
      return { runs, result };
    } finally {
      bar.clear();
    }
  }

  /** Libraries add to their warnings as they are read, so ask after the run. */
  warnings(): string[] {
    const ofLibraries = [...this.libraries.values()].flatMap(({ warnings }) => warnings);
    return [...new Set([...this.workspace.warnings, ...ofLibraries, ...this.unnamedPlugins()])];
  }

  /** `init` writes a `codemod` list, which would silently keep a plug-in that is added later from running. */
  private unnamedPlugins(): string[] {
    const { codemod } = this.settings;
    if (codemod === undefined || this.invocation.settings.codemod !== undefined) return [];
    return (this.options.plugins ?? [])
      .filter(({ name, enabledByDefault = true }) => enabledByDefault && !codemod.includes(name))
      .map(({ name }) => `the plug-in ${name} does not run, as "codemod" in the settings does not name it`);
  }
}

function isTracing(): boolean {
  return !["", "0"].includes(process.env.TYPEINSERT_TRACE ?? "");
}

/** Only the main thread can read the keyboard. */
function mayRelaunch(host: Host, invocation: Invocation): boolean {
  return host.canRelaunch === true && !invocation.interactive;
}

async function settingsFor(cwd: string, { config }: Invocation, targets: readonly Target[]): Promise<LoadedSettings> {
  if (config === false) return { settings: {}, folder: cwd };
  if (config !== undefined) return loadSettings(cwd, config);
  return findSettings(cwd, [commonFolder(targets.map(({ folder }) => folder)), cwd]);
}
