// One opened project: its settings, files and libraries, and the runs of the engine on them.

import { resolve } from "node:path";
import type { Options, Result } from "../engine/contract.ts";
import { createProject } from "../index.ts";
import { type ChangedLines, changedLinesSince } from "../project/git/changed-lines.ts";
import { engineOptions } from "../project/settings/engine-options.ts";
import type { Target } from "../project/files/inputs.ts";
import { Libraries } from "../project/units/libraries.ts";
import { commonFolder, statOf } from "../project/paths.ts";
import { ProjectError } from "../project/project-error.ts";
import { mergeResults, UnitProjects, type UnitResult } from "../project/units/run-units.ts";
import { validateCodemods, type Settings } from "../project/settings/setting-rules.ts";
import { findSettingsFile, loadSettings, type LoadedSettings } from "../project/settings/settings.ts";
import { onChangedLines } from "../project/git/since.ts";
import type { StagedFiles } from "../project/git/staged.ts";
import { isModuleName } from "../project/settings/settings-file.ts";
import { isTrustGiven } from "../project/settings/trust.ts";
import type { WorkTreeRun } from "../project/git/work-tree-changes.ts";
import { openWorkspace, type Workspace, type WorkspaceRequest } from "../project/workspace.ts";
import { printable } from "../report/printable.ts";
import { OptionError } from "../source/option-error.ts";
import type { Invocation } from "./flags.ts";
import { progressBar } from "./progress.ts";
import { demandRoomAfter, demandRoomFor } from "./room.ts";
import { skippableAmong } from "./skipped-bodies.ts";
import { withStageTimes } from "./stage-times.ts";
import type { Terminal } from "./terminal.ts";

export interface Host extends Terminal {
  readonly cwd: string;
  /** Whether the run may ask to start again in a thread with more stack and heap. */
  readonly canRelaunch?: boolean;
  /** Runs work that Ctrl-C must not cut short, as it would leave files behind. */
  readonly uninterrupted?: <Value>(work: () => Value) => Promise<Value>;
}

export interface Outcome {
  readonly runs: readonly UnitResult[];
  readonly result: Result;
  readonly options: Options;
}

export class Session {
  /** The engine's options, from the flags and the settings file. */
  readonly options: Options;
  readonly staged: StagedFiles | undefined;
  readonly libraries: Libraries;
  private readonly projects: UnitProjects;

  private constructor(
    private readonly host: Host,
    private readonly invocation: Invocation,
    readonly settings: Settings,
    readonly workspace: Workspace,
    private readonly request: WorkspaceRequest,
    changed: ChangedLines | undefined,
  ) {
    const { staged, loaded } = request;
    this.staged = staged;
    this.libraries = new Libraries(settings.jdk);
    const { plugins } = loaded;
    const isPartial = staged !== undefined;
    this.options = engineOptions(settings, workspace, { plugins, flags: invocation.settings, isPartial });
    const trace = isTracing() ? (line: string) => host.stderr.write(`trace: ${printable(line)}\n`) : undefined;
    const { cwd } = workspace;
    this.projects = new UnitProjects(
      workspace.units.filter(
        ({ sources }) => changed === undefined || sources.some(({ location }) => changed(location) !== undefined),
      ),
      {
        cwd,
        libraryOf: this.libraries.of,
        open(setup) {
          const maySkipBodiesIn = skippableAmong(setup.sources ?? [], request);
          const project = createProject({ ...setup, trace, maySkipBodiesIn });
          return changed ? onChangedLines(project, ({ path }) => changed(resolve(cwd, path))) : project;
        },
      },
    );
  }

