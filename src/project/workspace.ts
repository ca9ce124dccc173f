// Decides what a run works on: which files may be edited, in which units, and with what context.

import { dirname, join, sep } from "node:path";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { ProjectLayout } from "./build-tools/layout.ts";
import { charsetNamed } from "./encoding/charsets.ts";
import { FileStore, type Overlay } from "./files/file-store.ts";
import { FileTree } from "./files/file-tree.ts";
import { saysGenerated } from "./files/generated-source.ts";
import { findInputs, selects, type Input, type Target } from "./files/inputs.ts";
import { joinedBuilds } from "./units/joined-builds.ts";
import { findLayout } from "./build-tools/layout-search.ts";
import { commonFolder, displayPath, isWithin, realPath, repositoryOf } from "./paths.ts";
import type { ProjectFile } from "./files/project-file.ts";
import { codemodsForGenerated } from "./settings/codemod-names.ts";
import { editableBy, type LoadedSettings } from "./settings/settings.ts";
import type { StagedFiles } from "./git/staged.ts";
import { isExcludedByBuild, ownerOf } from "./units/source-sets.ts";
import { planUnits, type Selection, type Unit } from "./units/units.ts";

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
  /** Whether no source is changed or judged, so that the types may be for a newer Java than the build's 1.4. */
  readonly isPreview?: boolean;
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
  /** The inputs that say that they are generated, and so are context. */
  readonly generated: readonly ProjectFile[];
  /** Those of the warnings that are about folders which could not be read. */
  readonly unreadable: readonly string[];
  /** Whether a file really lies in the repository or, outside git, in the project's folder. */
  holds(location: string): boolean;
}

export async function openWorkspace(request: WorkspaceRequest): Promise<Workspace> {
  const { cwd, targets, loaded, staged } = request;
  const { settings } = loaded;
  const folder = commonFolder(targets.map((target) => target.folder));
  const { layout, tree, named } = await survey(folder, request);
  const charset = settings.encoding === undefined ? undefined : charsetNamed(settings.encoding);
  const store = new FileStore(cwd, charset, staged?.overlay ?? request.unsaved);

  const inputs = named.map((input) => ({ ...input, file: store.open(input.location) }));
  const namedFiles = new Set(targets.flatMap(({ kind, path }) => (kind === "file" ? [path] : [])));
  const bySettings = editableBy(loaded);
  const byFlags = editableBy({ settings: { exclude: request.exclude }, folder: cwd });
  const isInsisted = (location: string): boolean => namedFiles.has(location) && !settings.forceExclude;
  const homes = homesOf(request, layout);
  const holds = (location: string): boolean => homes.some((home) => tree.identity(location).startsWith(home));
  const isAllowed = (location: string): boolean =>
    bySettings(location) && (isInsisted(location) || (byFlags(location) && holds(location)));
  const isWrittenByHand = (location: string): boolean => {
    const owner = ownerOf(layout, location);
    return owner === undefined || !(owner.root.generated || isExcludedByBuild(owner, location));
  };
  const isStray = strayTest(layout, settings.forceExclude ? targets.filter(({ kind }) => kind !== "file") : targets);
  const allowed = inputs.filter(({ location }) => isAllowed(location));
  const strays = new Set(allowed.filter(({ location }) => isStray(location)));
  const candidates = allowed.filter((input) => !strays.has(input) && isWrittenByHand(input.location));
  request.beforeReading?.(candidates.map(({ file }) => file));

  const generated = new Set(candidates.filter(({ location, file }) => !isInsisted(location) && saysGenerated(file)));
  const editable = candidates.filter((input) => !generated.has(input)).map(({ file }) => file);

  // What a folder holds and the run leaves out, such as a file that git ignores, a larger run leaves out too.
  const folders = staged ? [] : targets.flatMap(({ kind, path }) => (kind === "folder" ? [join(path, sep)] : []));
  const taken = new Set(inputs.map(({ location }) => location));
  const selection: Selection = {
    sources: editable.filter((file) => file.isReadable),
    bystanders: inputs.filter((input) => !isAllowed(input.location) || generated.has(input)).map(({ file }) => file),
    isDeferred: ({ location }) =>
      !taken.has(location) &&
      !folders.some((folder) => location.startsWith(folder)) &&
      !settings.sourcepath?.some((folder) => isWithin(folder, location)) &&
      isAllowed(location) &&
      isWrittenByHand(location),
  };
  const top =
    repositoryOf(folder) ??
    layout?.directory ??
    (staged || targets.some(({ kind }) => kind !== "file") ? folder : undefined);
  let unclaimed: string[] | undefined;
  const listUnclaimed = (): string[] =>
    (unclaimed ??= (
      top === undefined || layout?.hasOtherUsers === false ? [] : tree.filesBelow(top, { skipIgnored: true })
    ).filter((location) => !ownerOf(layout, location)));
  const { isPreview } = request;
  const surroundings = { layout, settings, tree, store, top: top ?? folder, unclaimed: listUnclaimed, isPreview };
  const units = planUnits(selection, surroundings);
  const generatedFiles = [...generated].map(({ file }) => file);
  if (generated.size > 0 && codemodsForGenerated(settings.codemod).length > 0) {
    const sources = generatedFiles.filter((file) => file.isReadable);
    const bystanders = inputs.map(({ file }) => file).filter((file) => !sources.includes(file));
    for (const unit of planUnits({ ...selection, sources, bystanders }, surroundings))
      units.push({ ...unit, name: `${unit.name} (generated)`.trim(), isGenerated: true });
  }

  const unreadable = [...tree.unreadable]
    .filter(([folder]) => targets.some((target) => target.kind !== "file" && isWithin(target.folder, folder)))
    .map(([folder, reason]) => `cannot read the folder ${displayPath(cwd, folder)}: ${reason}`);
  const leftOut = (files: readonly Input[], why: (first: string) => string): string[] => {
    if (files.length === 0) return [];
    const [{ location }] = files;
    const more = files.length > 1 ? ` and ${files.length - 1} more` : "";
    return [`left out ${displayPath(cwd, location)}${more}, ${why(location)}`];
  };
  const warnings = [
    ...(layout?.warnings ?? []),
    ...unreadable,
    ...leftOut(settings.forceExclude ? [] : [...strays], (first) =>
      layout?.tool === "model"
        ? "in no source root of the build model"
        : `in no source root of the build; to include it, name its folder: ${displayPath(cwd, dirname(first))}`,
    ),
    ...leftOut(
      inputs.filter(({ location }) => bySettings(location) && byFlags(location) && !isAllowed(location)),
      (first) => `behind a link that leads out of the project; to include it, name ${dirname(tree.identity(first))}`,
    ),
  ];
  const diagnostics = editable.flatMap((file) => file.problem() ?? []);
  return {
    cwd,
    layout,
    units,
    tree,
    inputs,
    diagnostics,
    warnings,
    unreadable,
    holds,
    generated: generatedFiles,
  };
}

