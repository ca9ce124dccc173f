// Decides what a run works on: which files may be edited, in which units, and with what context.

import { dirname, join, sep } from "node:path";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { ProjectLayout } from "./build-tools/layout.ts";
import { charsetNamed } from "./charsets.ts";
import { FileStore, type Overlay } from "./file-store.ts";
import { FileTree } from "./file-tree.ts";
import { findInputs, selects, type Input, type Target } from "./inputs.ts";
import { findLayout } from "./layout-search.ts";
import { commonFolder, displayPath, isWithin } from "./paths.ts";
import type { ProjectFile } from "./project-file.ts";
import { editableBy, type LoadedSettings } from "./settings.ts";
import type { StagedFiles } from "./staged.ts";
import { isExcludedByBuild, ownerOf } from "./source-sets.ts";
import { planUnits, type Selection, type Unit } from "./units.ts";

export interface WorkspaceRequest {
  readonly cwd: string;
  readonly targets: readonly Target[];
  readonly loaded: LoadedSettings;
  /** The patterns of `--exclude`. Unlike those of the settings, they spare a file that is named. */
  readonly exclude?: readonly string[];
  readonly staged?: StagedFiles;
  /** An editor's files that are not on disk yet. */
  readonly unsaved?: Overlay;
  /** Where this run writes, which is no place to look for sources. */
  readonly outputFolders: readonly string[];
  /** Is shown the files to edit before any is read, and may throw to stop there. */
  readonly beforeReading?: (files: readonly ProjectFile[]) => void;
}

export interface Workspace {
  readonly cwd: string;
  readonly layout: ProjectLayout | undefined;
  readonly units: readonly Unit[];
  readonly tree: FileTree;
  /** Every file that the targets name, editable or not. */
  readonly inputs: readonly (Input & { readonly file: ProjectFile })[];
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings: readonly string[];
}

export async function openWorkspace(request: WorkspaceRequest): Promise<Workspace> {
  const { cwd, targets, loaded, staged } = request;
  const { settings } = loaded;
  const layout = await findLayout(commonFolder(targets.map(({ folder }) => folder)), settings.askBuildTool);
  const tree = new FileTree(new Set([...request.outputFolders, ...(layout?.outputFolders ?? [])]));
  const charset = settings.encoding === undefined ? undefined : charsetNamed(settings.encoding);
  const store = new FileStore(cwd, charset, staged?.overlay ?? request.unsaved);

  const named = staged
    ? inputsAmong(staged.entries.keys(), targets, tree)
    : [
        ...findInputs(
          targets.filter(({ path }) => !request.unsaved?.has(path)),
          tree,
        ),
        ...inputsAmong(request.unsaved?.keys() ?? [], targets, tree),
      ];
  const inputs = named.map((input) => ({ ...input, file: store.open(input.location) }));
  const namedFiles = new Set(targets.flatMap(({ kind, path }) => (kind === "file" ? [path] : [])));
  const bySettings = editableBy(loaded);
  const byFlags = editableBy({ settings: { exclude: request.exclude }, folder: cwd });
  const isAllowed = (location: string): boolean =>
    bySettings(location) && (byFlags(location) || (namedFiles.has(location) && !settings.forceExclude));
  const isWrittenByHand = (location: string): boolean => {
    const owner = ownerOf(layout, location);
    return owner === undefined || !(owner.root.generated || isExcludedByBuild(owner, location));
  };
  const isStray = strayTest(layout, settings.forceExclude ? targets.filter(({ kind }) => kind !== "file") : targets);
  const allowed = inputs.filter(({ location }) => isAllowed(location));
  const strays = new Set(allowed.filter(({ location }) => isStray(location)));
  const editable = allowed
    .filter((input) => !strays.has(input) && isWrittenByHand(input.location))
    .map(({ file }) => file);
  request.beforeReading?.(editable);

  // What a folder holds and the run leaves out, such as a file that git ignores, a larger run leaves out too.
  const folders = staged ? [] : targets.flatMap(({ kind, path }) => (kind === "folder" ? [join(path, sep)] : []));
  const taken = new Set(inputs.map(({ location }) => location));
  const selection: Selection = {
    sources: editable.filter((file) => file.isReadable),
    bystanders: inputs.filter(({ location }) => !isAllowed(location)).map(({ file }) => file),
    isDeferred: ({ location }) =>
      !taken.has(location) &&
      !folders.some((folder) => location.startsWith(folder)) &&
      !settings.sourcepath?.some((folder) => isWithin(folder, location)) &&
      isAllowed(location) &&
      isWrittenByHand(location),
  };
  const units = planUnits(selection, { layout, settings, tree, store });

  const warnings = [...(layout?.warnings ?? [])];
  for (const [folder, reason] of tree.unreadable) {
    const isNamed = targets.some((target) => target.kind !== "file" && isWithin(target.folder, folder));
    if (isNamed) warnings.push(`cannot read the folder ${displayPath(cwd, folder)}: ${reason}`);
  }
  if (strays.size > 0 && !settings.forceExclude) {
    const [{ location }] = strays;
    const more = strays.size > 1 ? ` and ${strays.size - 1} more` : "";
    const advice = `to include it, name its folder: ${displayPath(cwd, dirname(location))}`;
    warnings.push(`left out ${displayPath(cwd, location)}${more}, in no source root of the build; ${advice}`);
  }
  return { cwd, layout, units, tree, inputs, diagnostics: editable.flatMap((file) => file.problem() ?? []), warnings };
}

function inputsAmong(locations: Iterable<string>, targets: readonly Target[], tree: FileTree): Input[] {
  let tests: { base: string; test: (location: string) => boolean }[] | undefined;
  return [...locations].flatMap((location) => {
    tests ??= targets.map((target) => ({ base: target.folder, test: selects(target, tree) }));
    const base = tests.find(({ test }) => test(location))?.base;
    return base === undefined ? [] : [{ location, base }];
  });
}

/** A folder that holds source roots stands for those roots. What else it holds, such as test data, is not compiled. */
function strayTest(layout: ProjectLayout | undefined, targets: readonly Target[]): (location: string) => boolean {
  const roots = layout?.sourceSets.flatMap((set) => set.sourceRoots) ?? [];
  if (roots.length === 0) return () => false;
  const literal = targets.filter(
    ({ kind, folder }) => kind !== "folder" || !roots.some((root) => isWithin(folder, root.directory)),
  );
  return (location) =>
    ownerOf(layout, location) === undefined &&
    !literal.some(({ kind, path, folder }) => isWithin(kind === "glob" ? folder : path, location));
}
