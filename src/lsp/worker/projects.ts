// The projects of the editor's open files. Each is opened when it is first asked about, and again when its setup changes.

import { statOf } from "../../project/paths.ts";
import { type LoadedSettings, loadSettings } from "../../project/settings/settings.ts";
import { isModuleName } from "../../project/settings/settings-file.ts";
import { trustIn } from "../../project/settings/trust.ts";
import type { Environment } from "../messages.ts";
import { stampOf } from "./disk-state.ts";
import { OpenProject, type Surroundings } from "./open-project.ts";
import { type Scope, scopeOf } from "./scope.ts";

/** Node loads a module once for each thread. */
export class ModuleChanged extends Error {}

export class Projects {
  private readonly texts = new Map<string, string>();
  private readonly byScope = new Map<string, OpenProject>();
  private readonly byFile = new Map<string, OpenProject>();
  /** The projects' own modules that have been loaded, as they were then. */
  private readonly modules = new Map<string, string>();
  private environment: Environment = { folders: [], trusted: [] };

  constructor(private readonly hooks: Omit<Surroundings, "texts"> & { readonly onDiskChange: () => void }) {}

  setEnvironment(environment: Environment): void {
    if (JSON.stringify(environment) !== JSON.stringify(this.environment)) this.closeAll();
    this.environment = environment;
  }

  /** Without a text, the file was closed. */
  setText(location: string, text: string | undefined): void {
    const hasComeOrGone = this.texts.has(location) === (text === undefined) && statOf(location) === undefined;
    if (hasComeOrGone) this.closeAll();
    if (text === undefined) {
      this.texts.delete(location);
      this.byFile.delete(location);
    } else this.texts.set(location, text);
    for (const project of this.byScope.values()) project.update(location, text);
  }

  /** The project of an open file, as the disk has it now. */
  async of(location: string): Promise<OpenProject> {
    for (const [file, stamp] of this.modules) if (stampOf(file) !== stamp) throw new ModuleChanged();
    const known = this.byFile.get(location);
    if (known !== undefined && this.isCurrent(known)) return known;
    const scope = await scopeOf(location, this.texts.get(location) ?? "", this.environment.folders);
    const key = JSON.stringify(scope);
    let project = this.byScope.get(key);
    if (project === undefined || !this.isCurrent(project)) {
      // One whose files have all been closed was kept in case another of them is opened next.
      const used = new Set(this.byFile.values());
      for (const [other, each] of this.byScope) if (!used.has(each)) this.byScope.delete(other);
      project = await OpenProject.open(scope.folder, await this.settingsOf(scope), {
        ...this.hooks,
        texts: this.texts,
      });
      this.byScope.set(key, project);
    }
    this.byFile.set(location, project);
    return project;
  }

  private async settingsOf({ folder, settingsFile }: Scope): Promise<LoadedSettings> {
    if (settingsFile === undefined) return { settings: {}, folder };
    // `askBuildTool` runs the scripts of the build, which may start above the settings.
    const isTrusted = [settingsFile, folder].every(trustIn(this.environment.trusted));
    const note = (file: string): void => void this.modules.set(file, stampOf(file));
    if (isTrusted && isModuleName(settingsFile)) note(settingsFile);
    try {
      const loaded = await loadSettings(folder, settingsFile, { isTrusted, flags: { verify: false } });
      loaded.settings.plugins?.forEach(note);
      return loaded;
    } catch (error) {
      // Node remembers that a module has failed to load, so the next try needs a new thread.
      if (isTrusted) this.modules.set(settingsFile, "failed");
      throw error;
    }
  }

  private isCurrent(project: OpenProject): boolean {
    const change = project.lookAtDisk();
    if (change !== undefined) this.hooks.onDiskChange();
    if (change === "setup") this.closeAll();
    return change !== "setup";
  }

  private closeAll(): void {
    this.byScope.clear();
    this.byFile.clear();
  }
}
