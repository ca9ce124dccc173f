// A set of source files that lasts from one run to the next. It keeps the syntax tree of each file until that file
// changes. Symbols and types are worked out again in each run, and only as far as that run needs them.

import type { Codemod } from "../codemod-api/api.ts";
import { OptionError } from "../source/option-error.ts";
import type { SourceFile } from "../source/source-file.ts";
import { distinct } from "../util/collections.ts";
import type { Request, Result } from "./contract.ts";
import type { Settings } from "./pass.ts";
import { chosenCodemods } from "./plugins.ts";
import { type Analysis, analyze } from "./run.ts";
import { Snapshot, Trees } from "./snapshot.ts";

export interface ProjectSetup extends Omit<Request, "sources"> {
  readonly sources?: readonly SourceFile[];
}

export interface RunRequest extends Pick<Request, "options" | "onProgress"> {
  /** The paths of the sources to edit. The other sources are context. The default is all. */
  readonly files?: readonly string[];
  /** Is read between steps of the work. Once it is aborted, the run throws CancelledError. */
  readonly signal?: { readonly aborted: boolean };
}

export class CancelledError extends Error {}

export class Project {
  private readonly sources: Map<string, SourceFile>;
  private readonly context: Map<string, SourceFile>;
  private readonly trees = new Trees();

  constructor(
    private readonly setup: ProjectSetup,
    private readonly codemods: readonly Codemod[],
    private readonly withoutRepairs: readonly string[] = [],
  ) {
    const byPath = (files: readonly SourceFile[] = []): Map<string, SourceFile> =>
      new Map(files.map((file) => [file.path, file]));
    this.sources = byPath(setup.sources);
    this.context = byPath(setup.context);
  }

  /** Gives a file new text. A file that was not there before is a source. */
  update(path: string, text: string): void {
    const files = this.context.has(path) && !this.sources.has(path) ? this.context : this.sources;
    if (files.get(path)?.text !== text) files.set(path, { path, text });
  }

  remove(path: string): void {
    this.sources.delete(path);
    this.context.delete(path);
  }

  /** What is not given here is as the project was made with. A result stays good after later updates. */
  run(request: RunRequest = {}): Result {
    return this.analyze(request).result;
  }

  analyze(request: RunRequest & Pick<Settings, "poll">): Analysis {
    const { options = this.setup.options ?? {}, onProgress = this.setup.onProgress, files, signal } = request;
    const missing = files?.find((path) => !this.sources.has(path));
    if (missing !== undefined) throw new OptionError(`${missing} is not among the project's sources`);
    const { release = Infinity, diamonds = true, narrowOverrides = false, classes = [] } = options;
    const { api = "open", nullableAnnotation, nullMarked = false } = options;
    const codemods = chosenCodemods(this.codemods, options);
    const keepsSuppressed = !codemods.some(({ opensSuppressed }) => opensSuppressed);
    const settings: Settings = {
      options,
      codemodOptions: {
        release,
        diamonds,
        narrowOverrides,
        classes,
        keepsSuppressed,
        api,
        nullableAnnotation,
        nullMarked,
      },
      codemods,
      trace: this.setup.trace,
      maySkipBodiesIn: this.setup.maySkipBodiesIn,
      withoutRepairs: this.withoutRepairs,
      poll: request.poll,
      onProgress(stage, done, total) {
        if (signal?.aborted) throw new CancelledError("the run was cancelled");
        request.poll?.();
        onProgress?.(stage, done, total);
      },
    };
    const sources =
      files === undefined ? [...this.sources.values()] : distinct(files).map((path) => this.sources.get(path)!);
    const context = [...this.context.values(), ...(files === undefined ? [] : this.sources.values())];
    const edited = new Set(files);
    const isDeferred = (path: string): boolean =>
      this.sources.has(path) ? !edited.has(path) : (this.setup.build?.isDeferred?.(path) ?? false);
    const build = files === undefined ? this.setup.build : { ...this.setup.build, isDeferred };
    return analyze(
      Snapshot.of({ ...this.setup, build, sources, context, options, onProgress: settings.onProgress }, this.trees),
      settings,
    );
  }
}