/** Finds the build, and the files that the targets name outside its output. */
async function survey(folder: string, { cwd, targets, loaded, staged, unsaved, outputFolders }: WorkspaceRequest) {
  const { askBuildTool } = loaded.settings;
  const under = (layout: ProjectLayout | undefined) => {
    const tree = new FileTree(new Set([...outputFolders, ...(layout?.outputFolders ?? [])]));
    const onDisk = staged
      ? []
      : findInputs(
          targets.filter(({ path }) => !unsaved?.has(path)),
          tree,
        );
    return {
      layout,
      tree,
      named: [...onDisk, ...inputsAmong((staged?.entries ?? unsaved)?.keys() ?? [], targets, tree)],
    };
  };
  const found = under(await findLayout(folder, loaded.settings, cwd));
  if (found.layout?.sourceSets.length || found.layout?.tool === "model") return found;
  const joined = await joinedBuilds(
    folder,
    found.named.map(({ location }) => location),
    found.tree,
    askBuildTool,
  );
  return joined === undefined ? found : under(joined);
}

/** The real folders in which files may be edited, each with a closing separator: those named, and their projects. */
function homesOf({ cwd, targets }: WorkspaceRequest, layout: ProjectLayout | undefined): string[] {
  const folders = [...new Set(targets.map(({ folder }) => folder))];
  const projectOf = (folder: string): string =>
    repositoryOf(folder) ?? layout?.directory ?? (isWithin(cwd, folder) ? cwd : folder);
  const homes = new Set(folders.flatMap((folder) => [projectOf(folder), folder]).map(realPath));
  return [...homes].map((home) => join(home, sep));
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
  // A model lists every root, where a reader of build files may have missed one.
  const mayBeRoot = (folder: string): boolean =>
    layout?.tool !== "model" && !roots.some((root) => isWithin(folder, root.directory));
  if (roots.length === 0 && layout?.tool !== "model") return () => false;
  const literal = targets.filter(({ kind, folder }) => kind !== "folder" || mayBeRoot(folder));
  return (location) =>
    ownerOf(layout, location) === undefined &&
    (layout?.builds?.some((build) => isWithin(build, location)) ?? true) &&
    !literal.some(({ kind, path, folder }) => isWithin(kind === "glob" ? folder : path, location));
}