  static async open(host: Host, invocation: Invocation, targets: readonly Target[]): Promise<Session> {
    const { cwd } = host;
    const fromFile = await settingsFor(cwd, invocation, targets);
    const { plugins = [], withheld = [] } = fromFile;
    const untrusted = withheld.length > 0 ? [goOnWithout(withheld.join(" and "), invocation)] : [];
    validateCodemods(invocation.settings, plugins, "--codemod");
    // These two flags add to the settings, where the others replace them.
    const stated = invocation.filters === false ? withoutFilters(fromFile.settings) : fromFile.settings;
    const { picks, exclude } = stated;
    const settings = { ...stated, ...invocation.settings, picks, exclude };
    const staged = invocation.staged
      ? (await import("../project/git/staged.ts")).readStaged(targets.map(({ folder }) => folder))
      : undefined;
    const outputFolders = [invocation.outDir, invocation.classDir].filter((folder) => folder !== undefined);
    const loaded = { ...fromFile, settings };
    const beforeReading = mayRelaunch(host, invocation) ? demandRoomFor : undefined;
    const { since } = settings;
    const changed = since === undefined ? undefined : changedLinesSince(cwd, since, staged !== undefined);
    const isPreview = !invocation.write && !invocation.check;
    const request = { cwd, targets, loaded, staged, outputFolders, exclude: invocation.settings.exclude, isPreview };
    const opened = await openWorkspace({ ...request, beforeReading });
    const workspace = { ...opened, warnings: [...untrusted, ...opened.warnings] };
    return new Session(host, invocation, settings, workspace, request, changed);
  }

  /** Repeats a run of `--staged` on the same files, with every file as the work tree has it. */
  async inWorkTree({ options }: Outcome): Promise<WorkTreeRun> {
    const { host, invocation, settings, request } = this;
    const entries = new Map([...request.staged!.entries].filter(([location]) => statOf(location) !== undefined));
    const onDisk = { ...request, staged: { ...request.staged!, entries, overlay: new Map() } };
    const workspace = await openWorkspace(onDisk);
    const session = new Session({ ...host, canRelaunch: false }, invocation, settings, workspace, onDisk, undefined);
    return ({ declined }) => {
      try {
        return session.run({ ...options, declined }).result;
      } catch (error) {
        // Unstaged changes have taken away what a pick names.
        if (!(error instanceof OptionError)) throw error;
        return mergeResults([], []);
      }
    };
  }

  run(options: Options = this.options): Outcome {
    const { units } = this.projects;
    const bar = progressBar({ ...this.host.stderr, color: this.host.stderr.color && !isTracing() });
    try {
      const runs = this.projects.run(options, (unit) =>
        withStageTimes(bar.about(unit.name, units.indexOf(unit), units.length)),
      );
      const result = mergeResults(runs, this.workspace.diagnostics, (owner, id) =>
        this.projects.alternativesOf(runs, owner, id, options),
      );
      if (mayRelaunch(this.host, this.invocation)) demandRoomAfter(result);
      return { runs, result, options };
    } finally {
      bar.clear();
    }
  }

  /** Libraries add to their warnings as they are read, so ask after the run. */
  warnings(): string[] {
    return [...new Set([...this.workspace.warnings, ...this.libraries.warnings, ...this.unnamedPlugins()])];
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

/** Returns the warning for a run that leaves out untrusted code. One that writes or checks must not, and is refused. */
export function goOnWithout(what: string, { write, check }: Invocation): string {
  const remedy = "if you trust this repository, add --trust or set TYPEINSERT_TRUST=1";
  if (write || check) throw new ProjectError(`${what} would run the repository's code; ${remedy}`);
  return `left out ${what}, which would run the repository's code; ${remedy}`;
}

function withoutFilters({ include, exclude, since, ...settings }: Settings): Settings {
  return settings;
}

function isTracing(): boolean {
  return !["", "0"].includes(process.env.TYPEINSERT_TRACE ?? "");
}

/** Only the main thread can read the keyboard. */
function mayRelaunch(host: Host, invocation: Invocation): boolean {
  return host.canRelaunch === true && !invocation.interactive;
}

export async function settingsFor(
  cwd: string,
  invocation: Invocation,
  targets: readonly Target[],
): Promise<LoadedSettings> {
  const { config, settings: flags } = invocation;
  const file = config ?? findSettingsFile([commonFolder(targets.map(({ folder }) => folder)), cwd]);
  if (file === undefined || file === false) return { settings: {}, folder: cwd };
  // A module that `--config` names runs on the user's own word.
  const isTrusted = isTrustGiven(invocation.trust) || (config !== undefined && isModuleName(file));
  return loadSettings(cwd, file, { isTrusted, flags, compiles: invocation.classDir !== undefined });
}
