// What a project's build files say about its sources. All paths are absolute.

export interface SourceRoot {
  readonly directory: string;
  /** Generated sources are context: read, and never edited. */
  readonly kind: "main" | "test" | "generated";
}

export interface ProjectModule {
  /** Unique within the project. */
  readonly name: string;
  readonly directory: string;
  /** Only those that exist. */
  readonly sourceRoots: readonly SourceRoot[];
  /** The jars and class folders of its main and test sources. The project's own modules are in `dependsOn`. */
  readonly classpath: readonly string[];
  readonly release?: number;
  readonly encoding?: string;
  /** The names of the modules whose sources it sees, directly or through others. */
  readonly dependsOn: readonly string[];
}

export interface ProjectLayout {
  readonly tool: "maven" | "gradle" | "eclipse" | "ant";
  /** The folder of the outermost build file. It may be above the folder that the search began in. */
  readonly directory: string;
  /** Those that have sources, each after the modules that it depends on. */
  readonly modules: readonly ProjectModule[];
  /** Build output, which holds no source to edit. */
  readonly outputFolders: readonly string[];
  /** What could not be read or found, each with what to do about it. */
  readonly warnings: readonly string[];
}

export interface DiscoverOptions {
  /** Runs `mvn` or `gradle` for the class path. That runs the project's build scripts, so the user has to ask for it. */
  readonly askBuildTool?: boolean;
  /** Where the home folder, the caches and the tools are looked up. The default is the process's own. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
}
